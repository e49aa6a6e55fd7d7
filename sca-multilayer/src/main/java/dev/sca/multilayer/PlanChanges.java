package dev.sca.multilayer;

import com.google.common.collect.ImmutableSet;
import dev.sca.core.ChangedNetwork;
import dev.sca.core.Demand;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.NetworkChanges;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.working.FlowKey;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies {@link NetworkChanges} where a saved plan is involved: when the plan is checked or
 * loaded, and when a new plan starts from it.
 */
final class PlanChanges {
  private PlanChanges() {}

  /** Returns the changes that a plan was made for. */
  static NetworkChanges recordedIn(SavedPlan plan) {
    return plan.addedSettings().map(AddedSettings::changes).orElse(NetworkChanges.none());
  }

  /** Returns the names of the demands that an outage cuts off, the top layer's first. */
  static List<String> cutOffDemands(ChangedNetwork changed) {
    return Stream.of(Level.TOP, Level.BOTTOM)
        .flatMap(level -> changed.cutOffDemands(level).stream())
        .map(Demand::id)
        .toList();
  }

  /**
   * Returns a network with the changes that a plan was made for. It may have them already, as
   * {@link Plan#network} does. So an element that it lacks is skipped, and so is the growth if it
   * has the plan's volumes. Either way, the replay then holds the plan to the result.
   */
  static ChangedNetwork restore(Network network, SavedPlan plan) {
    NetworkChanges recorded = recordedIn(plan);
    if (recorded.isNone()) {
      return recorded.applyTo(network);
    }
    List<String> present =
        Failures.elements().in(network).stream()
            .map(Failure::id)
            .filter(recorded.outOfService()::contains)
            .toList();
    return NetworkChanges.none()
        .withOutOfService(present)
        .withGrowth(hasVolumesOf(network, plan) ? 0 : recorded.growth())
        .applyTo(network);
  }

  /** Returns a fault for each demand that a plan's outage cuts off, unless the plan says so. */
  static Stream<String> unstatedCutOffs(ChangedNetwork restored, SavedPlan plan) {
    Set<String> stated =
        new HashSet<>(plan.addedSettings().map(AddedSettings::cutOffDemands).orElse(List.of()));
    return cutOffDemands(restored).stream()
        .filter(id -> !stated.contains(id))
        .map(
            id ->
                "The plan's outage cuts off demand "
                    + Text.quote(id)
                    + ", and the plan does not say so.");
  }

  /** Returns the caveat of a check that had to change the network that it was given. */
  static Stream<String> caveat(ChangedNetwork restored) {
    return restored.changes().isNone()
        ? Stream.empty()
        : Stream.of(
            "The plan is checked on the network with "
                + restored.changes()
                + ". Nothing is known of the network as it is given.");
  }

  private static boolean hasVolumesOf(Network network, SavedPlan plan) {
    Map<FlowKey, Double> volumes = new HashMap<>();
    for (FlowKind kind : List.of(FlowKind.TOP, FlowKind.BOTTOM)) {
      for (Demand demand : network.layer(kind.level()).demands()) {
        volumes.put(new FlowKey(kind, demand.id()), network.peakVolume(demand));
      }
    }
    return plan.flows().stream()
        .allMatch(
            f ->
                Math.abs(volumes.getOrDefault(FlowKey.of(f), f.volume()) - f.volume())
                    <= 1e-9 * f.volume());
  }

  /**
   * Makes some changes for a plan that starts from an earlier one. That plan's layout says which
   * fibres a top link with no given route rides, so the link goes out of service with them.
   */
  static ChangedNetwork apply(
      NetworkChanges changes, Network network, @Nullable SavedPlan earlier) {
    ChangedNetwork changed = changes.applyTo(network);
    if (earlier == null) {
      return changed;
    }
    Set<String> fibres = ImmutableSet.copyOf(changed.outage().links());
    List<String> topLinksDown =
        changed.network().layer(Level.TOP).links().stream()
            .filter(link -> link.route().isEmpty())
            .filter(
                link ->
                    !Collections.disjoint(
                        earlier.layout().getOrDefault(link.id(), List.of()), fibres))
            .map(link -> "top-link:" + link.id())
            .toList();
    return topLinksDown.isEmpty()
        ? changed
        : changes.withOutOfService(topLinksDown).applyTo(network);
  }
}
