package dev.sca.multilayer.internal.replay;

import dev.sca.core.BackupLimits;
import dev.sca.core.Failure;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.LossCause;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one failure does to a plan: the links down, the flows rerouted and lost, the links short of
 * capacity, and the capacity in use.
 */
public record FailureOutcome(
    Failure failure,
    List<String> bottomLinksDown,
    List<String> topLinksDown,
    List<Rerouted> moved,
    List<LostFlow> lost,
    List<Shortfall> shortfalls,
    Map<String, Double> inUse) {
  /** A flow on its backup. */
  public record Rerouted(FlowPlan flow, Backup backup) {}

  /** A flow that is not restored. */
  public record LostFlow(
      FlowKind kind, String flow, double volume, LossCause cause, BackupLimits limits) {}

  /** A link that needs more than it has, in a failure or else with everything up. */
  public record Shortfall(Level level, String link, @Nullable String failure, double amount) {
    @Override
    public String toString() {
      return Text.key(level)
          + " link "
          + Text.quote(link)
          + " is short by "
          + Text.number(amount)
          + (failure == null ? " with no failure" : " in " + Text.quote(failure));
    }
  }
}
