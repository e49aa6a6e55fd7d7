package dev.sca.io.internal.report;

import static dev.sca.io.internal.report.NumberFormats.count;

import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.AddedSettings;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scope;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Writes the paragraphs of a summary that explain a plan: how it was found, what its bound proves,
 * and how much of its capacity is working and how much is spare.
 */
final class PlanMethod {
  private final Plan plan;
  private final Wording words;
  private final double price;

  /** Whether the price is the working plus the spare cost, as it is without equipment. */
  private final boolean isPricedByUnit;

  PlanMethod(Plan plan, Wording words, double price) {
    this.plan = plan;
    this.price = price;
    this.words = words;
    isPricedByUnit = Math.abs(price - plan.totalCost()) <= 1e-9 * price;
  }

  List<String> paragraphs() {
    return Stream.of(
            List.of(scheme(), restoration(), sizing()),
            List.of(bound(), stopReason(), orderings()),
            List.of(workingAndSpare(), againstDedicated(), idle()))
        .map(Answer::paragraph)
        .toList();
  }

  private String scheme() {
    if (!words.hasTwoLayers()) {
      return "";
    }
    return switch (plan.scheme()) {
          case BOTTOM -> "The fibre layer restores the IP links";
          case TOP -> "The routers restore traffic, on spare capacity that each IP link holds";
          case CROSS_LAYER -> "The routers restore traffic, on spare capacity shared per fibre";
          case COMMON_POOL ->
              "Both layers restore traffic, on one pool of spare capacity per fibre";
        }
        + " (scheme "
        + Text.key(plan.scheme())
        + ").";
  }

  private String restoration() {
    String name = plan.saved().restoration();
    return "Unless its class or its own policy says otherwise, a flow "
        + switch (name) {
          case "independent" -> "has one backup path for all its failures";
          case "dependent" -> "has a backup path for each failure";
          case "stub-release" -> "has a backup path for each failure, and frees its working path";
          case "dedicated" -> "has a 1+1 backup path of its own";
          case "local" -> "is repaired by a bypass round the failure";
          case "unprotected" -> "has no backup";
          default -> "follows the plan's policy";
        }
        + " (restoration "
        + Text.printable(name)
        + ").";
  }

  private String sizing() {
    Network network = plan.network();
    long dual =
        network.layer(Level.TOP).demands().stream()
            .filter(new FlowEnds(network)::isDualHomed)
            .count();
    return Answer.paragraph(
        List.of(
            network.isDuplex() ? "A link's capacity serves each direction in full." : "",
            network.periods().isEmpty()
                ? ""
                : "Each link is sized for the busiest of the periods "
                    + Text.some(network.periods())
                    + ".",
            dual == 0
                ? ""
                : "There "
                    + (dual == 1 ? "is " : "are ")
                    + count(dual, "dual-homed demand")
                    + ", which any router at the site may carry."));
  }

  private String bound() {
    boolean minimisesPeak = plan.objective() == Objective.UTILISATION;
    OptionalDouble bound =
        minimisesPeak
            ? plan.utilisationBound()
            : isPricedByUnit && plan.saved().purchases().isEmpty()
                ? plan.totalBound()
                : plan.purchaseBound();
    if (bound.isEmpty()) {
      return "No lower bound is proven, so a better plan may exist.";
    }
    double figure = minimisesPeak ? plan.saved().peakUtilisation().orElse(0) : price;
    double least = bound.getAsDouble();
    boolean holds = plan.shortfalls().isEmpty();
    if (holds && plan.stopReason() == StopReason.OPTIMAL) {
      return range()
          + ", this plan is proven optimal: "
          + (minimisesPeak
              ? "no plan has a lower peak."
              : figure == 0
                  ? "it costs nothing."
                  : "no order can cost less than its " + words.price(price) + ".");
    }
    if (minimisesPeak) {
      return range()
          + ", no plan can have a peak below "
          + Wording.percent(least, RoundingMode.FLOOR)
          + ".";
    }
    return range()
        + ", no order can cost less than "
        + words.priceAtLeast(least)
        + (holds && least < figure
            ? ", so a better search could save at most "
                + Wording.percent(Math.max(0.001, 1 - least / figure), RoundingMode.CEILING)
                + "."
            : ".");
  }

