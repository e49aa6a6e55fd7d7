package dev.sca.ssr.internal.cuts;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.bound.BendersCuts;
import it.unimi.dsi.fastutil.ints.Int2IntArrayMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A lower bound on the cost of an order, from the fact that modules and fixed costs are paid whole.
 *
 * <p>It is the bound of an {@link OrderProgram} with two kinds of rows. The links of a cut must
 * hold {@linkplain CutRequirements what has to cross it}. And {@link BendersCuts} rule out each
 * answer of the program that can carry no plan. Not thread-safe.
 */
public final class ModuleBound {
  /** The most cuts, and shortest paths for them, at normal effort. */
  private static final int CUTS = 3000;

  private static final int SEARCHES = 400_000;

  /** The most terms of their rows. A cut has a row for each link that may fail. */
  private static final int TERMS = 300_000;

  /** The sweeps of the relaxation for one Benders cut, and the least and most cuts. */
  private static final int SWEEPS = 15;

  private static final int LEAST_ROUNDS = 2;
  private static final int MOST_ROUNDS = 40;

  /** The search's sweeps for each Benders cut. So the cuts take about a third of its time. */
  private static final int SEARCH_SWEEPS_PER_ROUND = 100;

  /** The multiplications of all branching at normal effort, and of any one linear program. */
  private static final double WORK = 2e9;

  /** The weight of the capacities last tried in the next. Without it they jump about. */
  private static final double DAMPING = 0.7;

  /** The program keeps a dense square matrix, which takes 130 MB at this many variables. */
  private static final int MOST_VARIABLES = 4000;

  private final Problem problem;
  private final CostModel costs;
  private final int first;
  private final double cutoff;
  private final OrderProgram order;

  /**
   * Prepares a bound on what a problem adds to its working cost.
   *
   * @param first the resource of the first link whose cuts are tried
   * @param known a plan's figure, past which no bound is sought
   */
  public ModuleBound(Problem problem, int first, double known) {
    this.problem = problem;
    this.first = first;
    costs = problem.costs();
    cutoff = costs.workingCost() + known;
    // A cut of fibres would take the room that their top links buy for room of its own.
    order = new OrderProgram(costs, costs.isCoupled() && first > 0, cutoff);
  }

  /** Returns whether some costs come in steps, and have few enough of them for this bound. */
  public static boolean suits(CostModel costs) {
    return costs.isBoundable()
        && costs.needsOrderSearch()
        && costs.links().stream().mapToInt(l -> Math.max(1, l.equipment().modules().size())).sum()
            <= MOST_VARIABLES;
  }

  private static double share(SolveControl control) {
    return switch (control.settings().effort()) {
      case QUICK -> 0.1;
      case NORMAL -> 1;
      case THOROUGH -> 8;
    };
  }

  /** Adds the smallest cuts of a graph whose links are the resources from the first on. */
  public void addCuts(Graph graph, SolveControl control) {
    double share = share(control);
    CutRequirements needs =
        problem.choices() == null ? new BackupCuts(problem) : new CommodityCuts(problem);
    List<int[]> cuts = new ArrayList<>();
    double work = 0;
    double terms = 0;
    for (BitSet side : new SmallCuts(graph).next((int) (share * CUTS))) {
      for (int turn = 0;
          turn < (graph.directed() ? 2 : problem.directions())
              && work < share * SEARCHES
              && terms < share * TERMS;
          turn++) {
        cuts.add(crossing(graph, side, turn == 0));
        int[] rows = cuts.get(cuts.size() - 1);
        work += needs.work(rows);
        terms += (double) rows.length * rows.length;
      }
    }
    CutRequirements.Found nothing = new CutRequirements.Found(List.of(), List.of());
    List<CutRequirements.Found> found = new ArrayList<>(Collections.nCopies(cuts.size(), nothing));
    control.runAll(
        cuts.size(), c -> found.set(c, control.stopped() ? nothing : needs.of(cuts.get(c))));
    Map<BitSet, Double> greatest = new LinkedHashMap<>();
    for (CutRequirements.Found cut : found) {
      cut.needs().forEach(need -> greatest.merge(need.resources(), need.spare(), Math::max));
      for (CutRequirements.LargeFlows large : cut.largeFlows()) {
        order.addLargeFlows(
            BitMatrix.indices(large.resources()), large.size(), large.count(), large.credit());
      }
    }
    greatest.forEach(
        (resources, spare) -> {
          double[] ones = new double[resources.cardinality()];
          Arrays.fill(ones, 1);
          order.addSpare(BitMatrix.indices(resources), ones, spare);
        });
  }

  /** Returns the rows of the links that lead out of some nodes, or into them. */
  private int[] crossing(Graph graph, BitSet side, boolean outwards) {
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

  /** Returns a bound on what the problem adds to its working cost. */
  public double prove(SolveControl control) {
    IntegerProgram program = order.program();
    program.search(share(control) * WORK, 0, control);
    if (program.bound() < cutoff && !control.stopped()) {
      cutAndBranch(program, control);
    }
    return Math.max(0, program.bound() - costs.workingCost());
  }

  private void cutAndBranch(IntegerProgram program, SolveControl control) {
    BendersCuts benders =
        new BendersCuts(problem, overloadPrices(), new SplittableRandom(control.settings().seed()));
    int rounds =
        Ints.constrainToRange(
            benders.searchSweeps(control.settings().effort()) / SEARCH_SWEEPS_PER_ROUND,
            LEAST_ROUNDS,
            (int) (Math.max(1, share(control)) * MOST_ROUNDS));
    // Cuts for fractional points come first, since branches that few rows suggest are poor ones.
    int atRoot = Math.min(rounds - 1, Math.max(rounds / 3, 8));
    double work = share(control) * WORK / (rounds - atRoot);
    double[] held = order.spareAtPoint();
    for (int round = 0; round < rounds && program.bound() < cutoff && !control.stopped(); round++) {
      double[] point = order.spareAtPoint();
      for (int j = 0; j < held.length; j++) {
        held[j] = round <= atRoot ? DAMPING * held[j] + (1 - DAMPING) * point[j] : point[j];
      }
      add(benders.find(held, round == 0 ? 2 * SWEEPS : SWEEPS, control));
      program.search(work, round < atRoot ? 0 : 0.9, control);
    }
  }

  /** Any prices give true cuts. A resource whose room costs nothing must have none. */
  private double[] overloadPrices() {
    double mean =
        costs.links().stream()
            .mapToDouble(LinkCostFunction::rate)
            .filter(r -> r > 0)
            .average()
            .orElse(1);
    return costs.links().stream()
        .mapToDouble(link -> link.rate() > 0 ? link.rate() : link.isBought() ? mean : 0)
        .toArray();
  }

  private void add(BendersCuts.Cut cut) {
    double[] weights = cut.weights();
    int[] priced = IntStream.range(0, weights.length).filter(j -> weights[j] > 0).toArray();
    order.addSpare(
        priced, Arrays.stream(priced).mapToDouble(j -> weights[j]).toArray(), cut.least());
  }
}
