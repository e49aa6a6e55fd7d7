package dev.sca.multilayer;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import dev.sca.core.Network;
import dev.sca.core.PolicyException;
import dev.sca.multilayer.internal.replay.Replay;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The verdict of replaying a plan, made here or elsewhere, against a network.
 *
 * <p>The network is the truth, and all that the plan states is worked out again. A plan holds if
 * its paths are sound and within their limits, each failure that hits a flow has a backup that
 * survives it or is a loss with a true cause, each flow gets what its policy asks, its spare is
 * enough, what is installed and bought carries it within the ceilings, and its costs and prices add
 * up. Spare to spare is no fault. Bounds are only held to the costs: {@link Plan#of} proves them.
 */
public final class PlanCheck {
  private final List<String> faults;
  private final List<String> caveats;
  private final Supplier<Optional<Plan>> plan;

  private PlanCheck(Network network, SavedPlan saved) {
    Replay replay = Replay.of(network, saved);
    faults = ImmutableList.copyOf(replay.verdict().all());
    caveats = ImmutableList.copyOf(replay.verdict().caveats());
    plan =
        Suppliers.memoize(
            () ->
                replay.verdict().faults().isEmpty()
                    ? Optional.of(PlanLoader.join(network, saved, replay))
                    : Optional.empty());
  }

  /**
   * Replays every failure that a plan was made for. A plan that does not fit the network gives
   * faults, not an exception.
   *
   * @throws PolicyException if one of the network's policies breaks its contract
   */
  public static PlanCheck of(Network network, SavedPlan plan) {
    return new PlanCheck(network, plan);
  }

  /** Returns whether the plan holds. Read the {@link #caveats} too. */
  public boolean holds() {
    return faults.isEmpty();
  }

  /** Returns each fault found, as a sentence. */
  public List<String> faults() {
    return faults;
  }

  /**
   * Returns what could not be checked and was taken on the plan's word, and what differs from the
   * network without harm.
   */
  public List<String> caveats() {
    return caveats;
  }

  /**
   * Returns the plan on this network, if it holds or wants nothing but capacity. Its {@link
   * Plan#utilisation} then shows the links and failures to blame.
   */
  public Optional<Plan> plan() {
    return plan.get();
  }

  @Override
  public String toString() {
    return holds() ? "holds" : "does not hold: " + String.join(" ", faults);
  }
}
