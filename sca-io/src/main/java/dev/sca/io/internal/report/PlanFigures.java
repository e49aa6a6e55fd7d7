package dev.sca.io.internal.report;

import static java.util.stream.Collectors.joining;

import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Purchase;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The figures of a plan in words, as the summary, the tables and the report give them. */
public final class PlanFigures {
  private PlanFigures() {}

  /** Returns the network's name with the question that was asked. */
  public static String title(Plan plan) {
    String name = plan.network().name();
    return Text.printable(
        (name.isEmpty() ? "Plan" : name)
            + ": scheme "
            + Text.key(plan.scheme())
            + ", "
            + plan.saved().restoration()
            + ", "
            + Text.count(plan.failures().size(), "failure")
            + " ("
            + String.join(", ", plan.saved().failures().kinds())
            + (plan.saved().failures().scenarios().isEmpty()
                ? ""
                : plan.saved().failures().kinds().isEmpty() ? "own scenarios" : ", own scenarios")
            + ")");
  }

  /** Returns the headline figures by their labels, in order. */
  public static Map<String, String> figures(Plan plan) {
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put("Working", Text.number(plan.workingCost()));
    figures.put(
        "Spare",
        Text.number(plan.spareCost()) + " (redundancy " + Text.percent(plan.redundancy()) + ")");
    if (!plan.saved().purchases().isEmpty()) {
      figures.put(
          "To buy",
          "capacity costing "
              + Text.number(plan.purchaseCost())
              + ", on "
              + Text.count(
                  plan.purchases().stream().filter(purchase -> purchase.bought() > 0).count(),
                  "link"));
    }
    figures.put("Gap", gap(plan));
    List<Double> runs = plan.orderingCosts();
    if (!runs.isEmpty()) {
      figures.put(
          "Orderings",
          Text.number(Collections.min(runs))
              + " to "
              + Text.number(Collections.max(runs))
              + " over "
              + runs.size());
    }
    againstDedicated(plan).ifPresent(text -> figures.put("Against 1+1", text));
    long partial = plan.flows().stream().filter(FlowPlan::isRestoredInPart).count();
    if (partial > 0) {
      figures.put("Partial", Text.count(partial, "flow") + " restored only in part, by policy");
    }
    figures.put(
        "Losses",
        partial > 0 && plan.losses().isEmpty() ? "no demand is lost whole" : losses(plan.losses()));
    return figures;
  }

  /** Traffic that a plan chooses not to restore is no saving, so such a plan is not compared. */
  private static Optional<String> againstDedicated(Plan plan) {
    if (plan.flows().stream()
        .anyMatch(
            flow ->
                flow.isRestoredInPart()
                    || flow.losses().stream()
                        .anyMatch(
                            loss ->
                                loss.cause() == LossCause.UNPROTECTED
                                    || loss.cause() == LossCause.LIMITS))) {
      return Optional.of("not compared, since this plan leaves some traffic unprotected");
    }
    double dedicated = plan.dedicatedSpareCost();
    return dedicated == 0
        ? Optional.empty()
        : Optional.of(
            Text.percent(Math.abs(1 - plan.spareCost() / dedicated))
                + (plan.spareCost() > dedicated * (1 + 1e-9) ? " more" : " less")
                + " than dedicated spare of "
                + Text.number(dedicated));
  }

  private static String gap(Plan plan) {
    String why =
        switch (plan.stopReason()) {
          case OPTIMAL -> "; proven optimal";
          case FINISHED -> "";
          case TARGET_GAP -> "; stopped at the target gap";
          case TIME_LIMIT -> "; stopped at the time limit";
          case INTERRUPTED -> "; stopped by an interrupt";
        };
    OptionalDouble bound =
        plan.purchaseBound().isPresent() ? plan.purchaseBound() : plan.lowerBound();
    if (bound.isEmpty()) {
      return "no bound is proven" + why;
    }
    double shown =
        bound.getAsDouble() == Math.rint(bound.getAsDouble())
                || plan.stopReason() == StopReason.OPTIMAL
            ? bound.getAsDouble()
            : BigDecimal.valueOf(bound.getAsDouble())
                .round(new MathContext(7, RoundingMode.FLOOR))
                .doubleValue();
    return Text.percent(plan.gap().orElseThrow())
        + " (lower bound "
        + Text.number(shown)
        + (plan.purchaseBound().isPresent() ? " on what to buy)" : ")")
        + why;
  }

  /**
   * Returns a line for each cause: how many demands, in how many failures, and the first of them.
   */
  private static String losses(List<Loss> losses) {
    if (losses.isEmpty()) {
      return "none";
    }
    return losses.stream()
        .collect(Collectors.groupingBy(Loss::cause, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            cause -> {
              List<Loss> some = cause.getValue();
              return Text.key(cause.getKey())
                  + ": "
                  + Text.count(
                      some.stream()
                          .map(loss -> List.of(loss.kind(), loss.flow()))
                          .distinct()
                          .count(),
                      "demand")
                  + " in "
                  + Text.count(some.stream().map(Loss::failure).distinct().count(), "failure")
                  + ", such as "
                  + Text.quote(some.get(0).flow())
                  + " in "
                  + Text.quote(some.get(0).failure())
                  + " ("
                  + some.get(0).reason()
                  + ")";
            })
        .collect(joining("\n"));
  }

  /** Returns the modules of a purchase, such as "2 x 100". */
  public static List<String> modules(Purchase purchase) {
    return purchase.modules().entrySet().stream()
        .map(m -> m.getValue() + " x " + Text.number(m.getKey().size()))
        .toList();
  }
}
