package dev.sca.io.internal.report;

import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.AddedSettings;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scope;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Formats a plan's costs, bounds, gaps and savings as headline figures. */
final class CostFigures {
  private CostFigures() {}

  /** Returns the minimised cost, if a cost was minimised, and then the gap. */
  static List<Figure> leading(Plan plan, PurchaseOrder order) {
    if (plan.objective() == Objective.UTILISATION) {
      return List.of(gap(plan, "peak", plan.utilisationBound(), plan.gap(), "peak utilisation"));
    }
    if (order.isStated()) {
      return List.of(
          order.figure(), gap(plan, "price", plan.purchaseBound(), plan.gap(), "price to pay"));
    }
    return List.of(
        Figure.of("Total cost", NumberFormats.amount(plan.totalCost()), "for working plus spare"),
        gap(
            plan,
            "total",
            plan.totalBound(),
            plan.totalGap(),
            plan.boundScope() == Scope.SPARE ? "spare for these working paths" : "total cost"));
  }

  private static String gap(OptionalDouble gap) {
    return NumberFormats.percent(gap.orElseThrow(), RoundingMode.HALF_UP);
  }

  private static Figure gap(
      Plan plan, String figure, OptionalDouble bound, OptionalDouble gap, String minimised) {
    String why =
        switch (plan.stopReason()) {
          case OPTIMAL ->
              plan.shortfalls().isEmpty()
                  ? "\nproven optimal among those plans: the least " + minimised
                  : "";
          case FINISHED -> "";
          case TARGET_GAP -> "\nthe search stopped at the target gap";
          case TIME_LIMIT -> "\nthe time limit cut the search short";
          case INTERRUPTED -> "\nthe search was stopped by an interrupt";
        };
    if (bound.isEmpty() || gap.isEmpty()) {
      return Figure.of("Gap", "unknown", "(no bound is proven over " + range(plan) + ")" + why);
    }
    String least =
        plan.objective() == Objective.UTILISATION
            ? NumberFormats.percent(bound.getAsDouble(), RoundingMode.FLOOR)
            : NumberFormats.atLeast(bound.getAsDouble());
    return Figure.of(
        "Gap",
        gap(gap),
        "to a lower bound of "
            + least
            + " on the "
            + figure
            + ",\nproven over "
            + range(plan)
            + why);
  }

  private static String range(Plan plan) {
    return (plan.boundScope() == Scope.SPARE
            ? "all backups for these working paths"
            : "all backups and free working paths that protect as well")
        + (plan.saved().addedSettings().filter(AddedSettings::keptBackups).isPresent()
            ? ", with the kept paths in place"
            : "")
        + (plan.network().top().isPresent() ? ", on this layout only" : "");
  }

  /** Returns the saving over the cheapest paths, if others were tried. */
  static Optional<Figure> saving(Plan plan, PurchaseOrder order) {
    double baseline = plan.baselineCost().orElse(0);
    double cost = order.isStated() ? plan.purchaseCost() : plan.totalCost();
    String paths =
        "the cheapest working paths" + (plan.scope() == Scope.LAYOUT ? " and layout" : "");
    return baseline == 0
        ? Optional.empty()
        : Optional.of(
            cost >= baseline
                ? Figure.of(
                    "Saving", "none", "against " + NumberFormats.amount(baseline) + " on " + paths)
                : Figure.of(
                    "Saving",
                    Text.percent(1 - cost / baseline),
                    "or "
                        + NumberFormats.amount(baseline - cost)
                        + ", against "
                        + NumberFormats.amount(baseline)
                        + " on "
                        + paths));
  }

  /** Returns the working and spare costs, and the comparison with 1+1 protection. */
  static List<Figure> parts(Plan plan, PurchaseOrder order) {
    List<Figure> figures = new ArrayList<>();
    figures.add(Figure.of("Working", NumberFormats.amount(plan.workingCost()), ""));
    double least = plan.lowerBound().orElse(plan.spareCost());
    figures.add(
        Figure.of(
            "Spare",
            NumberFormats.amount(plan.spareCost()),
            "(redundancy "
                + Text.percent(plan.redundancy())
                + ")"
                + (least < plan.spareCost() && !order.isStated()
                    ? "\nat least "
                        + NumberFormats.atLeast(least)
                        + " for these working paths, a gap of "
                        + Text.percent(1 - least / plan.spareCost())
                    : "")));
    List<Double> runs = plan.orderingCosts();
    if (!runs.isEmpty()) {
      figures.add(
          Figure.of(
              "Orderings",
              NumberFormats.amount(Collections.min(runs))
                  + " to "
                  + NumberFormats.amount(Collections.max(runs)),
              "over " + runs.size() + "; no bound is proven by the published SSR itself"));
    }
    againstDedicated(plan).ifPresent(figures::add);
    return figures;
  }

  /** Traffic that a plan chooses not to restore is no saving, so such a plan is not compared. */
  private static Optional<Figure> againstDedicated(Plan plan) {
    if (plan.flows().stream()
        .anyMatch(
            flow ->
                flow.isRestoredInPart()
                    || flow.losses().stream()
                        .anyMatch(
                            loss ->
                                loss.cause() == LossCause.UNPROTECTED
                                    || loss.cause() == LossCause.LIMITS
                                    || loss.cause() == LossCause.NO_BYPASS))) {
      return Optional.of(
          Figure.of(
              "Against 1+1", "not compared", "since this plan leaves some traffic unprotected"));
    }
    if (!plan.dedicatedSpareFits()) {
      return Optional.of(
          Figure.of(
              "Against 1+1",
              "not compared",
              "since no 1+1 backups for these working paths were found within the ceilings"));
    }
    double dedicated = plan.dedicatedSpareCost();
    return dedicated == 0
        ? Optional.empty()
        : Optional.of(
            Figure.of(
                "Against 1+1",
                Text.percent(Math.abs(1 - plan.spareCost() / dedicated))
                    + (plan.spareCost() > dedicated * (1 + 1e-9) ? " more" : " less"),
                "than dedicated spare of " + NumberFormats.amount(dedicated)));
  }
}
