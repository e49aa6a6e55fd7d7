package dev.sca.ssr.internal.cuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IntegerProgramTest {
  private static final int VARIABLES = 5;
  private static final int VALUES = 4;
  private static final double CUTOFF = 1000;

  /** Tries every point, and returns the cutoff if none keeps the rows. */
  private static double optimum(double[] cost, List<Inequality> rows) {
    double least = CUTOFF;
    for (int code = 0; code < Math.pow(VALUES, VARIABLES); code++) {
      double[] x = new double[VARIABLES];
      double sum = 0;
      for (int j = 0, rest = code; j < VARIABLES; j++, rest /= VALUES) {
        x[j] = rest % VALUES;
        sum += cost[j] * x[j];
      }
      if (rows.stream().allMatch(row -> row.violation(x) <= 0)) {
        least = Math.min(least, sum);
      }
    }
    return least;
  }

  @Test
  void itNeverPassesTheOptimumAndReachesItWithEnoughWork() {
    int infeasible = 0;
    for (long seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] cost = random.ints(VARIABLES, 0, 20).asDoubleStream().toArray();
      int[] all = IntStream.range(0, VARIABLES).toArray();
      List<Inequality> rows =
          Stream.generate(
                  () ->
                      new Inequality(
                          all,
                          random.doubles(VARIABLES, -3, 6).toArray(),
                          random.nextDouble(-2, 14)))
              .limit(6)
              .toList();
      boolean[] whole = new boolean[VARIABLES];
      double[] most = new double[VARIABLES];
      Arrays.fill(whole, true);
      Arrays.fill(most, VALUES - 1);
      IntegerProgram program = new IntegerProgram(cost, whole, most, CUTOFF, 1);
      double optimum = optimum(cost, rows);
      infeasible += optimum == CUTOFF ? 1 : 0;

      try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
        for (Inequality row : rows) {
          program.add(row);
          program.search(1000, 0.9, control);
          assertThat(program.bound()).as("seed %d", seed).isLessThanOrEqualTo(optimum);
        }
        program.search(1e9, 0.9, control);
      }

      assertThat(program.bound()).as("seed %d", seed).isCloseTo(optimum, within(1e-9));
    }
    assertThat(infeasible).isBetween(5, 100);
  }
}
