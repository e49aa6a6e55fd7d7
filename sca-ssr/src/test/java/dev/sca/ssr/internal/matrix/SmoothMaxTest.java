package dev.sca.ssr.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.ssr.PlainModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The smooth maximum's incremental state equals its definition after any moves. */
class SmoothMaxTest {
  private static final int RESERVES = 2;
  private static final int FAILURES = 3;
  private static final int STRIDE = FAILURES + 1;
  private static final double FLOOR = -6;
  private static final Offset<Double> APPROXIMATION = within(1e-3);

  private int directions;
  private int periods;
  private double tau;
  private SmoothMax smooth;

  /** Permanent plus backup load, and the memory, by row and column. */
  private double[][] load;

  private double[][] memory;

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void anyMovesLeaveWhatARecomputationGives(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    start(1 + (int) (seed % 2), 1 + (int) (seed / 2 % 3), seed % 5 == 0, random);
    List<DoubleConsumer> placed = new ArrayList<>();
    for (int move = 0; move < 60; move++) {
      if (move % 20 == 0) {
        // From amounts far below the temperature to amounts too steep for a factor.
        refresh(Math.pow(10, random.nextDouble(-1, 1.5)), random.nextInt(3) * 0.3);
      } else if (!placed.isEmpty() && random.nextInt(5) < 2) {
        placed.remove(random.nextInt(placed.size())).accept(-1);
      } else {
        placed.add(anyLoad(random));
        Iterables.getLast(placed).accept(1);
      }
      for (int row = 0; row < load.length; row++) {
        assertRecomputed(row);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void aFollowerAndSingleCellsKeepToTheDefinitionToo(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    start(1 + (int) (seed % 2), 1 + (int) (seed / 2 % 3), seed % 5 == 0, random);
    SmoothMax follower = smooth.follower();
    refresh(2, 0.5);
    anyLoad(random).accept(1);
    follower.follow(smooth);
    smooth = follower;
    for (int move = 0; move < 10; move++) {
      int row = random.nextInt(load.length);
      int column = random.nextInt(periods) * STRIDE + random.nextInt(FAILURES);
      double amount = move == 7 ? 60 : random.nextDouble(-2, 4);
      double base = smooth.base(row);
      double total = smooth.total()[row];
      double before = exactLevel(row);
      smooth.addToCell(row, column, amount);
      load[row][column] += amount;
      assertRecomputed(row);
      assertThat(smooth.riseSince(row, base, total))
          .isCloseTo(exactLevel(row) - before, within(5e-3));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void aSteepLoadRaisedItsReserveByWhatTheLargestCellWouldLose(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    start(1 + (int) (seed % 2), 1 + (int) (seed / 2 % 3), seed % 5 == 0, random);
    refresh(0.1, 0.3);
    int row = random.nextInt(load.length);
    boolean bothDirections = random.nextBoolean();
    int[] failures = random.nextInt(3) == 0 ? PathRequest.PERMANENT : new int[] {0, 2};
    double[] amounts = random.doubles(periods, 0.5, 6).toArray();
    double without = Doubles.max(exponents(row));
    double[] factors = new double[periods];
    smooth.factors(amounts, 1, factors);
    for (int e : bothDirections ? rowsWith(row).toArray() : new int[] {row}) {
      smooth.add(e, failures, amounts, 1, factors);
      for (int h = 0; h < periods; h++) {
        for (int k : failures.length == 0 ? IntStream.range(0, STRIDE).toArray() : failures) {
          load[e][h * STRIDE + k] += amounts[h];
        }
      }
    }
    assertThat(smooth.steepFall(row, failures, amounts, bothDirections))
        .isCloseTo(Doubles.max(exponents(row)) - without, PlainModel.ROUNDING);
  }

  private void start(
      int directionCount, int periodCount, boolean hasFree, SplittableRandom random) {
    directions = directionCount;
    periods = periodCount;
    smooth = new SmoothMax(RESERVES * directions, directions, periods, FAILURES, hasFree, FLOOR);
    load = new double[RESERVES * directions][periods * STRIDE + (hasFree ? 1 : 0)];
    memory = new double[load.length][load[0].length];
    smooth.preload(0, PathRequest.PERMANENT, new double[] {99, 99, 99}, 1);
    smooth.refresh(1, 1);
    smooth.clear();
    for (int row = 0; row < load.length; row++) {
      int period = random.nextInt(periods);
      double amount = random.nextDouble(3);
      double[] amounts = new double[periods];
      amounts[period] = amount;
      smooth.preload(row, PathRequest.PERMANENT, amounts, 1);
      Arrays.fill(load[row], period * STRIDE, (period + 1) * STRIDE, amount);
      if (hasFree) {
        load[row][periods * STRIDE] = 2;
        smooth.setFree(row, 2);
      }
    }
  }

  /** Returns a way to add a multiple of some permanent or backup load. */
  private DoubleConsumer anyLoad(SplittableRandom random) {
    int row = random.nextInt(load.length);
    double[] amounts = random.doubles(periods, 0, 4).toArray();
    boolean permanent = random.nextInt(3) == 0;
    int[] columns =
        permanent
            ? IntStream.range(0, STRIDE).toArray()
            : random.ints(2, 0, FAILURES).distinct().toArray();
    return multiple -> {
      double[] factors = new double[periods];
      smooth.factors(amounts, multiple, factors);
      smooth.add(row, permanent ? PathRequest.PERMANENT : columns, amounts, multiple, factors);
      for (int h = 0; h < periods; h++) {
        for (int k : columns) {
          load[row][h * STRIDE + k] += multiple * amounts[h];
        }
      }
    };
  }

  private static RoutingGraph linkOn(int row) {
    return new RoutingGraph(
        new Graph(2, new int[] {0}, new int[] {1}, false), new int[][] {{row}}, false);
  }

  private void refresh(double temperature, double step) {
    tau = temperature;
    smooth.measure();
    for (int row = 0; row < load.length; row++) {
      double peak =
          rowsWith(row)
              .mapToDouble(e -> Doubles.max(Arrays.copyOf(load[e], periods * STRIDE)))
              .max()
              .orElseThrow();
      assertThat(smooth.peak(row)).isCloseTo(peak, PlainModel.ROUNDING);
      int e = row;
      Arrays.setAll(memory[e], c -> memory[e][c] + step * load[e][c] / tau);
    }
    double[] most =
        IntStream.range(0, load.length)
            .mapToDouble(
                row -> rowsWith(row).mapToDouble(e -> Doubles.max(memory[e])).max().orElseThrow())
            .toArray();
    IntStream.range(0, load.length)
        .forEach(e -> Arrays.setAll(memory[e], c -> Math.max(FLOOR, memory[e][c] - most[e])));
    smooth.refresh(tau, step);
  }

  private IntStream rowsWith(int row) {
    return IntStream.range(row / directions * directions, (row / directions + 1) * directions);
  }

  private double exponent(int row, int column) {
    return load[row][column] / tau + memory[row][column];
  }

  private double[] exponents(int row) {
    return rowsWith(row)
        .boxed()
        .flatMapToDouble(e -> IntStream.range(0, load[e].length).mapToDouble(c -> exponent(e, c)))
        .toArray();
  }

  private double exactLevel(int row) {
    double most = Doubles.max(exponents(row));
    return most + Math.log(Arrays.stream(exponents(row)).map(x -> Math.exp(x - most)).sum());
  }

  private void assertRecomputed(int row) {
    double level = exactLevel(row);
    // The level adds the least total that is allowed to the true one, which at worst doubles it.
    assertThat(smooth.level(row) - level)
        .isCloseTo(Math.log1p(1e-3 / smooth.total()[row]), within(0.02))
        .isLessThan(0.72);
    double error = 0;
    double steepest = Double.NEGATIVE_INFINITY;
    for (int h = 0; h < periods; h++) {
      for (int k = 0; k < STRIDE; k++) {
        double share = smooth.weightOf(row, h, new int[] {k}) / smooth.total()[row];
        error = Math.max(error, Math.abs(share - Math.exp(exponent(row, h * STRIDE + k) - level)));
      }
      double[][] own = new double[periods][load.length];
      for (int[] failures : List.of(new int[] {0, 2}, PathRequest.PERMANENT)) {
        double share = 0;
        for (int k : failures.length == 0 ? IntStream.range(0, STRIDE).toArray() : failures) {
          share += Math.exp(exponent(row, h * STRIDE + k) - level);
        }
        smooth.weigh(linkOn(row), failures, own);
        error = Math.max(error, Math.abs(own[h][row] / smooth.total()[row] - share));
        error =
            Math.max(
                error, Math.abs(smooth.weightOf(row, h, failures) / smooth.total()[row] - share));
      }
      steepest = Math.max(steepest, exponent(row, h * STRIDE + 1) + 50 / tau);
    }
    assertThat(error).isCloseTo(0, APPROXIMATION);
    double[] fifty = DoubleStream.generate(() -> 50).limit(periods).toArray();
    assertThat(smooth.steepRise(row, new int[] {1}, fifty))
        .isCloseTo(Math.max(0, steepest - smooth.level(row)), PlainModel.ROUNDING);
  }
}
