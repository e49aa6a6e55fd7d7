package dev.sca.multilayer.internal.capacity;

import com.google.common.collect.ImmutableList;
import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the {@link CostModel} of a network under a scheme, and reads from it what to buy. Its
 * resources are the bottom links, and then the top links.
 */
public final class Pricing {
  /** A link past its ceiling, with its worst failure if it has one. */
  public record Overflow(Level level, String link, @Nullable String failure, double amount) {}

  private final List<LinkCostFunction> tariffs = new ArrayList<>();

  private final Level priced;
  private final int fibres;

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

  /** Prices the links of the priced layer with other equipment than their own. */
  public Pricing(
      Overlay overlay,
      SchemeRules rules,
      WorkingLoads loads,
      Function<Link, Equipment> equipmentOf) {
    priced = rules.priced();
    fibres = overlay.topology().bottom().linkCount();
    for (Level level : Level.values()) {
      BigDecimal[] all = loads.all(level);
      List<Link> links = overlay.topology().network().layer(level).links();
      for (int l = 0; l < all.length; l++) {
        // Each unit is paid for once: top traffic on the top links under scheme TOP, else on its
        // fibres.
        BigDecimal working =
            level == priced
                ? all[l]
                : level == Level.BOTTOM ? loads.capacity(SparePool.BOTTOM, l) : BigDecimal.ZERO;
        tariffs.add(
            new LinkCostFunction(
                links.get(l).id(),
                overlay.cost(level)[l],
                Decimals.up(working),
                level == priced ? equipmentOf.apply(links.get(l)) : Equipment.none()));
      }
    }
  }

  /** Returns equipment that allows the same load as some other, at the link's cost per unit. */
  public static Equipment ceilingOnly(Equipment own) {
    return own.ceiling().isEmpty()
        ? Equipment.none()
        : Equipment.none().withCeiling(own.ceiling().getAsDouble() * own.maxUtilisation());
  }

  public CostModel costs() {
    return new CostModel(tariffs);
  }

  public boolean hasEquipment() {
    return tariffs.stream().anyMatch(tariff -> !tariff.equipment().equals(Equipment.none()));
  }

  /** Returns what the objective adds to the cost of spare: with equipment, the working load's. */
  public double baseCost() {
    return hasEquipment() ? costs().workingCost() : 0;
  }

  /** Returns the working plus the spare capacity of each link of the priced layer. */
  public double[] capacities(SpareProvision provision) {
    return IntStream.range(0, tariffs.size())
        .filter(j -> levelOf(j) == priced)
        .mapToDouble(
            j -> Decimals.up(Decimals.of(tariffs.get(j).working()).add(spare(provision, j))))
        .toArray();
  }

  /** Lists what to buy on each link that carries anything. */
  public List<Purchase> purchases(SpareProvision provision) {
    return purchases(resource -> spare(provision, resource));
  }

  /** Lists what to buy for the spare that a saved plan states, which may be more than it needs. */
  public List<Purchase> purchases(SpareProvision provision, SavedPlan plan) {
    Map<String, Double> stated = priced == Level.TOP ? plan.topSpare() : plan.bottomSpare();
    return purchases(
        resource -> {
          BigDecimal needed = spare(provision, resource);
          double spare =
              levelOf(resource) == priced
                  ? stated.getOrDefault(tariffs.get(resource).link(), 0.0)
                  : 0;
          return spare > Decimals.up(needed) ? Decimals.of(spare) : needed;
        });
  }

  private List<Purchase> purchases(IntFunction<BigDecimal> spareOf) {
    List<Purchase> purchases = new ArrayList<>();
    for (int j = 0; j < (priced == Level.TOP ? tariffs.size() : fibres); j++) {
      LinkCostFunction tariff = tariffs.get(j);
      BigDecimal spare = spareOf.apply(j);
      BigDecimal load = Decimals.of(tariff.working()).add(spare);
      double installed = tariff.equipment().installed();
      Map<CapacityModule, Long> modules = tariff.modules(Decimals.up(spare));
      BigDecimal bought =
          tariff.stepSize() == 0
              ? load.divide(
                      Decimals.of(tariff.equipment().maxUtilisation()), MathContext.DECIMAL128)
                  .subtract(Decimals.of(installed))
                  .max(BigDecimal.ZERO)
              : modules.entrySet().stream()
                  .map(
                      m ->
                          Decimals.of(m.getKey().size()).multiply(BigDecimal.valueOf(m.getValue())))
                  .reduce(BigDecimal.ZERO, BigDecimal::add);
      double cost = tariff.total(Decimals.up(spare));
      if (load.signum() > 0 || cost > 0) {
        purchases.add(
            Purchase.of(
                    levelOf(j),
                    tariff.link(),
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
    for (int j = 0; j < tariffs.size(); j++) {
      LinkCostFunction tariff = tariffs.get(j);
      double over = tariff.overflow(Decimals.up(spare(provision, j)));
      if (over > 0) {
        String failure =
            provision.sizing(levelOf(j), linkOf(j)).stream()
                .max(Comparator.comparingDouble(SpareProvision.Peak::spare))
                .map(SpareProvision.Peak::failure)
                .orElse(null);
        overflows.add(new Overflow(levelOf(j), tariff.link(), failure, over));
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
