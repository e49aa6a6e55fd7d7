package dev.sca.ssr.internal.routing;

import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.ssr.internal.smooth.SmoothMax;
import java.util.Arrays;

/** The {@link SmoothMax} of a problem whose working paths are fixed. Not thread-safe. */
public final class SpareField {
  private final SmoothMax smooth;
  private final PackedProblem packed;

  public SpareField(PackedProblem packed, double memoryFloor) {
    this.packed = packed;
    smooth =
        new SmoothMax(
            packed.rows(),
            packed.directions(),
            packed.periods(),
            packed.failures(),
            !packed.charges().linear(),
            memoryFloor);
  }

  public SmoothMax smooth() {
    return smooth;
  }

  /** Starts from some paths, with no memory. */
  public void start(int[][] paths, double tau) {
    smooth.clear();
    Problem problem = packed.problem();
    for (int h = 0; h < packed.periods(); h++) {
      for (int e = 0; e < packed.rows(); e++) {
        smooth.preloadWorking(e, h, -packed.units().ofCredit(problem.slack()[h][e]));
      }
    }
    for (StubRelease release : problem.releases()) {
      double[] freed = Arrays.stream(release.volumes()).map(packed.units()::ofCredit).toArray();
      smooth.preload(
          release.routingGraph(), release.links(), new int[] {release.failure()}, freed, -1);
    }
    for (int r = 0; r < paths.length; r++) {
      PathRequest request = packed.requests()[r];
      smooth.preload(request.routingGraph(), paths[r], request.failures(), packed.sizes()[r], 1);
    }
    refresh(tau, 0);
  }

  /** Measures the peaks, shares out each link's free capacity, and refreshes the weights. */
  public void refresh(double tau, double step) {
    smooth.measure();
    if (!packed.charges().linear()) {
      packed.charges().shareOutFree(smooth);
    }
    smooth.refresh(tau, step);
  }
}
