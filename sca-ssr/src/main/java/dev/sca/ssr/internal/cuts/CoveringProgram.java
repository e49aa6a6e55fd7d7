package dev.sca.ssr.internal.cuts;

import dev.sca.core.internal.problem.SolveControl;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Bounds the least Σ x, over x ≥ 0 with a·x ≥ 1 for each of some rows a ≥ 0.
 *
 * <p>Multipliers μ ≥ 0 with Σ μ·a ≤ 1 prove Σ μ. They are sought by coordinate ascent on the
 * augmented Lagrangian, and then scaled to keep that rule, so the proof does not rest on
 * convergence. Not thread-safe.
 */
final class CoveringProgram {
  /** On backbones, ten times the passes gain under 0.1%. */
  private static final int PASSES = 2000;

  /** Few rows ever have a multiplier, so the rest are looked at once in this many passes. */
  private static final int PASSES_PER_LOOK = 20;

  private record Row(int[] columns, double[] values) {
    double times(double[] x) {
      double sum = 0;
      for (int i = 0; i < columns.length; i++) {
        sum += values[i] * Math.max(0, x[columns[i]]);
      }
      return sum;
    }
  }

  private final List<Row> rows = new ArrayList<>();
  private final double[] scale;

  /** Makes a program whose variables are each of about some size at its optimum, above 0. */
  CoveringProgram(double[] scale) {
    this.scale = scale;
  }

  /** Adds the row values·x ≥ least, unless it says nothing. */
  void add(int[] columns, double[] values, double least) {
    double[] scaled = Arrays.stream(values).map(value -> value / least).toArray();
    if (least > 0
        && columns.length > 0
        && Arrays.stream(scaled).allMatch(v -> v > 0 && Double.isFinite(v))) {
      rows.add(new Row(columns, scaled));
    }
  }

  double prove(SolveControl control) {
    double[] mu = new double[rows.size()];
    double[] used = new double[scale.length];
    double[] x = new double[scale.length];
    int[] all = IntStream.range(0, mu.length).toArray();
    int[] active = all;
    double best = 0;
    for (int pass = 0; pass < PASSES && !control.stopped(); pass++) {
      Arrays.setAll(x, j -> Math.max(0, x[j]) + scale[j] * (used[j] - 1));
      boolean looks = pass % PASSES_PER_LOOK == 0;
      for (int i : looks ? all : active) {
        mu[i] += raise(rows.get(i), mu[i], used, x);
      }
      if (looks) {
        active = Arrays.stream(all).filter(i -> mu[i] > 0).toArray();
      } else if ((pass + 1) % PASSES_PER_LOOK == 0) {
        best = Math.max(best, proven(active, mu));
      }
    }
    return best;
  }

  /** Takes a step in one multiplier that is too short to overshoot, and returns it. */
  private double raise(Row row, double mu, double[] used, double[] x) {
    double slope = 1 - row.times(x);
    if (slope <= 0 && mu == 0) {
      return 0;
    }
    double curvature = 0;
    for (int i = 0; i < row.columns.length; i++) {
      curvature += scale[row.columns[i]] * row.values[i] * row.values[i];
    }
    double step = Math.max(-mu, slope / curvature);
    for (int i = 0; i < row.columns.length; i++) {
      used[row.columns[i]] += step * row.values[i];
      x[row.columns[i]] += scale[row.columns[i]] * step * row.values[i];
    }
    return step;
  }

  /** Returns what some multipliers prove, once each is divided by the worst excess in its row. */
  private double proven(int[] active, double[] mu) {
    double[] used = new double[scale.length];
    for (int r : active) {
      Row row = rows.get(r);
      for (int i = 0; i < row.columns.length; i++) {
        used[row.columns[i]] += mu[r] * row.values[i];
      }
    }
    double sum = 0;
    for (int r : active) {
      double worst =
          Arrays.stream(rows.get(r).columns).mapToDouble(j -> used[j]).max().orElseThrow();
      sum += mu[r] > 0 ? mu[r] / worst : 0;
    }
    return Double.isFinite(sum) ? sum : 0;
  }
}
