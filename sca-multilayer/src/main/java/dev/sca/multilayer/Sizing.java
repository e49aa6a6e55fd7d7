package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.sca.core.internal.text.Text;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Why a link has the spare that it has in one pool: the failure at the maximum of its row of G. */
public final class Sizing {
  private final SparePool pool;
  private final String link;
  private final double spare;
  private final String failure;
  private final List<FlowPlan> flows;

  Sizing(SparePool pool, String link, double spare, String failure, List<FlowPlan> flows) {
    this.pool = requireNonNull(pool, "pool");
    this.link = requireNonNull(link, "link");
    this.spare = spare;
    this.failure = requireNonNull(failure, "failure");
    this.flows = ImmutableList.copyOf(flows);
  }

  /** Returns the pool. */
  public SparePool pool() {
    return pool;
  }

  /** Returns the link, in the pool's layer; for a fibre, this may be a top link that rides it. */
  public String link() {
    return link;
  }

  /** Returns the shared spare that the link holds in the pool. */
  public double spare() {
    return spare;
  }

  /** Returns the name of the first failure that needs all of it. */
  public String failure() {
    return failure;
  }

  /** Returns the flows whose backups cross the link in that failure. */
  public List<FlowPlan> flows() {
    return flows;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sizing that
        && pool.equals(that.pool)
        && link.equals(that.link)
        && Double.compare(spare, that.spare) == 0
        && failure.equals(that.failure)
        && flows.equals(that.flows);
  }

  @Override
  public int hashCode() {
    return Objects.hash(pool, link, spare, failure, flows);
  }

  @Override
  public String toString() {
    return Text.number(spare)
        + " on "
        + Text.quote(link)
        + " for "
        + Text.count(flows.size(), "flow")
        + " in "
        + Text.quote(failure);
  }
}
