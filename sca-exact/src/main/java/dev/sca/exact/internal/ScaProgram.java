package dev.sca.exact.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import com.google.ortools.linearsolver.MPConstraintProto;
import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.DrawGraph;
import dev.sca.core.internal.problem.Presolve;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Request;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SpareMatrix;
import dev.sca.core.internal.problem.Tariff;
import dev.sca.core.internal.problem.Units;
import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.StopReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The reduced problem as an integer program: equations 1 to 6, with limits on paths and the cost of
 * equipment. Its objective times {@link #costUnit} is the problem's.
 */
public final class ScaProgram {
  /** Spare is a whole variable while no request is more than this many units. */
  private static final double MOST_WHOLE = 1e4;

  private static final long MOST_TERMS = 20_000_000;

  /** Heap per term of the model, while it is built and copied to the native side. */
  private static final long BYTES_PER_TERM = 150;

  final Program program = new Program();
  final double costUnit;
  private final Problem problem;
  private final Units units;

  /** The {@link Units} in one unit of a spare variable. */
  private final double grain;

  private final boolean whole;
  private final List<PathVariables> paths = new ArrayList<>();
  private final int[] spare;

  /** For each resource, sets its purchase variables in a solution, given its spare. */
  private final List<BiConsumer<Double, double[]>> purchases = new ArrayList<>();

  /**
   * Builds the program. Unless it is normalised for a solver's tolerances, its objective is in the
   * user's own unit.
   */
  public ScaProgram(Problem full, boolean normalised) {
    problem = Presolve.shrink(full);
    requireModellable(problem);
    units = new Units(problem);
    double largest = problem.requests().stream().mapToDouble(units::of).max().orElse(1);
    whole = units.isExact() && largest <= MOST_WHOLE;
    grain = whole ? 1 : largest / 100;
    costUnit = normalised ? costUnit() : 1;
    spare = new int[problem.rowCount()];
    for (int e = 0; e < spare.length; e++) {
      Tariff tariff = problem.tariffs().get(problem.resourceOf()[e]);
      spare[e] =
          program.variable(
              "s" + e + "_" + tariff.link().replaceAll("\\W", "_").replaceAll("(?<=^.{40}).+", ""),
              Double.POSITIVE_INFINITY,
              whole,
              tariff.isLinear() ? tariff.added(units.toVolume(grain)) / costUnit : 0);
    }
    for (Request request : problem.requests()) {
      addRequest(request);
    }
    addProvision();
    for (int j = 0; j < problem.tariffs().size(); j++) {
      addEquipment(j);
    }
  }

  /**
   * Returns the greatest cost that divides all the coefficients, if that keeps them small; else
   * their mean.
   */
  private double costUnit() {
    List<Double> costs =
        problem.tariffs().stream()
            .flatMap(
                t ->
                    t.stepSize() > 0
                        ? t.equipment().modules().stream().map(CapacityModule::price)
                        : Stream.of(t.rate() * units.toVolume(grain)))
            .filter(cost -> cost > 0)
            .toList();
    double mean = costs.stream().mapToDouble(Double::doubleValue).average().orElse(1);
    double divisor = Units.divisorOf(costs).doubleValue();
    return mean / divisor <= MOST_WHOLE ? divisor : mean;
  }

  /** Throws if a problem has a caller's own cost function, or its model would not fit in memory. */
  static void requireModellable(Problem problem) {
    List<String> custom =
        problem.tariffs().stream().filter(Tariff::isCustom).map(Tariff::link).toList();
    if (!custom.isEmpty()) {
      throw new InvalidInputException(
          "An integer program cannot hold the cost function of link "
              + Text.some(custom)
              + ". Describe it as installed capacity and modules, or use the default solver.");
    }
    Map<DrawGraph, Integer> draws =
        Maps.toMap(
            Presolve.drawGraphsOf(problem),
            pool ->
                IntStream.range(0, pool.graph().linkCount())
                    .map(link -> pool.draws(link).length)
                    .sum());
    long terms =
        problem.requests().stream()
            .mapToLong(
                r ->
                    4L * r.drawGraph().graph().linkCount()
                        + 2L * r.failures().length * requireNonNull(draws.get(r.drawGraph())))
            .sum();
    long most = Math.min(MOST_TERMS, Runtime.getRuntime().maxMemory() / BYTES_PER_TERM);
    if (terms > most) {
      throw new InvalidInputException(
          "The integer program would have about "
              + terms
              + " terms, and the limit in this memory is "
              + most
              + ". Use the default solver, which proves its gap"
              + (terms <= MOST_TERMS ? ", or give Java more with -Xmx." : "."));
    }
  }

  /** Returns the most by which rounding volumes to {@link Units} can have raised the optimum. */
  double roundingCost() {
    if (units.isExact()) {
      return 0;
    }
    Map<DrawGraph, Double> allLinks =
        Maps.toMap(
            Presolve.drawGraphsOf(problem),
            pool ->
                IntStream.range(0, pool.graph().linkCount())
                    .flatMap(link -> Arrays.stream(pool.draws(link)))
                    .mapToDouble(e -> problem.tariffs().get(problem.resourceOf()[e]).rate())
                    .sum());
    return problem.requests().stream()
            .mapToDouble(
                r ->
                    Math.abs(units.toVolume(units.of(r)) - r.volume())
                        * requireNonNull(allLinks.get(r.drawGraph())))
            .sum()
        + problem.releases().stream()
            .mapToDouble(
                r ->
                    Math.abs(r.volume() - units.toVolume(units.of(r)))
                        * requireNonNull(allLinks.get(r.drawGraph())))
            .sum();
  }

  /** Returns whether every variable is whole, so that the program is exact in whole numbers. */
  boolean isWhole() {
    return whole && problem.isLinear();
  }

  private void addRequest(Request request) {
    Graph graph = request.drawGraph().graph();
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
   * Adds s ≥ G, a row for each cell. A path that crosses a fibre twice does so on two links, so no
   * term repeats.
   */
  private void addProvision() {
    SpareMatrix offsets = new SpareMatrix(problem, units);
    Map<Long, MPConstraintProto.Builder> cells = new TreeMap<>();
    for (int r = 0; r < paths.size(); r++) {
      Request request = problem.requests().get(r);
      for (int link = 0; link < request.drawGraph().graph().linkCount(); link++) {
        for (int e : request.drawGraph().draws(link)) {
          for (int k : request.failures()) {
            paths
                .get(r)
                .addUse(
                    cells.computeIfAbsent(
                        (long) e * problem.failureCount() + k,
                        cell ->
                            Program.atMost("g" + e + "_" + k, 0.0 - offsets.get(e, k) / grain)
                                .addVarIndex(spare[e])
                                .addCoefficient(-1)),
                    link,
                    units.of(request) / grain);
          }
        }
      }
    }
    cells.values().stream().filter(row -> row.getVarIndexCount() > 1).forEach(program::add);
  }

  private void addEquipment(int resource) {
    Tariff tariff = problem.tariffs().get(resource);
    Equipment equipment = tariff.equipment();
    if (tariff.isLinear()) {
      purchases.add((amount, values) -> {});
      return;
    }
    equipment
        .ceiling()
        .ifPresent(
            ceiling -> program.add(spareAtMost("ceiling", resource, ceiling - tariff.working())));
    MPConstraintProto.Builder covered =
        spareAtMost("capacity", resource, equipment.installed() - tariff.working());
    program
        .model()
        .setObjectiveOffset(program.model().getObjectiveOffset() - tariff.total(0) / costUnit);
    if (equipment.modules().isEmpty()) {
      int bought =
          program.variable(
              "buy" + resource,
              Double.POSITIVE_INFINITY,
              false,
              tariff.rate() * units.toVolume(grain) / costUnit);
      covered.addVarIndex(bought).addCoefficient(-1);
      purchases.add(
          (amount, values) ->
              values[bought] =
                  Math.max(0, scaled(tariff.working() + amount - equipment.installed())));
    } else {
      Map<CapacityModule, Integer> counts = new HashMap<>();
      for (CapacityModule module : ImmutableSet.copyOf(equipment.modules())) {
        int count =
            program.variable(
                "buy" + resource + "_module" + counts.size(),
                Double.POSITIVE_INFINITY,
                true,
                module.price() / costUnit);
        covered.addVarIndex(count).addCoefficient(-scaled(module.size()));
        counts.put(module, count);
      }
      purchases.add(
          (amount, values) ->
              tariff
                  .modules(amount)
                  .forEach(
                      (module, count) ->
                          values[requireNonNull(counts.get(module))] = count.doubleValue()));
    }
    program.add(covered);
  }

  private MPConstraintProto.Builder spareAtMost(String name, int resource, double volume) {
    MPConstraintProto.Builder row = Program.atMost(name + resource, scaled(volume));
    for (int e = 0; e < spare.length; e++) {
      if (problem.resourceOf()[e] == resource) {
        row.addVarIndex(spare[e]).addCoefficient(1);
      }
    }
    return row;
  }

  private double scaled(double volume) {
    return units.fromVolume(volume) / grain;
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
    SpareMatrix g = new SpareMatrix(problem, units);
    boolean valid = true;
    for (int r = 0; r < chosen.length; r++) {
      Request request = problem.requests().get(r);
      int[] path = request.drawGraph().graph().withoutLoops(request.source(), chosen[r]);
      valid &= request.allows(path);
      paths.get(r).write(path, values);
      for (int link : path) {
        for (int e : request.drawGraph().draws(link)) {
          g.add(e, request.failures(), units.of(request));
        }
      }
    }
    double[] perResource = new double[problem.tariffs().size()];
    for (int e = 0; e < spare.length; e++) {
      values[spare[e]] = g.peak(e) / grain;
      perResource[problem.resourceOf()[e]] += g.peak(e);
    }
    double cost = 0;
    for (int j = 0; j < perResource.length; j++) {
      double amount = units.toVolume(perResource[j]);
      cost += problem.tariffs().get(j).added(amount);
      valid &= problem.tariffs().get(j).overflow(amount) == 0;
      purchases.get(j).accept(amount, values);
    }
    return new Priced(chosen, cost, valid, values);
  }

  /**
   * Runs a back end with no start, for the benchmark, and returns the paths that it found, if any,
   * and whether it finished.
   *
   * @param target a cost at which to stop, or infinity to go on to a proof
   */
  public Optional<Solution> solveCold(Backend backend, double target, Control control) {
    boolean capped = Double.isFinite(target);
    if (capped) {
      MPConstraintProto.Builder cap =
          Program.atMost("target", target / costUnit - program.model().getObjectiveOffset());
      for (int v = 0; v < program.size(); v++) {
        if (program.model().getVariable(v).getObjectiveCoefficient() != 0) {
          cap.addVarIndex(v)
              .addCoefficient(program.model().getVariable(v).getObjectiveCoefficient());
        }
      }
      program.add(cap);
    }
    Backend.Result result =
        backend.solve(program, new double[0], capped ? 1 : 0, control, () -> {});
    if (result.values().length == 0) {
      return Optional.empty();
    }
    Priced found = price(read(result.values()));
    return Optional.of(
        new Solution(
            found.paths,
            found.cost,
            Double.NaN,
            found.valid,
            result.closed() ? StopReason.FINISHED : StopReason.TIME_LIMIT,
            new double[0]));
  }

  int[][] read(double[] values) {
    return paths.stream().map(path -> path.read(values)).toArray(int[][]::new);
  }
}
