package dev.sca.io.internal.report;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.IgpSimulation;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Purchase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * What a plan or a simulation buys, added up over its links.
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
    if (plan.saved().purchases().isEmpty()) {
      return new PurchaseOrder(false, List.of(), 0, plan.saved().purchaseCost());
    }
    return of(
        level -> LinkSummary.of(plan, level),
        level -> plan.network().top().isPresent() ? Text.key(level) + " link" : "link",
        plan.saved().pricesBothLayers(),
        plan.saved().purchaseCost(),
        units);
  }

  static PurchaseOrder of(IgpSimulation simulation) {
    IgpWording words = new IgpWording(simulation);
    return of(
        level -> LinkSummary.of(simulation, level),
        words::noun,
        simulation.level() == Level.TOP,
        simulation.purchaseCost(),
        words.units());
  }

  private static PurchaseOrder of(
      Function<Level, List<LinkSummary>> linksOf,
      Function<Level, String> noun,
      boolean namesLayers,
      double price,
      InputUnits units) {
    List<Line> lines = new ArrayList<>();
    long links = 0;
    for (Level level : List.of(Level.TOP, Level.BOTTOM)) {
      List<LinkSummary> bought =
          linksOf.apply(level).stream().filter(LinkSummary::buysAnything).toList();
      if (!bought.isEmpty()) {
        lines.addAll(linesOf(bought, noun.apply(level), namesLayers, units));
      }
      links += bought.size();
    }
    return new PurchaseOrder(true, lines, links, price);
  }

  /** Returns the lines of some links of one layer, all of which buy something. */
  private static List<Line> linesOf(
      List<LinkSummary> links, String kind, boolean namesLayer, InputUnits units) {
    LinkSummary first = links.get(0);
    String where = namesLayer ? " on " + kind + "s" : "";
    Map<Double, Map<Double, Long>> bySize = new TreeMap<>(Comparator.reverseOrder());
    links.forEach(
        link ->
            purchaseOf(link)
                .modules()
                .forEach(
                    (module, count) ->
                        bySize
                            .computeIfAbsent(module.size(), size -> new TreeMap<>())
                            .merge(module.price(), count, Long::sum)));
    List<Line> lines = new ArrayList<>();
    bySize.forEach(
        (size, byPrice) -> lines.addAll(modules(first.capacity(size, units) + where, byPrice)));
    List<LinkSummary> loose =
        links.stream().filter(link -> purchaseOf(link).modules().isEmpty()).toList();
    if (!loose.isEmpty()) {
      lines.add(
          new Line(
              "capacity on " + NumberFormats.count(loose.size(), kind),
              first.capacity(
                  loose.stream().mapToDouble(link -> purchaseOf(link).bought()).sum(), units),
              OptionalDouble.empty(),
              loose.stream()
                  .mapToDouble(link -> purchaseOf(link).cost() - link.fixedCost())
                  .sum()));
    }
    double[] fixed =
        links.stream().mapToDouble(LinkSummary::fixedCost).filter(cost -> cost > 0).toArray();
    if (fixed.length > 0) {
      lines.add(
          new Line(
              fixed.length == 1 ? "fixed cost of a " + kind : "fixed costs of " + kind + "s",
              NumberFormats.amount(fixed.length),
              OptionalDouble.empty(),
              Arrays.stream(fixed).sum()));
    }
    return lines;
  }

  private static Purchase purchaseOf(LinkSummary link) {
    return requireNonNull(link.purchase());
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
