package dev.sca.multilayer.internal.solve;

import dev.sca.core.Link;
import dev.sca.core.internal.design.Designer;
import dev.sca.core.internal.problem.LinkCostFunction;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.Scope;
import dev.sca.multilayer.internal.design.Designs;
import dev.sca.multilayer.internal.design.Freedom;
import dev.sca.multilayer.internal.design.Pass;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest plan in a scope. Each wider scope starts from the finished plan of the
 * narrower, and replaces it only with one that is cheaper and protects as well.
 */
public final class LeastCost {
  private final Question question;
  private final Scope scope;
  private final SolveControl control;
  private final Redesign redesign;
  private final List<Pass> passes;
  private final Stages stages;
  private @Nullable Attempt lastSolved;
  private double bound = Double.NaN;

  private LeastCost(Question question, Scope scope, WorkingNetwork working, SolveControl control) {
    this.question = question;
    this.scope = scope;
    this.control = control;
    redesign = new Redesign(question, new Freedom(question, working));
    passes = new ArrayList<>(Pass.overRoutes(question, redesign.freedom()));
    if (scope == Scope.LAYOUT && redesign.freedom().freesLayout()) {
      passes.add(Pass.overLayout(question));
    }
    // A bound that cannot run beside the only search takes a stage of its own.
    stages =
        new Stages(
            control,
            Stages.BACKUPS * (passes.size() > 1 ? 3 : 1)
                + passes.size() * (Stages.DESIGN + Stages.BACKUPS));
  }

  public static Answer solve(Question question, Scope scope, SolveControl control) {
    WorkingNetwork working = WorkingNetwork.of(question, control);
    Groundwork cheapest = control.build(() -> Groundwork.of(question, working));
    boolean mayOverflow =
        cheapest.pricing().tariffs().stream()
            .anyMatch(tariff -> tariff.equipment().ceiling().isPresent());
    LeastCost search =
        scope == Scope.SPARE && !mayOverflow
            ? null
            : new LeastCost(question, scope, working, control);
    return search == null
            || search.passes.isEmpty()
            || cheapest.working().flows().stream().allMatch(flow -> flow.volume() == 0)
        ? onItsOwnPaths(cheapest.solve(cheapest.pricing(), control), control)
        : search.widen(cheapest);
  }

  /** Returns the answer whose bounds are for an attempt's own working paths. */
  private static Answer onItsOwnPaths(Attempt attempt, SolveControl control) {
    return onItsOwnPaths(attempt, attempt.proveWithModules(control), control);
  }

  private static Answer onItsOwnPaths(Attempt attempt, double proven, SolveControl control) {
    Solution solution = attempt.solution();
    boolean equipped = attempt.pricing().hasEquipment();
    StopReason reason =
        attempt.working().cutShort() != null
            ? attempt.working().cutShort()
            : proven > solution.bound()
                    && solution.fits()
                    && Solution.meets(solution.cost(), proven)
                ? StopReason.OPTIMAL
                : solution.reason();
    return new Answer(
        attempt,
        reason,
        equipped ? Double.NaN : proven,
        Scope.SPARE,
        attempt.working().loads().cost()
            + (equipped || Double.isNaN(proven) ? attempt.proveSpare(control) : proven),
        equipped ? proven + attempt.pricing().baseCost() : Double.NaN,
        Double.NaN,
        Double.NaN,
        attempt.warnings());
  }

  private Answer widen(Groundwork cheapest) {
    Attempt first = solveFirst(cheapest);
    if (scope == Scope.SPARE && first.overflow() == 0) {
      return onItsOwnPaths(first, control);
    }
    control.setBaseCost(0);
    Attempt best = first;
    for (Pass pass : passes) {
      best = improve(best, pass);
    }
    if (first.overflow() > 0) {
      redesign
          .warnings()
          .add(
              "The cheapest working paths pass a ceiling, so others were tried"
                  + (best.overflow() == 0
                      ? ", and the plan takes those."
                      : ", and none were found that fit."));
    }
    if (!best.equals(lastSolved)) {
      question.engine().returnTo(best.reduction().problem(best.pricing()));
    }
    return answer(best, first);
  }

