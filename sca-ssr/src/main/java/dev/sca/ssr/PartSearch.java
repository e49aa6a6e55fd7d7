package dev.sca.ssr;

import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The lanes and the bound of one independent part of a problem, advanced in rounds. */
final class PartSearch {
  private final Problem problem;
  private final PackedProblem packed;
  private final Budget budget;
  private final long[] seeds;
  private final @Nullable Lane[] lanes;
  private final int[] spent;
  private @Nullable Relaxation relaxation;
  private boolean proving;
  private Candidate best;
  private double bound;

  PartSearch(Problem problem, Control control, SplittableRandom random) {
    this.problem = problem;
    packed = new PackedProblem(problem);
    budget = Budget.of(packed, control.settings().effort());
    // A lane holds three matrices for its annealer and two for its routing; the bound holds five.
    packed.problem.requireRoomFor(5 * budget.lanes() + 5);
    seeds = random.longs(budget.lanes()).toArray();
    lanes = new Lane[budget.lanes()];
    spent = new int[budget.lanes()];
    proving = problem.isBoundable();
    RoutingState routing = new RoutingState(packed);
    int[] order = RandomOrder.shuffle(packed.movable.clone(), random);
    routing.construct(order, control);
    best = routing.view();
  }

  int lanes() {
    return lanes.length;
  }

  int steps() {
    return budget.steps();
  }

  Candidate best() {
    return best;
  }

  double bound() {
    return bound;
  }

  /** Advances one lane to a share of its budget. Different lanes may advance at once. */
  void advance(int index, double share, Control control) {
    if (packed.rows == 0
        || (best.fits() && Solution.meets(best.cost(), bound) && problem.isBoundable())) {
      return;
    }
    while (spent[index] < share * budget.steps() && !control.stopped()) {
      if (index == 0 && proving) {
        spent[0] += prove(control);
      } else if (lanes[index] == null && budget.steps() - spent[index] < budget.runSteps() / 3) {
        // What the bound left over is too little for a run that could win.
        return;
      } else {
        laneAt(index).step(best, control);
        spent[index]++;
      }
    }
  }

  private int prove(Control control) {
    if (relaxation == null) {
      relaxation =
          new Relaxation(
              problem.relaxed() == null ? packed : new PackedProblem(problem.relaxation()),
              budget.boundSweeps(),
              new SplittableRandom(~seeds[0]));
    }
    int work = relaxation.step(control);
    proving = !relaxation.isDone();
    return work;
  }

  private Lane laneAt(int index) {
    Lane lane = lanes[index];
    if (lane == null) {
      lane =
          new Lane(
              packed,
              budget,
              budget.steps() - spent[index],
              best,
              new SplittableRandom(seeds[index]));
      lanes[index] = lane;
    }
    return lane;
  }

  /** Gathers what the lanes found, in a fixed order. No lane may be advancing. */
  void gather() {
    for (Lane lane : lanes) {
      if (lane != null && lane.best().beats(best)) {
        best = lane.best();
      }
    }
    if (relaxation != null) {
      bound = Math.max(bound, relaxation.bound());
      relaxation = proving ? relaxation : null;
    }
  }

  /** Returns the best plan, tidied. */
  Candidate finish(Control control) {
    if (control.stopped()) {
      return best;
    }
    RoutingState routing = new RoutingState(packed);
    routing.load(best.paths());
    routing.tidy(control);
    return routing.view();
  }
}
