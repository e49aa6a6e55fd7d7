package dev.sca.exact.internal;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import dev.sca.core.internal.cost.Divisors;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An integer program whose variables are bounded by the cost of a known solution. Its optimum is
 * the same.
 *
 * <p>Every variable gets a finite bound, and what is too dear to be used at all is fixed at 0. So a
 * link of last resort leaves the program, and no longer sets the scale of its arithmetic. The
 * variables keep their indices. The objective's constant is left out, here and in a back end's
 * bound.
 */
final class CutoffProgram {
  /** Keeps a derived bound on the safe side of the rounding in its own sums. */
  private static final double SLACK = 1e-12;

  /** Enough to carry a bound from the objective to purchases, spare and paths, and back. */
  private static final int PASSES = 6;

  /** The widest ratio in one row that stays clear of a feasibility tolerance of 10⁻⁶. */
  private static final double ROW_RANGE = 1e5;

  private static final double COST_RANGE = 1e8;
  private static final double MOST_VALUE = 1e7;

  /** A price times a volume is off in the digits after these. */
  private static final MathContext SURE_DIGITS = new MathContext(14);

  final MPModelProto model;

  /** No solution of interest has a greater objective. */
  final double budget;

  private final Program program;
  private final double[] most;

  /** Takes the objective of a solution, with its constant, or infinity if none is known. */
  CutoffProgram(Program program, double known) {
    this.program = program;
    MPModelProto whole = program.model().build();
    double limit = (known - whole.getObjectiveOffset()) * (1 + SLACK);
    most = whole.getVariableList().stream().mapToDouble(MPVariableProto::getUpperBound).toArray();
    for (int v = 0; v < most.length; v++) {
      double cost = whole.getVariable(v).getObjectiveCoefficient();
      if (cost > 0) {
        allow(whole, v, limit / cost);
      }
    }
    for (int pass = 0; pass < PASSES; pass++) {
      boundByNeed(whole);
      boundByRoom(whole);
    }
    model = rebuild(whole);
    budget = Math.min(limit, mostCost());
  }

  private void allow(MPModelProto whole, int v, double bound) {
    double allowed = whole.getVariable(v).getIsInteger() ? Math.floor(bound) : bound;
    most[v] = Math.min(most[v], Math.max(0, allowed));
  }

  private double limitOf(MPModelProto whole, int row) {
    return whole.getConstraint(row).getUpperBound() + program.roundingError(row);
  }

  /** Returns the most that the terms of one sign can add to a row, or take from it. */
  private double reach(MPConstraintProto row, int sign) {
    double sum = 0;
    for (int i = 0; i < row.getVarIndexCount(); i++) {
      double coefficient = sign * row.getCoefficient(i);
      sum += coefficient > 0 ? coefficient * most[row.getVarIndex(i)] : 0;
    }
    return sum;
  }

  /** Returns the most that a row's negative terms may have to take from it. */
  private double excess(MPConstraintProto row, double limit) {
    double load = reach(row, 1);
    return load <= limit ? 0 : load - limit + SLACK * (load + Math.abs(limit));
  }

  /** No cost is negative, so a variable need not pass what meets each of its rows alone. */
  private void boundByNeed(MPModelProto whole) {
    double[] need = new double[most.length];
    BitSet balanced = new BitSet();
    for (int r = 0; r < whole.getConstraintCount(); r++) {
      MPConstraintProto row = whole.getConstraint(r);
      double excess = excess(row, limitOf(whole, r));
      for (int i = 0; i < row.getVarIndexCount(); i++) {
        int v = row.getVarIndex(i);
        if (Program.isEquation(row)) {
          balanced.set(v);
        } else if (row.getCoefficient(i) < 0) {
          need[v] = Math.max(need[v], excess / -row.getCoefficient(i));
        }
      }
    }
    for (int v = balanced.nextClearBit(0); v < most.length; v = balanced.nextClearBit(v + 1)) {
      allow(whole, v, whole.getVariable(v).getIsInteger() ? Math.ceil(need[v]) : need[v]);
    }
  }

