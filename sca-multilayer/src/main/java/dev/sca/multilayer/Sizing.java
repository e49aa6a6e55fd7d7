package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.sca.core.internal.text.Text;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Why a link has the spare that it has in one pool: the failure that needs most spare there, and
 * the flows that it moves onto the link.
 *
 * @since 1.0.0
 */
public final class Sizing {
  private record Fields(
      SparePool pool,
      String link,
      double spare,
      String failure,
      List<FlowPlan> flows,
      @Nullable Direction direction,
      @Nullable String period) {}

  private final Fields fields;

  Sizing(
      SparePool pool,
      String link,
      double spare,
      String failure,
      List<FlowPlan> flows,
      @Nullable Direction direction,
      @Nullable String period) {
    fields =
        new Fields(
            requireNonNull(pool, "pool"),
            requireNonNull(link, "link"),
            spare,
            requireNonNull(failure, "failure"),
            ImmutableList.copyOf(flows),
            direction,
            period);
  }

  /** Returns the pool. */
  public SparePool pool() {
    return fields.pool;
  }

  /** Returns the link, in the pool's layer; for a fibre, this may be a top link that rides it. */
  public String link() {
    return fields.link;
  }

  /** Returns the shared spare that the link holds in the pool. */
  public double spare() {
    return fields.spare;
  }

  /** Returns the name of the first failure that needs all of it. */
  public String failure() {
    return fields.failure;
  }

  /** Returns the flows whose backups cross the link in that failure. */
  public List<FlowPlan> flows() {
    return fields.flows;
  }

  /**
   * Returns the direction of the link that needs all of it, where links are duplex.
   *
   * @since 1.1.0
   */
  public Optional<Direction> direction() {
    return Optional.ofNullable(fields.direction);
  }

  /**
   * Returns the period that needs all of it, where the network has periods.
   *
   * @since 1.1.0
   */
  public Optional<String> period() {
    return Optional.ofNullable(fields.period);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sizing that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return Text.number(fields.spare)
        + " on "
        + Text.quote(fields.link)
        + " for "
        + Text.count(fields.flows.size(), "flow")
        + " in "
        + Text.quote(fields.failure)
        + direction().map(way -> ", " + Text.key(way)).orElse("")
        + period().map(name -> ", in period " + Text.quote(name)).orElse("");
  }
}
