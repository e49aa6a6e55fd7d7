package dev.sca.ssr.internal.cuts;

import dev.sca.core.CapacityModule;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SolveControl;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.Int2IntArrayMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A lower bound on the cost of an order, from the fact that modules are bought in whole numbers.
 *
 * <p>The links of a cut must hold their working loads and {@linkplain CutRequirements some spare}.
 * That is rounded up to whole modules by mixed-integer rounding, by each size in turn. The bound is
 * that of the linear program over what is spent on each link's modules, under all these
 * inequalities. Not thread-safe.
 */
public final class ModuleBound {
  /** Far above the rounding of the sums here, so that an exact fit is not rounded up. */
  private static final double MARGIN = 1e-10;

  /** The most cuts, and shortest paths for them, at normal effort. */
  private static final int CUTS = 3000;

  private static final int SEARCHES = 400_000;

  /** Something to buy on a resource: a module, or any amount at a price per unit. */
  private record Offer(int column, double load, double price, boolean whole) {}

  private final Problem problem;
  private final List<List<Offer>> offers = new ArrayList<>();
  private final CoveringProgram program;

  public ModuleBound(Problem problem) {
    this.problem = problem;
    DoubleList scale = new DoubleArrayList();
    double step =
        problem.costs().links().stream()
            .mapToDouble(LinkCostFunction::stepSize)
            .max()
            .orElseThrow();
    for (LinkCostFunction costFunction : problem.costs().links()) {
      List<Offer> own = new ArrayList<>();
      for (CapacityModule module : costFunction.equipment().modules()) {
        double load = module.size() * costFunction.equipment().maxUtilisation();
        own.add(new Offer(scale.size() + own.size(), load, module.price(), true));
      }
      if (own.isEmpty()) {
        own.add(new Offer(scale.size(), 1, costFunction.rate(), false));
      }
      offers.add(own);
      own.forEach(
          offer ->
              scale.add(
                  costFunction.rate()
                      * (costFunction.stepSize() > 0 ? costFunction.stepSize() : step)));
    }
    program = new CoveringProgram(scale.toDoubleArray());
    for (int j = 0; j < offers.size(); j++) {
      List<Offer> own = offers.get(j);
      add(
          own,
          own.stream().mapToDouble(Offer::price).toArray(),
          problem.costs().link(j).variableCost(0));
      addRounded(new int[] {j}, 0);
    }
  }

  /** Adds the smallest cuts of a graph whose links are resources, from one on. */
  public void addCuts(Graph graph, int first, SolveControl control) {
    double share =
        switch (control.settings().effort()) {
          case QUICK -> 0.1;
          case NORMAL -> 1;
          case THOROUGH -> 8;
        };
    CutRequirements needs =
        problem.choices() == null ? new BackupCuts(problem) : new CommodityCuts(problem);
    List<int[]> cuts = new ArrayList<>();
    double work = 0;
    for (BitSet side : new SmallCuts(graph).next((int) (share * CUTS))) {
      for (int turn = 0;
          turn < (graph.directed() ? 2 : problem.directions()) && work < share * SEARCHES;
          turn++) {
        cuts.add(crossing(graph, first, side, turn == 0));
        work += needs.work(cuts.get(cuts.size() - 1));
      }
    }
    List<List<CutRequirements.Need>> found =
        new ArrayList<>(Collections.nCopies(cuts.size(), List.of()));
    control.runAll(
        cuts.size(), c -> found.set(c, control.stopped() ? List.of() : needs.of(cuts.get(c))));
    Map<BitSet, Double> greatest = new LinkedHashMap<>();
    found.stream()
        .flatMap(List::stream)
        .forEach(need -> greatest.merge(need.resources(), need.spare(), Math::max));
    greatest.forEach((resources, spare) -> addRounded(BitMatrix.indices(resources), spare));
  }

