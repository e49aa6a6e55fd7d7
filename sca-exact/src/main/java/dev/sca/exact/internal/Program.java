package dev.sca.exact.internal;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;

/**
 * An integer program under construction, to be minimised. Every variable and every cost is at least
 * 0, and every row is an equation or an upper limit.
 */
final class Program {
  private final MPModelProto.Builder model = MPModelProto.newBuilder().setName("sca");
  private final DoubleList roundingErrors = new DoubleArrayList();

  /** Adds a variable, and returns its index. */
  int variable(String name, double most, boolean whole, double cost) {
    model.addVariable(
        MPVariableProto.newBuilder()
            .setName(name)
            .setLowerBound(0)
            .setUpperBound(most)
            .setIsInteger(whole)
            .setObjectiveCoefficient(cost));
    return model.getVariableCount() - 1;
  }

  static MPConstraintProto.Builder row(String name, double least, double most) {
    return MPConstraintProto.newBuilder().setName(name).setLowerBound(least).setUpperBound(most);
  }

  static MPConstraintProto.Builder atMost(String name, double most) {
    return row(name, Double.NEGATIVE_INFINITY, most);
  }

  static boolean isEquation(MPConstraintProto row) {
    return row.getLowerBound() == row.getUpperBound();
  }

  void add(MPConstraintProto.Builder row) {
    add(row, 0);
  }

  /** Adds an upper limit that rounding may have made too low by some amount. */
  void add(MPConstraintProto.Builder row, double roundingError) {
    model.addConstraint(row);
    roundingErrors.add(roundingError);
  }

  double roundingError(int row) {
    return roundingErrors.getDouble(row);
  }

  /** Returns the objective at some values of the variables. */
  double objective(double[] values) {
    double sum = model.getObjectiveOffset();
    for (int v = 0; v < values.length; v++) {
      sum += model.getVariable(v).getObjectiveCoefficient() * values[v];
    }
    return sum;
  }

  int size() {
    return model.getVariableCount();
  }

  MPModelProto.Builder model() {
    return model;
  }
}
