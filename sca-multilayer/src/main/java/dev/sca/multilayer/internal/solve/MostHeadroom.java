package dev.sca.multilayer.internal.solve;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Equipment;
import dev.sca.core.Link;
import dev.sca.core.internal.design.Designer;
import dev.sca.core.internal.problem.LinkCostFunction;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.Scope;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.design.Designs;
import dev.sca.multilayer.internal.design.Freedom;
import dev.sca.multilayer.internal.design.Pass;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds the plan whose fullest link is least full, scope by scope, and then lowers its cost without
 * raising that peak.
 */
public final class MostHeadroom {
  /** Lets a link that is at the peak stay there, whatever the rounding. */
  private static final double ROUNDING = 1 + 1e-12;

  /** Some working paths, and the backups that go with them. */
  private record Choice(Groundwork groundwork, Attempt attempt) {}

  private final Question question;
  private final SolveControl control;
  private final Redesign redesign;
  private final List<Link> links;
  private final List<Pass> passes = new ArrayList<>(List.of(new Pass(false, false, false)));
  private final boolean movesPaths;
  private final Stages stages;

  private MostHeadroom(
      Question question, Scope scope, WorkingNetwork working, SolveControl control) {
    this.question = question;
    this.control = control;
    links = question.network().layer(question.rules().priced()).links();
    redesign = new Redesign(question, new Freedom(question, working));
    movesPaths = scope != Scope.SPARE && redesign.freedom().freesPaths();
    if (movesPaths) {
      passes.addAll(Pass.overRoutes(question, redesign.freedom()));
    }
    if (scope == Scope.LAYOUT && redesign.freedom().freesLayout()) {
      passes.add(Pass.overLayout(question));
    }
    stages = new Stages(control, passes.size() * Stages.DESIGN + 3 * Stages.BACKUPS);
  }

  public static Answer solve(Question question, Scope scope, SolveControl control) {
    WorkingNetwork working = WorkingNetwork.of(question, control);
    return new MostHeadroom(question, scope, working, control)
        .solve(control.build(() -> Groundwork.of(question, working)));
  }

  private Answer solve(Groundwork cheapest) {
    Choice choice = new Choice(cheapest, cheapest.unsolved());
    stages.startFrom(choice.attempt.cost());
    for (Pass pass : passes) {
      Designs designs = redesign.designs(choice.attempt, pass, installedOnly(choice.attempt));
      SolveControl stage = stages.next(Stages.DESIGN, Double.NaN);
      if (!designs.isEmpty() && !control.stopped()) {
        choice = better(choice, designs, Redesign.DESIGNER.emptiest(designs, stage), false);
      }
    }
    Attempt best = choice.attempt;
    Pass all = movesPaths ? redesign.allRoutes() : passes.get(0);
    Designs relaxed = redesign.designs(best, all, installedOnly(best)).relaxed();
    double bound =
        relaxed.isEmpty()
            ? 0
            : Redesign.DESIGNER.provePeak(relaxed.get(), stages.next(Stages.BACKUPS, Double.NaN));
    best = cheapen(choice);
    control.report(1, best.cost(), Double.NaN);
    StopReason reason = control.reason(peak(best), bound, unbuilt(best) == 0);
    if (passes.stream().anyMatch(Pass::movesLayout)
        || cheapest.working().cutShort() != null
        || reason != StopReason.OPTIMAL) {
      reason = stages.cutShort().orElse(StopReason.FINISHED);
    }
    double total =
        movesPaths
            ? redesign.proveTotal(best, control)
            : best.working().loads().cost() + best.proveSpare(control);
    return new Answer(
        best,
        reason,
        Double.NaN,
        movesPaths ? Scope.ROUTES : Scope.SPARE,
        total,
        Double.NaN,
        bound,
        Double.NaN,
        List.copyOf(redesign.warnings()));
  }

