package dev.sca.io.internal.report;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Equipment;
import dev.sca.core.FibreCapacity;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.multilayer.IgpLink;
import dev.sca.multilayer.IgpSimulation;
import dev.sca.multilayer.LinkLoad;
import dev.sca.multilayer.LinkUtilisation;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.Sizing;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One link's row in the tables and the report: its capacity, purchase and utilisation.
 *
 * @param use null unless it is in the measured layer and has capacity installed
 * @param isPriced whether the plan's order covers its layer
 * @param inChannels whether its equipment and purchase are counted in channels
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
    boolean inChannels,
    double lacks) {
  /** Returns the summaries of a layer's links, in the network's order. */
  public static List<LinkSummary> of(Plan plan, Level level) {
    boolean measured = level == SchemeRules.of(plan.scheme()).measured();
    boolean priced = measured || plan.saved().pricesBothLayers();
    boolean inChannels =
        level == Level.BOTTOM && plan.network().fibreCapacity() == FibreCapacity.CHANNELS;
    Map<String, Purchase> purchases = new HashMap<>();
    plan.purchases().stream()
        .filter(one -> one.level() == level)
        .forEach(one -> purchases.put(one.link(), one));
    Map<String, LinkUtilisation> uses = new HashMap<>();
    plan.utilisation()
        .filter(all -> measured)
        .ifPresent(all -> all.links().forEach(one -> uses.put(one.link(), one)));
    boolean stated = !plan.saved().purchases().isEmpty();
    List<LinkSummary> facts = new ArrayList<>();
    for (Link link : plan.network().layer(level).links()) {
      double working = plan.workingOn(level, link.id());
      double spare = plan.spareOn(level, link.id());
      Purchase purchase = purchases.get(link.id());
      Equipment equipment = link.equipment();
      // In an order of both layers a fibre may carry the whole capacity of its top links.
      double load =
          !plan.saved().pricesBothLayers()
              ? working + spare
              : purchase == null ? 0 : purchase.load();
      double needs = load / equipment.maxUtilisation();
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
              inChannels,
              lacks));
    }
    return facts;
  }

  /** Returns the summaries of a layer's links under an IGP. Spare is what the worst load adds. */
  public static List<LinkSummary> of(IgpSimulation simulation, Level level) {
    Map<String, Purchase> purchases = new HashMap<>();
    simulation.purchases().stream()
        .filter(one -> one.level() == level)
        .forEach(one -> purchases.put(one.link(), one));
    Map<String, Double> lacks = new HashMap<>();
    simulation.shortages().stream()
        .filter(one -> one.level() == level)
        .forEach(one -> lacks.put(one.link(), one.amount()));
    List<LinkSummary> facts = new ArrayList<>();
    for (Link link : simulation.network().layer(level).links()) {
      IgpLink routed = level == simulation.level() ? simulation.link(link.id()) : null;
      LinkLoad fibre = simulation.fibreLoads().get(link.id());
      double normal = routed != null ? routed.normal() : requireNonNull(fibre).normal();
      double worst = routed != null ? routed.worst() : requireNonNull(fibre).worst();
      facts.add(
          new LinkSummary(
              level,
              link,
              normal,
              BigDecimal.valueOf(worst).subtract(BigDecimal.valueOf(normal)).doubleValue(),
              List.of(),
              purchases.get(link.id()),
              null,
              routed != null || !link.equipment().equals(Equipment.none()),
              level == Level.BOTTOM
                  && simulation.network().fibreCapacity() == FibreCapacity.CHANNELS,
              lacks.getOrDefault(link.id(), 0.0)));
    }
    return facts;
  }

  /** Returns whether the order has anything for this link. */
  public boolean buysAnything() {
    return purchase != null && (purchase.bought() > 0 || purchase.cost() > 0);
  }

  /** Returns the part of the purchase's cost that is the link's fixed cost. */
  public double fixedCost() {
    return isPriced && purchase != null && purchase.bought() > 0
        ? Math.min(purchase.cost(), link.equipment().fixedCost())
        : 0;
  }

  /** Returns what is paid for this link. */
  double price() {
    return purchase == null ? 0 : purchase.cost();
  }

  /** Returns the capacity that a link can use once some more is bought. */
  static double capacity(Equipment equipment, double bought) {
    return Math.min(
        equipment.installed() + bought, equipment.ceiling().orElse(Double.POSITIVE_INFINITY));
  }

  /** Returns the modules that are bought, such as "2 x 100". */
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
