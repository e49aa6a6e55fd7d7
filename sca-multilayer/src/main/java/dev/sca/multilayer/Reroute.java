package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A flow on its backup during a failure.
 *
 * @since 1.0.0
 */
public final class Reroute {
  private record Fields(FlowPlan flow, Backup backup) {}

  private final Fields fields;

  Reroute(FlowPlan flow, Backup backup) {
    fields = new Fields(requireNonNull(flow, "flow"), requireNonNull(backup, "backup"));
  }

  /** Returns the flow. */
  public FlowPlan flow() {
    return fields.flow;
  }

  /** Returns the backup that it takes. */
  public Backup backup() {
    return fields.backup;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Reroute that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return fields.flow + " takes " + fields.backup.path();
  }
}
