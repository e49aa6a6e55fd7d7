package dev.sca.multilayer.internal.solve;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.StopReason;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Runs the searches of a solve one after another. Each gets its share of the time that is left, and
 * of the progress that the caller sees.
 */
final class Stages {
  /**
   * The weight of one solve for backups, and that of a search over paths or layouts. They are about
   * their times.
   */
  static final double BACKUPS = 1;

  static final double DESIGN = 3;

  private final SolveControl control;
  private final List<SolveControl> parts = new ArrayList<>();
  private final double total;
  private double done;
  private double least = Double.POSITIVE_INFINITY;

  /** Prepares for stages whose weights add up to a total. */
  Stages(SolveControl control, double total) {
    this.control = control;
    this.total = total;
  }

  /**
   * Returns the control of the next stage, whose costs lack an offset; NaN if they are not costs at
   * all.
   */
  SolveControl next(double weight, double offset) {

    double from = done;
    done += weight;
    SolveControl part =
        control.part(
            Math.min(1, weight / Math.max(weight, total - from)),
            control.settings().effort(),
            progress -> {
              least = Double.isNaN(offset) ? least : Math.min(least, progress.cost() + offset);
              control.report(
                  Math.min(0.99, (from + weight * progress.fraction()) / total), least, Double.NaN);
            });
    parts.add(part);
    return part;
  }

  /** Sets the cost that the caller sees until a stage finds a lower. */
  void startFrom(double cost) {
    least = cost;
  }

  /** Returns why some stage was cut short, if one was. */
  Optional<StopReason> cutShort() {
    return Stream.concat(Stream.of(control), parts.stream())
        .flatMap(part -> part.cutShort().stream())
        .findFirst();
  }
}
