package dev.sca.multilayer.internal.solve;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Equipment;
import dev.sca.core.Link;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Scope;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.design.MoveSet;
import dev.sca.multilayer.internal.design.OpenRoutes;
import dev.sca.multilayer.internal.solve.Bound.Figure;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds the best plan for either objective, as a sequence of searches. Each search starts from the
 * best plan so far, and replaces it only with a better one. So a wider scope, which adds searches
 * at the end, is never worse than a narrower one.
 */
public final class Optimiser {
  private static final LeastCost OWN_PRICES = new LeastCost(Link::equipment);

  private final PlanningRequest request;
  private final Scope scope;
  private final SolveControl control;
  private final PreparedProblem cheapest;
  private final OpenRoutes open;
  private final StageScheduler stages;
  private final PlanImprover improver;
  private final List<String> warnings = new ArrayList<>();

  /** The searches beyond the backups that the best plan was open to. */
  private List<MoveSet> searches;

  private CandidatePlan best;

  /** What a search has proven about the cost, over the open working paths of the best layout. */
  private OptionalDouble costBound = OptionalDouble.empty();

  private OptionalDouble baselineCost = OptionalDouble.empty();

  private Optimiser(PlanningRequest request, Scope scope, Objective goal, SolveControl control) {
    this.request = request;
    this.scope = scope;
    this.control = control;
    WorkingNetwork working = WorkingNetwork.of(request, control);
    cheapest = control.build(() -> PreparedProblem.of(request, working));
    open = new OpenRoutes(request, working);
    stages = new StageScheduler(control);
    improver = new PlanImprover(request, open, stages, control);
    searches = searchesOf(scope);
    best = goal == Objective.COST ? solveFirst() : cheapest.unsolved();
  }

  /** Plans a request. */
  public static PlanningResult solve(
      PlanningRequest request, Scope scope, Objective goal, SolveControl control) {
    Optimiser optimiser = new Optimiser(request, scope, goal, control);
    return goal == Objective.COST ? optimiser.leastCost() : optimiser.leastUtilisation();
  }

  private List<MoveSet> searchesOf(Scope wanted) {
    return cheapest.working().flows().stream().allMatch(flow -> flow.volume() == 0)
        ? List.of()
        : MoveSet.of(wanted, request, open);
  }

  private double weightOf(PlanObjective objective, List<MoveSet> moves) {
    return moves.stream().mapToDouble(set -> improver.weightOf(objective, set)).sum();
  }

  /** Returns the cheapest plan on the cheapest paths, which is the same in every scope. */
  private CandidatePlan solveFirst() {
    // A bound that cannot be proven beside a search takes a stage of its own at the end.
    stages.expect(weightOf(OWN_PRICES, searches) + StageScheduler.BACKUPS / 2);
    boolean hopeless =
        cheapest.pricing().costs().links().stream().anyMatch(link -> link.overflow(0) > 0);
    if (hopeless && !searchesOf(scope == Scope.SPARE ? Scope.ROUTES : scope).isEmpty()) {
      // The working paths alone pass a ceiling, so no backups can help.
      return cheapest.unsolved();
    }
    if (searches.isEmpty()) {
      // This solve is most likely the only one, so it has all the time.
      return cheapest.solve(cheapest.pricing(), control);
    }
    stages.expect(StageScheduler.BACKUPS);
    return improver.solve(cheapest, OWN_PRICES);
  }

  /**
   * Lowers the cost of the first plan. Even scope spare moves working paths if a ceiling needs it.
   */
  private void lowerCost() {
    CandidatePlan first = best;
    if (scope == Scope.SPARE && !first.fits()) {
      searches = searchesOf(Scope.ROUTES);
      stages.expect(weightOf(OWN_PRICES, searches));
    }
    if (searches.isEmpty()) {
      return;
    }
    control.setBaseCost(0);
    stages.reached(first.cost());
    for (MoveSet moves : searches) {
      PlanImprover.Improved improved =
          improver.improve(best, OWN_PRICES, moves, moves.equals(MoveSet.allPaths(open)));
      if (!Arrays.deepEquals(improved.plan().routes().layout(), best.routes().layout())) {
        costBound = OptionalDouble.empty();
      } else if (improved.bound().isPresent()) {
        costBound = improved.bound();
      }
      best = improved.plan();
    }
    if (first.fits()) {
      baselineCost = OptionalDouble.of(first.cost());
    } else {
      warnings.add(
          "The cheapest working paths pass a ceiling, so others were tried"
              + (best.fits() ? ", and the plan takes those." : ", and none were found that fit."));
    }
  }

