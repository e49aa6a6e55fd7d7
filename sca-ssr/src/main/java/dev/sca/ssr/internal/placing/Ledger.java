package dev.sca.ssr.internal.placing;

import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Option;
import dev.sca.core.internal.design.Placement;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.StubRelease;

/** The loads of a {@link Design}'s commodities, with the prices that they give. Not thread-safe. */
public interface Ledger {
  /** Sets what some working load would add to the objective on each row of a graph. */
  void priceWorking(RoutingGraph graph, double[] volumes, double[] price);

  /** Sets what a request would add to the objective on each row of its graph. */
  void priceBackup(PathRequest request, double[] price);

  /** Sets what each failure alone would add to the objective, if it sent a request down a path. */
  void blame(PathRequest request, int[] path, double[] perFailure);

  /** Returns whether the price of a load does not depend on the others of its commodity. */
  boolean isAdditive();

  /** Returns what an option's releases save, where the ledger is additive. */
  default double slopeOfReleases(Option option) {
    return 0;
  }

  /** Adds a multiple of some working load along a path, and returns the rise in the objective. */
  double addWorking(RoutingGraph graph, int[] path, double[] volumes, double multiple);

  /**
   * Adds a multiple of some load along a path in some failures, and returns the rise in the
   * objective.
   */
  double addBackup(
      RoutingGraph graph, int[] path, int[] failures, double[] volumes, double multiple);

  /** Adds a multiple of an option's working load, less its releases. */
  default double add(Option option, double[] volumes, double multiple) {
    double rise = addWorking(option.routingGraph(), option.working(), volumes, multiple);
    for (StubRelease release : option.releases()) {
      rise +=
          addBackup(
              release.routingGraph(),
              release.links(),
              new int[] {release.failure()},
              release.volumes(),
              -multiple);
    }
    return rise;
  }

  default double add(PathRequest request, int[] path, double multiple) {
    return addBackup(request.routingGraph(), path, request.failures(), request.volumes(), multiple);
  }

  /** Adds a multiple of all that a commodity loads on a placement. */
  default double add(Placement placement, double[] volumes, double multiple) {
    double rise = add(placement.option(), volumes, multiple);
    for (int i = 0; i < placement.backups().length; i++) {
      rise += add(placement.option().requests().get(i), placement.backups()[i], multiple);
    }
    return rise;
  }
}
