package dev.sca.ssr.internal.routing;

import dev.sca.ssr.internal.smooth.SmoothMax;

/** The field that one thread's moves see, and their scratch arrays. */
public final class Workbench {
  private final SmoothMax smooth;
  private final RowChanges changes;
  private final PricedBackupSearch finder;
  private final double[][] own;
  private final double[] factors;
  private final double[] gains;
  private final RowChanges difference;

  Workbench(PackedProblem packed, SmoothMax smooth) {
    this.smooth = smooth;
    changes = new RowChanges(packed.rows());
    finder = new PricedBackupSearch(packed);
    own = new double[packed.periods()][packed.rows()];
    factors = new double[packed.periods()];
    gains = new double[packed.periods()];
    difference = new RowChanges(packed.rows());
  }

  public SmoothMax smooth() {
    return smooth;
  }

  public RowChanges changes() {
    return changes;
  }

  public PricedBackupSearch finder() {
    return finder;
  }

  public double[][] own() {
    return own;
  }

  public double[] factors() {
    return factors;
  }

  public double[] gains() {
    return gains;
  }

  public RowChanges difference() {
    return difference;
  }
}
