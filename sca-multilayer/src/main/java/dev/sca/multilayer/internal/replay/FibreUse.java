package dev.sca.multilayer.internal.replay;

import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.core.FibreCapacity;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Purchase;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the capacity that the top links take on each fibre. A top link counts with all that is
 * installed and bought on it, and not just with its load.
 */
final class FibreUse {
  private final ReplayNetwork net;
  private final boolean channels;
  private final double[] taken;
  private final List<String> assumed = new ArrayList<>();
  private final List<String> unknown = new ArrayList<>();

  FibreUse(ReplayNetwork net) {
    this.net = net;
    channels = net.network().fibreCapacity() == FibreCapacity.CHANNELS;
    taken = new double[net.links(Level.TOP).size()];
  }

  /**
   * Enters a top link. Without a purchase it is taken to get the least that holds its load.
   *
   * @param needed the capacity that its load needs
   */
  void add(int link, Equipment equipment, @Nullable Purchase purchase, double needed) {
    double bought =
        purchase != null ? purchase.bought() : Math.max(0, needed - equipment.installed());
    if (!channels || net.layout(link).links().length == 0) {
      taken[link] = equipment.installed() + bought;
      return;
    }
    String id = net.links(Level.TOP).get(link).id();
    boolean unstated = equipment.installed() > 0 && equipment.installedChannels().isEmpty();
    if (equipment.modules().isEmpty() && (unstated || bought > 1e-9 * needed)) {
      unknown.add(id);
    } else if (unstated) {
      assumed.add(id);
    }
    double most = 0;
    double leastPerUnit = equipment.modules().isEmpty() ? 0 : Double.POSITIVE_INFINITY;
    for (CapacityModule module : equipment.modules()) {
      most =
          Math.max(
              most,
              Math.ceil(equipment.installed() / module.size() * (1 - 1e-12)) * module.channels());
      leastPerUnit = Math.min(leastPerUnit, module.channels() / module.size());
    }
    taken[link] =
        equipment.installedChannels().isPresent() ? equipment.installedChannels().getAsInt() : most;
    taken[link] +=
        purchase == null
            ? Math.ceil(bought * leastPerUnit - 1e-9)
            : purchase.modules().entrySet().stream()
                .mapToDouble(
                    m ->
                        m.getValue().doubleValue()
                            * offered(equipment, m.getKey()).orElse(m.getKey()).channels())
                .sum();
  }

  /** Returns the link's module that a plan means. The network has the last word on its channels. */
  static Optional<CapacityModule> offered(Equipment equipment, CapacityModule stated) {
    return equipment.modules().contains(stated)
        ? Optional.of(stated)
        : equipment.modules().stream()
            .filter(m -> m.withChannels(stated.channels()).equals(stated))
            .max(Comparator.comparingInt(CapacityModule::channels));
  }

  /** Returns each fibre's own load plus what the top links take of it. */
  double[] onTopOf(double[] own) {
    return net.onFibres(own, taken);
  }

  /** Reports the top links whose channels had to be assumed, or could not be counted. */
  void report(Verdict verdict) {
    verdict.caveat(
        "The channels of the installed capacity are not stated, so it is taken to be built of the"
            + " module that needs the most, on top link ",
        assumed,
        ".");
    if (!unknown.isEmpty()) {
      verdict
          .shortfalls()
          .add(
              "The channels of top link "
                  + Text.some(unknown)
                  + " cannot be counted. Give it modules, and its installedChannels.");
    }
  }
}
