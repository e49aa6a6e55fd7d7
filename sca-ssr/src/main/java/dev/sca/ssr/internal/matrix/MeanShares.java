package dev.sca.ssr.internal.matrix;

import java.util.Arrays;

/**
 * Averages, over the recent sweeps, each cell's share of its reserve's total weight in a {@link
 * SmoothMax}. The dual prices of a lower bound are in proportion to these averages. Not
 * thread-safe.
 */
public final class MeanShares {
  private final double[][] shares;
  private final SmoothMax smooth;
  private final double[] step;

  public MeanShares(SmoothMax smooth) {
    this.smooth = smooth;
    shares = new double[smooth.weight().length][smooth.total().length];
    step = new double[smooth.total().length];
  }

  /** Returns the shares, in the columns of the {@link SmoothMax}. */
  public double[][] shares() {
    return shares;
  }

  /** Blends in the present shares. */
  public void observe(double blend) {
    for (int c = 0; c < shares.length; c++) {
      if (c % smooth.stride() == 0) {
        double[] scale = smooth.scale()[c / smooth.stride()];
        Arrays.setAll(step, e -> blend * scale[e] / smooth.total()[e]);
      }
      double[] mean = shares[c];
      double[] weight = smooth.weight()[c];
      for (int e = 0; e < mean.length; e++) {
        mean[e] = (1 - blend) * mean[e] + weight[e] * step[e];
      }
    }
  }
}
