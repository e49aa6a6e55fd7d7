package dev.sca.core.internal.problem;

import java.util.Arrays;
import java.util.List;

/**
 * A working path with the backups that it needs, whose paths are yet to be chosen.
 *
 * @param workingGraph the rows that the working path loads
 * @param volumes what the working path carries in each period
 * @param requests the flow's own backups, and then its {@linkplain RouteChoices#inducedBackups
 *     induced} ones
 * @param ownCount how many of the requests are the flow's own
 * @param relaxed its own requests, with any choice of how to split its failures undone
 * @param source the planner's record of this option, which solvers only hand back
 */
public record RouteOption(
    int[] working,
    RoutingGraph workingGraph,
    double[] volumes,
    List<PathRequest> requests,
    int ownCount,
    List<PathRequest> relaxed,
    List<StubRelease> releases,
    Object source) {

  private static final int[] NO_PATH = {};

  /** Returns the only option of a backup whose working path is settled. */
  public static RouteOption of(PathRequest request) {
    List<PathRequest> requests = List.of(request);
    return new RouteOption(
        NO_PATH,
        request.routingGraph(),
        request.volumes(),
        requests,
        1,
        requests,
        List.of(),
        request);
  }

  /** Returns the routing in which every request takes its starting path. */
  public Routing start() {
    int[][] paths = new int[requests.size()][];
    Arrays.setAll(paths, i -> requests.get(i).start());
    return new Routing(this, paths);
  }
}
