package dev.sca.io.internal.report;

import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Purchase;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * What a plan buys, added up over its links.
 *
 * @param isStated whether the plan was priced with equipment; if not, there are no lines
 * @param links how many links anything is bought for
 */
public record PurchaseOrder(boolean isStated, List<Line> lines, long links, double price) {
  /**
   * Modules of one size and price, or capacity that is bought by the unit.
   *
   * @param each the price of one, or empty if it differs from link to link
   */
  public record Line(String item, String quantity, OptionalDouble each, double price) {}

  private static final int MOST_PRICES = 3;

  public static PurchaseOrder of(Plan plan, InputUnits units) {
    List<Purchase> bought =
        plan.saved().purchases().stream()
            .filter(purchase -> purchase.bought() > 0 || purchase.cost() > 0)
            .toList();
    Map<Double, Map<Double, Long>> bySize = new TreeMap<>(Comparator.reverseOrder());
    for (Purchase purchase : bought) {
      purchase
          .modules()
          .forEach(
              (module, count) ->
                  bySize
                      .computeIfAbsent(module.size(), size -> new TreeMap<>())
                      .merge(module.price(), count, Long::sum));
    }
    List<Line> lines = new ArrayList<>();
    bySize.forEach((size, byPrice) -> lines.addAll(modules(units.capacity(size), byPrice)));
    for (Level level : Level.values()) {
      List<Purchase> loose =
          bought.stream()
              .filter(purchase -> purchase.level() == level && purchase.modules().isEmpty())
              .toList();
      if (!loose.isEmpty()) {
        lines.add(
            new Line(
                "capacity on "
                    + NumberFormats.count(
                        loose.size(),
                        plan.network().top().isPresent() ? Text.key(level) + " link" : "link"),
                units.capacity(loose.stream().mapToDouble(Purchase::bought).sum()),
                OptionalDouble.empty(),
                loose.stream().mapToDouble(Purchase::cost).sum()));
      }
    }
    return new PurchaseOrder(
        !plan.saved().purchases().isEmpty(), lines, bought.size(), plan.saved().purchaseCost());
  }

  /** Returns a line for each price of one size, or one line if it has many. */
  private static List<Line> modules(String size, Map<Double, Long> byPrice) {
    List<Line> lines =
        byPrice.entrySet().stream()
            .map(
                e ->
                    new Line(
                        (e.getValue() == 1 ? "module of " : "modules of ") + size,
                        NumberFormats.amount(e.getValue().doubleValue()),
                        OptionalDouble.of(e.getKey()),
                        e.getKey() * e.getValue()))
            .toList();
    return lines.size() <= MOST_PRICES
        ? lines
        : List.of(
            new Line(
                "modules of " + size,
                NumberFormats.amount(
                    byPrice.values().stream().mapToDouble(Long::doubleValue).sum()),
                OptionalDouble.empty(),
                lines.stream().mapToDouble(Line::price).sum()));
  }

  Figure figure() {
    return links == 0
        ? Figure.of("To buy", "nothing", "")
        : Figure.of(
            "To buy",
            NumberFormats.amount(price),
            "is the price of the order, for " + NumberFormats.count(links, "link"));
  }
}
