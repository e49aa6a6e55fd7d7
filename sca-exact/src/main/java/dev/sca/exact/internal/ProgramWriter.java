package dev.sca.exact.internal;

import com.google.common.collect.Lists;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes a program as CPLEX LP or free MPS. OR-Tools' own writers keep only six digits, which
 * changes the optimum.
 */
final class ProgramWriter {
  private static final int TERMS_PER_LINE = 4;

  private final MPModelProto model;

  /**
   * Takes a program whose rows are all equations or upper limits. A constant in its objective
   * becomes a variable fixed at 1, which every reader understands.
   */
  ProgramWriter(Program program) {
    int one = program.variable("one", 1, false, program.model().getObjectiveOffset());
    program.add(Program.row("constant", 1, 1).addVarIndex(one).addCoefficient(1));
    model = program.model().build();
  }

  void writeLp(Writer out) throws IOException {
    out.write("Minimize\n cost:");
    List<Integer> priced =
        IntStream.range(0, model.getVariableCount())
            .filter(
                v ->
                    model.getVariable(v).getObjectiveCoefficient() != 0
                        || v == model.getVariableCount() - 1)
            .boxed()
            .toList();
    writeTerms(
        out, priced, Lists.transform(priced, v -> model.getVariable(v).getObjectiveCoefficient()));
    out.write("\nSubject To\n");
    for (MPConstraintProto row : model.getConstraintList()) {
      out.write(" " + row.getName() + ":");
      writeTerms(out, row.getVarIndexList(), row.getCoefficientList());
      out.write((Program.isEquation(row) ? " = " : " <= ") + number(row.getUpperBound()) + "\n");
    }
    out.write("Bounds\n");
    for (MPVariableProto variable : model.getVariableList()) {
      if (Double.isFinite(variable.getUpperBound())) {
        out.write(" 0 <= " + variable.getName() + " <= " + number(variable.getUpperBound()) + "\n");
      }
    }
    out.write("General\n");
    for (MPVariableProto variable : model.getVariableList()) {
      if (variable.getIsInteger()) {
        out.write(" " + variable.getName() + "\n");
      }
    }
    out.write("End\n");
  }

  private void writeTerms(Writer out, List<Integer> variables, List<Double> coefficients)
      throws IOException {
    if (variables.isEmpty()) {
      out.write(" 0 one");
    }
    for (int i = 0; i < variables.size(); i++) {
      double coefficient = coefficients.get(i);
      out.write(
          (i > 0 && i % TERMS_PER_LINE == 0 ? "\n  " : "")
              + (coefficient < 0 ? " - " : " + ")
              + number(Math.abs(coefficient))
              + " "
              + model.getVariable(variables.get(i)).getName());
    }
  }

  void writeMps(Writer out) throws IOException {
    // Without the word FREE, CBC reads the fixed columns of the old format.
    out.write("NAME sca FREE\nROWS\n N cost\n");
    List<StringBuilder> columns =
        model.getVariableList().stream()
            .map(
                v ->
                    new StringBuilder(
                        " " + v.getName() + " cost " + number(v.getObjectiveCoefficient()) + "\n"))
            .toList();
    for (MPConstraintProto row : model.getConstraintList()) {
      out.write((Program.isEquation(row) ? " E " : " L ") + row.getName() + "\n");
      for (int i = 0; i < row.getVarIndexCount(); i++) {
        columns
            .get(row.getVarIndex(i))
            .append(' ')
            .append(model.getVariable(row.getVarIndex(i)).getName())
            .append(' ')
            .append(row.getName())
            .append(' ')
            .append(number(row.getCoefficient(i)))
            .append('\n');
      }
    }
    out.write("COLUMNS\n");
    for (boolean whole : List.of(false, true)) {
      out.write(whole ? " whole 'MARKER' 'INTORG'\n" : "");
      for (int v = 0; v < columns.size(); v++) {
        if (model.getVariable(v).getIsInteger() == whole) {
          out.append(columns.get(v));
        }
      }
    }
    out.write(" whole 'MARKER' 'INTEND'\nRHS\n");
    for (MPConstraintProto row : model.getConstraintList()) {
      if (row.getUpperBound() != 0) {
        out.write(" rhs " + row.getName() + " " + number(row.getUpperBound()) + "\n");
      }
    }
    // Some readers take a whole variable with no stated bound for a binary one.
    out.write("BOUNDS\n");
    for (MPVariableProto v : model.getVariableList()) {
      out.write(
          Double.isFinite(v.getUpperBound())
              ? " UP bound " + v.getName() + " " + number(v.getUpperBound()) + "\n"
              : " PL bound " + v.getName() + "\n");
    }
    out.write("ENDATA\n");
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
