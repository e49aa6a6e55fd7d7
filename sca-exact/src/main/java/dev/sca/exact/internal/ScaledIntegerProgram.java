package dev.sca.exact.internal;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.LinearConstraintProto;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A program restated in 64-bit whole numbers, in which CP-SAT's proofs are exact.
 *
 * <p>Whatever must be rounded is rounded so as to admit more and cost less. So a bound on this
 * program bounds the true one however far apart the numbers lie, and digits that are lost show as a
 * gap and never as a false proof. A real variable becomes a count of small steps, rounded down.
 */
final class ScaledIntegerProgram {
  /** The steps into which a row is cut. The rounding in its doubles stays below two of them. */
  private static final double ROW_STEPS = 0x1p48;

  /** The ticks into which the budget is cut. CP-SAT reports its bound as a double. */
  private static final double COST_TICKS = 0x1p52;

  /** The most ticks that the objective may reach, short of overflow. */
  private static final double MOST_TICKS = 0x1p60;

  /** A real variable that can cost no more ticks than this may as well be free. */
  private static final double FEW_TICKS = 0x1p12;

  /** Covers the rounding in the costs themselves. */
  private static final double MARGIN = 1e-12;

  final CpModel model = new CpModel();

  /** Whether no cost had to be rounded to a tick. */
  final boolean hasExactCosts;

  private final MPModelProto source;
  private final double tick;

  /** What one count of each variable stands for. */
  private final double[] step;

  private boolean exactRows = true;

  ScaledIntegerProgram(CutoffProgram program, double[] hint) {
    source = program.model;
    double finest =
        Math.max(
            Double.MIN_NORMAL,
            Math.max(program.budget / COST_TICKS, program.mostCost() / MOST_TICKS));
    tick = Math.max(finest, program.costStep());
    hasExactCosts = tick > finest;
    step = steps();
    CpModelProto.Builder whole = model.getBuilder();
    for (int v = 0; v < step.length; v++) {
      MPVariableProto variable = source.getVariable(v);
      whole
          .addVariablesBuilder()
          .addDomain(0)
          .addDomain((long) Math.ceil(variable.getUpperBound() / step[v]));
      double ticks = variable.getObjectiveCoefficient() * step[v] / tick;
      long cost = hasExactCosts ? Math.round(ticks) : (long) (ticks * (1 + MARGIN / 10));
      if (cost > 0) {
        whole.getObjectiveBuilder().addVars(v).addCoeffs(cost);
      }
      if (hint.length > 0) {
        whole.getSolutionHintBuilder().addVars(v).addValues(Math.round(hint[v] / step[v]));
      }
    }
    source.getConstraintList().forEach(row -> restate(row, whole));
  }

  private int[] realsOf(MPConstraintProto row) {
    return row.getVarIndexList().stream()
        .mapToInt(Integer::intValue)
        .filter(v -> !source.getVariable(v).getIsInteger())
        .toArray();
  }

  /** Returns the sum of the sizes that a row's terms and its limit can have. */
  private double extent(MPConstraintProto row) {
    double sum = Math.abs(row.getUpperBound());
    for (int i = 0; i < row.getVarIndexCount(); i++) {
      sum +=
          Math.abs(row.getCoefficient(i)) * source.getVariable(row.getVarIndex(i)).getUpperBound();
    }
    return sum;
  }

  /**
   * Real variables that share a row take one step, so that coefficients of 1 stay exact. Where one
   * of them has a price, the step costs a whole number of ticks.
   */
  private double[] steps() {
    int[] leader = IntStream.range(0, source.getVariableCount()).toArray();
    for (MPConstraintProto row : source.getConstraintList()) {
      int[] reals = realsOf(row);
      Arrays.stream(reals).forEach(v -> leader[find(leader, v)] = find(leader, reals[0]));
    }
    double[] extent = new double[leader.length];
    double[] price = new double[leader.length];
    for (int v = 0; v < leader.length; v++) {
      MPVariableProto variable = source.getVariable(v);
      int group = find(leader, v);
      extent[group] = Math.max(extent[group], variable.getUpperBound());
      if (variable.getObjectiveCoefficient() * variable.getUpperBound() > FEW_TICKS * tick) {
        price[group] = variable.getObjectiveCoefficient() / tick;
      }
    }
    for (MPConstraintProto row : source.getConstraintList()) {
      int[] reals = realsOf(row);
      if (reals.length > 0) {
        int group = find(leader, reals[0]);
        extent[group] = Math.max(extent[group], extent(row));
      }
    }
    return IntStream.range(0, leader.length)
        .mapToDouble(
            v -> {
              int group = find(leader, v);
              double least = Math.max(Double.MIN_NORMAL, extent[group] / ROW_STEPS);
              return source.getVariable(v).getIsInteger()
                  ? 1
                  : price[group] > 0 ? Math.ceil(least * price[group]) / price[group] : least;
            })
        .toArray();
  }

  private static int find(int[] leader, int v) {
    int at = v;
    while (leader[at] != at) {
      at = leader[at];
    }
    return at;
  }

  private void restate(MPConstraintProto row, CpModelProto.Builder whole) {
    int[] reals = realsOf(row);
    if (reals.length == 0
        && extent(row) < ROW_STEPS
        && row.getCoefficientList().stream().allMatch(c -> c == Math.rint(c))) {
      LinearConstraintProto.Builder exact = whole.addConstraintsBuilder().getLinearBuilder();
      row.getCoefficientList().forEach(c -> exact.addCoeffs(c.longValue()));
      exact
          .addAllVars(row.getVarIndexList())
          .addDomain((long) Math.ceil(row.getLowerBound()))
          .addDomain((long) Math.floor(row.getUpperBound()));
      return;
    }
    exactRows = false;
    double unit = reals.length > 0 ? step[reals[0]] : extent(row) / ROW_STEPS;
    for (int sign : Program.isEquation(row) ? List.of(1, -1) : List.of(1)) {
      LinearConstraintProto.Builder loose = whole.addConstraintsBuilder().getLinearBuilder();
      long limit = (long) Math.floor(sign * row.getUpperBound() / unit) + 2;
      for (int i = 0; i < row.getVarIndexCount(); i++) {
        int v = row.getVarIndex(i);
        long coefficient = (long) Math.floor(sign * row.getCoefficient(i) * (step[v] / unit));
        loose.addVars(v).addCoeffs(coefficient);
        // A real variable may lie up to a step above its count.
        limit += source.getVariable(v).getIsInteger() ? 0 : Math.max(0, -coefficient);
      }
      loose.addDomain(Long.MIN_VALUE).addDomain(limit);
    }
  }

  /** Returns whether no row had to be rounded. */
  boolean hasExactRows() {
    return exactRows;
  }

  /** Returns the true program's variables in a solution of this one. */
  double[] values(List<Long> counts) {
    return IntStream.range(0, counts.size()).mapToDouble(v -> counts.get(v) * step[v]).toArray();
  }

  /** Returns the bound on the true objective that a bound on this one proves. */
  double bound(double ticks) {
    return ticks * tick * (1 - MARGIN);
  }
}
