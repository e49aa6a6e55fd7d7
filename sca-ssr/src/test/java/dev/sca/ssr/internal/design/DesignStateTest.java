package dev.sca.ssr.internal.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainDesign;
import dev.sca.ssr.RandomDesign;
import dev.sca.ssr.internal.objective.CostObjective;
import dev.sca.ssr.internal.objective.Objective;
import dev.sca.ssr.internal.objective.Score;
import dev.sca.ssr.internal.routing.OptionCache;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds every move on an exact ledger to a recomputation. */
class DesignStateTest {
  private record Bench(DesignState state, ExactLedger ledger, DesignRuin ruin) {
    /** Starts from random placements, under plain prices so that the objective is the cost. */
    static Bench of(long seed) {
      Design design = RandomDesign.of(seed, RandomDesign.Prices.LINEAR, 4).movable();
      SplittableRandom random = new SplittableRandom(seed);
      Objective goal = new CostObjective(design, true);
      ExactLedger ledger = new ExactLedger(design, goal);
      Routing[] start = new Routing[design.commodities().size()];
      Arrays.setAll(start, c -> PlainDesign.anyPlacement(design, c, random));
      DesignState state =
          new DesignState(design, goal, ledger, new OptionCache(start.length), random);
      state.adopt(new Arrangement(design, start, PlainDesign.cost(design, start)));
      ledger.start(design.commodities(), start);
      return new Bench(state, ledger, new DesignRuin(state, ledger, goal.charges(), random));
    }

    /** Returns the present arrangement, once it is seen to be valid and rightly scored. */
    Arrangement checked() {
      Arrangement now = state.snapshot(ledger.score());
      assertThat(PlainDesign.allows(now.design(), now.placements())).isTrue();
      assertThat(now.score()).isEqualTo(PlainDesign.cost(now.design(), now.placements()));
      return now;
    }

    double cost() {
      return checked().score().cost();
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void anImprovementNeverRaisesTheCostAndSaysWhetherItFell(long seed) {
    Bench workspace = Bench.of(seed);
    // Noise makes the placer offer placements that are in truth dearer.
    workspace.state.placer().setNoise((double) (seed % 3));
    double before = workspace.cost();
    for (int move = 0; move < 12; move++) {
      boolean fell = workspace.state.improve(move % 4);

      double after = workspace.cost();
      assertThat(after).isLessThanOrEqualTo(before);
      assertThat(fell).isEqualTo(after < before);
      before = after;
    }
  }

  @Test
  void plainMovesMostlyLowerTheCostOfRandomPlacements() {
    int fell = 0;
    for (long seed = 0; seed < 20; seed++) {
      Bench workspace = Bench.of(seed);
      double before = workspace.cost();

      IntStream.range(0, 4).forEach(workspace.state::move);

      fell += workspace.cost() < before ? 1 : 0;
    }

    assertThat(fell).isGreaterThan(15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0, 5})
  void aRuinIsKeptWithinItsAllowanceOrElseUndone(double allowance) {
    List<Double> kept = new ArrayList<>();
    int undone = 0;
    for (long seed = 0; seed < 24; seed++) {
      Bench workspace = Bench.of(seed);
      Arrangement before = workspace.checked();
      for (int move = 0; move < 12; move++) {
        boolean isKept = workspace.ruin.move(allowance);

        Arrangement after = workspace.checked();
        if (isKept) {
          kept.add(after.score().cost() - before.score().cost());
        } else {
          assertThat(after.placements()).containsExactly(before.placements());
          undone++;
        }
        assertThat(workspace.ruin.lastSize())
            .isBetween(after.score().equals(before.score()) ? 0 : 1, after.placements().length);
        before = after;
      }
    }

    assertThat(Collections.max(kept)).isLessThanOrEqualTo(allowance);
    assertThat(Collections.max(kept) > 0).isEqualTo(allowance > 0);
    assertThat(Collections.min(kept)).isLessThan(-1);
    assertThat(undone).isPositive();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 5})
  void aLinkIsLaidOtherwiseOnlyWithinTheAllowanceAndWithAllItsUsersPlacedAgain(double allowance) {
    List<Double> relaid = new ArrayList<>();
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      for (long seed = 0; seed < 36; seed++) {
        Bench workspace = Bench.of(seed);
        Arrangement before = workspace.checked();
        for (int move = 0; move < 10; move++) {
          int work = workspace.state.relay(allowance, control);

          Arrangement after = workspace.checked();
          double rise = after.score().cost() - before.score().cost();
          if (after.design() == before.design()) {
            assertThat(rise).as("seed %d", seed).isNotPositive();
          } else {
            relaid.add(rise);
            assertThat(work).as("seed %d", seed).isBetween(1, 2 * after.placements().length);
          }
          before = after;
        }
      }
    }

    assertThat(Collections.max(relaid)).isBetween(allowance / 2, allowance);
    assertThat(Collections.min(relaid)).isNegative();
  }

  @Test
  void anOrderHoldsTheSameCommoditiesAndOftenHasTheLargestFirst() {
    DesignState state = Bench.of(0).state;
    List<Commodity> commodities = state.snapshot(new Score(0, 0)).design().commodities();
    int descending = 0;
    for (int draw = 0; draw < 100; draw++) {
      int[] order = state.order(IntArrayList.of(0, 1, 2, 3));

      assertThat(order).containsExactlyInAnyOrder(0, 1, 2, 3);
      descending +=
          IntStream.range(1, 4)
                  .allMatch(
                      i ->
                          commodities.get(order[i - 1]).volume()
                              >= commodities.get(order[i]).volume())
              ? 1
              : 0;
    }

    assertThat(descending).isBetween(30, 80);
  }
}
