package dev.sca.multilayer;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import dev.sca.core.BackupLimits;
import dev.sca.core.Failure;
import dev.sca.core.FlowKind;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The losses that no amount of spare can prevent in a network. {@link
 * MultiLayerSca.Builder#survivability} finds it without solving.
 *
 * @since 1.0.0
 */
public final class Survivability {
  private final Network network;
  private final List<Failure> failures;
  private final List<String> warnings;
  private final List<Loss> unavoidableLosses;
  private final List<String> splittingFailures;
  private final boolean isImmunityImpossible;
  private final List<String> cutOffDemands;

  private Survivability(
      WorkingNetwork working, List<Loss> unavoidableLosses, CheckedSettings settings) {
    cutOffDemands = settings.addedSettings().cutOffDemands();
    this.unavoidableLosses = ImmutableList.copyOf(unavoidableLosses);
    network = working.overlay().network();
    failures = working.topology().failures();
    splittingFailures = working.layout().splittingFailures();
    isImmunityImpossible = working.layout().immunityImpossible();
    warnings =
        Streams.concat(
                PlanWarnings.cutShort(working).stream(),
                PlanWarnings.sharedFailures(working),
                settings.warnings().stream())
            .collect(toImmutableList());
  }

  /** Returns the network, in which every top link has its given or chosen route. */
  public Network network() {
    return network;
  }

  /**
   * Returns each demand and failure such that the failure leaves no path in the demand's own layer,
   * and restored lightpaths do not hide it.
   */
  public List<Loss> unavoidableLosses() {
    return unavoidableLosses;
  }

  /**
   * Returns the names of the demands that have no path even before a failure, because elements are
   * {@linkplain MultiLayerSca.Builder#outOfService out of service}. They are in no other list.
   *
   * @since 1.2.0
   */
  public List<String> cutOffDemands() {
    return cutOffDemands;
  }

  /** Returns the failures that split the top layer. */
  public List<String> splittingFailures() {
    return splittingFailures;
  }

  /**
   * Returns whether the exact solver proved that no choice of the free lightpaths is {@linkplain
   * #isImmune immune}.
   */
  public boolean isImmunityImpossible() {
    return isImmunityImpossible;
  }

  /**
   * Returns whether the layout is survivable: none of the {@link #failures} splits the top layer.
   */
  public boolean isImmune() {
    return splittingFailures.isEmpty();
  }

  /**
   * Returns those of the {@link #failures} that cut some demand off although both its ends are up.
   * If pairs of links were tried, some may be pairs.
   */
  public List<String> singlePointsOfFailure() {
    return unavoidableLosses.stream()
        .filter(loss -> loss.cause() == LossCause.DISCONNECTED)
        .map(Loss::failure)
        .distinct()
        .collect(toImmutableList());
  }

  /**
   * Returns the failures that were tried. Nothing is known of any others.
   *
   * @since 1.1.0
   */
  public List<Failure> failures() {
    return failures;
  }

  /**
   * Returns what else a planner should know, such as a search that was cut short, or settings that
   * have no effect.
   *
   * @since 1.1.0
   */
  public List<String> warnings() {
    return warnings;
  }

  static Survivability of(CheckedSettings settings, WorkingNetwork working) {
    PlanningRequest request = settings.request();
    Topology topology = working.topology();
    Set<List<Object>> cutLightpaths = new HashSet<>();
    working.flows().stream()
        .filter(flow -> flow.kind() == FlowKind.LIGHTPATH)
        .forEach(
            flow ->
                Arrays.stream(flow.fatal()).forEach(k -> cutLightpaths.add(List.of(flow.id(), k))));
    List<Loss> losses = new ArrayList<>();
    for (RoutedFlow flow : working.flows()) {
      for (int k :
          flow.kind() != FlowKind.LIGHTPATH && flow.volume() > 0 ? flow.fatal() : new int[0]) {
        boolean hidden =
            flow.kind() == FlowKind.TOP
                && request.protectsLightpaths()
                && flow.isHiddenFrom(k, link -> cutLightpaths.contains(List.of(link, k)));
        if (!hidden) {
          losses.add(
              new Loss(
                  flow.kind(),
                  flow.id(),
                  flow.volume(),
                  topology.failures().get(k).id(),
                  flow.causeOf(k),
                  BackupLimits.none()));
        }
      }
    }
    return new Survivability(working, losses, settings);
  }

  @Override
  public String toString() {
    return singlePointsOfFailure().size()
        + " of the "
        + Text.count(failures.size(), "failure")
        + " tried cut a demand off; "
        + (isImmune() ? "immune" : "not immune")
        + " to them"
        + (cutOffDemands.isEmpty()
            ? ""
            : "; the outage cuts off " + Text.count(cutOffDemands.size(), "demand"));
  }
}
