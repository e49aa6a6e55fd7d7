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

  /** Tests a load on one row. Its failures are those of a {@link PathRequest}. */
  public interface LoadTest {
    boolean holds(int row, int[] failures);
  }

  /** Returns whether a test holds for the working path or a backup, on any row that it loads. */
  public boolean anyLoad(LoadTest test) {
    boolean holds = anyLoad(option.workingGraph(), option.working(), PathRequest.PERMANENT, test);
    for (int i = 0; i < backups.length && !holds; i++) {
      PathRequest request = option.requests().get(i);
      holds = anyLoad(request.routingGraph(), backups[i], request.failures(), test);
    }
    return holds;
  }

  private static boolean anyLoad(RoutingGraph graph, int[] path, int[] failures, LoadTest test) {
    for (int link : path) {
      for (int row : graph.rowsOf(link)) {
        if (test.holds(row, failures)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns whether this is the very same routing as another, and not merely an equal one. */
  public boolean isSame(Routing other) {
    return backups == other.backups;
  }
}
