package dev.sca.multilayer.internal.working;

/**
 * The part of a working path that a backup replaces, which is all of it unless the backup is a
 * bypass.
 *
 * @param traffic the flow's traffic, with the backup's own ends
 * @param working the arcs of the working path between those ends
 */
public record Stretch(Traffic traffic, int[] working) {
  public int source() {
    return traffic.source();
  }

  public int target() {
    return traffic.target();
  }
}
