package dev.sca.core.internal.problem;

/** A {@link RouteOption} with a path for each of its requests. Its arrays are never changed. */
public record Routing(RouteOption option, int[][] backups) {

  /** Returns the path of the first request. */
  public int[] path() {
    return backups[0];
  }

  /** Returns a routing of the same option, which must have one request, on another path. */
  public Routing withPath(int[] path) {
    return path == path() ? this : new Routing(option, new int[][] {path});
  }

  /** Returns whether this is the very same routing as another, and not merely an equal one. */
  public boolean isSame(Routing other) {
    return backups == other.backups;
  }
}
