package dev.sca.multilayer;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Suppliers;
import dev.sca.core.ChangedNetwork;
import dev.sca.core.Network;
import dev.sca.core.PolicyException;
import dev.sca.multilayer.internal.replay.Replay;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The verdict of replaying a plan, made here or elsewhere, against a network.
 *
 * <p>All that the plan states is recomputed from the network. A plan holds if its paths are sound
 * and within their limits, each failure that hits a flow has a backup that survives it or is a loss
 * with a true cause, each flow gets what its policy asks, its spare is enough, what is installed
 * and bought carries it within the ceilings, and its costs and prices add up. More spare than
 * needed is no fault. A bound is only checked not to exceed its cost; {@link Plan#of} proves
 * bounds.
 *
 * @since 1.0.0
 */
public final class PlanCheck {
  private final List<String> faults;
  private final List<String> caveats;
  private final Supplier<Optional<Plan>> plan;

  private PlanCheck(Network given, SavedPlan saved) {
    ChangedNetwork changed = PlanChanges.restore(given, saved);
    Network network = changed.network();
    Replay replay = Replay.of(network, saved);
    faults =
        Stream.concat(PlanChanges.unstatedCutOffs(changed, saved), replay.verdict().all().stream())
            .collect(toImmutableList());
    caveats =
        Stream.concat(PlanChanges.caveat(changed), replay.verdict().caveats().stream())
            .collect(toImmutableList());
    plan =
        Suppliers.memoize(
            () ->
                replay.verdict().faults().isEmpty()
                        && faults.size() == replay.verdict().all().size()
                    ? Optional.of(PlanLoader.join(network, saved, replay))
                    : Optional.empty());
  }

  /**
   * Replays every failure that a plan was made for. A plan that does not fit the network gives
   * faults, not an exception. A plan that was made for {@linkplain AddedSettings#changes changes}
   * to the network is checked with them, and a caveat says so.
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
   * Returns what the plan states and could not be checked, and what differs from the network
   * without harm.
   *
   * @since 1.1.0
   */
  public List<String> caveats() {
    return caveats;
  }

  /**
   * Returns the plan on this network, if it holds or lacks only capacity. In that case {@link
   * Plan#shortfalls} says where.
   *
   * @since 1.1.0
   */
  public Optional<Plan> plan() {
    return plan.get();
  }

  @Override
  public String toString() {
    return holds() ? "holds" : "does not hold: " + String.join(" ", faults);
  }
}
