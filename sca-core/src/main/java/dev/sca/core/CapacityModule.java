package dev.sca.core;

import dev.sca.core.internal.text.Text;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A unit of capacity that is bought whole, such as a line card. */
public final class CapacityModule {
  private final double size;
  private final double price;

  private CapacityModule(double size, double price) {
    this.size = size;
    this.price = price;
  }

  /**
   * Returns a module. {@link Network.Builder#build} checks that the size is above 0 and the price
   * at least 0.
   */
  public static CapacityModule of(double size, double price) {
    return new CapacityModule(size, price);
  }

  /** Returns the capacity that one module adds. */
  public double size() {
    return size;
  }

  /** Returns the price of one module. */
  public double price() {
    return price;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CapacityModule that
        && Double.compare(size, that.size) == 0
        && Double.compare(price, that.price) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(size, price);
  }

  @Override
  public String toString() {
    return Text.number(size) + " at " + Text.number(price);
  }
}
