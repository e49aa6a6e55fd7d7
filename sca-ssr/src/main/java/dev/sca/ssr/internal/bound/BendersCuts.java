package dev.sca.ssr.internal.bound;

import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds Benders cuts: inequalities that the spare capacities of every plan satisfy. Given
 * capacities that can carry no plan, it looks for a cut that they violate.
 *
 * <p>It solves the linear relaxation in which those capacities are free, and any more has a price.
 * The sum of the {@link CellPrices} on each resource is then a weight, and the {@link DualBound}
 * says what every plan's weighted spare must reach. Each solve goes on from the last. Not
 * thread-safe.
 */
public final class BendersCuts {
  /** The inequality Σ weights[j] × spare on resource j ≥ least. */
  public record Cut(double[] weights, double least) {}

  /** The first and last temperature of a solve, in mean volumes. */
  private static final double HOT = 1.5;

  private static final double COLD = 0.5;

  /** The backup searches that a proof may take for a mean commodity. Most need far fewer. */
  private static final int SEARCHES = 600;

  private final int resourceCount;
  private final SearchProblem problem;
  private final SplitFlowSolver solver;

  /** The number in the caller's problem of each resource that presolve kept. */
  private final int[] original;

  /** Prepares the cuts of a problem, whose overload has a given price on each resource. */
  public BendersCuts(Problem full, double[] rates, SplittableRandom random) {
    resourceCount = rates.length;
    // A resource is named by its number, and has a little free room so that presolve keeps it
    // apart.
    List<LinkCostFunction> links =
        IntStream.range(0, rates.length)
            .mapToObj(j -> holding(Integer.toString(j), rates[j], Double.MIN_NORMAL))
            .toList();
    problem = new SearchProblem(full.under(new CostModel(links), full.choices()));
    original = links().stream().mapToInt(link -> Integer.parseInt(link.link())).toArray();
    solver = new SplitFlowSolver(problem, problem.start(), HOT, 0, random);
  }

  /** Returns the sweeps that a search of this problem takes at some effort. */
  public int searchSweeps(Effort effort) {
    return Budget.ofChains(problem, effort).steps();
  }

  private List<LinkCostFunction> links() {
    return problem.problem().costs().links();
  }

  private static LinkCostFunction holding(String link, double rate, double room) {
    return new LinkCostFunction(link, rate, 0, Equipment.none().withInstalled(room));
  }

  /** Returns a cut for the spare that each resource holds, after some sweeps over the flows. */
  public Cut find(double[] spare, int sweeps, SolveControl control) {
    double ample = problem.units().toVolume(problem.meanSize() * problem.flowCount());
    List<LinkCostFunction> held =
        IntStream.range(0, original.length)
            .mapToObj(j -> holding("", links().get(j).rate(), Math.min(ample, spare[original[j]])))
            .toList();
    solver.loads().setCosts(new CostModel(held));
    for (int sweep = 0; sweep < sweeps && !control.stopped(); sweep++) {
      solver.refresh(
          HOT * StrictMath.pow(COLD / HOT, sweep / (double) sweeps), SplitFlowSolver.MEMORY_STEP);
      solver.sweep(Relaxation.BLEND, control);
    }
    double least = solver.prove(SEARCHES, control);
    double[] kept = new CellPrices(problem, solver.mean().shares()).perResource();
    double[] weights = new double[resourceCount];
    IntStream.range(0, kept.length).forEach(j -> weights[original[j]] = kept[j]);

    return new Cut(weights, least);
  }
}
