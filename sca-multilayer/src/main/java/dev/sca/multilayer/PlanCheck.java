package dev.sca.multilayer;

import com.google.common.collect.ImmutableList;
import dev.sca.core.Network;
import dev.sca.multilayer.internal.replay.Replay;
import java.util.List;

/**
 * The verdict of replaying a plan, made here or elsewhere, against a network.
 *
 * <p>A plan holds if its paths are sound and within their limits, each failure that hits a flow has
 * a backup that survives it or is a loss with a true cause, its spare is enough and within the
 * ceilings, and its costs add up. Spare to spare is no fault.
 */
public final class PlanCheck {
  private final List<String> faults;

  private PlanCheck(List<String> faults) {
    this.faults = ImmutableList.copyOf(faults);
  }

  /**
   * Replays every failure that a plan was made for. A plan that does not fit the network gives
   * faults, not an exception.
   */
  public static PlanCheck of(Network network, SavedPlan plan) {
    return new PlanCheck(new Replay(network, plan).faults());
  }

  /** Returns whether the plan holds. If it does, {@link Plan#of} answers questions about it. */
  public boolean holds() {
    return faults.isEmpty();
  }

  /** Returns each fault found, as a sentence. */
  public List<String> faults() {
    return faults;
  }

  @Override
  public String toString() {
    return holds() ? "holds" : "does not hold: " + String.join(" ", faults);
  }
}