  /** Returns the plan on the cheapest paths. It is the same in every scope, so none ends dearer. */
  private Attempt solveFirst(Groundwork cheapest) {
    // If the working paths alone pass a ceiling, no backups can help.
    if (cheapest.pricing().tariffs().stream().anyMatch(tariff -> tariff.overflow(0) > 0)) {
      return cheapest.unsolved();
    }
    if (scope != Scope.SPARE) {
      return solve(cheapest);
    }
    // In the narrowest scope this solve is most likely the only one, so it has all the time.
    lastSolved = cheapest.solve(cheapest.pricing(), control);
    return lastSolved;
  }

  private Attempt solve(Groundwork groundwork) {
    double offset = groundwork.pricing().hasEquipment() ? 0 : groundwork.working().loads().cost();
    lastSolved = groundwork.solve(groundwork.pricing(), stages.next(Stages.BACKUPS, offset));
    return lastSolved;
  }

  private Attempt improve(Attempt best, Pass pass) {
    SolveControl stage = stages.next(Stages.DESIGN, 0);
    if (control.stopped()) {
      return best;
    }
    Designs designs = redesign.designs(best, pass, Link::equipment);
    boolean proves = pass.equals(passes.get(0)) && !pass.movesLayout() && isBoundable(best);
    Designer.Proposal proposal =
        Redesign.DESIGNER.cheapest(designs, proves ? designs.relaxed() : null, stage);
    bound = proves ? proposal.bound() : bound;
    Attempt found =
        redesign
            .adopt(best, designs, proposal, control)
            .filter(
                groundwork ->
                    !groundwork.working().hasThePathsOf(best.working()) || !best.equals(lastSolved))
            .map(this::solve)
            .filter(attempt -> attempt.protectsAsWellAs(best) && beats(attempt, best))
            .orElse(best);
    bound =
        Arrays.deepEquals(found.working().overlay().layout(), best.working().overlay().layout())
            ? bound
            : Double.NaN;
    return found;
  }

  private static boolean isBoundable(Attempt attempt) {
    return attempt.pricing().tariffs().stream().noneMatch(LinkCostFunction::isCustom);
  }

  private static boolean beats(Attempt one, Attempt other) {
    return one.overflow() != other.overflow()
        ? one.overflow() < other.overflow()
        : one.cost() < other.cost() * (1 - 1e-12);
  }

  private Answer answer(Attempt best, Attempt first) {
    Answer own =
        redesign.freedom().freesPaths()
            ? onItsOwnPaths(best, best.solution().bound(), control)
            : onItsOwnPaths(best, control);
    boolean equipped = best.pricing().hasEquipment();
    double minimised;
    double total;
    if (!redesign.freedom().freesPaths()) {
      minimised = equipped ? own.purchaseBound() : own.totalBound();
      total = own.totalBound();
    } else {
      SolveControl stage = stages.next(2 * Stages.BACKUPS, Double.NaN);
      minimised =
          Double.isNaN(bound) && isBoundable(best)
              ? Redesign.DESIGNER.proveCost(
                  redesign.designs(best, redesign.allRoutes(), Link::equipment).relaxed(),
                  control.settings().effort(),
                  stage)
              : bound;
      minimised = equipped ? minimised : redesign.atLeastWorking(minimised, best, stage);
      total = equipped ? redesign.proveTotal(best, stage) : minimised;
    }
    control.report(1, best.cost(), minimised);
    StopReason reason = control.reason(best.cost(), minimised, best.overflow() == 0);
    // Another layout might be cheaper still, and a search that was cut short might have lost less.
    if (passes.stream().anyMatch(Pass::movesLayout)
        || first.working().cutShort() != null
        || reason == StopReason.FINISHED) {
      reason =
          stages.cutShort().orElse(reason == StopReason.TARGET_GAP ? reason : StopReason.FINISHED);
    }
    return new Answer(
        best,
        reason,
        own.spareBound(),
        Scope.ROUTES,
        total,
        equipped ? minimised : Double.NaN,
        Double.NaN,
        first.overflow() == 0 ? first.cost() : Double.NaN,
        Stream.concat(redesign.warnings().stream(), best.warnings().stream()).toList());
  }
}
