package dev.sca.multilayer.internal.solve;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.StopReason;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Divides the time of a solve, and the progress that its caller sees, among searches that run one
 * after another.
 */
final class StageScheduler {
  /** The weight of a search for backups. Weights are about in proportion to the time taken. */
  static final double BACKUPS = 1;

  /** The weight of a search over working paths or layouts. */
  static final double ROUTES = 2;

  private final SolveControl control;
  private final List<SolveControl> stages = new ArrayList<>();
  private double total;
  private double done;
  private double leastCost = Double.POSITIVE_INFINITY;

  StageScheduler(SolveControl control) {
    this.control = control;
  }

  /** Announces stages that are still to come, by the sum of their weights. */
  void expect(double weight) {
    total += weight;
  }

  /** Returns the control of the next stage, whose costs plus an offset are the plan's cost. */
  SolveControl next(double weight, double offset) {
    return next(weight, cost -> leastCost = Math.min(leastCost, cost + offset));
  }

  /** Returns the control of a stage that minimises something other than the plan's cost. */
  SolveControl next(double weight) {
    return next(weight, cost -> {});
  }

  private SolveControl next(double weight, DoubleConsumer onCost) {
    double from = done;
    done += weight;
    double whole = Math.max(total, done);
    SolveControl stage =
        control.part(
            weight / (whole - from),
            control.settings().effort(),
            progress -> {
              onCost.accept(progress.cost());
              double fraction = Math.min(0.99, (from + weight * progress.fraction()) / whole);
              control.report(fraction, leastCost, OptionalDouble.empty());
            });
    stages.add(stage);
    return stage;
  }

  /** Lowers the cost that the caller sees. */
  void reached(double cost) {
    leastCost = Math.min(leastCost, cost);
  }

  /** Returns why some stage was cut short, if one was. */
  Optional<StopReason> cutShort() {
    return Stream.concat(Stream.of(control), stages.stream())
        .flatMap(stage -> stage.cutShort().stream())
        .findFirst();
  }
}
