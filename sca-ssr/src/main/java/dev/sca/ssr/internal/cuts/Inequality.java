package dev.sca.ssr.internal.cuts;

import java.util.Arrays;

/** The constraint Σ values[i] · x[columns[i]] ≥ least. */
record Inequality(int[] columns, double[] values, double least) {

  /** Returns by how much a point falls short. It is negative if the point has slack. */
  double violation(double[] x) {
    double rest = least;
    for (int i = 0; i < columns.length; i++) {
      rest -= values[i] * x[columns[i]];
    }
    return rest;
  }

  /** Returns the same constraint with values of length 1, so that violations are distances. */
  Inequality normalised() {
    double squares = 0;
    for (double value : values) {
      squares += value * value;
    }
    double norm = Math.sqrt(squares);
    return new Inequality(
        columns, Arrays.stream(values).map(v -> v / norm).toArray(), least / norm);
  }
}
