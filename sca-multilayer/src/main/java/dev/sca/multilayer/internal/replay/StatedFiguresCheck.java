package dev.sca.multilayer.internal.replay;

import dev.sca.core.FibreCapacity;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.Scope;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** Checks the settings, link names, costs and bounds that a plan states. */
final class StatedFiguresCheck {
  private final ReplayNetwork net;
  private final SavedPlan plan;
  private final Verdict verdict;

  StatedFiguresCheck(ReplayNetwork net, SavedPlan plan, Verdict verdict) {
    this.net = net;
    this.plan = plan;
    this.verdict = verdict;
  }

  /** Checks that the plan's scheme, duplex links, periods and link names suit the network. */
  void checkSettings() {
    Network network = net.network();
    if (network.top().isEmpty()
        && (ReplayScheme.of(plan).topRestores() || plan.restoresLightpaths())) {
      verdict.fault(
          (plan.restoresLightpaths() ? "Restoring lightpaths" : "Scheme " + Text.key(plan.scheme()))
              + " needs a top layer, and the network has none.");
    }
    if (plan.isDuplex() && !network.isDuplex()) {
      verdict.fault(
          "The plan was made for duplex links, and the network's are not. If they should be, say so"
              + " in the network, or with --duplex.");
    }
    if (plan.fibreCapacity().filter(unit -> unit != network.fibreCapacity()).isPresent()) {
      verdict.fault(
          network.fibreCapacity() == FibreCapacity.TRAFFIC
              ? "The plan counts fibres in channels, and the network in traffic units. If it should"
                  + " be channels, say so in the network, or with --channels."
              : "The plan counts fibres in traffic units, and the network in channels. Plan again,"
                  + " or leave out --channels.");
    } else if (network.fibreCapacity() == FibreCapacity.CHANNELS
        && network.top().isPresent()
        && (ReplayScheme.of(plan).measured() != Level.TOP || plan.restoresLightpaths())) {
      verdict.fault(
          "The plan puts traffic units on the fibres, and the network counts them in channels."
              + " Channels need scheme top without restored lightpaths.");
    }
    if (!network.periods().containsAll(plan.periods())) {
      verdict.fault(
          "The plan was made for periods "
              + Text.some(plan.periods())
              + ", and the network has "
              + (network.periods().isEmpty() ? "none" : Text.some(network.periods()))
              + ". Give it the same traffic.");
    }
    requireKnown("The layout names", Level.TOP, plan.layout().keySet());
    requireKnown("The plan has spare on", Level.BOTTOM, plan.bottomSpare().keySet());
    requireKnown("The plan has spare on", Level.TOP, plan.topSpare().keySet());
    // A top link within one site rides no fibre, so no cost would show that its spare is wrong.
    plan.topSpare()
        .forEach(
            (link, spare) -> {
              if (!Double.isFinite(spare)) {
                verdict.fault(
                    "The spare on top link " + Text.quote(link) + " is not a finite number.");
              }
            });
    if (ReplayScheme.of(plan).measured() != Level.TOP
        && plan.topSpare().values().stream().anyMatch(spare -> spare != 0)) {
      verdict.fault(
          "The plan has spare on top links, which hold none under scheme "
              + Text.key(plan.scheme())
              + ".");
    }
  }

  private void requireKnown(String claim, Level level, Set<String> links) {
    links.stream()
        .filter(id -> net.layer(level).link(id) < 0)
        .forEach(
            id ->
                verdict.fault(
                    claim
                        + " "
                        + Text.key(level)
                        + " link "
                        + Text.quote(id)
                        + ", which is not in the network."));
  }

  void checkCosts(LinkCapacities capacity) {
    Level priced = ReplayScheme.of(plan).measured();
    new SpareCheck(net, capacity, priced, Map.of(), null)
        .shortfalls()
        .forEach(shortfall -> verdict.fault("The spare on " + shortfall + "."));
    verdict.compare("The working cost", plan.workingCost(), cost(capacity.working(Level.BOTTOM)));
    verdict.compare("The spare cost", plan.spareCost(), cost(capacity.spare(Level.BOTTOM)));

    double total = plan.workingCost() + plan.spareCost();
    boolean spareMet = meets("lower bound", plan.lowerBound(), "spare cost", plan.spareCost());
    boolean totalMet = meets("total bound", plan.totalBound(), "total cost", total);
    boolean purchaseMet =
        meets("purchase bound", plan.purchaseBound(), "purchase cost", plan.purchaseCost());
    boolean peakMet =
        meets(
            "utilisation bound",
            plan.utilisationBound(),
            "peak utilisation",
            plan.peakUtilisation().orElse(0));
    boolean met =
        plan.objective() == Objective.UTILISATION
            ? peakMet
            : plan.purchaseBound().isPresent()
                ? purchaseMet
                : plan.scope() == Scope.SPARE ? spareMet || plan.spareCost() == 0 : totalMet;
    if (plan.stopReason() == StopReason.OPTIMAL && !met) {
      verdict.fault("The plan is called optimal, and has no bound that meets what it minimises.");
    }
  }

  /** Returns whether a bound equals its figure. A bound above the figure is a fault. */
  private boolean meets(String name, OptionalDouble bound, String figure, double value) {
    if (bound.isPresent() && !(bound.getAsDouble() <= value * (1 + 1e-6))) {
      verdict.fault("The " + name + " is above the " + figure + ".");
    }
    return bound.isPresent() && bound.getAsDouble() >= value * (1 - 1e-6);
  }

  private double cost(double[] perFibre) {
    return IntStream.range(0, perFibre.length)
        .mapToDouble(l -> perFibre[l] * net.unitCost(Level.BOTTOM, l))
        .sum();
  }
}
