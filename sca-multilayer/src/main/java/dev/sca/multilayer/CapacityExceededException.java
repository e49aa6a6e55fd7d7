package dev.sca.multilayer;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import dev.sca.core.solver.StopReason;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Says that no plan within the links' ceilings was found, and where the best one overflows.
 *
 * @since 1.0.0
 */
public final class CapacityExceededException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MOST_IN_MESSAGE = 50;

  private final transient @Nullable List<Shortage> overflows;
  private final transient @Nullable Plan bestPlan;

  CapacityExceededException(List<Shortage> overflows, StopReason reason, Plan bestPlan) {
    super(
        "No plan within the ceilings was found"
            + (reason == StopReason.TIME_LIMIT
                ? " in the time allowed"
                : reason == StopReason.INTERRUPTED ? " before the interrupt" : "")
            + ". In the best one:"
            + overflows.stream()
                .limit(MOST_IN_MESSAGE)
                .map(overflow -> "\n- " + overflow)
                .collect(joining())
            + (overflows.size() > MOST_IN_MESSAGE
                ? "\n- and " + (overflows.size() - MOST_IN_MESSAGE) + " more"
                : "")
            + "\nRaise those ceilings, add links, restore less, or search harder.");
    this.overflows = ImmutableList.copyOf(overflows);
    this.bestPlan = bestPlan;
  }

  /**
   * Returns the plan that comes nearest to fitting. It survives its failures only if capacity is
   * added for the {@link #overflows}. It is empty after deserialization.
   *
   * @since 1.1.0
   */
  public Optional<Plan> bestPlan() {
    return Optional.ofNullable(bestPlan);
  }

  /**
   * Returns each link that overflows, with its worst failure. The list is empty after
   * deserialization.
   */
  public List<Shortage> overflows() {
    return overflows == null ? List.of() : overflows;
  }
}
