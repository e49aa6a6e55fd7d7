package dev.sca.exact.internal;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;

/** An integer program under construction, to be minimised. Every variable is at least 0. */
final class Program {
  private final MPModelProto.Builder model = MPModelProto.newBuilder().setName("sca");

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

  void add(MPConstraintProto.Builder row) {
    model.addConstraint(row);
  }

  int size() {
    return model.getVariableCount();
  }

  MPModelProto.Builder model() {
    return model;
  }
}
