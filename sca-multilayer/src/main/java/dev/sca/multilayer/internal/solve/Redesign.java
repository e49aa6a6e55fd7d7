package dev.sca.multilayer.internal.solve;

import dev.sca.core.Equipment;
import dev.sca.core.FlowKind;
import dev.sca.core.Link;
import dev.sca.core.PolicyException;
import dev.sca.core.internal.design.Designer;
import dev.sca.core.internal.problem.LinkCostFunction;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.design.Designs;
import dev.sca.multilayer.internal.design.Freedom;
import dev.sca.multilayer.internal.design.Pass;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.WorkingLoads;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.ssr.Solvers;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Takes an attempt through one search over its paths, and back. */
final class Redesign {
  static final Designer DESIGNER = (Designer) Solvers.search();

  private static final String REFUSED =
      "Some paths were passed over, since a policy broke its contract on them. On the first: ";

  private final Question question;
  private final Freedom freedom;
  private final Set<String> warnings = new LinkedHashSet<>();

  Redesign(Question question, Freedom freedom) {
    this.question = question;
    this.freedom = freedom;
  }

  Freedom freedom() {
    return freedom;
  }

  Set<String> warnings() {
    return warnings;
  }

  /** Returns the designs of a pass, with some equipment on the links of the priced layer. */
  Designs designs(Attempt from, Pass pass, Function<Link, Equipment> equipmentOf) {
    return designs(from, pass, tariffs(from, equipmentOf));
  }

  Designs designs(Attempt from, Pass pass, List<LinkCostFunction> tariffs) {
    return Designs.of(question, from.working(), from.flows(), freedom, pass, tariffs);
  }

  /** Returns the cost of each link's whole capacity. */
  List<LinkCostFunction> tariffs(Attempt from, Function<Link, Equipment> equipmentOf) {
    Overlay overlay = from.working().overlay();
    return new Pricing(
            overlay, question.rules(), new WorkingLoads(overlay, question.rules()), equipmentOf)
        .tariffs();
  }

  /** Returns the pass that holds all the working paths that a scope frees, and no layout. */
  Pass allRoutes() {
    return new Pass(freedom.freesAny(FlowKind.TOP), true, false);
  }

  /** Returns a proposal as the planner itself works it out, unless a policy refuses it. */
  Optional<Groundwork> adopt(
      Attempt from, Designs designs, Designer.Proposal proposal, SolveControl control) {
    designs.refusal().ifPresent(this::refuse);
    Question proposing = question.on(designs.paths(proposal));
    try {
      return Optional.of(Groundwork.of(proposing, from.working().on(proposing, control)));
    } catch (PolicyException e) {
      refuse(e);
      return Optional.empty();
    }
  }

  private void refuse(PolicyException refusal) {
    if (warnings.stream().noneMatch(warning -> warning.startsWith(REFUSED))) {
      warnings.add(REFUSED + refusal.getMessage());
    }
  }

  /** Returns a bound on the total cost over all the free working paths, on an attempt's layout. */
  double proveTotal(Attempt attempt, SolveControl control) {
    Designs linear = designs(attempt, allRoutes(), link -> Equipment.none()).relaxed();
    return atLeastWorking(DESIGNER.proveCost(linear, Effort.QUICK, control), attempt, control);
  }

  /**
   * Raises a bound on the total cost to one on the working cost alone, where that may be more. It
   * is so where little is known of what a user's policy asks on other paths.
   */
  double atLeastWorking(double bound, Attempt attempt, SolveControl control) {
    if (bound >= attempt.working().loads().cost() || control.stopped()) {
      return bound;
    }
    Designs linear = designs(attempt, allRoutes(), link -> Equipment.none());
    return Math.max(bound, DESIGNER.proveCost(linear.bare(), Effort.QUICK, control));
  }
}
