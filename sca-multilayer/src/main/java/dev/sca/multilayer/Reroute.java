package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A flow on its backup during a failure. */
public final class Reroute {
  private final FlowPlan flow;
  private final Backup backup;

  Reroute(FlowPlan flow, Backup backup) {
    this.flow = requireNonNull(flow, "flow");
    this.backup = requireNonNull(backup, "backup");
  }

  /** Returns the flow. */
  public FlowPlan flow() {
    return flow;
  }

  /** Returns the backup that it takes. */
  public Backup backup() {
    return backup;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Reroute that && flow.equals(that.flow) && backup.equals(that.backup);
  }

  @Override
  public int hashCode() {
    return Objects.hash(flow, backup);
  }

  @Override
  public String toString() {
    return flow + " takes " + backup.path();
  }
}