  /** A variable cannot pass what would break one of its rows alone. */
  private void boundByRoom(MPModelProto whole) {
    for (int r = 0; r < whole.getConstraintCount(); r++) {
      MPConstraintProto row = whole.getConstraint(r);
      double relief = reach(row, -1);
      double limit = limitOf(whole, r);
      double room = limit + relief + SLACK * (relief + Math.abs(limit));
      for (int i = 0; i < row.getVarIndexCount(); i++) {
        if (row.getCoefficient(i) > 0) {
          allow(whole, row.getVarIndex(i), room / row.getCoefficient(i));
        }
      }
    }
  }

  private MPModelProto rebuild(MPModelProto whole) {
    MPModelProto.Builder narrow = MPModelProto.newBuilder();
    for (int v = 0; v < most.length; v++) {
      MPVariableProto.Builder variable = whole.getVariable(v).toBuilder().setUpperBound(most[v]);
      narrow.addVariable(most[v] > 0 ? variable : variable.setObjectiveCoefficient(0));
    }
    for (int r = 0; r < whole.getConstraintCount(); r++) {
      MPConstraintProto row = whole.getConstraint(r);
      double excess = excess(row, limitOf(whole, r));
      if (excess == 0 && !Program.isEquation(row)) {
        continue;
      }
      // One module that is larger than any load meets its row no better for being larger still.
      double ample = Math.scalb(1.0, Math.getExponent(excess) + 1);
      MPConstraintProto.Builder kept =
          Program.row(row.getName(), row.getLowerBound(), limitOf(whole, r));
      for (int i = 0; i < row.getVarIndexCount(); i++) {
        int v = row.getVarIndex(i);
        boolean capped = whole.getVariable(v).getIsInteger() && !Program.isEquation(row);
        if (most[v] > 0) {
          kept.addVarIndex(v)
              .addCoefficient(
                  capped ? Math.max(-ample, row.getCoefficient(i)) : row.getCoefficient(i));
        }
      }
      narrow.addConstraint(kept);
    }
    return narrow.build();
  }

  /** Returns the objective with every variable at its bound. */
  double mostCost() {
    return model.getVariableList().stream()
        .mapToDouble(v -> v.getObjectiveCoefficient() * v.getUpperBound())
        .sum();
  }

  /** Returns the values of a solution, moved within the bounds. */
  double[] within(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(v -> Math.min(values[v], most[v]))
        .toArray();
  }

  private List<MPVariableProto> priced() {
    return model.getVariableList().stream().filter(v -> v.getObjectiveCoefficient() > 0).toList();
  }

  /** Returns a cost of which every objective is a whole multiple, or 0 if there is none. */
  double costStep() {
    List<MPVariableProto> priced = priced();
    return priced.stream().allMatch(MPVariableProto::getIsInteger)
        ? Divisors.greatestCommon(
                priced.stream()
                    .map(v -> BigDecimal.valueOf(v.getObjectiveCoefficient()))
                    .map(cost -> cost.round(SURE_DIGITS).doubleValue())
                    .toList())
            .doubleValue()
        : 0;
  }

  /** Returns a unit of cost in which a solver's absolute tolerances are too small to matter. */
  double costUnit() {
    DoubleSummaryStatistics costs = costs();
    double step = costStep();
    return costs.getCount() == 0 || costs.getMax() <= ROW_RANGE * step
        ? step
        : Math.min(costs.getMin(), budget / ROW_RANGE);
  }

  private DoubleSummaryStatistics costs() {
    return priced().stream()
        .mapToDouble(MPVariableProto::getObjectiveCoefficient)
        .summaryStatistics();
  }

  /** Returns whether the numbers lie close enough together for a solver in floating point. */
  boolean suitsFloatingPoint() {
    return costs().getMax() <= COST_RANGE * costUnit()
        && Arrays.stream(most).allMatch(m -> m == 0 || (m >= 1 / ROW_RANGE && m <= MOST_VALUE))
        && model.getConstraintList().stream().allMatch(CutoffProgram::isBalanced);
  }

  private static boolean isBalanced(MPConstraintProto row) {
    DoubleSummaryStatistics sizes =
        row.getCoefficientList().stream()
            .mapToDouble(Math::abs)
            .filter(size -> size > 0)
            .summaryStatistics();
    return sizes.getCount() == 0
        || (sizes.getMax() <= Math.min(MOST_VALUE, ROW_RANGE * sizes.getMin())
            && sizes.getMin() >= 1 / ROW_RANGE
            && Math.abs(row.getUpperBound()) <= MOST_VALUE);
  }
}
