package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import dev.sca.core.BackupLimits;
import dev.sca.core.FlowKind;
import dev.sca.core.internal.text.Text;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A flow that is not restored in one failure. */
public final class Loss {
  private final FlowKind kind;
  private final String flow;
  private final double volume;
  private final String failure;
  private final LossCause cause;
  private final BackupLimits limits;

  Loss(
      FlowKind kind,
      String flow,
      double volume,
      String failure,
      LossCause cause,
      BackupLimits limits) {
    this.kind = requireNonNull(kind, "kind");
    this.flow = requireNonNull(flow, "flow");
    this.volume = volume;
    this.failure = requireNonNull(failure, "failure");
    this.cause = requireNonNull(cause, "cause");
    this.limits = requireNonNull(limits, "limits");
  }

  /** Returns the kind of the flow. */
  public FlowKind kind() {
    return kind;
  }

  /** Returns the name of the flow. */
  public String flow() {
    return flow;
  }

  /** Returns the volume that is lost. */
  public double volume() {
    return volume;
  }

  /** Returns the name of the failure. */
  public String failure() {
    return failure;
  }

  /** Returns why it is lost. */
  public LossCause cause() {
    return cause;
  }

  /** Returns the limits that no path meets, where they are the cause. */
  public BackupLimits limits() {
    return limits;
  }

  /** Returns the cause in words. */
  public String reason() {
    return switch (cause) {
      case END_DOWN -> "one of its ends is down";
      case DISCONNECTED -> "no path is left";
      case ABOVE_BOTTOM_LAYER -> "the bottom layer cannot restore a router or an interface";
      case LIMITS -> "no path meets its limits: " + limits;
      case UNPROTECTED -> "its policy leaves it unprotected";
      case UNPLANNED -> "none of its backups survives";
      case UNSTATED -> "the plan gives no cause";
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Loss that
        && kind.equals(that.kind)
        && flow.equals(that.flow)
        && Double.compare(volume, that.volume) == 0
        && failure.equals(that.failure)
        && cause.equals(that.cause)
        && limits.equals(that.limits);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, flow, volume, failure, cause, limits);
  }

  @Override
  public String toString() {
    return Text.key(kind)
        + " flow "
        + Text.quote(flow)
        + " is lost in "
        + Text.quote(failure)
        + ": "
        + reason();
  }
}
