package dev.sca.io.internal.report;

import static dev.sca.io.internal.report.NumberFormats.count;

import com.google.common.collect.Lists;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.text.Text;
import dev.sca.io.Reading;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.LinkUtilisation;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scope;
import dev.sca.multilayer.Sizing;
import dev.sca.multilayer.Utilisation;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes the four {@link Answer}s of a plan, each as a headline and then in full. */
public final class PlanAnswers {
  private static final int MOST_FAULTS = 20;

  private final Plan plan;
  private final Wording words;
  private final PurchaseOrder order;
  private final Level measured;
  private final List<Loss> endsDown;
  private final List<Loss> unrestored;
  private final List<FlowPlan> partial;

  public PlanAnswers(Plan plan, Optional<Reading> input) {
    this.plan = plan;
    words = new Wording(plan.network(), input);
    order = new PurchaseOrder(words, level -> LinkSummary.of(plan, level));
    measured = SchemeRules.of(plan.scheme()).measured();
    List<Loss> losses = plan.losses();
    endsDown = losses.stream().filter(loss -> loss.cause() == LossCause.END_DOWN).toList();
    unrestored = losses.stream().filter(loss -> loss.cause() != LossCause.END_DOWN).toList();
    partial = plan.flows().stream().filter(FlowPlan::isRestoredInPart).toList();
  }

  public String title() {
    String protection =
        switch (plan.saved().restoration()) {
          case "local" -> " for local repair";
          case "dedicated" -> " for 1+1 protection";
          default -> "";
        };
    return words.title(": capacity plan" + protection, plan.changes());
  }

  /** Returns the library's faults or warnings in the summary's words for links. */
  public List<String> inPlannersTerms(List<String> sentences) {
    return sentences.stream().map(words::inPlannersTerms).toList();
  }

  /** Returns the summary for a terminal. */
  public String text() {
    List<String> faults = inPlannersTerms(plan.shortfalls());
    return summary(List.of(), List.of())
        .text(
            (faults.size() < 2
                    ? ""
                    : "\n"
                        + TextColumns.of(
                            "Why the plan does not hold",
                            "l",
                            faults.stream().limit(MOST_FAULTS).map(List::of).toList(),
                            faults.size()))
                + fullest()
                + Detours.of(plan, words).text(Summary.FEW));
  }

  /** Returns only the peak, the room to grow and the fullest links, for a terminal. */
  public String utilisationText() {
    return plan.utilisation().isEmpty()
        ? ""
        : "Utilisation\n" + TextColumns.paragraphs(utilisation()) + fullest();
  }

  /**
   * Returns the summary.
   *
   * @param alerts other reasons not to rely on the plan, in a few words each
   * @param caveats what a check of the plan could not confirm
   */
  Summary summary(List<String> alerts, List<String> caveats) {
    return new Summary(
        title(),
        List.of(verdict(alerts, caveats), order(), cost(), risk()),
        order.listings(),
        new PlanMethod(plan, words, order.price()).paragraphs());
  }

  Wording words() {
    return words;
  }

  PurchaseOrder purchaseOrder() {
    return order;
  }

