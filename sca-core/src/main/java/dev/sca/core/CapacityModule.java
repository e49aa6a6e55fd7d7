package dev.sca.core;

import dev.sca.core.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * A unit of capacity that is bought whole, such as a line card.
 *
 * @since 1.0.0
 */
public final class CapacityModule {
  private record Fields(double size, double price, int channels) {}

  private final Fields fields;

  private CapacityModule(double size, double price, int channels) {
    fields = new Fields(size, price, channels);
  }

  /**
   * Returns a module. {@link Network.Builder#build} checks that the size is above 0 and the price
   * at least 0.
   */
  public static CapacityModule of(double size, double price) {
    return new CapacityModule(size, price, 1);
  }

  /**
   * Returns a copy that takes this many channels, at least 0, on each fibre that its top link
   * rides. They count where fibres are in {@link FibreCapacity#CHANNELS}.
   *
   * @since 1.2.0
   */
  public CapacityModule withChannels(int channels) {
    return new CapacityModule(fields.size, fields.price, channels);
  }

  /**
   * Returns the channels that one module takes on each fibre of its top link; by default 1.
   *
   * @since 1.2.0
   */
  public int channels() {
    return fields.channels;
  }

  /** Returns the capacity that one module adds, in the unit of the volumes. */
  public double size() {
    return fields.size;
  }

  /** Returns the price of one module. */
  public double price() {
    return fields.price;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CapacityModule that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return Text.number(fields.size)
        + " at "
        + Text.number(fields.price)
        + (fields.channels == 1 ? "" : " on " + fields.channels + " channels");
  }
}