  private PlanningResult leastCost() {
    lowerCost();
    boolean equipped = best.pricing().hasEquipment();
    double workingCost = best.working().loads().cost();
    BoundProver proofs =
        new BoundProver(
            best, open, searches.isEmpty() ? timeLeft() : stages.next(StageScheduler.BACKUPS));
    boolean overPaths = !searches.isEmpty() && open.hasWorkingPaths();
    // This is on the spare cost or, with equipment, on what the spare adds to the order.
    OptionalDouble own = overPaths && equipped ? OptionalDouble.empty() : proofs.ofSolver();
    OptionalDouble minimised;
    double total;
    if (overPaths) {
      minimised = costBound;
      if (minimised.isEmpty() && best.pricing().costs().isBoundable()) {
        Effort effort = control.settings().effort();
        minimised = OptionalDouble.of(proofs.overPaths(Link::equipment, effort));
      }
      // Installed top links can force a purchase on their fibres before any flow is routed.
      double forced = best.wholeCosts(Link::equipment).workingCost();
      total = equipped ? proofs.onTotalOverPaths() : proofs.atLeastWorking(minimised.orElse(0));
      minimised =
          equipped
              ? minimised.stream().map(added -> forced + proofs.withModules(added)).findFirst()
              : OptionalDouble.of(total);
      if (!equipped && own.isEmpty()) {
        // A difference within the rounding error of the total proves nothing.
        double rest = total - workingCost > 1e-12 * total ? total - workingCost : 0;
        own = OptionalDouble.of(Math.max(rest, proofs.onSpare()));
      }
    } else {
      if (best.solution() == null && best.pricing().costs().isBoundable()) {
        own = OptionalDouble.of(proofs.ofBackups());
      }
      total = workingCost + (equipped || own.isEmpty() ? proofs.onSpare() : own.getAsDouble());
      double settled = equipped ? best.pricing().baseCost() : workingCost;
      own = own.stream().map(spare -> Math.max(spare, best.pricing().leastAdded())).findFirst();
      minimised = own.stream().map(spare -> settled + spare).findFirst();
    }
    Scope boundScope = searches.isEmpty() ? Scope.SPARE : Scope.ROUTES;
    List<Bound> bounds = new ArrayList<>(List.of(new Bound(Figure.TOTAL_COST, boundScope, total)));
    if (equipped) {
      minimised.ifPresent(value -> bounds.add(new Bound(Figure.PURCHASE_COST, boundScope, value)));
    } else {
      own.ifPresent(value -> bounds.add(new Bound(Figure.SPARE_COST, Scope.SPARE, value)));
    }
    if (searches.isEmpty()) {
      return result(reasonOfOneSolve(own), bounds);
    }
    control.report(1, best.cost(), minimised);
    return result(reason(control.reason(best.cost(), minimised, best.fits())), bounds);
  }

  /** Returns a control that starts now, so that a last proof is not taken to be behind schedule. */
  private SolveControl timeLeft() {
    return control.part(1, control.settings().effort(), progress -> {});
  }

  /** Returns why a plan that took one solve stopped, given the final bound on its backups. */
  private StopReason reasonOfOneSolve(OptionalDouble bound) {
    Solution solution = requireNonNull(best.solution());
    StopReason cutShort = best.working().cutShort();
    if (cutShort != null) {
      return cutShort;
    }
    if (best.pricing().costs().isCoupled()) {
      // The order of the working loads alone may cost more than its separable parts, or not fit.
      double base = best.pricing().baseCost();
      boolean proven =
          bound.isPresent()
              && best.fits()
              && Solution.meets(best.cost(), base + bound.getAsDouble());
      return proven
          ? StopReason.OPTIMAL
          : solution.reason() == StopReason.OPTIMAL ? StopReason.FINISHED : solution.reason();
    }
    boolean met = bound.isPresent() && Solution.meets(solution.cost(), bound.getAsDouble());
    return met && solution.fits() ? StopReason.OPTIMAL : solution.reason();
  }

  /** Returns why a sequence of searches stopped, given what the final bound says. */
  private StopReason reason(StopReason byBound) {
    // Another layout might be better, and a first routing that was cut short might lose less.
    boolean isProof =
        searches.stream().noneMatch(MoveSet::movesLayout) && cheapest.working().cutShort() == null;
    if (isProof && byBound != StopReason.FINISHED) {
      return byBound;
    }
    return stages
        .cutShort()
        .orElse(byBound == StopReason.TARGET_GAP ? byBound : StopReason.FINISHED);
  }

