package dev.sca.multilayer;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.sca.core.BackupLimits;
import dev.sca.core.FlowKind;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.List;

/**
 * What no amount of spare can mend in a network. {@link MultiLayerSca.Builder#survivability} finds
 * it without solving.
 */
public final class Survivability {
  private final Network network;
  private final List<Loss> unavoidableLosses;
  private final List<String> splittingFailures;
  private final boolean isImmunityImpossible;

  Survivability(
      Network network,
      List<Loss> unavoidableLosses,
      List<String> splittingFailures,
      boolean isImmunityImpossible) {
    this.network = requireNonNull(network, "network");
    this.unavoidableLosses = ImmutableList.copyOf(unavoidableLosses);
    this.splittingFailures = ImmutableList.copyOf(splittingFailures);
    this.isImmunityImpossible = isImmunityImpossible;
  }

  /** Returns the network, in which every top link has its given or chosen route. */
  public Network network() {
    return network;
  }

  /**
   * Returns each demand and failure such that the failure leaves no path in the demand's own layer.
   */
  public List<Loss> unavoidableLosses() {
    return unavoidableLosses;
  }

  /** Returns the failures that split the top layer. */
  public List<String> splittingFailures() {
    return splittingFailures;
  }

  /** Returns whether the exact solver proved that no choice of the open routes is immune. */
  public boolean isImmunityImpossible() {
    return isImmunityImpossible;
  }

  /**
   * Returns whether no failure splits the top layer: the paper's immunity from failure propagation.
   */
  public boolean isImmune() {
    return splittingFailures.isEmpty();
  }

  /** Returns the failures that cut some demand off although both its ends are up. */
  public List<String> singlePointsOfFailure() {
    return unavoidableLosses.stream()
        .filter(loss -> loss.cause() == LossCause.DISCONNECTED)
        .map(Loss::failure)
        .distinct()
        .collect(toImmutableList());
  }

  static Survivability of(WorkingNetwork working) {
    List<Loss> losses = new ArrayList<>();
    for (RoutedFlow flow : working.flows()) {
      if (flow.kind() != FlowKind.LIGHTPATH && flow.volume() > 0) {
        for (int k : flow.fatal()) {
          losses.add(
              new Loss(
                  flow.kind(),
                  flow.id(),
                  flow.volume(),
                  working.overlay().topology().failures().get(k).id(),
                  flow.causeOf(k),
                  BackupLimits.none()));
        }
      }
    }
    return new Survivability(
        working.overlay().network(),
        losses,
        working.layout().splittingFailures(),
        working.layout().immunityImpossible());
  }

  @Override
  public String toString() {
    return Text.count(singlePointsOfFailure().size(), "single point")
        + " of failure, "
        + (isImmune() ? "immune" : "not immune");
  }
}