  private Answer verdict(List<String> alerts, List<String> caveats) {
    List<String> faults = inPlannersTerms(plan.shortfalls());
    List<String> text = new ArrayList<>();
    boolean loses = !unrestored.isEmpty() || !partial.isEmpty();
    String tried = words.tried(plan.failures().size(), plan.saved().failures());

    if (!faults.isEmpty()) {
      text.add(
          "The plan does not hold, because it lacks capacity. "
              + Text.printable(faults.get(0))
              + (faults.size() == 1 ? "" : " That is the first of " + faults.size() + " faults."));
    } else if (plan.failures().isEmpty()) {
      text.add("No failure was tried.");
    } else if (loses) {
      text.add(
          "The plan has the capacity for its backups in "
              + tried
              + ", but some traffic is not restored.");
    } else {
      text.add(
          "In "
              + tried
              + ", the plan carries "
              + (plan.cutOffDemands().isEmpty() ? "every demand" : "every other demand")
              + " in full"
              + (endsDown.isEmpty() ? "." : ", unless one of its ends fails."));
    }
    if (!plan.cutOffDemands().isEmpty()) {
      text.add(0, words.noPath(plan.cutOffDemands()));
    }
    alerts.forEach(alert -> text.add(Text.printable(alert).replaceFirst("\\.?$", ".")));
    if (!caveats.isEmpty()) {
      text.add("The check has " + count(caveats.size(), "caveat") + ", listed with the warnings.");
    }
    if (omitsOtherLayer()) {
      text.add(
          "Whether the "
              + words.noun(SchemeRules.of(plan.scheme()).unmeasured())
              + "s have enough installed was not checked.");
    }
    boolean hasMetrics =
        plan.network().layer(words.hasTwoLayers() ? Level.TOP : Level.BOTTOM).links().stream()
            .anyMatch(link -> link.metric().isPresent() || link.reverseMetric().isPresent());
    if (hasMetrics) {
      text.add(
          "The plan does not follow the IGP metrics: its figures hold only if traffic is put on its"
              + " explicit paths.");
    }

    String headline;
    boolean isAlarm = true;
    if (!faults.isEmpty() || !plan.cutOffDemands().isEmpty()) {
      headline = "No";
    } else if (loses) {
      headline = "Not for all traffic";
    } else if (plan.objective() == Objective.UTILISATION && !order.isEmpty()) {
      headline = "Not on what is installed";
    } else if (!alerts.isEmpty() || !plan.sharedFailures().isEmpty()) {
      headline = alerts.isEmpty() ? "Not for every diverse group" : "Not in every respect";
    } else {
      isAlarm = false;
      if (plan.failures().isEmpty()) {
        headline = "Only tried with nothing down";
      } else if (!caveats.isEmpty() || omitsOtherLayer()) {
        headline = "Known only in part";
      } else if (!endsDown.isEmpty()) {
        headline = Answer.EXCEPT_FAILED_NODES;
      } else {
        headline =
            "Yes"
                + (hasMetrics ? ", on its explicit paths" : "")
                + (order.isEmpty() ? "" : ", once the order is in place");
      }
    }
    if (faults.isEmpty() && !order.isEmpty() && !headline.startsWith("Yes")) {
      text.add("The order must be in place first.");
    }
    text.add("\n" + (isToppedUp() ? beforeTheOrder() : utilisation()));
    return Answer.of(Answer.HOLDS, headline, text, isAlarm);
  }

  /** Returns whether the network has equipment in a layer that the plan's order does not cover. */
  private boolean omitsOtherLayer() {
    return words.hasTwoLayers()
        && !plan.saved().pricesBothLayers()
        && SchemeRules.of(plan.scheme()).pricesBothLayers(plan.network());
  }

  /** Returns whether the plan minimises cost, and buys all that its links lack. */
  private boolean isToppedUp() {
    return plan.objective() == Objective.COST
        && plan.shortfalls().isEmpty()
        && plan.saved().purchases().stream().anyMatch(purchase -> purchase.bought() > 0);
  }

  private String beforeTheOrder() {
    return plan.utilisation().isEmpty()
        ? ""
        : "Without the order, these paths load the links as follows. " + utilisation();
  }

  private String utilisation() {
    return plan.utilisation()
        .map(
            use ->
                words.utilisation(
                    use, when(use.links().get(0)), use.linksWithoutCapacity().isEmpty()))
        .orElse("");
  }

  private String when(LinkUtilisation use) {
    return plan.sizingOf(use.level(), use.link()).stream()
        .findFirst()
        .map(sizing -> Wording.when(Optional.of(sizing.failure()), cell(plan, sizing)))
        .orElse(use.worst() > use.normal() ? "with its reserved spare" : "with nothing down");
  }

  /** Returns the direction and period of a sizing, or nothing if it has neither. */
  static String cell(Plan plan, Sizing sizing) {
    Link link =
        plan.network().layer(sizing.pool().level()).links().stream()
            .filter(one -> one.id().equals(sizing.link()))
            .findFirst()
            .orElseThrow();
    return Wording.cell(link, sizing.direction(), sizing.period());
  }

  private String fullest() {
    List<LinkUtilisation> links = plan.utilisation().map(Utilisation::links).orElse(List.of());
    long over = isToppedUp() ? 0 : links.stream().filter(use -> use.worst() > 1).count();
    return new Listing(
            "fullest",
            "The fullest "
                + words.noun(measured)
                + "s"
                + (isToppedUp() ? ", before the order" : ""),
            "lrrrl",
            List.of(
                Wording.capitalised(words.noun(measured)),
                "Installed",
                "Normally",
                "At worst",
                "When"),
            Lists.transform(
                links,
                use ->
                    List.of(
                        use.link(),
                        words.capacity(use.installed()),
                        Wording.percent(use.normal()),
                        Wording.percent(use.worst()),
                        when(use))),
            List.of())
        .text((int) Math.max(Summary.FEW, Math.min(over, MOST_FAULTS)));
  }

