package dev.sca.ssr.internal.routing;

import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.StubRelease;
import java.util.OptionalDouble;

/**
 * Holds the loads of some routings, and tells what more load would add to the objective.
 *
 * <p>A load is on the rows of a graph, in some failures or, if none are given, permanently. Its
 * volumes are in the user's measure, one for each period. Not thread-safe.
 */
public interface LoadPricer {

  /** Sets what a load would add to the objective on each row of its graph. */
  void price(RoutingGraph graph, int[] failures, double[] volumes, double[] price);

  /** Adds a multiple of a load along a path, and returns the rise in the objective. */
  double add(RoutingGraph graph, int[] path, int[] failures, double[] volumes, double multiple);

  /** Sets what each failure alone would add to the objective, if it sent a request down a path. */
  void costByFailure(PathRequest request, int[] path, double[] cost);

  /** Takes over the prices of another layout. */
  void setCosts(CostModel costs);

  /**
   * Returns the whole objective if the rises that {@link #add} returns miss a part of it, and this
   * pricer knows it. They miss the steps and ceilings of fibres that carry top links.
   */
  default OptionalDouble coupledTotal() {
    return OptionalDouble.empty();
  }

  /** Returns whether the price of a load does not depend on the other loads of its flow. */
  default boolean isMarginal() {
    return false;
  }

  /** Returns what an option's releases save. It is only called if the prices are marginal. */
  default double releaseSaving(RouteOption option) {
    return 0;
  }

  /** Adds a multiple of an option's working load, less its releases. */
  default double add(RouteOption option, double multiple) {
    if (option.working().length == 0) {
      return 0;
    }
    double rise =
        add(
            option.workingGraph(),
            option.working(),
            PathRequest.PERMANENT,
            option.volumes(),
            multiple);
    for (StubRelease release : option.releases()) {
      int[] failure = {release.failure()};
      rise += add(release.routingGraph(), release.links(), failure, release.volumes(), -multiple);
    }
    return rise;
  }

  /** Adds a multiple of a request's load along a path. */
  default double add(PathRequest request, int[] path, double multiple) {
    return add(request.routingGraph(), path, request.failures(), request.volumes(), multiple);
  }

  /** Adds a multiple of all the loads of a routing. */
  default double add(Routing routing, double multiple) {
    double rise = add(routing.option(), multiple);
    for (int i = 0; i < routing.backups().length; i++) {
      rise += add(routing.option().requests().get(i), routing.backups()[i], multiple);
    }
    return rise;
  }
}
