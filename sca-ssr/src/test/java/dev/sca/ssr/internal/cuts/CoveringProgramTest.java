package dev.sca.ssr.internal.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CoveringProgramTest {
  private static double prove(CoveringProgram program) {
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      return program.prove(control);
    }
  }

  /** Returns the least x + y with a·x + b·y ≥ c in every row, by trying every vertex. */
  private static double optimum(List<double[]> rows) {
    List<double[]> lines = new ArrayList<>(rows);
    lines.addAll(List.of(new double[] {1, 0, 0}, new double[] {0, 1, 0}));
    double least = Double.POSITIVE_INFINITY;
    for (double[] p : lines) {
      for (double[] q : lines) {
        double determinant = p[0] * q[1] - p[1] * q[0];
        double x = (p[2] * q[1] - p[1] * q[2]) / determinant;
        double y = (p[0] * q[2] - p[2] * q[0]) / determinant;
        if (determinant != 0 && lines.stream().allMatch(r -> r[0] * x + r[1] * y >= r[2] - 1e-9)) {
          least = Math.min(least, x + y);
        }
      }
    }
    return least;
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void itProvesAllButTheOptimumOfTwoVariables(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> rows =
        Stream.generate(() -> random.doubles(3, 0.1, 5).toArray()).limit(6).toList();
    CoveringProgram program = new CoveringProgram(random.doubles(2, 0.5, 2).toArray());
    rows.forEach(row -> program.add(new int[] {0, 1}, Arrays.copyOf(row, 2), row[2]));
    double optimum = optimum(rows);

    assertThat(prove(program)).isBetween(0.999 * optimum, optimum + 1e-9);
  }

  @Test
  void rowsThatSayNothingAreLeftOut() {
    CoveringProgram program = new CoveringProgram(new double[] {1, 1});
    program.add(new int[] {0}, new double[] {2}, 6);
    program.add(new int[] {1}, new double[] {1}, 0);
    program.add(new int[] {1}, new double[] {1}, -4);
    program.add(new int[0], new double[0], 1);
    // A module that costs nothing covers any amount.
    program.add(new int[] {0, 1}, new double[] {1, Double.POSITIVE_INFINITY}, 50);

    assertThat(prove(program)).isCloseTo(3, PlainModel.ROUNDING);
  }
}
