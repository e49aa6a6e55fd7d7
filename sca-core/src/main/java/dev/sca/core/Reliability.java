package dev.sca.core;

import dev.sca.core.internal.text.Text;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * How often a link, node or risk group fails, and for how long. It is down for a share mttr / (mtbf
 * + mttr) of the time. {@link Network.Builder#build} checks the values.
 *
 * @since 1.1.0
 */
public final class Reliability {
  private static final Reliability UNKNOWN = new Reliability(null, null);

  private record Fields(@Nullable Double mtbf, @Nullable Double mttr) {}

  private final Fields fields;

  private Reliability(@Nullable Double mtbf, @Nullable Double mttr) {
    fields = new Fields(mtbf, mttr);
  }

  /** Returns the reliability of an element about which nothing is known. */
  public static Reliability unknown() {
    return UNKNOWN;
  }

  /** Returns a mean time between failures, above 0, and a mean time to repair, both in hours. */
  public static Reliability of(double mtbf, double mttr) {
    return new Reliability(mtbf, mttr);
  }

  /** Returns a copy with a mean time between failures, in hours. */
  public Reliability withMtbf(double hours) {
    return new Reliability(hours, fields.mttr);
  }

  /** Returns a copy with a mean time to repair, in hours. */
  public Reliability withMttr(double hours) {
    return new Reliability(fields.mtbf, hours);
  }

  /** Returns the mean time between failures, in hours, if it was given. */
  public OptionalDouble mtbf() {
    return fields.mtbf == null ? OptionalDouble.empty() : OptionalDouble.of(fields.mtbf);
  }

  /** Returns the mean time to repair, in hours, if it was given. */
  public OptionalDouble mttr() {
    return fields.mttr == null ? OptionalDouble.empty() : OptionalDouble.of(fields.mttr);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Reliability that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("unknown");
    mtbf().ifPresent(hours -> text.add("mtbf " + Text.number(hours) + " h"));
    mttr().ifPresent(hours -> text.add("mttr " + Text.number(hours) + " h"));
    return text.toString();
  }
}
