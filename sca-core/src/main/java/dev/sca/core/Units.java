package dev.sca.core;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The units that a network's figures are in. They label the figures and never convert them, so a
 * volume of 10 stays 10 when the unit of traffic changes. Each unit is unknown unless it is set.
 * Start from {@link #unknown}, and give the result to {@link Network.Builder#units}. Immutable.
 *
 * @since 1.2.0
 */
public final class Units {
  private static final Units UNKNOWN = new Units(new Fields("", "", ""));

  private record Fields(String traffic, String length, String currency) {}

  private final Fields fields;

  private Units(Fields fields) {
    this.fields = fields;
  }

  /** Returns the units of a network that names none. */
  public static Units unknown() {
    return UNKNOWN;
  }

  /** Returns a copy with the unit of volumes and capacities, such as "Gb/s"; empty for unknown. */
  public Units withTraffic(String unit) {
    return new Units(new Fields(requireNonNull(unit, "unit"), fields.length, fields.currency));
  }

  /**
   * Returns a copy with the unit of lengths and of limits on length; empty for unknown.
   * Availability uses it to work out how often a fibre is cut, and takes unknown for km.
   *
   * @throws InvalidInputException unless the unit is "km", "mi", "m", "ft" or empty
   */
  public Units withLength(String unit) {
    if (!List.of("", "km", "mi", "m", "ft").contains(unit)) {
      throw new InvalidInputException(
          "The unit of length " + Text.quote(unit) + " is unknown. Choose from km, mi, m, ft.");
    }
    return new Units(new Fields(fields.traffic, unit, fields.currency));
  }

  /** Returns a copy with the currency of costs and prices, such as "EUR"; empty for unknown. */
  public Units withCurrency(String currency) {
    return new Units(
        new Fields(fields.traffic, fields.length, requireNonNull(currency, "currency")));
  }

  /** Returns the unit of volumes and capacities, if it is known. */
  public Optional<String> traffic() {
    return known(fields.traffic);
  }

  /** Returns the unit of lengths, if it is known: "km", "mi", "m" or "ft". */
  public Optional<String> length() {
    return known(fields.length);
  }

  /** Returns the currency of costs and prices, if it is known. */
  public Optional<String> currency() {
    return known(fields.currency);
  }

  private static Optional<String> known(String unit) {
    return unit.isEmpty() ? Optional.empty() : Optional.of(unit);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Units that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("; ");
    traffic().ifPresent(unit -> text.add("traffic and capacity in " + unit));
    length().ifPresent(unit -> text.add("lengths in " + unit));
    currency().ifPresent(unit -> text.add("costs in " + unit));
    return text.setEmptyValue("no units").toString();
  }
}
