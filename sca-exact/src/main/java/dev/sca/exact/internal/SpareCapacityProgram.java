package dev.sca.exact.internal;

import com.google.common.primitives.Ints;
import com.google.ortools.linearsolver.MPConstraintProto;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.cost.Order;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.VolumeUnits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The reduced problem as an integer program: equations 1 to 6, with limits on paths and the cost of
 * equipment. Its objective is the problem's, in the user's own unit.
 */
final class SpareCapacityProgram {
  /** Spare is a whole variable while no request is more than this many units. */
  private static final double MOST_WHOLE = 1e4;

  final Program program = new Program();
  private final Problem problem;

  /** The volume in one unit of a spare variable. */
  private final double unit;

  private final boolean whole;
  private final List<PathVariables> paths = new ArrayList<>();
  private final int[] spare;

  private final PurchaseVariables purchases;

  SpareCapacityProgram(PresolvedProblem shrunk) {
    problem = shrunk.problem;
    VolumeUnits units = new VolumeUnits(problem);
    double largest = problem.requests().stream().mapToDouble(PathRequest::volume).max().orElse(1);
    whole = units.isExact() && Math.rint(units.fromVolume(largest)) <= MOST_WHOLE;
    unit = whole ? units.toVolume(1) : largest / 100;
    spare = new int[problem.reserveCount()];
    for (int e = 0; e < spare.length; e++) {
      LinkCostFunction costFunction = problem.costs().link(problem.resourceOf()[e]);
      spare[e] =
          program.variable(
              "s"
                  + e
                  + "_"
                  + costFunction.link().replaceAll("\\W", "_").replaceAll("(?<=^.{40}).+", ""),
              Double.POSITIVE_INFINITY,
              whole,
              PurchaseVariables.paysThroughSpare(problem.costs(), problem.resourceOf()[e])
                  ? costFunction.added(unit)
                  : 0);
    }
    for (PathRequest request : problem.requests()) {
      addRequest(request);
    }
    addProvision();
    purchases = new PurchaseVariables(program, problem, spare, unit);
  }

  /** Returns whether every variable is whole, so that the program is exact in whole numbers. */
  boolean isWhole() {
    return whole && problem.costs().isLinear();
  }

  private void addRequest(PathRequest request) {
    Graph graph = request.routingGraph().graph();
    String name = "q" + paths.size();
    int[] tabu =
        request.isPinned()
            ? IntStream.range(0, graph.linkCount())
                .filter(link -> !Ints.contains(request.start(), link))
                .toArray()
            : request.tabu();
    PathVariables path =
        new PathVariables(
            program, name, graph, request.source(), request.target(), tabu, link -> 0);
    paths.add(path);
    PathLimit limit = request.limit();
    if (limit.limitsHops()) {
      addLimit(path, graph, name + "_hops", link -> 1, limit.maxHops());
    }
    if (limit.limitsLength()) {
      addLimit(
          path,
          graph,
          name + "_length",
          link -> limit.lengths()[link],
          limit.maxLength() * (1 + 1e-12));
    }
  }

  private void addLimit(
      PathVariables path, Graph graph, String name, IntToDoubleFunction perLink, double most) {
    MPConstraintProto.Builder row = Program.atMost(name, most);
    for (int link = 0; link < graph.linkCount(); link++) {
      path.addUse(row, link, perLink.applyAsDouble(link));
    }
    program.add(row);
  }

  /**
   * Adds s ≥ G − slack, a constraint for each cell. A path that crosses a fibre twice does so on
   * two links, so no term repeats.
   */
  private void addProvision() {
    DecimalLoadMatrix offsets = new DecimalLoadMatrix(problem);
    Map<Long, MPConstraintProto.Builder> cells = new TreeMap<>();
    for (int r = 0; r < paths.size(); r++) {
      PathRequest request = problem.requests().get(r);
      for (int link = 0; link < request.routingGraph().graph().linkCount(); link++) {
        for (int e : request.routingGraph().rowsOf(link)) {
          for (int h = 0; h < problem.periodCount(); h++) {
            int period = h;
            for (int k : request.volumes()[h] > 0 ? request.failures() : new int[0]) {
              long cell = ((long) e * problem.periodCount() + h) * problem.failureCount() + k;
              paths
                  .get(r)
                  .addUse(
                      cells.computeIfAbsent(cell, key -> cell(offsets, e, period, k)),
                      link,
                      load(request.volumes()[h]));
            }
          }
        }
      }
    }
    cells.values().stream().filter(row -> row.getVarIndexCount() > 1).forEach(program::add);
  }

  private MPConstraintProto.Builder cell(
      DecimalLoadMatrix offsets, int row, int period, int failure) {
    String name = "g" + row + "_" + failure + (problem.periodCount() > 1 ? "_" + period : "");
    return Program.atMost(name, 0.0 - load(offsets.get(row, period, failure)))
        .addVarIndex(spare[row / problem.directions()])
        .addCoefficient(-1);
  }

  private double scaled(double volume) {
    return volume / unit;
  }

  /** Returns a sum of the requests' volumes in the unit of a spare variable. */
  private double load(double volume) {
    return whole ? Math.rint(scaled(volume)) : scaled(volume);
  }

  /**
   * Some paths, priced in exact arithmetic and never on the solver's word.
   *
   * @param valid whether every path is allowed and every ceiling kept
   * @param values the program's variables at these paths
   */
  record Priced(int[][] paths, double cost, boolean valid, double[] values) {}

  Priced price(int[][] chosen) {
    double[] values = new double[program.size()];
    DecimalLoadMatrix g = new DecimalLoadMatrix(problem);
    boolean valid = true;
    for (int r = 0; r < chosen.length; r++) {
      PathRequest request = problem.requests().get(r);
      int[] path = request.routingGraph().graph().withoutLoops(request.source(), chosen[r]);
      valid &= request.allows(path);
      paths.get(r).write(path, values);
      for (int link : path) {
        for (int e : request.routingGraph().rowsOf(link)) {
          g.add(e, request.failures(), request.volumes());
        }
      }
    }
    BigDecimal[] perResource = new BigDecimal[problem.costs().size()];
    Arrays.fill(perResource, BigDecimal.ZERO);
    for (int e = 0; e < spare.length; e++) {
      BigDecimal peak = g.peak(e);
      values[spare[e]] = load(peak.doubleValue());
      perResource[problem.resourceOf()[e]] = perResource[problem.resourceOf()[e]].add(peak);
    }
    double[] amounts = Arrays.stream(perResource).mapToDouble(BigDecimal::doubleValue).toArray();
    CostModel costs = problem.costs();
    Order order = costs.order(amounts);
    purchases.write(order, amounts, values);
    double cost =
        costs.isCoupled()
            ? Math.max(0, order.price() - costs.workingCost())
            : IntStream.range(0, amounts.length)
                .mapToDouble(j -> costs.link(j).added(amounts[j]))
                .reduce(0, Double::sum);
    return new Priced(chosen, cost, valid && order.excess() == 0, values);
  }

  int[][] read(double[] values) {
    return paths.stream().map(path -> path.read(values)).toArray(int[][]::new);
  }
}
