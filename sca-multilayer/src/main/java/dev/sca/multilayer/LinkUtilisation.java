package dev.sca.multilayer;

import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How full one link's installed capacity is.
 *
 * @since 1.1.0
 */
public final class LinkUtilisation {
  private record Fields(
      Level level,
      String link,
      double installed,
      double working,
      double worst,
      @Nullable String worstFailure) {}

  private final Fields fields;

  LinkUtilisation(
      Level level,
      String link,
      double installed,
      double working,
      double worst,
      @Nullable String worstFailure) {
    fields = new Fields(level, link, installed, working, worst, worstFailure);
  }

  /** Returns the layer of the link. */
  public Level level() {
    return fields.level;
  }

  /** Returns the name of the link. */
  public String link() {
    return fields.link;
  }

  /** Returns the installed capacity, which is above 0. */
  public double installed() {
    return fields.installed;
  }

  /**
   * Returns the share of it that is in use with nothing down, in the busiest direction and period.
   */
  public double normal() {
    return fields.working / fields.installed;
  }

  /** Returns the share of it that working plus spare take. It is above 1 where they do not fit. */
  public double worst() {
    return fields.worst / fields.installed;
  }

  /** Returns the failure that needs most of the link's shared spare, if it has any. */
  public Optional<String> worstFailure() {
    return Optional.ofNullable(fields.worstFailure);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LinkUtilisation that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return Text.key(level())
        + " link "
        + Text.quote(link())
        + " is "
        + Text.percent(normal())
        + " full with nothing down"
        + (fields.worst == fields.working
            ? ""
            : ", and "
                + Text.percent(worst())
                + worstFailure()
                    .map(failure -> " in " + Text.quote(failure))
                    .orElse(" with its dedicated spare"));
  }
}
