package dev.sca.io.internal.report;

import dev.sca.core.Link;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.LinkUtilisation;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Utilisation;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/**
 * Formats utilisation as headline figures. Utilisation is rounded up, and the growth factor down.
 */
public final class UtilisationFigures {
  private UtilisationFigures() {}

  /**
   * Returns the peak, the growth factor and the unbuilt links; nothing if no capacity is installed.
   */
  public static List<Figure> of(Plan plan) {
    if (plan.utilisation().isEmpty()) {
      return List.of();
    }
    Utilisation use = plan.utilisation().orElseThrow();
    LinkUtilisation fullest = use.links().get(0);
    long over = use.links().stream().filter(link -> exceeds(link.worst(), 1)).count();
    double normal = use.links().stream().mapToDouble(LinkUtilisation::normal).max().orElseThrow();
    List<Figure> figures = new ArrayList<>();
    figures.add(
        new Figure(
            "Peak use",
            percent(use.peak()),
            "of what is installed"
                + (isFixedByPurchases(plan) ? " before the order" : "")
                + ", on "
                + Text.quote(fullest.link())
                + when(plan, fullest)
                + "\nwith nothing down the peak is "
                + percent(normal),
            over > 0 && !isFixedByPurchases(plan)));
    figures.add(growth(plan, use, over));
    List<String> unbuilt = use.linksWithoutCapacity();
    if (!unbuilt.isEmpty()) {
      figures.add(
          new Figure(
              "Not built",
              NumberFormats.count(unbuilt.size(), "link"),
              "in use with no installed capacity, left out of the peak: " + Text.some(unbuilt),
              !isFixedByPurchases(plan)));
    }
    return figures;
  }

  private static Figure growth(Plan plan, Utilisation use, long over) {
    double factor = use.growthFactor();
    String none = isFixedByPurchases(plan) ? "none before the order" : "none";
    if (factor == 0) {
      return new Figure(
          "Growth", none, "since a link in use has no capacity", !isFixedByPurchases(plan));
    }
    if (Double.isInfinite(factor)) {
      return Figure.of(
          "Growth", "unknown", "since no link with installed capacity carries traffic");
    }
    boolean limited =
        plan.network().layer(use.links().get(0).level()).links().stream()
            .map(Link::equipment)
            .anyMatch(
                has ->
                    has.maxUtilisation() < 1
                        || (has.ceiling().isPresent()
                            && (!has.statesInstalled()
                                || has.ceiling().getAsDouble() < has.installed())));
    String value = NumberFormats.amount(factor, 3, RoundingMode.FLOOR) + " times";
    if (exceeds(1, factor)) {
      return new Figure(
          "Growth",
          none,
          (use.linksWithoutCapacity().isEmpty() ? "since only " : "since at most ")
              + value
              + " this traffic fits what is installed"
              + (limited ? ", within its limits" : "")
              + (over == 0 ? "" : "\n" + NumberFormats.count(over, "link") + " past 100%"),
          !isFixedByPurchases(plan));
    }
    if (!use.linksWithoutCapacity().isEmpty()) {
      return Figure.of(
          "Growth",
          "at most " + value,
          "and only once the links that are not built have the capacity");
    }
    return Figure.of(
        "Growth",
        value,
        "all traffic fits on these paths before a link "
            + (limited ? "reaches its limit" : "is full"));
  }

  /** Returns whether the plan minimises cost, and buys all that its links lack. */
  public static boolean isFixedByPurchases(Plan plan) {
    return plan.objective() == Objective.COST
        && plan.shortfalls().isEmpty()
        && plan.saved().purchases().stream().anyMatch(purchase -> purchase.bought() > 0);
  }

  private static boolean exceeds(double value, double limit) {
    return value > limit * (1 + 1e-12);
  }

  public static String percent(double share) {
    return NumberFormats.percent(share, RoundingMode.CEILING);
  }

  /** Returns the failure behind a link's worst utilisation, with a leading space, or nothing. */
  public static String when(Plan plan, LinkUtilisation use) {
    String sized =
        plan.sizingOf(use.level(), use.link()).stream()
            .findFirst()
            .map(sizing -> " in " + PlanFigures.when(plan, sizing))
            .orElse("");
    return sized.isEmpty() && use.worst() > use.normal() ? " with its reserved spare" : sized;
  }
}