  private Answer order() {
    boolean holds = plan.shortfalls().isEmpty();
    List<String> text = new ArrayList<>();
    if (!holds) {
      text.add("The plan needs more capacity than it has or may install, so do not order from it.");
    } else if (order.isEmpty()) {
      text.add("What is installed carries this plan.");
    }
    Answer answer = order.order(text, !holds);
    return holds || !order.isEmpty()
        ? answer
        : new Answer(answer.question(), "The plan orders nothing", answer.detail(), true);
  }

  private Answer cost() {
    List<String> text = new ArrayList<>();
    if (omitsOtherLayer()) {
      text.add(
          "The equipment of the "
              + words.noun(SchemeRules.of(plan.scheme()).unmeasured())
              + "s is not in the order.");
    } else if (words.hasTwoLayers()
        && measured == Level.BOTTOM
        && !plan.saved().pricesBothLayers()
        && !order.isEmpty()) {
      text.add("The IP links have no equipment, so the price covers no ports.");
    }
    double baseline = plan.baselineCost().orElse(0);
    double price = plan.purchaseCost();
    if (baseline > price * (1 + 1e-9) && plan.shortfalls().isEmpty()) {
      text.add(
          "Choosing the paths saves "
              + words.price(baseline - price)
              + ", or "
              + Wording.percent(1 - price / baseline, RoundingMode.HALF_EVEN)
              + ", against "
              + words.price(baseline)
              + " on the cheapest working paths"
              + (plan.scope() == Scope.LAYOUT ? " and fibre routes." : "."));
    }
    return order.cost(SchemeRules.of(plan.scheme()).poolsTopSpare(), text);
  }

  private Answer risk() {
    List<String> risks = new ArrayList<>();
    List<String> text = new ArrayList<>();
    if (!plan.shortfalls().isEmpty()) {
      risks.add("traffic on the links that are short");
      text.add("A link that is short drops traffic, even where every demand has a path.");
    }
    if (!plan.cutOffDemands().isEmpty()) {
      risks.add(count(plan.cutOffDemands().size(), "demand") + " with no path");
    }
    if (!unrestored.isEmpty()) {
      risks.add(demands(unrestored) + " in " + failures(unrestored));
      unrestored.stream()
          .collect(Collectors.groupingBy(Loss::cause, TreeMap::new, Collectors.toList()))
          .values()
          .forEach(alike -> text.add(lost(alike)));
    }
    if (!partial.isEmpty()) {
      double least =
          partial.stream()
              .flatMap(flow -> flow.backups().stream())
              .mapToDouble(Backup::share)
              .min()
              .orElseThrow();
      risks.add("part of " + count(partial.size(), "flow"));
      text.add(
          "The policy restores "
              + count(partial.size(), "flow")
              + " only in part: up to "
              + Wording.percent(1 - least, RoundingMode.CEILING)
              + " of the volume is dropped.");
    }
    if (!plan.sharedFailures().isEmpty()) {
      risks.add(count(plan.sharedFailures().size(), "diverse group"));
      text.add(
          "One failure can hit several working paths of diverse group "
              + Text.some(plan.sharedFailures().keySet())
              + ".");
    }
    if (risks.isEmpty() && !plan.failures().isEmpty()) {
      text.add(
          "No failure that was tried loses a demand"
              + (endsDown.isEmpty() ? "." : " whose ends are up."));
    }
    return Answer.risk(
        risks,
        text,
        endsDown.stream().map(Loss::failure).distinct().count(),
        words.untried(plan.saved().failures()));
  }

  /** Returns the sentences on some losses of one cause. */
  private String lost(List<Loss> alike) {
    Loss largest = Collections.max(alike, Comparator.comparingDouble(Loss::volume));
    String example =
        Text.quote(words.flow(largest.kind(), largest.flow()))
            + " is lost in "
            + Text.quote(largest.failure())
            + " because "
            + Text.printable(largest.reason())
            + ".";
    return alike.size() == 1
        ? "Demand " + example
        : "The plan loses "
            + demands(alike)
            + " in "
            + failures(alike)
            + ". For example, "
            + example;
  }

  private static String demands(List<Loss> losses) {
    return count(
        losses.stream().map(loss -> List.of(loss.kind(), loss.flow())).distinct().count(),
        "demand");
  }

  private static String failures(List<Loss> losses) {
    return count(losses.stream().map(Loss::failure).distinct().count(), "failure");
  }
}
