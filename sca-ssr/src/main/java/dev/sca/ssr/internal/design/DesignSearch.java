package dev.sca.ssr.internal.design;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Designer;
import dev.sca.core.internal.design.Placement;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.StopReason;
import dev.sca.ssr.internal.placing.Goal;
import dev.sca.ssr.internal.smooth.Score;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The search over working paths and layouts; docs/solvers.md gives the method. As in the {@code
 * DefaultSearch}, work goes in rounds, so threads change the time and never the plan.
 */
public final class DesignSearch {
  private static final int ROUNDS = 20;

  private DesignSearch() {}

  static Placement[] startOf(Design design) {
    return IntStream.range(0, design.commodities().size())
        .mapToObj(design::start)
        .toArray(Placement[]::new);
  }

  public static Designer.Proposal run(
      Supplier<Design> designs,
      Function<Design, Goal> goals,
      boolean anneals,
      @Nullable Supplier<Design> relaxed,
      SolveControl control) {
    Design first = designs.get();
    Placement[] start = startOf(first);
    Effort effort = control.settings().effort();
    DesignBudget whole = DesignBudget.of(first, start, goals.apply(first).isLinear(), effort);
    DesignBudget budget = anneals ? whole : whole.exactOnly();
    // A lane holds three matrices for its annealing and one for its exact moves; the bound holds
    // five.
    Problem.requireRoomFor(
        4 * budget.lanes() + 5,
        first.resourceOf().length * first.directions() * first.periodCount(),
        first.failureCount());
    SplittableRandom random = new SplittableRandom(control.settings().seed());
    List<DesignLane> lanes = new ArrayList<>();
    for (int i = 0; i < budget.lanes(); i++) {
      Design design = i == 0 ? first : designs.get();
      lanes.add(
          new DesignLane(
              design,
              i == 0 ? start : startOf(design),
              goals.apply(design),
              budget,
              random.split()));
    }
    DesignRelaxation relaxation =
        relaxed == null ? null : new DesignRelaxation(relaxed.get(), effort, random.split());
    for (int round = 1; round <= ROUNDS && !control.stopped(); round++) {
      double share = round / (double) ROUNDS;
      control.runAll(
          lanes.size() + (relaxation == null ? 0 : 1),
          first.isPredictable() ? Integer.MAX_VALUE : 1,
          task -> {
            if (task < lanes.size()) {
              lanes.get(task).advance(share, control);
            } else {
              // The proof runs ahead where there are many runs, so that it can end them early.
              requireNonNull(relaxation)
                  .advance(Math.min(1, share * budget.steps() / budget.runSteps()), control);
            }
          });
      Score score =
          lanes.stream().map(DesignLane::best).reduce(Arrangement::or).orElseThrow().score();
      double bound = relaxation == null ? Double.NaN : relaxation.bound();
      control.report(share, score.cost(), bound);
      if (control.reason(score.cost(), bound, score.excess() == 0) != StopReason.FINISHED) {
        break;
      }
    }
    Arrangement best = lanes.stream().map(DesignLane::finish).reduce(Arrangement::or).orElseThrow();
    return new Designer.Proposal(
        best.design(),
        List.of(best.placements()),
        relaxation == null ? Double.NaN : relaxation.bound());
  }
}
