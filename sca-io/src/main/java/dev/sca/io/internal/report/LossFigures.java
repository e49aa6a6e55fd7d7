package dev.sca.io.internal.report;

import static java.util.stream.Collectors.joining;

import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Formats the traffic that a plan does not restore as headline figures. */
final class LossFigures {
  private LossFigures() {}

  /** Returns the avoidable losses, then the partial losses, then those where an end fails. */
  static List<Figure> of(Plan plan) {
    Map<LossCause, List<Loss>> byCause =
        plan.losses().stream()
            .collect(Collectors.groupingBy(Loss::cause, TreeMap::new, Collectors.toList()));
    List<Loss> ends = byCause.remove(LossCause.END_DOWN);
    List<FlowPlan> partial = plan.flows().stream().filter(FlowPlan::isRestoredInPart).toList();
    boolean buys = plan.saved().purchases().stream().anyMatch(purchase -> purchase.bought() > 0);
    List<Figure> figures = new ArrayList<>();
    if (!plan.cutOffDemands().isEmpty()) {
      figures.add(
          new Figure(
              "Cut off",
              NumberFormats.count(plan.cutOffDemands().size(), "demand"),
              "not carried at all during the outage: " + Text.some(plan.cutOffDemands()),
              true));
    }
    if (!byCause.isEmpty()) {
      figures.add(
          new Figure(
              "Losses",
              demands(byCause.values().stream().flatMap(List::stream).toList()),
              byCause.values().stream().map(LossFigures::line).collect(joining("\n", "\n", "")),
              true));
    } else if (partial.isEmpty() && ends == null && figures.isEmpty()) {
      figures.add(
          plan.shortfalls().isEmpty()
              ? Figure.of(
                  "Losses",
                  "none",
                  "in the planned failures" + (buys ? ", once the order is in place" : ""))
              : new Figure(
                  "Losses",
                  "possible",
                  "wherever capacity is short, though every demand has a path",
                  true));
    }
    if (!partial.isEmpty()) {
      double least =
          partial.stream()
              .flatMap(flow -> flow.backups().stream())
              .mapToDouble(Backup::share)
              .min()
              .orElseThrow();
      figures.add(
          new Figure(
              "Partial",
              NumberFormats.count(partial.size(), "flow"),
              "restored only in part, by policy: up to "
                  + Text.percent(1 - least)
                  + " of the volume is dropped",
              true));
    }
    if (ends != null) {
      figures.add(
          Figure.of(
              "Ends down",
              demands(ends),
              "lost with an end of their own, in "
                  + failures(ends)
                  + "; no backup can help"
                  + (figures.isEmpty() ? "\nno other demand is left without a path" : "")));
    }
    if (!plan.sharedFailures().isEmpty()) {
      figures.add(
          new Figure(
              "Not apart",
              NumberFormats.count(plan.sharedFailures().size(), "diverse group"),
              "with working paths that share a failure: "
                  + Text.some(plan.sharedFailures().keySet()),
              true));
    }
    return figures;
  }

  private static String line(List<Loss> some) {
    Loss first = some.get(0);
    return Text.key(first.cause())
        + ": "
        + demands(some)
        + " in "
        + failures(some)
        + ", such as "
        + Text.quote(first.flow())
        + " in "
        + Text.quote(first.failure())
        + " ("
        + Text.printable(first.reason())
        + ")";
  }

  private static String demands(List<Loss> losses) {
    return NumberFormats.count(
        losses.stream().map(loss -> List.of(loss.kind(), loss.flow())).distinct().count(),
        "demand");
  }

  private static String failures(List<Loss> losses) {
    return NumberFormats.count(losses.stream().map(Loss::failure).distinct().count(), "failure");
  }
}
