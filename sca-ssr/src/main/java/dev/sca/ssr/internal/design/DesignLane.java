package dev.sca.ssr.internal.design;

import dev.sca.core.internal.design.Commodity;
import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Placement;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.placing.ExactLedger;
import dev.sca.ssr.internal.placing.Goal;
import dev.sca.ssr.internal.placing.OptionCache;
import dev.sca.ssr.internal.placing.SmoothLedger;
import dev.sca.ssr.internal.search.Annealer;
import dev.sca.ssr.internal.search.RuinAndRecreate;
import dev.sca.ssr.internal.smooth.RandomOrder;
import dev.sca.ssr.internal.smooth.RunSchedule;
import dev.sca.ssr.internal.smooth.Score;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * As a {@code Lane}, for a {@link Design}: a sequence of runs, each of which anneals, descends, and
 * then ruins and recreates. Not thread-safe.
 */
final class DesignLane {
  // A run starts cooler than a Lane's, and with less noise, since random working paths stir it too.
  // From 16, small layouts cost 0.05% more.
  private static final double HOT = 30;
  private static final double NOISE = 0.04;

  /** In the cost of a mean demand on a mean link. At 0.1, small layouts cost 0.1% more. */
  private static final double RUIN_HEAT = 0.3;

  /**
   * The share of the annealing in which links are laid otherwise. The rest lets the paths settle.
   */
  private static final double RELAYING = 0.85;

  /** The placements that go to laying links otherwise, for each that a sweep makes. */
  private static final double RELAY_WORK = 1.5;

  private final Goal goal;
  private final DesignBudget budget;
  private final RunSchedule schedule;
  private final SplittableRandom random;
  private final List<Commodity> commodities;
  private final boolean relays;
  private final SmoothLedger smoothLedger;
  private final ExactLedger exactLedger;
  private final DesignState smooth;
  private final DesignState exact;
  private final DesignRuin ruin;
  private final int[] order;

  private Arrangement best;
  private Arrangement runBest;
  private double relayDebt;

  DesignLane(
      Design design, Placement[] start, Goal goal, DesignBudget budget, SplittableRandom random) {
    this.goal = goal;
    this.budget = budget;
    this.random = random;
    commodities = design.commodities();
    relays = design.movableCount() > 0;
    schedule =
        new RunSchedule(
            budget.steps(),
            budget.runSteps(),
            budget.annealedShare(),
            sweeps -> Math.min(HOT, Math.max(RunSchedule.WARM, 0.4 * sweeps)));
    order = IntStream.range(0, start.length).toArray();
    OptionCache options = new OptionCache(start.length);
    smoothLedger = new SmoothLedger(design, goal, false, Annealer.MEMORY_FLOOR);
    exactLedger = new ExactLedger(design, goal);
    smooth = new DesignState(design, goal, smoothLedger, options, random);
    smooth.placer().setNoise(NOISE);
    exact = new DesignState(design, goal, exactLedger, options, random);
    ruin = new DesignRuin(exact, exactLedger, goal.charges(), random);
    exactLedger.start(commodities, start);
    best = new Arrangement(design, start, exactLedger.score());
    runBest = best;
  }

  Arrangement best() {
    return best;
  }

  /** Works until a share of its budget is spent. */
  void advance(double share, SolveControl control) {
    while (schedule.left() > (1 - share) * budget.steps() && !control.stopped()) {
      if (schedule.isRunOver()) {
        begin(control);
      }
      step(control);
    }
  }

  private void begin(SolveControl control) {
    schedule.beginRun(random);
    if (schedule.sweeps() == 0) {
      descend(control);
      return;
    }
    smooth.adopt(best);
    smoothLedger.start(
        commodities, smooth.placements(), schedule.temperature(goal.charges().meanSize()));
  }

  private void step(SolveControl control) {
    schedule.advance(control);
    if (schedule.anneals()) {
      anneal(control);
    } else {
      ruinAndRecreate(control);
    }
    if (schedule.descends()) {
      descend(control);
    }
    // The smooth ledger's sums drift a little, so only an exact score may win.
    if (schedule.hasCooled()) {
      best = best.or(runBest);
    }
  }

  private void anneal(SolveControl control) {
    double progress = schedule.progress();
    RandomOrder.shuffle(order, random);
    for (int i = 0; i < order.length && (i % 32 != 31 || !control.stopped()); i++) {
      smooth.move(order[i]);
    }
    if (relays && progress < RELAYING) {
      relay(smooth, RELAY_WORK, () -> 0, control);
    }
    double tau = schedule.temperature(goal.charges().meanSize());
    smoothLedger.refresh(tau, Annealer.memoryStep(schedule.sweeps()), progress);
    Score score = goal.score(smoothLedger.smooth()::peak);
    if (schedule.isFirstStep() || score.beats(runBest.score())) {
      runBest = smooth.snapshot(score);
    }
  }

  private void relay(
      DesignState state, double share, DoubleSupplier allowance, SolveControl control) {
    relayDebt += share * order.length;
    while (relayDebt > 0 && !control.stopped()) {
      relayDebt -= 0.5 + state.relay(allowance.getAsDouble(), control);
    }
  }

  /** Moves to the exact ledger, and improves the run's best one commodity at a time. */
  private void descend(SolveControl control) {
    exact.adopt(runBest);
    exactLedger.start(commodities, exact.placements());
    exactLedger.preferShortPaths(1e-9);
    exact.placer().setNoise(0);
    runBest = exact.snapshot(exactLedger.score());
    boolean fell = true;
    for (int pass = 0; pass < schedule.descentPasses() && fell; pass++) {
      fell = false;
      RandomOrder.shuffle(order, random);
      for (int i = 0; i < order.length && (i % 32 != 0 || !control.stopped()); i++) {
        fell |= exact.improve(order[i]);
      }
    }
    Arrangement settled = exact.snapshot(exactLedger.score());
    runBest = settled.or(runBest);
  }

  private void ruinAndRecreate(SolveControl control) {
    exactLedger.aim();
    exactLedger.preferShortPaths(RuinAndRecreate.DETOUR);
    exact.placer().setNoise(RuinAndRecreate.NOISE);
    double temperature = schedule.ruinTemperature(RUIN_HEAT) * goal.step();
    DoubleSupplier allowance = () -> -temperature * StrictMath.log(1 - random.nextDouble());
    for (int work = 0; work < order.length && !control.stopped(); work += 1 + ruin.lastSize()) {
      if (ruin.move(allowance.getAsDouble())) {
        keepIfBest();
      }
    }
    if (relays) {
      relay(exact, RELAY_WORK / 3, allowance, control);
      keepIfBest();
    }
  }

  private void keepIfBest() {
    Score score = exactLedger.score();
    if (score.beats(runBest.score())) {
      runBest = exact.snapshot(score);
    }
  }

  /** Returns the best arrangement, with that of a run which was cut short. */
  Arrangement finish() {
    if (!schedule.hasCooled() && runBest.score().beats(best.score())) {
      best = runBest;
    }
    return best;
  }
}