  /** Returns the rows of the links that lead out of some nodes, or into them. */
  private int[] crossing(Graph graph, int first, BitSet side, boolean outwards) {
    Int2IntMap directions = new Int2IntArrayMap();
    for (int link : BitMatrix.indices(SmallCuts.across(graph, side))) {
      boolean forwards = side.get(graph.from(link)) == outwards;
      if (forwards || !graph.directed()) {
        directions.put(first + link, forwards ? 0 : problem.directions() - 1);
      }
    }
    return IntStream.range(0, problem.rowCount())
        .filter(
            e -> directions.getOrDefault(problem.resourceOfRow(e), -1) == e % problem.directions())
        .toArray();
  }

  /** Adds that what is bought, at each link's least price per unit, costs at least an amount. */
  public void addBought(double cost) {
    List<Offer> all = new ArrayList<>();
    DoubleList values = new DoubleArrayList();
    for (int j = 0; j < offers.size(); j++) {
      double rate = problem.costs().link(j).rate();
      for (Offer offer : rate > 0 ? offers.get(j) : List.<Offer>of()) {
        all.add(offer);
        values.add(rate * offer.load);
      }
    }
    add(all, values.toDoubleArray(), cost);
  }

  /** Adds that the spare, at each tariff's least price per unit, costs at least an amount. */
  public void addPrices(double spareCost) {
    Needed needed = new Needed(spareCost);
    problem.costs().links().forEach(link -> needed.add(link, link.rate()));
    addBought(needed.least());
  }

  /** Returns a bound on the problem's objective. */
  public double prove(SolveControl control) {
    double working =
        problem.costs().links().stream()
            .mapToDouble(costFunction -> costFunction.variableCost(0))
            .sum();
    return Math.max(0, program.prove(control) * (1 - MARGIN) - working);
  }

  /** A sum of what must be bought, which errs low. */
  private static final class Needed {
    private double loads;
    private double installed;

    Needed(double spare) {
      loads = spare;
    }

    void add(LinkCostFunction costFunction, double weight) {
      loads += weight * costFunction.working();
      installed +=
          weight * costFunction.equipment().installed() * costFunction.equipment().maxUtilisation();
    }

    double least() {
      return loads * (1 - MARGIN) - installed * (1 + MARGIN);
    }
  }

  /** Adds that some resources hold their working loads and some spare, rounded to their modules. */
  private void addRounded(int[] resources, double spare) {
    Needed needed = new Needed(spare);
    Arrays.stream(resources).forEach(j -> needed.add(problem.costs().link(j), 1));
    List<Offer> all = Arrays.stream(resources).mapToObj(offers::get).flatMap(List::stream).toList();
    double[] values = all.stream().mapToDouble(Offer::load).toArray();
    double least = needed.least();
    int[] divisors =
        IntStream.range(0, values.length)
            .filter(i -> all.get(i).whole)
            .boxed()
            .collect(Collectors.toMap(i -> values[i], i -> i, (a, b) -> a, TreeMap::new))
            .values()
            .stream()
            .mapToInt(i -> i)
            .toArray();
    if (divisors.length == 0) {
      add(all, values, least);
    }
    for (int divisor : divisors) {
      double unit = values[divisor];
      double units = least / unit;
      // Near a whole number rounding gains nothing, and past a million the fraction is mostly
      // noise.
      double rest = units - Math.floor(units);
      if (rest > 1e-6 && rest < 1 && units > 0 && units < 1e6) {
        for (int i = 0; i < values.length; i++) {
          double each = values[i] / unit;
          values[i] =
              all.get(i).whole
                  ? Math.floor(each) + Math.min(1, (each - Math.floor(each)) / rest)
                  : each / rest;
        }
        // The next rounding must not take this whole number for a little more.
        least = Math.ceil(units) * (1 - MARGIN);
      }
      add(all, values, least);
    }
  }

  /** Adds that the counts of some offers, times some values, reach an amount. */
  private void add(List<Offer> some, double[] values, double least) {
    program.add(
        some.stream().mapToInt(Offer::column).toArray(),
        IntStream.range(0, values.length).mapToDouble(i -> values[i] / some.get(i).price).toArray(),
        least);
  }
}
