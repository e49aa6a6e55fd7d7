package dev.sca.cli;

import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.IgpSimulation;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Picks the best of the plans that {@code sca compare} made, and says what it saves against IGP
 * routing. A plan is considered only if it carries all the traffic that the IGP carries.
 */
final class IgpSaving {
  private record Candidate(String name, double cost, double peak) {}

  private final IgpSimulation igp;
  private final Scheme scheme;
  private final Set<List<String>> lostByIgp;
  private @Nullable Candidate cheapest;
  private @Nullable Candidate cheapestOfAnyScheme;
  private @Nullable Candidate lowestPeak;

  IgpSaving(IgpSimulation igp) {
    this.igp = igp;
    scheme = igp.level() == Level.TOP ? Scheme.TOP : Scheme.BOTTOM;
    lostByIgp =
        igp.failureStates().stream()
            .flatMap(state -> state.losses().stream())
            .map(loss -> List.of(loss.flow(), loss.failure()))
            .collect(Collectors.toSet());
  }

  /** Returns how many demands the IGP loses in some failure, or never carries. */
  long demandsLost() {
    return lostByIgp.stream().map(loss -> loss.get(0)).distinct().count()
        + igp.cutOffDemands().size();
  }

  /** Considers a plan that holds. */
  void offer(Plan plan, String policy) {
    if (!plan.flows().stream().allMatch(this::isCarriedAsWell)) {
      return;
    }
    Candidate offered =
        new Candidate(
            "scheme " + Text.key(plan.scheme()) + ", " + policy,
            plan.purchaseCost(),
            plan.utilisation().map(use -> use.peak()).orElse(0.0));
    if (plan.scheme() == scheme) {
      cheapest = cheaper(cheapest, offered);
      if (plan.objective() == Objective.UTILISATION
          && (lowestPeak == null || offered.peak < lowestPeak.peak)) {
        lowestPeak = offered;
      }
    }
    // With equipment, other schemes buy on other links, so their orders are not comparable.
    if (!igp.isPricedWithEquipment()) {
      cheapestOfAnyScheme = cheaper(cheapestOfAnyScheme, offered);
    }
  }

  private boolean isCarriedAsWell(FlowPlan flow) {
    boolean routed = flow.kind() != FlowKind.LIGHTPATH && flow.kind().level() == igp.level();
    return flow.volume() == 0
        || (!flow.isRestoredInPart()
            && (!routed
                || flow.losses().stream()
                    .allMatch(loss -> lostByIgp.contains(List.of(flow.id(), loss.failure())))));
  }

  private static Candidate cheaper(@Nullable Candidate best, Candidate offered) {
    return best == null || offered.cost < best.cost ? offered : best;
  }

  List<String> sentences() {
    List<String> lines = new ArrayList<>();
    String metrics =
        switch (igp.metrics()) {
          case GIVEN -> "the given metrics";
          case LENGTH -> "metrics taken from lengths";
          case HOPS -> "a metric of 1 for every hop";
        };
    lines.add(
        "On "
            + metrics
            + ", the IGP needs "
            + (igp.isPricedWithEquipment() ? "an order of " : "capacity that costs ")
            + price(igp.purchaseCost())
            + (igp.ceilingShortages().isEmpty() ? "" : ", which passes the ceilings")
            + ". Other metrics may need less.");
    lines.add(
        cheapest == null
            ? "No plan of scheme "
                + Text.key(scheme)
                + " holds and carries all that the IGP does, so no saving is stated."
            : "The best plan on explicit paths " + saving(cheapest));
    if (cheapestOfAnyScheme != null
        && (cheapest == null || cheapestOfAnyScheme.cost < cheapest.cost)) {
      lines.add("The best plan with spare on the fibres " + saving(cheapestOfAnyScheme));
    }
    if (cheapest != null
        && igp.level() == Level.TOP
        && !igp.network().bottom().demands().isEmpty()) {
      lines.add(
          "The plans also hold spare for the fibres' own demands, and the IGP's figure does not.");
    }
    if (lowestPeak != null && igp.utilisation().isPresent()) {
      lines.add(
          "The IGP peaks at "
              + Figures.percentUp(igp.utilisation().orElseThrow().peak())
              + ", and the plan with most headroom ("
              + lowestPeak.name
              + ") at "
              + Figures.percentUp(lowestPeak.peak)
              + ".");
    }
    return lines;
  }

  private String saving(Candidate plan) {
    double saved = igp.purchaseCost() - plan.cost;
    String start = "(" + plan.name + ") costs " + price(plan.cost);
    if (Math.abs(saved) <= 1e-9 * plan.cost) {
      return start + ", so it saves nothing against the IGP.";
    }
    return saved < 0
        ? start + ", which is " + price(-saved) + " more than the IGP."
        : start
            + ". It saves "
            + price(saved)
            + ", or "
            + Figures.percent(saved / igp.purchaseCost())
            + ", against the IGP.";
  }

  private String price(double amount) {
    return Figures.price(amount, igp.network());
  }
}
