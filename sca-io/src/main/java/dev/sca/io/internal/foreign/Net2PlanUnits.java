package dev.sca.io.internal.foreign;

import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.Unit;
import dev.sca.io.internal.draft.Unit.Dimension;
import java.util.Optional;
import java.util.Set;

/**
 * Puts a Net2Plan layer's capacities in the unit of its traffic. The two may differ, as slots and
 * Gb/s do, and then only the routes show what one is worth in the other.
 */
final class Net2PlanUnits {
  private static final String CAPACITY = "linkCapacityUnitsName";
  private static final String TRAFFIC = "demandTrafficUnitsName";

  private final Net2PlanLayer layer;
  private final NetworkDraft draft;
  private final double factor;
  private final String unitKey;

  Net2PlanUnits(Net2PlanLayer layer, NetworkDraft draft) {
    this.layer = layer;
    this.draft = draft;
    String capacity = layer.attribute(CAPACITY);
    String traffic = layer.attribute(TRAFFIC);
    Set<Double> ratios = layer.trafficPerCapacity();
    boolean rates = unitOf(layer, CAPACITY).isPresent() && unitOf(layer, TRAFFIC).isPresent();
    boolean alike =
        capacity.equalsIgnoreCase(traffic)
            || (!capacity.matches("(?i).*(slot|wavelength|channel|lambda).*")
                && (capacity.isEmpty() || traffic.isEmpty()));
    String what =
        "The capacities of layer "
            + Text.quote(layer.attribute("name"))
            + " are in "
            + (capacity.isEmpty() ? "slots or the like" : Text.quote(capacity))
            + ", not in the unit of its traffic";
    if (ratios.isEmpty() ? !alike && !rates : ratios.size() > 1) {
      throw layer
          .tree()
          .source()
          .fatal(
              layer.tree().line(),
              what
                  + ", and its routes show no single rate between the two. Leave out --use"
                  + " installed, or give the capacities in the traffic's unit.");
    }
    factor = ratios.stream().findFirst().orElse(1.0);
    unitKey = ratios.isEmpty() && rates ? CAPACITY : TRAFFIC;
    if (factor != 1) {
      layer
          .tree()
          .warn(
              what
                  + ". Each is counted as "
                  + Text.number(factor)
                  + " of traffic, as on the file's routes; slots that are only part full would need"
                  + " more.");
    }
  }

  double capacity(double amount) {
    return converted(amount * factor, unitKey, "capacity", layer, draft);
  }

  static double traffic(double amount, Net2PlanLayer layer, NetworkDraft draft) {
    return converted(amount, TRAFFIC, "offeredTraffic", layer, draft);
  }

  private static double converted(
      double amount, String key, String name, Net2PlanLayer layer, NetworkDraft draft) {
    return draft
        .units()
        .convert(amount, Dimension.RATE, unitOf(layer, key), name, layer.tree().place());
  }

  private static Optional<Unit> unitOf(Net2PlanLayer layer, String key) {
    return Unit.of(layer.attribute(key), Dimension.RATE).filter(unit -> !unit.isOpaque());
  }
}
