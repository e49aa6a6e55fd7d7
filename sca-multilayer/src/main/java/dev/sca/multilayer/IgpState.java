package dev.sca.multilayer;

import static com.google.common.collect.ImmutableList.toImmutableList;

import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Failure;
import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.igp.FailureSweep;
import dev.sca.multilayer.internal.network.Topology;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The network of an {@link IgpSimulation} with nothing down, or once it has converged after one
 * failure. A link's load is that of its busiest direction and period, and a demand's volume that of
 * its busiest period. Both are in the unit of the volumes. Immutable.
 *
 * @since 1.2.0
 */
public final class IgpState {
  /** The order of {@link IgpSimulation#failureStates}. */
  static final Comparator<IgpState> MOST_HARMFUL_FIRST =
      Comparator.<IgpState>comparingDouble(state -> state.cutOffVolume + state.overload)
          .thenComparingDouble(state -> state.peak)
          .thenComparingDouble(state -> state.added)
          .reversed();

  private final IgpResults results;
  private final int index;
  private final FailureSweep.State state;
  private final BitSet endDown;
  private final BitSet lost;
  private final double cutOffVolume;
  private final double overload;
  private final double peak;
  private final double added;

  IgpState(IgpResults results, int index) {
    this.results = results;
    this.index = index;
    state = results.sweep().state(index);
    FailureSweep.State normal = results.sweep().state(FailureSweep.NORMAL);
    endDown = results.sweep().router().withAnEndDown(nodesDown());
    lost = (BitSet) state.unrouted().clone();
    lost.or(endDown);

    cutOffVolume = lost.stream().filter(d -> !endDown.get(d)).mapToDouble(this::volumeOf).sum();
    double over = 0;
    double fullest = -1;
    double more = 0;
    for (int l = 0; l < state.loads().length; l++) {
      double load = state.loads()[l];
      double installed = results.links().get(l).equipment().installed();
      over += Math.max(0, load - results.usable()[l]);
      fullest = installed > 0 ? Math.max(fullest, load / installed) : fullest;
      more += Math.max(0, load - normal.loads()[l]);
    }
    overload = FailureSweep.withoutNoise(over);
    peak = fullest;
    added = more;
  }

  private BitSet nodesDown() {
    Topology topology = results.topology();
    if (index != FailureSweep.NORMAL && results.level() == Level.TOP) {
      return topology.cuts().get(index).routers();
    }
    BitSet down = new BitSet();
    failure().ifPresent(one -> one.nodes().forEach(node -> down.set(topology.bottom().node(node))));
    return down;
  }

  private double volumeOf(int demand) {
    return results.network().peakVolume(results.demands().get(demand));
  }

  /** Returns the failure; none for the state with nothing down. */
  public Optional<Failure> failure() {
    return index == FailureSweep.NORMAL
        ? Optional.empty()
        : Optional.of(results.topology().failures().get(index));
  }

  /** Returns the names of the links of a layer that the failure takes down. */
  public List<String> linksDown(Level level) {
    return index == FailureSweep.NORMAL
        ? List.of()
        : results.topology().layer(level).names(results.overlay().failureMatrix(level).ones(index));
  }

  /**
   * Returns the load on one of the {@linkplain IgpSimulation#links routed links}.
   *
   * @throws InvalidInputException if there is no such link
   */
  public double loadOn(String link) {
    return state.loads()[results.topology().layer(results.level()).link(link)];
  }

  /**
   * Returns the links that a demand crosses, with its share on each: 0.5 is half. The largest share
   * comes first. It is empty if the demand has no path, or needs no link.
   *
   * @throws InvalidInputException if the routed layer has no such demand
   */
  public Map<String, Double> sharesOf(String demand) {
    Integer found = results.demandIndex().get(demand);
    if (found == null) {
      throw new InvalidInputException(
          "The IGP routes no demand "
              + Text.quote(demand)
              + ". Name one of the routed layer's demands."
              + Text.suggestion(demand, results.demandIndex().keySet()));
    }
    return IgpResults.largestFirst(
        results.sweep().router().sharesOf(found, state.down()), l -> results.links().get(l).id());
  }

  /**
   * Returns the greatest ratio of load to installed capacity on any routed link: 1.2 is 120%. It is
   * empty if no routed link has installed capacity.
   */
  public OptionalDouble peakUtilisation() {
    return peak < 0 ? OptionalDouble.empty() : OptionalDouble.of(peak);
  }

  /**
   * Returns the links whose load exceeds their {@linkplain IgpLink#usableCapacity usable capacity},
   * the largest excess first.
   */
  public List<Shortage> overloads() {
    return IntStream.range(0, state.loads().length)
        .filter(l -> state.loads()[l] > results.usable()[l])
        .mapToObj(
            l ->
                new Shortage(
                    results.level(),
                    results.links().get(l).id(),
                    failure().map(Failure::id).orElse(null),
                    FailureSweep.withoutNoise(state.loads()[l] - results.usable()[l])))
        .sorted(Comparator.comparingDouble(Shortage::amount).reversed())
        .collect(toImmutableList());
  }

  /** Returns the sum of the amounts of the {@link #overloads}. */
  public double overloadVolume() {
    return overload;
  }

  /**
   * Returns the demands that the failure leaves with no path, or of which it takes an end down.
   * Those that are {@linkplain IgpSimulation#cutOffDemands() never carried} are left out.
   */
  public List<Loss> losses() {
    return lost.stream().mapToObj(this::loss).collect(toImmutableList());
  }

  private Loss loss(int d) {
    Demand demand = results.demands().get(d);
    return new Loss(
        results.level() == Level.TOP ? FlowKind.TOP : FlowKind.BOTTOM,
        demand.id(),
        volumeOf(d),
        failure().orElseThrow().id(),
        endDown.get(d) ? LossCause.END_DOWN : LossCause.DISCONNECTED,
        BackupLimits.none());
  }

  /**
   * Returns the total volume of the demands that the failure leaves with no path although both
   * their ends are up.
   */
  public double cutOffVolume() {
    return cutOffVolume;
  }

  @Override
  public String toString() {
    return failure().map(one -> Text.quote(one.id())).orElse("nothing down")
        + ": "
        + Text.count(overloads().size(), "link")
        + " overloaded, "
        + Text.count(lost.cardinality(), "demand")
        + " lost";
  }
}