  /**
   * Lowers the peak utilisation, and then the cost at that peak. A plan within every link's own
   * limit comes before one with a lower peak.
   */
  private PlanningResult leastUtilisation() {
    LeastUtilisation ofLimit = LeastUtilisation.of(cheapest, true);
    LeastUtilisation ofInstalled = LeastUtilisation.of(cheapest, false);
    stages.reached(best.cost());
    stages.expect(3 * StageScheduler.BACKUPS);
    lower(ofLimit);
    double bound = utilisationBound(ofInstalled);
    boolean mayFit = bound <= 1 || searches.stream().anyMatch(MoveSet::movesLayout);
    boolean fits = ofLimit.peak(best) <= 1 && ofLimit.unbuilt(best) == 0;
    if ((!best.fits() || (!fits && mayFit)) && tryLeastCostPlan(ofLimit)) {
      lower(ofLimit);
      bound = utilisationBound(ofInstalled);
    }
    LeastUtilisation withinLimits = ofInstalled.under(ofLimit.ceilingsAt(best, 1));
    if (ofLimit.limitsDiffer()) {
      lower(withinLimits);
      bound = utilisationBound(ofInstalled);
    }
    lowerCostUnder(withinLimits.ceilingsAt(best, 0));

    control.report(1, best.cost(), OptionalDouble.empty());
    boolean optimal =
        best.fits() && ofLimit.unbuilt(best) == 0 && Solution.meets(ofInstalled.peak(best), bound);
    BoundProver proofs = new BoundProver(best, open, timeLeft());
    Scope boundScope = pathsOfScope().equals(MoveSet.BACKUPS) ? Scope.SPARE : Scope.ROUTES;
    double total =
        boundScope == Scope.ROUTES
            ? proofs.onTotalOverPaths()
            : best.working().loads().cost() + proofs.onSpare();
    return result(
        reason(optimal ? StopReason.OPTIMAL : StopReason.FINISHED),
        List.of(
            new Bound(Figure.TOTAL_COST, boundScope, total),
            new Bound(Figure.PEAK_UTILISATION, boundScope, bound)));
  }

  /** Returns the set that moves all the working paths that the scope leaves open. */
  private MoveSet pathsOfScope() {
    return scope == Scope.SPARE ? MoveSet.BACKUPS : MoveSet.allPaths(open);
  }

  private void lower(LeastUtilisation objective) {
    List<MoveSet> all = Stream.concat(Stream.of(MoveSet.BACKUPS), searches.stream()).toList();
    stages.expect(weightOf(objective, all));
    for (MoveSet moves : all) {
      best = improver.improve(best, objective, moves, false).plan();
    }
  }

  private double utilisationBound(LeastUtilisation objective) {
    return new BoundProver(best, open, stages.next(StageScheduler.BACKUPS / 2))
        .onUtilisation(pathsOfScope(), objective.capacities());
  }

  /** Takes the plan of the least cost instead, if that fits better. Returns whether it did. */
  private boolean tryLeastCostPlan(LeastUtilisation objective) {
    if (control.stopped()) {
      return false;
    }
    SolveControl stage = stages.next(StageScheduler.ROUTES);
    Optimiser other = new Optimiser(request, scope, Objective.COST, stage);
    other.lowerCost();
    if (!objective.beats(other.best, best)) {
      return false;
    }
    best = other.best;
    warnings.addAll(other.warnings);
    return true;
  }

  /** Lowers the order under some ceilings or, if nothing need be bought, the total cost. */
  private void lowerCostUnder(Function<Link, Equipment> ceilings) {
    Function<Link, Equipment> unpriced = ceilings.andThen(Pricing::ceilingOnly);
    LeastCost objective =
        new LeastCost(
            best.cost() > 0 || request.rules().pricesBothLayers(request.network())
                ? ceilings
                : unpriced);
    for (MoveSet moves : new LinkedHashSet<>(List.of(pathsOfScope(), MoveSet.BACKUPS))) {
      best = improver.improve(best, objective, moves, false).plan();
    }
  }

  private PlanningResult result(StopReason reason, List<Bound> bounds) {
    if (!searches.isEmpty()) {
      request.engine().returnTo(best.problem().reduction().problem(best.pricing().costs()));
    }
    improver.warning().ifPresent(warnings::add);
    warnings.addAll(best.warnings());
    return new PlanningResult(best, reason, bounds, baselineCost, List.copyOf(warnings));
  }
}
