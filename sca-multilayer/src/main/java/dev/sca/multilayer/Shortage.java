package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A link that needs more capacity than it has, or than its ceiling allows.
 *
 * @since 1.0.0
 */
public final class Shortage {
  private record Fields(Level level, String link, @Nullable String failure, double amount) {}

  private final Fields fields;

  Shortage(Level level, String link, @Nullable String failure, double amount) {
    fields =
        new Fields(requireNonNull(level, "level"), requireNonNull(link, "link"), failure, amount);
  }

  /** Returns the layer of the link. */
  public Level level() {
    return fields.level;
  }

  /** Returns the name of the link. */
  public String link() {
    return fields.link;
  }

  /** Returns the failure in which it runs short; none if it is short with everything up. */
  public Optional<String> failure() {
    return Optional.ofNullable(fields.failure);
  }

  /**
   * Returns the capacity that is missing, in the unit of the volumes, or in channels for a fibre
   * that is counted in {@linkplain dev.sca.core.FibreCapacity#CHANNELS channels}.
   */
  public double amount() {
    return fields.amount;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Shortage that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return Text.key(fields.level)
        + " link "
        + Text.quote(fields.link)
        + " is short by "
        + Text.number(fields.amount)
        + (fields.failure == null ? " with no failure" : " in " + Text.quote(fields.failure));
  }
}
