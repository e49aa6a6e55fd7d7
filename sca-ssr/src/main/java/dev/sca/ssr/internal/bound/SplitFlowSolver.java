package dev.sca.ssr.internal.bound;

import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.matrix.MeanShares;
import dev.sca.ssr.internal.objective.CostObjective;
import dev.sca.ssr.internal.routing.OptionCache;
import dev.sca.ssr.internal.routing.RouteFinder;
import dev.sca.ssr.internal.routing.SearchProblem;
import dev.sca.ssr.internal.routing.SmoothedLoads;
import dev.sca.ssr.internal.routing.Sweeper;
import dev.sca.ssr.internal.routing.VisitSchedule;
import dev.sca.ssr.internal.routing.Workspace;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/**
 * The steps that solve a problem's linear relaxation, in which a flow may split over several
 * routings. A sweep shifts every flow towards its cheapest routing, and a refresh updates the
 * multipliers of the smooth maximum. The cells' shares then converge to the dual optimum, which a
 * {@link DualBound} turns into a proof. Not thread-safe.
 */
public final class SplitFlowSolver {
  /** A step of 1 is the method of multipliers. A sweep is no exact minimum, so this is less. */
  static final double MEMORY_STEP = 0.8;

  /** Lower than the annealer's, since each cell at the floor wastes a little of the price. */
  private static final double MEMORY_FLOOR = -10;

  /** Moves a flow as a {@link Sweeper.Move} does, and returns whether to visit it again soon. */
  public interface Move {
    boolean apply(int flow, Workspace workspace);
  }

  private final SearchProblem problem;
  private final SplittableRandom random;
  private final SmoothedLoads loads;
  private final SplitRouting routing;
  private final TierInequalities tiers;
  private final RouteFinder finder;
  private final NewtonShift requestShift;
  private final SecantShift commodityShift;
  private final Sweeper sweeper;
  private final VisitSchedule visits;
  private final MeanShares mean;
  private final DualBound dual;
  private double tau;
  private int sweeps;

  /** Starts from some routings, at a temperature in mean volumes. */
  SplitFlowSolver(
      SearchProblem problem,
      Routing[] start,
      double temperature,
      int lag,
      SplittableRandom random) {
    this.problem = problem;
    this.random = random;
    loads = new SmoothedLoads(problem, new CostObjective(problem.costs(), false), MEMORY_FLOOR);
    routing = new SplitRouting(start);
    tiers = new TierInequalities(problem, loads.smooth());
    finder = new RouteFinder(problem, loads, new OptionCache(problem), random);
    requestShift = new NewtonShift(problem, routing, tiers);
    commodityShift = new SecantShift(problem, routing, loads, finder);
    sweeper = new Sweeper(problem, loads, lag);
    visits = new VisitSchedule(problem);
    mean = new MeanShares(loads.smooth());
    dual = new DualBound(problem, tiers::of, routing::main, commodityShift::hint);
    tau = temperature * problem.meanSize();
    loads.start(start, tau);
  }

  public SmoothedLoads loads() {
    return loads;
  }

  public SplitRouting routing() {
    return routing;
  }

  public RouteFinder finder() {
    return finder;
  }

  public VisitSchedule visits() {
    return visits;
  }

  TierInequalities tiers() {
    return tiers;
  }

  MeanShares mean() {
    return mean;
  }

  DualBound dual() {
    return dual;
  }

  /** Shifts the flows that are due, and gives the new shares at least some weight in the mean. */
  void sweep(double blend, SolveControl control) {
    sweep(this::shift, control);
    mean.observe(Math.max(blend, 1.0 / ++sweeps));
  }

  /** Applies a move to the flows that are due. */
  public void sweep(Move move, SolveControl control) {
    sweeper.sweep(
        visits.order(),
        visits.nextSweep(random),
        (flow, workspace) -> visits.note(flow, move.apply(flow, workspace)),
        control);
  }

  /** The relaxation's own {@link Move}. */
  public boolean shift(int flow, Workspace workspace) {
    workspace.loads().setMarginal(true);
    return problem.isRequest(flow)
        ? requestShift.apply(flow, tau, workspace)
        : commodityShift.apply(flow, tau);
  }

  /** Moves the shares of some of a flow's parts to one routing, as a {@link Sweeper.Move} does. */
  public void moveShares(int flow, Predicate<Routing> leaves, Routing to, Workspace workspace) {
    int place = routing.placeOf(flow, to);
    for (int i = 0; i < routing.parts(flow).length; i++) {
      Routing part = routing.parts(flow)[i];
      if (i != place && leaves.test(part)) {
        double share = routing.shares(flow)[i];
        add(flow, part, -share, workspace);
        add(flow, to, share, workspace);
        routing.transfer(flow, i, place, share);
      }
    }
    routing.dropUnused(flow);
  }

  private void add(int flow, Routing part, double share, Workspace workspace) {
    if (problem.isRequest(flow)) {
      workspace.changes().add(problem.request(flow).routingGraph(), part.path(), share);
      tiers.add(flow, part.path(), share);
    } else {
      loads.add(part, share);
    }
  }

  /** Replaces a request by one with other barred links, and moves it off those links. */
  void restrict(int flow, PathRequest request, SolveControl control) {
    problem.replace(flow, request);
    Routing start = routing.main(flow).withPath(request.start());
    sweeper.sweep(
        new int[] {flow},
        1,
        (same, workspace) -> moveShares(flow, p -> !request.allows(p.path()), start, workspace),
        control);
    visits.reset();
  }

  /** Adds a step of the loads to the memory, and sets the temperature in mean volumes. */
  public void refresh(double temperature, double memoryStep) {
    tau = temperature * problem.meanSize();
    loads.refresh(tau, memoryStep, 0);
  }

  /** Returns the {@linkplain DualBound#evaluate bound} under the mean shares of some sweeps. */
  double prove(double searches, SolveControl control) {
    return dual.evaluate(mean.shares(), searches, control);
  }
}
