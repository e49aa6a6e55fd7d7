package dev.sca.io.internal.report;

import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.multilayer.LinkUtilisation;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.Sizing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One link's row in the tables and the report: its capacity, purchase and utilisation.
 *
 * @param use null unless it is in the priced layer and has capacity installed
 * @param isPriced whether its equipment applies under the plan's scheme
 * @param lacks what it needs beyond its ceiling, or what is installed and bought, in a plan that
 *     does not hold
 */
public record LinkSummary(
    Level level,
    Link link,
    double working,
    double spare,
    List<Sizing> sizings,
    @Nullable Purchase purchase,
    @Nullable LinkUtilisation use,
    boolean isPriced,
    double lacks) {
  /** Returns the summaries of a layer's links, in the network's order. */
  public static List<LinkSummary> of(Plan plan, Level level) {
    boolean priced = (plan.scheme() == Scheme.TOP) == (level == Level.TOP);
    Map<String, Purchase> purchases = new HashMap<>();
    plan.purchases().stream()
        .filter(one -> one.level() == level)
        .forEach(one -> purchases.put(one.link(), one));
    Map<String, LinkUtilisation> uses = new HashMap<>();
    plan.utilisation()
        .filter(all -> priced)
        .ifPresent(all -> all.links().forEach(one -> uses.put(one.link(), one)));
    boolean stated = !plan.saved().purchases().isEmpty();
    List<LinkSummary> facts = new ArrayList<>();
    for (Link link : plan.network().layer(level).links()) {
      double working = plan.workingOn(level, link.id());
      double spare = plan.spareOn(level, link.id());
      Purchase purchase = purchases.get(link.id());
      Equipment equipment = link.equipment();
      double needs = (working + spare) / equipment.maxUtilisation();
      double has =
          capacity(
              equipment,
              stated
                  ? (purchase == null ? 0 : purchase.bought())
                  : equipment.statesInstalled() ? 0 : needs);
      double lacks =
          priced && !plan.shortfalls().isEmpty() && needs > has * (1 + 1e-9) ? needs - has : 0;
      facts.add(
          new LinkSummary(
              level,
              link,
              working,
              spare,
              plan.sizingOf(level, link.id()),
              purchase,
              uses.get(link.id()),
              priced,
              lacks));
    }
    return facts;
  }

  /** Returns the capacity that a link can use once some more is bought. */
  static double capacity(Equipment equipment, double bought) {
    return Math.min(
        equipment.installed() + bought, equipment.ceiling().orElse(Double.POSITIVE_INFINITY));
  }

  /** Returns the modules that are bought, such as "2 x 100". */
  public List<String> modules() {
    return modules(NumberFormats::amount);
  }

  List<String> modules(DoubleFunction<String> number) {
    return purchase == null
        ? List.of()
        : purchase.modules().entrySet().stream()
            .map(
                m ->
                    number.apply(m.getValue().doubleValue())
                        + " x "
                        + number.apply(m.getKey().size()))
            .toList();
  }
}
