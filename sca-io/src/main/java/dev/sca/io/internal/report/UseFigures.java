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

/** How full the installed capacity is, in words. Use is rounded up, and room to grow down. */
public final class UseFigures {
  private UseFigures() {}

  /** Returns the peak, the growth factor and the links with nothing installed, if any has some. */
  public static List<Figure> of(Plan plan) {
    if (plan.utilisation().isEmpty()) {
      return List.of();
    }
    Utilisation use = plan.utilisation().orElseThrow();
    LinkUtilisation fullest = use.links().get(0);
    long over = use.links().stream().filter(link -> isPast(link.worst(), 1)).count();
    double normal = use.links().stream().mapToDouble(LinkUtilisation::normal).max().orElseThrow();
    List<Figure> figures = new ArrayList<>();
    figures.add(
        new Figure(
            "Peak use",
            percent(use.peak()),
            "of what is installed"
                + (isMended(plan) ? " before the order" : "")
                + ", on "
                + Text.quote(fullest.link())
                + when(plan, fullest)
                + "\nwith nothing down the peak is "
                + percent(normal),
            over > 0 && !isMended(plan)));
    figures.add(growth(plan, use, over));
    List<String> bare = use.linksWithoutCapacity();
    if (!bare.isEmpty()) {
      figures.add(
          new Figure(
              "Not built",
              Numbers.count(bare.size(), "link"),
              "in use with no installed capacity, left out of peak and growth: " + Text.some(bare),
              !isMended(plan)));
    }
    return figures;
  }

  private static Figure growth(Plan plan, Utilisation use, long over) {
    double factor = use.growthFactor();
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
                        || has.ceiling().orElse(has.installed()) < has.installed());
    String value = Numbers.amount(factor, 3, RoundingMode.FLOOR) + " times";
    if (isPast(1, factor)) {
      return new Figure(
          "Growth",
          isMended(plan) ? "none before the order" : "none",
          "since only "
              + value
              + " this traffic fits what is installed"
              + (limited ? ", within its limits" : "")
              + (over == 0 ? "" : "\n" + Numbers.count(over, "link") + " past 100%"),
          !isMended(plan));
    }
    return Figure.of(
        "Growth",
        value,
        "all traffic fits on these paths before a link "
            + (limited ? "reaches its limit" : "is full"));
  }

  /** Returns whether the plan set out to buy what its links lack, and does. */
  public static boolean isMended(Plan plan) {
    return plan.objective() == Objective.COST
        && plan.shortfalls().isEmpty()
        && plan.saved().purchases().stream().anyMatch(purchase -> purchase.bought() > 0);
  }

  private static boolean isPast(double value, double limit) {
    return value > limit * (1 + 1e-12);
  }

  public static String percent(double share) {
    return Numbers.percent(share, RoundingMode.CEILING);
  }

  /** Returns what brings a link to its worst use, with a leading space, or nothing. */
  public static String when(Plan plan, LinkUtilisation use) {
    String sized =
        plan.sizingOf(use.level(), use.link()).stream()
            .findFirst()
            .map(sizing -> " in " + PlanFigures.when(plan, sizing))
            .orElse("");
    return sized.isEmpty() && use.worst() > use.normal() ? " with its reserved spare" : sized;
  }
}
