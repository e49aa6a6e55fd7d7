package dev.sca.multilayer;

import static com.google.common.collect.ImmutableList.toImmutableList;

import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.igp.FailureSweep;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What one link carries in an {@link IgpSimulation}. Loads are in the unit of the volumes.
 * Immutable.
 *
 * @since 1.2.0
 */
public final class IgpLink {
  private final IgpResults results;
  private final FailureSweep sweep;
  private final int index;
  private final int busiest;

  IgpLink(IgpResults results, int index) {
    this.results = results;
    this.index = index;
    sweep = results.sweep();
    busiest = sweep.busiestCell(index);
  }

  /** Returns the link's name. */
  public String id() {
    return link().id();
  }

  /** Returns the link, with its given or chosen route if it is a top link. */
  public Link link() {
    return results.links().get(index);
  }

  /**
   * Returns the metric that was used in one direction. Forward is from the link's {@code from} node
   * to its {@code to} node.
   */
  public double metric(Direction direction) {
    return results.metrics().values()[2 * index + (direction == Direction.FORWARD ? 0 : 1)];
  }

  /** Returns the load with nothing down, in the busiest direction and period. */
  public double normal() {
    return sweep.state(FailureSweep.NORMAL).loads()[index];
  }

  /**
   * Returns the greatest load in any simulated failure, direction and period. It is never below the
   * {@link #normal} load.
   */
  public double worst() {
    return sweep.worst(busiest);
  }

  /**
   * Returns the name of the first failure that causes the {@link #worst} load; empty if no failure
   * raises the load.
   */
  public Optional<String> worstFailure() {
    return busiest().worstFailure();
  }

  /**
   * Returns the direction and period, among the {@link #loads}, in which the {@link #worst} load
   * occurs.
   */
  public LinkLoad busiest() {
    return load(busiest);
  }

  /** Returns one load for each direction and period, ordered by direction and then by period. */
  public List<LinkLoad> loads() {
    return sweep.cellsOf(index).mapToObj(this::load).collect(toImmutableList());
  }

  private LinkLoad load(int cell) {
    Network network = results.network();
    int periods = Math.max(1, network.periods().size());
    Direction direction = cell / periods % 2 == 0 ? Direction.FORWARD : Direction.BACKWARD;
    int failure = sweep.worstFailure(cell);
    return new LinkLoad(
        network.isDuplex() ? direction : null,
        network.periods().isEmpty() ? null : network.periods().get(cell % periods),
        sweep.normal(cell),
        sweep.worst(cell),
        failure == FailureSweep.NORMAL ? null : results.topology().failures().get(failure).id());
  }

  /**
   * Returns the demands behind the {@link #worst} load, by name, with what each puts on the link.
   * The largest comes first. Each call routes the traffic of that failure again.
   */
  public Map<String, Double> demandsAtWorst() {
    double[] loads =
        sweep.router().contributionsTo(busiest, sweep.state(sweep.worstFailure(busiest)).down());
    return IgpResults.largestFirst(loads, d -> results.demands().get(d).id());
  }

  /**
   * Returns the most that the link may carry as it is built: its installed capacity or its ceiling,
   * whichever is less, times its utilisation limit. It is empty if the link states neither.
   */
  public OptionalDouble usableCapacity() {
    double usable = results.usable()[index];
    return Double.isFinite(usable) ? OptionalDouble.of(usable) : OptionalDouble.empty();
  }

  /**
   * Returns whether the {@link #worst} load exceeds the {@link #usableCapacity}. It is false for a
   * link that states no capacity.
   */
  public boolean isOverloaded() {
    return worst() > results.usable()[index];
  }

  @Override
  public String toString() {
    return Text.quote(id())
        + " carries "
        + Text.number(normal())
        + " with nothing down"
        + worstFailure()
            .map(id -> ", and " + Text.number(worst()) + " in " + Text.quote(id))
            .orElse("");
  }
}