  /**
   * Lowers the working and spare cost under ceilings at the peak: first with the working paths,
   * then by the solver.
   */
  private Attempt cheapen(Choice emptiest) {
    Choice choice = emptiest;
    Function<Link, Equipment> ceilings = ceilingsAt(emptiest.attempt);
    SolveControl stage = stages.next(Stages.BACKUPS, Double.NaN);
    if (movesPaths && !control.stopped()) {
      Designs designs = redesign.designs(choice.attempt, redesign.allRoutes(), ceilings);
      choice = better(choice, designs, Redesign.DESIGNER.tighten(designs, stage), true);
    }
    WorkingNetwork working = choice.groundwork.working();
    Attempt solved =
        choice.groundwork.solve(
            new Pricing(working.overlay(), question.rules(), working.loads(), ceilings),
            stages.next(Stages.BACKUPS, Double.NaN));
    return isBetter(solved, choice.attempt, true) ? solved : choice.attempt;
  }

  /** Returns what a proposal makes of a choice if that is better, and else the choice itself. */
  private Choice better(
      Choice choice, Designs designs, Designer.Proposal proposal, boolean byCost) {
    return redesign
        .adopt(choice.attempt, designs, proposal, control)
        .map(groundwork -> new Choice(groundwork, groundwork.unsolved()))
        .filter(tried -> isBetter(tried.attempt, choice.attempt, byCost))
        .orElse(choice);
  }

  /** Returns tariffs that tell what is installed. The other layer's capacity does not count. */
  private List<LinkCostFunction> installedOnly(Attempt attempt) {
    List<LinkCostFunction> tariffs = new ArrayList<>(redesign.tariffs(attempt, Link::equipment));
    for (int fibre = 0;
        question.rules().topLinksHoldSpare() && fibre < question.network().bottom().links().size();
        fibre++) {
      tariffs.set(fibre, tariffs.get(fibre).atUnitCost(0));
    }
    return tariffs;
  }

  private Function<Link, Equipment> ceilingsAt(Attempt attempt) {
    double peak = peak(attempt);
    double[] capacity = attempt.pricing().capacities(attempt.provision());
    Map<String, Equipment> ceilings = new HashMap<>();
    for (int l = 0; l < links.size(); l++) {
      Equipment own = links.get(l).equipment();
      double installed = own.installed();
      // Its own ceiling counts too. Where the network does not fit, that may only not be passed
      // further.
      double most =
          Math.max(
              peak > 1 ? capacity[l] : 0,
              own.ceiling().orElse(Double.MAX_VALUE) * own.maxUtilisation());
      ceilings.put(
          links.get(l).id(),
          installed > 0 || isBought(attempt, l)
              ? Equipment.none()
                  .withCeiling(
                      ROUNDING * (installed > 0 ? Math.min(peak * installed, most) : capacity[l]))
              : Equipment.none());
    }
    return link -> requireNonNull(ceilings.get(link.id()));
  }

  private boolean isBought(Attempt attempt, int link) {
    List<LinkCostFunction> tariffs = attempt.pricing().tariffs();
    return tariffs
        .get(question.rules().topLinksHoldSpare() ? tariffs.size() - links.size() + link : link)
        .isBought();
  }

  private double peak(Attempt attempt) {
    double[] capacity = attempt.pricing().capacities(attempt.provision());
    return IntStream.range(0, capacity.length)
        .filter(l -> links.get(l).equipment().installed() > 0)
        .mapToDouble(l -> capacity[l] / links.get(l).equipment().installed())
        .max()
        .orElse(0);
  }

  /** Returns the capacity that an attempt needs on links with none installed. */
  private double unbuilt(Attempt attempt) {
    double[] capacity = attempt.pricing().capacities(attempt.provision());
    return IntStream.range(0, capacity.length)
        .filter(l -> links.get(l).equipment().installed() == 0 && isBought(attempt, l))
        .mapToDouble(l -> capacity[l])
        .sum();
  }

  private boolean isBetter(Attempt one, Attempt other, boolean byCost) {
    double slack = ROUNDING * ROUNDING;
    if (!one.protectsAsWellAs(other) || unbuilt(one) > unbuilt(other) * slack) {
      return false;
    }
    if (!byCost) {
      return unbuilt(one) * slack < unbuilt(other) || peak(one) <= peak(other);
    }
    return peak(one) <= peak(other) * slack
        && (one.overflow() * slack < other.overflow()
            || one.working().loads().cost() + one.spareCost()
                <= other.working().loads().cost() + other.spareCost());
  }
}