  /** Returns which plans the bound covers, as the start of a sentence. */
  private String range() {
    return (plan.boundScope() == Scope.SPARE
            ? "On these working paths"
            : "On any working paths that are free to move and protect as well")
        + (words.hasTwoLayers() ? ", with the IP links on these fibres" : "")
        + (plan.saved().addedSettings().filter(AddedSettings::keptBackups).isPresent()
            ? ", with the kept paths in place"
            : "");
  }

  private String stopReason() {
    return switch (plan.stopReason()) {
      case OPTIMAL, FINISHED -> "";
      case TARGET_GAP -> "The search stopped at the target gap.";
      case TIME_LIMIT -> "The time limit cut the search short.";
      case INTERRUPTED -> "An interrupt stopped the search.";
    };
  }

  private String orderings() {
    List<Double> runs = plan.orderingCosts();
    return runs.isEmpty()
        ? ""
        : "Over "
            + count(runs.size(), "ordering")
            + ", the published SSR reached costs from "
            + Wording.rounded(Collections.min(runs))
            + " to "
            + Wording.rounded(Collections.max(runs))
            + ". It proves no bound itself.";
  }

  private String workingAndSpare() {
    String redundancy =
        ", a redundancy of " + Wording.percent(plan.redundancy(), RoundingMode.HALF_EVEN) + ".";
    if (!isPricedByUnit) {
      return "Weighted by each "
          + words.noun(Level.BOTTOM)
          + "'s cost per unit, working capacity comes to "
          + Wording.rounded(plan.workingCost())
          + " and spare to "
          + Wording.rounded(plan.spareCost())
          + redundancy
          + " These figures measure capacity, and are not the price of the order.";
    }
    double least = plan.lowerBound().orElse(plan.spareCost());
    return "Working capacity costs "
        + words.price(plan.workingCost())
        + " and spare "
        + words.price(plan.spareCost())
        + redundancy
        + (least < plan.spareCost()
            ? " On these working paths the spare cannot cost less than "
                + words.priceAtLeast(least)
                + "."
            : "");
  }

  /** Traffic that a plan chooses not to restore is no saving, so such a plan is not compared. */
  private String againstDedicated() {
    Set<LossCause> byChoice = Set.of(LossCause.UNPROTECTED, LossCause.LIMITS, LossCause.NO_BYPASS);
    if (plan.flows().stream()
        .anyMatch(
            flow ->
                flow.isRestoredInPart()
                    || flow.losses().stream().anyMatch(loss -> byChoice.contains(loss.cause())))) {
      return "It is not compared with 1+1 protection, since it leaves some traffic unprotected.";
    }
    if (!plan.dedicatedSpareFits()) {
      return "It is not compared with 1+1 protection, since no 1+1 backups for these working paths"
          + " were found within the ceilings.";
    }
    double dedicated = plan.dedicatedSpareCost();
    if (dedicated == 0) {
      return "";
    }
    double saved = 1 - plan.spareCost() / dedicated;
    return "The spare is "
        + (Math.abs(saved) < 1e-9
            ? "the same as"
            : Wording.percent(Math.abs(saved), RoundingMode.HALF_EVEN)
                + (saved < 0 ? " more than" : " less than"))
        + " the "
        + (isPricedByUnit ? words.price(dedicated) : Wording.rounded(dedicated))
        + " that 1+1 protection needs.";
  }

  private String idle() {
    List<String> idle = plan.idleTopLinks();
    return idle.isEmpty()
        ? ""
        : "No working path or backup uses "
            + words.links(idle.size(), Level.TOP)
            + ": "
            + Text.some(idle)
            + ".";
  }
}
