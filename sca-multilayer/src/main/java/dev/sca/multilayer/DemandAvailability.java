package dev.sca.multilayer;

import dev.sca.core.FlowKind;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.availability.AvailabilityAnalysis;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How much of the time one demand is carried in full.
 *
 * @since 1.1.0
 */
public final class DemandAvailability {
  private final AvailabilityAnalysis.Result result;
  private final OptionalDouble target;

  DemandAvailability(AvailabilityAnalysis.Result result, OptionalDouble target) {
    this.result = result;
    this.target = target;
  }

  /** Returns whether it is a top or a bottom demand. */
  public FlowKind kind() {
    return result.kind();
  }

  /** Returns the name of the demand. */
  public String id() {
    return result.demand().id();
  }

  /** Returns its service class, if it has one. */
  public Optional<String> serviceClass() {
    return result.demand().serviceClass();
  }

  /** Returns its weight in averages: its volume, or the mean of that over the periods. */
  public double volume() {
    return result.volume();
  }

  /** Returns the interval that holds its availability. */
  public AvailabilityInterval interval() {
    return new AvailabilityInterval(result.bounds());
  }

  /** Returns up to five elements on its paths that cost it most time, the worst first. */
  public List<Downtime> worstFailures() {
    return result.contributions().stream().map(Downtime::new).toList();
  }

  /** Returns the target that it is held to, if it has one. */
  public OptionalDouble target() {
    return target;
  }

  /** Returns whether its whole interval is at or above its target, or it has none. */
  public boolean meetsTarget() {
    return interval().atLeast() >= target.orElse(0);
  }

  /** Returns whether its whole interval is below its target. It may neither meet nor miss it. */
  public boolean missesTarget() {
    return interval().atMost() < target.orElse(0);
  }

  @Override
  public String toString() {
    return Text.key(kind()) + " demand " + Text.quote(id()) + ": " + interval();
  }
}
