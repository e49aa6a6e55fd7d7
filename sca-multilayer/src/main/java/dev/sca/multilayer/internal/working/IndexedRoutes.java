package dev.sca.multilayer.internal.working;

import dev.sca.multilayer.internal.network.ArcGraph;
import java.util.List;
import java.util.Map;

/**
 * A layout and the paths of every flow, by index: what a search proposes.
 *
 * @param layout the fibres of each top link
 */
public record IndexedRoutes(int[][] layout, Map<FlowKey, Paths> flows) {

  /**
   * One flow's paths, as arcs of its layer's {@link ArcGraph}.
   *
   * @param failures the failures that each backup serves
   */
  public record Paths(int[] working, List<int[]> backups, List<int[]> failures) {}
}
