package dev.sca.ssr.internal.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainDesign;
import dev.sca.ssr.RandomDesign;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class DesignRelaxationTest {
  private static double bound(Design design, Effort effort) {
    DesignRelaxation relaxation = new DesignRelaxation(design, effort, new SplittableRandom(1));
    try (SolveControl control = SolveControl.unlimited(effort)) {
      relaxation.advance(1, control);
    }
    return relaxation.bound();
  }

  private static double optimum(Design design) {
    return PlainDesign.optimum(design, PlainDesign::cost).cost();
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void theBoundNeverPassesTheOptimum(long seed) {
    Design design = RandomDesign.of(seed);

    assertThat(bound(design, seed % 5 == 0 ? Effort.QUICK : Effort.NORMAL))
        .isBetween(0.0, optimum(design));
  }

  @Test
  void underPlainPricesItIsMostlyCloseAndOftenRoundsUpToTheOptimum() {
    int close = 0;
    int met = 0;
    for (long seed = 0; seed < 36; seed++) {
      Design design = RandomDesign.of(seed, RandomDesign.Prices.LINEAR, 2);
      double optimum = optimum(design);

      double bound = bound(design, Effort.NORMAL);

      assertThat(bound).as("seed %d", seed).isBetween(0.6 * optimum, optimum);
      close += bound > 0.9 * optimum ? 1 : 0;
      met += bound == optimum ? 1 : 0;
    }

    assertThat(close).isGreaterThan(18);
    assertThat(met).isGreaterThan(3);
  }

  @ParameterizedTest
  @EnumSource(RandomDesign.Kind.class)
  void itIsNotRoundedUpToAGrainThatHalfAVolumeMayFallShortOf(RandomDesign.Kind kind) {
    // One commodity under equal prices has the coarsest grain: its whole volume on one link.
    for (long seed = 0; seed < 24; seed++) {
      Design design =
          RandomDesign.of(seed, RandomDesign.Prices.LINEAR, List.of(kind))
              .with(Collections.nCopies(RandomDesign.LINKS, LinkCostFunction.linear("l", 3)));

      assertThat(bound(design, Effort.QUICK))
          .as("seed %d", seed)
          .isPositive()
          .isLessThanOrEqualTo(optimum(design));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void thereIsABoundFromTheFirstSweepAndItNeverFalls(long seed) {
    Design design = RandomDesign.of(seed, RandomDesign.Prices.LINEAR, 3);
    DesignRelaxation relaxation =
        new DesignRelaxation(design, Effort.QUICK, new SplittableRandom(1));
    List<Double> bounds = new ArrayList<>();
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      for (double share : new double[] {1e-9, 0.5, 0.8, 1}) {
        relaxation.advance(share, control);
        bounds.add(relaxation.bound());
      }
    }

    assertThat(bounds).isSorted().endsWith(bound(design, Effort.QUICK));
    assertThat(bounds.get(0)).isPositive();
  }
}
