package dev.sca.multilayer;

import com.google.common.collect.ImmutableList;
import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.problem.Tariff;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The cost function of every link under a scheme, and what it says to buy. */
final class Pricing {
  /** The bottom links, then the top links. */
  final List<Tariff> tariffs = new ArrayList<>();

  private final Level priced;
  private final int fibres;

  Pricing(Overlay overlay, Scheme scheme, WorkingLoads loads) {
    priced = pricedLevel(scheme);
    fibres = overlay.topology.bottom.linkCount();
    for (Level level : Level.values()) {
      BigDecimal[] all = loads.all(level);
      List<Link> links = overlay.network.layer(level).links();
      for (int l = 0; l < all.length; l++) {
        // Each unit is paid for once: top traffic on the top links under scheme TOP, else on its
        // fibres.
        BigDecimal working =
            level == priced
                ? all[l]
                : level == Level.BOTTOM ? loads.own(level, l) : BigDecimal.ZERO;
        tariffs.add(
            new Tariff(
                links.get(l).id(),
                overlay.cost(level)[l],
                Decimals.up(working),
                level == priced ? links.get(l).equipment() : Equipment.none()));
      }
    }
  }

  /** Returns the layer whose equipment applies under a scheme. */
  static Level pricedLevel(Scheme scheme) {
    return scheme == Scheme.TOP ? Level.TOP : Level.BOTTOM;
  }

  boolean hasEquipment() {
    return !tariffs.stream().allMatch(Tariff::isLinear);
  }

  /** Returns the cost of the working load alone. */
  double baseCost() {
    return tariffs.stream().mapToDouble(tariff -> tariff.total(0)).sum();
  }

  /** Lists what to buy on each link that carries anything. */
  List<Purchase> purchases(Provision provision) {
    List<Purchase> purchases = new ArrayList<>();
    for (int j = 0; j < (priced == Level.TOP ? tariffs.size() : fibres); j++) {
      Tariff tariff = tariffs.get(j);
      BigDecimal spare = spare(provision, j);
      BigDecimal load = Decimals.of(tariff.working()).add(spare);
      double installed = tariff.equipment().installed();
      Map<CapacityModule, Long> modules = tariff.modules(Decimals.up(spare));
      BigDecimal bought =
          tariff.stepSize() == 0
              ? load.subtract(Decimals.of(installed)).max(BigDecimal.ZERO)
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
  List<Shortage> overflows(Provision provision) {
    List<Shortage> overflows = new ArrayList<>();
    for (int j = 0; j < tariffs.size(); j++) {
      Tariff tariff = tariffs.get(j);
      double over = tariff.overflow(Decimals.up(spare(provision, j)));
      if (over > 0) {
        String failure =
            provision.sizing(levelOf(j), linkOf(j)).stream()
                .max(Comparator.comparingDouble(Sizing::spare))
                .map(Sizing::failure)
                .orElse(null);
        overflows.add(new Shortage(levelOf(j), tariff.link(), failure, over));
      }
    }
    return overflows;
  }

  private BigDecimal spare(Provision provision, int resource) {
    return provision.ownSpare(levelOf(resource), linkOf(resource));
  }

  private Level levelOf(int resource) {
    return resource < fibres ? Level.BOTTOM : Level.TOP;
  }

  private int linkOf(int resource) {
    return resource < fibres ? resource : resource - fibres;
  }
}
