package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A link that needs more capacity than it has, or than its ceiling allows. */
public final class Shortage {
  private final Level level;
  private final String link;
  private final @Nullable String failure;
  private final double amount;

  Shortage(Level level, String link, @Nullable String failure, double amount) {
    this.level = requireNonNull(level, "level");
    this.link = requireNonNull(link, "link");
    this.failure = failure;
    this.amount = amount;
  }

  /** Returns the layer of the link. */
  public Level level() {
    return level;
  }

  /** Returns the name of the link. */
  public String link() {
    return link;
  }

  /** Returns the failure in which it runs short; none if it is short with everything up. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  /** Returns by how much it is short. */
  public double amount() {
    return amount;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Shortage that
        && level.equals(that.level)
        && link.equals(that.link)
        && Objects.equals(failure, that.failure)
        && Double.compare(amount, that.amount) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(level, link, failure, amount);
  }

  @Override
  public String toString() {
    return Text.key(level)
        + " link "
        + Text.quote(link)
        + " is short by "
        + Text.number(amount)
        + (failure == null ? " with no failure" : " in " + Text.quote(failure));
  }
}
