package dev.sca.multilayer.internal.capacity;

import com.google.common.collect.ImmutableList;
import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.core.FibreCapacity;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.cost.Order;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.SparePool;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.WorkingLoads;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the {@link CostModel} of a network under a scheme, and reads from it what to buy. Its
 * resources are the bottom links, and then the top links.
 */
public final class Pricing {
  /** A link past its ceiling, with its worst failure if it has one. */
  public record Overflow(Level level, String link, @Nullable String failure, double amount) {}

  private final CostModel costs;
  private final Level measured;
  private final int fibres;

  /** The working capacity on each link of the measured layer. */
  private final BigDecimal[] measuredWorking;

  /** Whether the top links pay for their own capacity, and the fibres only for the rest. */
  private final boolean layered;

  public Pricing(Overlay overlay, SchemeRules rules, WorkingLoads loads) {
    this(overlay, rules, loads, Link::equipment);
  }

  /**
   * Returns the prices at which the working and the spare cost are counted: the links' own, with no
   * equipment.
   */
  public static Pricing linear(Overlay overlay, SchemeRules rules, WorkingLoads loads) {
    return new Pricing(overlay, rules, loads, link -> Equipment.none());
  }

  /**
   * Returns the prices of a saved plan, which leave out the unmeasured layer unless it spans both.
   */
  public static Pricing of(SavedPlan plan, Overlay overlay, SchemeRules rules, WorkingLoads loads) {
    return new Pricing(
        overlay, rules, loads, plan.pricesBothLayers() ? Link::equipment : only(rules.measured()));
  }

  /** Returns the links' own equipment on one layer, and none on the other. */
  public static Function<Link, Equipment> only(Level level) {
    return link -> levelOf(link) == level ? link.equipment() : Equipment.none();
  }

  /** Returns the layer of a link that is being priced. Each top link has its route by then. */
  public static Level levelOf(Link link) {
    return link.route().isPresent() ? Level.TOP : Level.BOTTOM;
  }

  /** Prices the links of both layers with other equipment than their own. */
  public Pricing(
      Overlay overlay,
      SchemeRules rules,
      WorkingLoads loads,
      Function<Link, Equipment> equipmentOf) {
    Network network = overlay.network();
    measured = rules.measured();
    measuredWorking = loads.all(measured);
    fibres = network.bottom().links().size();
    layered =
        rules.topLinksHoldSpare()
            || (!rules.poolsTopSpare()
                && network.layer(Level.TOP).links().stream()
                    .map(equipmentOf)
                    .anyMatch(equipment -> !equipment.equals(Equipment.none())));
    List<LinkCostFunction> functions = new ArrayList<>();
    for (Level level : Level.values()) {
      BigDecimal[] all = loads.all(level);
      List<Link> links = network.layer(level).links();
      for (int l = 0; l < all.length; l++) {
        // Each unit is paid for once: top traffic on the top links if they are layered, else on its
        // fibres.
        boolean fibre = level == Level.BOTTOM;
        functions.add(
            new LinkCostFunction(
                links.get(l).id(),
                fibre ? links.get(l).cost() : 0,
                Decimals.up(fibre && layered ? loads.capacity(SparePool.BOTTOM, l) : all[l]),
                equipmentOf.apply(links.get(l))));
      }
    }
    costs =
        layered
            ? CostModel.layered(
                functions, overlay.layout(), network.fibreCapacity() == FibreCapacity.CHANNELS)
            : new CostModel(functions);
  }

  /** Returns equipment that allows the same load as some other, at the link's cost per unit. */
  public static Equipment ceilingOnly(Equipment own) {
    return own.ceiling().isEmpty()
        ? Equipment.none()
        : Equipment.none().withCeiling(own.ceiling().getAsDouble() * own.maxUtilisation());
  }

  public CostModel costs() {
    return costs;
  }

  public boolean hasEquipment() {
    return IntStream.range(0, costs.size()).anyMatch(j -> costs.own(j).isEquipped());
  }

  /**
   * Returns the factor by which all loads can grow before a link of either layer passes what it
   * states as installed, or its ceiling. A top link takes its installed capacity from its fibres
   * whatever it carries. One that states none takes the least that its load needs.
   */
  public double growthFactor(IntFunction<BigDecimal> spareOf) {
    IntToDoubleFunction load =
        j -> Decimals.of(costs.own(j).working()).add(spareOf.apply(j)).doubleValue();
    double factor = Double.POSITIVE_INFINITY;
    for (int j = 0; j < costs.size(); j++) {
      double growing = load.applyAsDouble(j);
      for (int topLink : costs.topLinksOn(j)) {
        if (!costs.own(topLink).equipment().statesInstalled()) {
          growing += load.applyAsDouble(topLink) * costs.footprintPerUnit(topLink);
        }
      }
      double usable = costs.own(j).usableAsBuilt();
      double room = usable - costs.installedOn(j);
      if (room < -1e-12 * usable) {
        return 0;
      }
      factor = growing > 0 ? Math.min(factor, Math.max(0, room) / growing) : factor;
    }
    return factor;
  }

