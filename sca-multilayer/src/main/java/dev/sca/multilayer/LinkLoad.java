package dev.sca.multilayer;

import dev.sca.core.internal.text.Text;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one link carries in one direction and period.
 *
 * @since 1.1.0
 */
public final class LinkLoad {
  private record Fields(
      @Nullable Direction direction,
      @Nullable String period,
      double normal,
      double worst,
      @Nullable String worstFailure) {}

  private final Fields fields;

  LinkLoad(
      @Nullable Direction direction,
      @Nullable String period,
      double normal,
      double worst,
      @Nullable String worstFailure) {
    fields = new Fields(direction, period, normal, worst, worstFailure);
  }

  /** Returns the direction, where links are duplex. */
  public Optional<Direction> direction() {
    return Optional.ofNullable(fields.direction);
  }

  /** Returns the period, where the network has periods. */
  public Optional<String> period() {
    return Optional.ofNullable(fields.period);
  }

  /** Returns the load with nothing down. */
  public double normal() {
    return fields.normal;
  }

  /**
   * Returns the load with each pool in its worst planned failure, and with the dedicated spare. In
   * an {@link IgpSimulation} it is the greatest load in any failure.
   */
  public double worst() {
    return fields.worst;
  }

  /** Returns the failure that adds most in one of the link's own pools, if any adds to it. */
  public Optional<String> worstFailure() {
    return Optional.ofNullable(fields.worstFailure);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LinkLoad that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return Text.number(normal())
        + " with nothing down and "
        + Text.number(worst())
        + " at worst"
        + direction().map(way -> ", " + Text.key(way)).orElse("")
        + period().map(name -> ", in period " + Text.quote(name)).orElse("");
  }
}
