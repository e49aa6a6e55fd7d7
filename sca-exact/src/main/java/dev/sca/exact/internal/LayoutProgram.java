package dev.sca.exact.internal;

import static java.util.Objects.requireNonNull;

import com.google.ortools.linearsolver.MPConstraintProto;
import dev.sca.core.internal.graph.Connectivity;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.LayoutProblem;
import dev.sca.core.internal.problem.SolveControl;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Survivable routing of the top layer, after Modiano and Narula-Tam (INFOCOM 2001): no failure may
 * take down every top link across a cut of the top layer.
 *
 * <p>There are exponentially many cuts, so they are added as solutions break them. Each program is
 * a relaxation of the whole, so if one has no solution, no layout is immune.
 */
final class LayoutProgram {
  /** A layout need only be cheap, and closing the last of the gap takes most of the time. */
  private static final double GAP = 0.01;

  private final LayoutProblem problem;
  private final Graph top;
  private final Program program = new Program();
  private final Map<Integer, PathVariables> routes = new TreeMap<>();
  private final Map<List<Integer>, Integer> isDown = new HashMap<>();
  private final Set<List<Object>> added = new HashSet<>();

  LayoutProgram(LayoutProblem problem) {
    this.problem = problem;
    top = problem.top();
    // A free fibre costs a little, so that a route does not wander.
    double least = Arrays.stream(problem.cost()).filter(c -> c > 0).min().orElse(1) / 1000;
    problem.free().stream()
        .forEach(
            l ->
                routes.put(
                    l,
                    new PathVariables(
                        program,
                        "h" + l,
                        problem.bottom(),
                        problem.site()[top.from(l)],
                        problem.site()[top.to(l)],
                        problem
                            .bottom()
                            .barredLinks(problem.site()[top.from(l)], problem.site()[top.to(l)]),
                        fibre -> Math.max(least, problem.cost()[fibre]))));
  }

  LayoutProblem.Answer solve(SolveControl control) {
    Connectivity before = new Connectivity(top, new BitSet());
    int[][] layout = problem.routes().clone();
    while (!control.stopped()) {
      boolean immune = true;
      for (int k = 0; k < problem.cuts().size(); k++) {
        BitSet down = problem.down(problem.cuts().get(k), layout);
        IntList pairs = problem.parted(problem.cuts().get(k), down, before);
        immune &= pairs.isEmpty();
        for (int i = 0; i < pairs.size(); i += 2) {
          if (!requireCrossing(k, pairs.getInt(i), new Connectivity(top, down))) {
            return LayoutProblem.Answer.IMPOSSIBLE;
          }
        }
      }
      if (immune) {
        return new LayoutProblem.Answer(layout, false);
      }
      Backend.Result result = cheapest(control);
      if (result.values().length == 0) {
        return result.closed() ? LayoutProblem.Answer.IMPOSSIBLE : LayoutProblem.Answer.UNKNOWN;
      }
      routes.forEach((link, path) -> layout[link] = path.read(result.values()));
    }
    return LayoutProblem.Answer.UNKNOWN;
  }

  /**
   * Solves the program as it stands. Whether it has a solution does not depend on the costs. But
   * beside a very expensive fibre the others' costs are lost in rounding, so it is solved again on
   * a finer scale until the bound is worth the name.
   */
  private Backend.Result cheapest(SolveControl control) {
    Backend.Result best = solveWithin(Double.POSITIVE_INFINITY, new double[0], control);
    double known = Double.POSITIVE_INFINITY;
    while (best.closed() && best.values().length > 0) {
      double cost = program.objective(best.values());
      if (cost - best.bound() <= 2 * GAP * cost || cost >= known) {
        break;
      }
      known = cost;
      Backend.Result finer = solveWithin(known, best.values(), control);
      best = finer.values().length > 0 ? finer : best;
    }
    return best;
  }

  private Backend.Result solveWithin(double known, double[] hint, SolveControl control) {
    return Backend.CP_SAT.solve(new CutoffProgram(program, known), hint, GAP, control, () -> {});
  }

  /**
   * Requires that some link out of what a router still reaches survives a failure. Returns false if
   * none can.
   */
  private boolean requireCrossing(int k, int router, Connectivity after) {
    List<Integer> crossing =
        IntStream.range(0, top.linkCount())
            .filter(
                l -> {
                  boolean from = after.joins(router, top.from(l));
                  boolean to = after.joins(router, top.to(l));
                  int near = from ? top.from(l) : top.to(l);
                  return from != to
                      && (from || !top.directed())
                      && (near == router || top.isTransit(near))
                      && problem.free().get(l)
                      && !problem.cuts().get(k).topLinks().get(l);
                })
            .boxed()
            .toList();
    if (!crossing.isEmpty() && added.add(List.of(k, crossing))) {
      MPConstraintProto.Builder row = Program.atMost("cut" + added.size(), crossing.size() - 1);
      crossing.forEach(link -> row.addVarIndex(downVariable(link, k)).addCoefficient(1));
      program.add(row);
    }
    return !crossing.isEmpty();
  }

  private int downVariable(int link, int k) {
    return isDown.computeIfAbsent(
        List.of(link, k),
        key -> {
          String name = "down" + link + "_" + k;
          int down = program.variable(name, 1, true, 0);
          problem.cuts().get(k).fibres().stream()
              .forEach(
                  fibre -> {
                    MPConstraintProto.Builder row =
                        Program.atMost(name + "_" + fibre, 0).addVarIndex(down).addCoefficient(-1);
                    requireNonNull(routes.get(link)).addUse(row, fibre, 1);
                    program.add(row);
                  });
          return down;
        });
  }
}
