package dev.sca.ssr;

/** The scratch arrays of one thread's moves. */
final class Workbench {
  final PricedBackupSearch finder;
  final double[][] own;
  final double[] factors;
  final double[] gains;
  final RowChanges difference;

  Workbench(PackedProblem packed) {
    finder = new PricedBackupSearch(packed);
    own = new double[packed.periods][packed.rows];
    factors = new double[packed.periods];
    gains = new double[packed.periods];
    difference = new RowChanges(packed.rows);
  }
}
