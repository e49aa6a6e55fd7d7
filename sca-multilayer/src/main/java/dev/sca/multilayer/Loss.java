package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import dev.sca.core.BackupLimits;
import dev.sca.core.FlowKind;
import dev.sca.core.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * A flow that is not restored in one failure.
 *
 * @since 1.0.0
 */
public final class Loss {
  private record Fields(
      FlowKind kind,
      String flow,
      double volume,
      String failure,
      LossCause cause,
      BackupLimits limits) {}

  private final Fields fields;

  Loss(
      FlowKind kind,
      String flow,
      double volume,
      String failure,
      LossCause cause,
      BackupLimits limits) {
    fields =
        new Fields(
            requireNonNull(kind, "kind"),
            requireNonNull(flow, "flow"),
            volume,
            requireNonNull(failure, "failure"),
            requireNonNull(cause, "cause"),
            requireNonNull(limits, "limits"));
  }

  /** Returns the kind of the flow. */
  public FlowKind kind() {
    return fields.kind;
  }

  /** Returns the name of the flow. */
  public String flow() {
    return fields.flow;
  }

  /** Returns the volume that is lost. */
  public double volume() {
    return fields.volume;
  }

  /** Returns the name of the failure. */
  public String failure() {
    return fields.failure;
  }

  /** Returns why it is lost. */
  public LossCause cause() {
    return fields.cause;
  }

  /** Returns the limits that no path meets, where they are the cause. */
  public BackupLimits limits() {
    return fields.limits;
  }

  /** Returns the cause in words. */
  public String reason() {
    return switch (fields.cause) {
      case END_DOWN -> "one of its ends is down";
      case DISCONNECTED -> "no path is left";
      case ABOVE_BOTTOM_LAYER -> "the bottom layer cannot restore a router or an interface";
      case LIMITS -> "no path meets its limits: " + fields.limits;
      case NO_BYPASS ->
          "no bypass survives this failure along with the others that it serves"
              + (fields.limits.isNone() ? "" : ", within its limits: " + fields.limits);
      case UNPROTECTED -> "its policy leaves it unprotected";
      case UNPLANNED -> "none of its backups survives";
      case UNSTATED -> "the plan gives no cause";
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Loss that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return Text.key(fields.kind)
        + " flow "
        + Text.quote(fields.flow)
        + " is lost in "
        + Text.quote(fields.failure)
        + ": "
        + reason();
  }
}
