package dev.sca.io;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.report.InputUnits;
import dev.sca.io.internal.report.LinkSummary;
import dev.sca.io.internal.report.NumberFormats;
import dev.sca.io.internal.report.PlanFigures;
import dev.sca.io.internal.report.PurchaseOrder;
import dev.sca.io.internal.report.TextColumns;
import dev.sca.io.internal.report.UtilisationFigures;
import dev.sca.multilayer.LinkUtilisation;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.Utilisation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A plan in a few lines, for a terminal or a log. The wording may change; read figures from the
 * {@link Plan}.
 *
 * @since 1.0.0
 */
public final class PlanSummary {
  private static final int FEW = 5;
  private static final int MOST_FAULTS = 20;

  private PlanSummary() {}

  /**
   * Returns the total with its bound, the order, the utilisation, the losses by cause, and the
   * fullest and costliest links. A plan that lacks capacity is said not to hold.
   */
  public static String of(Plan plan) {
    return of(plan, InputUnits.none());
  }

  /**
   * Returns the same summary as {@link #of(Plan)}, with capacities in the input's unit of traffic.
   *
   * @since 1.1.0
   */
  public static String of(Plan plan, Reading reading) {
    return of(plan, InputUnits.of(reading));
  }

  private static String of(Plan plan, InputUnits units) {
    PurchaseOrder order = PurchaseOrder.of(plan, units);
    return PlanFigures.title(plan)
        + "\n"
        + TextColumns.of(
            "THIS PLAN DOES NOT HOLD",
            "l",
            plan.shortfalls().stream().limit(MOST_FAULTS).map(List::of).toList(),
            plan.shortfalls().size())
        + (plan.shortfalls().isEmpty() ? "" : "Its figures, were that capacity there\n")
        + TextColumns.labelled(PlanFigures.leading(plan, order))
        + TextColumns.labelled(PlanFigures.following(plan, order))
        + TextColumns.of("Order", "rlrr", order.lines().stream().map(PlanSummary::row).toList(), 0)
        + fullest(plan, units)
        + costliest(plan, order, units);
  }

  /**
   * Returns only the peak, the growth factor and the fullest links, in the units of the input. It
   * is empty if no link has capacity installed.
   *
   * @since 1.1.0
   */
  public static String ofUtilisation(Plan plan, Reading reading) {
    return plan.utilisation().isEmpty()
        ? ""
        : "Utilisation\n"
            + TextColumns.labelled(UtilisationFigures.of(plan))
            + fullest(plan, InputUnits.of(reading));
  }

  private static List<String> row(PurchaseOrder.Line line) {
    return List.of(
        line.quantity(),
        line.item(),
        line.each().isPresent() ? "at " + NumberFormats.amount(line.each().getAsDouble()) : "",
        "for " + NumberFormats.amount(line.price()));
  }

  private static String fullest(Plan plan, InputUnits units) {
    List<LinkUtilisation> links = plan.utilisation().map(Utilisation::links).orElse(List.of());
    long over =
        UtilisationFigures.isFixedByPurchases(plan)
            ? 0
            : links.stream().filter(use -> use.worst() > 1).count();
    return TextColumns.of(
        UtilisationFigures.isFixedByPurchases(plan)
            ? "Fullest links, before the order"
            : "Fullest links",
        "lrrrl",
        links.stream()
            .limit(Math.max(FEW, Math.min(over, MOST_FAULTS)))
            .map(
                use ->
                    List.of(
                        use.link(),
                        units.capacity(use.installed()) + " installed",
                        UtilisationFigures.percent(use.normal()) + " with nothing down",
                        UtilisationFigures.percent(use.worst()) + " at worst",
                        UtilisationFigures.when(plan, use).strip()))
            .toList(),
        links.size());
  }

  /** Lists the links that are paid for. */
  private static String costliest(Plan plan, PurchaseOrder order, InputUnits units) {
    List<LinkSummary> all =
        Arrays.stream(Level.values())
            .flatMap(level -> LinkSummary.of(plan, level).stream())
            .filter(link -> price(link) > 0)
            .toList();
    boolean mixed = all.stream().map(LinkSummary::level).distinct().count() > 1;
    List<List<String>> rows = new ArrayList<>();
    for (LinkSummary link :
        all.stream().sorted(Comparator.comparingDouble(one -> -price(one))).limit(FEW).toList()) {
      Purchase purchase = requireNonNull(link.purchase());
      rows.add(
          List.of(
              link.link().id() + (mixed ? " (" + Text.key(link.level()) + ")" : ""),
              (order.isStated() ? "buy " : "")
                  + (link.modules().isEmpty()
                      ? link.capacity(purchase.bought(), units)
                      : (String.join(" + ", link.modules()) + " " + link.unit(units)).strip()),
              "for " + NumberFormats.amount(purchase.cost()),
              link.sizings().stream()
                  .filter(sizing -> sizing.pool().level() == link.level())
                  .findFirst()
                  .map(sizing -> "sized by " + PlanFigures.when(plan, sizing))
                  .orElse("")));
    }
    boolean priced = order.isStated() || plan.utilisation().isEmpty();
    return TextColumns.of(
        order.isStated()
            ? "Costliest links to equip"
            : priced
                ? "Costliest links, with their working plus spare capacity"
                : "Costliest links, with what they need beyond the installed",
        "lrrl",
        rows,
        0);
  }

  private static double price(LinkSummary link) {
    return link.purchase() == null ? 0 : link.purchase().cost();
  }
}
