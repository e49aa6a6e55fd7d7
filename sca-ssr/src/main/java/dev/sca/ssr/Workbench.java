package dev.sca.ssr;

/** The field that one thread's moves see, and their scratch arrays. */
final class Workbench {
  final SmoothMax smooth;
  final RowChanges changes;
  final PricedBackupSearch finder;
  final double[][] own;
  final double[] factors;
  final double[] gains;
  final RowChanges difference;

  Workbench(PackedProblem packed, SmoothMax smooth) {
    this.smooth = smooth;
    changes = new RowChanges(packed.rows);
    finder = new PricedBackupSearch(packed);
    own = new double[packed.periods][packed.rows];
    factors = new double[packed.periods];
    gains = new double[packed.periods];
    difference = new RowChanges(packed.rows);
  }
}