  /** Returns the {@link #growthFactor(IntFunction)} of the spare that some flows need. */
  public double growthFactor(SpareProvision provision) {
    return growthFactor(resource -> spare(provision, resource));
  }

  /** Returns what the objective adds to the cost of spare: with equipment, the working load's. */
  public double baseCost() {
    return hasEquipment() ? costs().workingCost() : 0;
  }

  /**
   * Returns what the order costs beyond the {@link #baseCost} with no spare, where that is proven.
   */
  public double leastAdded() {
    Order order = costs.order(new double[costs.size()]);
    return costs.isCoupled() && order.isProvenCheapest() && order.excess() == 0
        ? Math.max(0, order.price() - baseCost())
        : 0;
  }

  /** Returns the working plus the spare capacity of each link of the measured layer. */
  public double[] capacities(SpareProvision provision) {
    return IntStream.range(0, measuredWorking.length)
        .mapToDouble(l -> Decimals.up(measuredWorking[l].add(provision.ownSpare(measured, l))))
        .toArray();
  }

  /** Returns the order for the spare that some flows need. */
  public Order order(SpareProvision provision) {
    return order(resource -> spare(provision, resource));
  }

  /** Returns the order for some spare on each resource. */
  public Order order(IntFunction<BigDecimal> spareOf) {
    return costs.order(
        IntStream.range(0, costs.size()).mapToDouble(j -> Decimals.up(spareOf.apply(j))).toArray());
  }

  /** Lists what to buy on each link that carries anything. */
  public List<Purchase> purchases(SpareProvision provision) {
    return purchases(resource -> spare(provision, resource));
  }

  /** Lists what to buy for the spare that a saved plan states, which may be more than it needs. */
  public List<Purchase> purchases(SpareProvision provision, SavedPlan plan) {
    Map<String, Double> stated = measured == Level.TOP ? plan.topSpare() : plan.bottomSpare();
    return purchases(
        resource -> {
          BigDecimal needed = spare(provision, resource);
          double spare =
              levelOf(resource) == measured
                  ? stated.getOrDefault(costs.own(resource).link(), 0.0)
                  : 0;
          return spare > Decimals.up(needed) ? Decimals.of(spare) : needed;
        });
  }

  /** Lists what to buy for some spare on each resource. */
  public List<Purchase> purchases(IntFunction<BigDecimal> spareOf) {
    List<Purchase> purchases = new ArrayList<>();
    Order order = order(spareOf);
    for (int j = 0; j < costs.size(); j++) {
      LinkCostFunction costFunction = costs.own(j);
      if (j >= fibres && !layered && !costFunction.isEquipped()) {
        continue;
      }
      BigDecimal load =
          Decimals.of(costFunction.working())
              .add(spareOf.apply(j))
              .add(Decimals.of(order.carried(j)));
      double installed = costFunction.equipment().installed();
      Map<CapacityModule, Long> modules = order.modules(j);
      BigDecimal bought =
          costFunction.stepSize() == 0
              ? load.divide(
                      Decimals.of(costFunction.equipment().maxUtilisation()),
                      MathContext.DECIMAL128)
                  .subtract(Decimals.of(installed))
                  .max(BigDecimal.ZERO)
              : modules.entrySet().stream()
                  .map(
                      m ->
                          Decimals.of(m.getKey().size()).multiply(BigDecimal.valueOf(m.getValue())))
                  .reduce(BigDecimal.ZERO, BigDecimal::add);
      double cost = order.price(j);
      if (load.signum() > 0 || cost > 0) {
        purchases.add(
            Purchase.of(
                    levelOf(j),
                    costFunction.link(),
                    Decimals.up(load),
                    installed,
                    Decimals.up(bought),
                    cost)
                .withModules(modules));
      }
    }
    return ImmutableList.copyOf(purchases);
  }

  /** Lists the links that pass their ceilings, each in its worst failure. */
  public List<Overflow> overflows(SpareProvision provision) {
    List<Overflow> overflows = new ArrayList<>();
    Order order = order(provision);
    for (int j = 0; j < costs.size(); j++) {
      LinkCostFunction costFunction = costs.own(j);
      double over = order.excess(j);
      if (over > 0) {
        String failure =
            provision.sizing(levelOf(j), linkOf(j)).stream()
                .max(Comparator.comparingDouble(SpareProvision.Peak::spare))
                .map(SpareProvision.Peak::failure)
                .orElse(null);
        overflows.add(new Overflow(levelOf(j), costFunction.link(), failure, over));
      }
    }
    return overflows;
  }

  private BigDecimal spare(SpareProvision provision, int resource) {
    return provision.ownSpare(levelOf(resource), linkOf(resource));
  }

  private Level levelOf(int resource) {
    return resource < fibres ? Level.BOTTOM : Level.TOP;
  }

  private int linkOf(int resource) {
    return resource < fibres ? resource : resource - fibres;
  }
}
