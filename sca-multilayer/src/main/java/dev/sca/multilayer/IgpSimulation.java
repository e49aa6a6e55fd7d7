package dev.sca.multilayer;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.sca.core.ChangedNetwork;
import dev.sca.core.Demand;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.NetworkChanges;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.igp.FailureSweep;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A network as an interior gateway protocol (IGP), such as OSPF or IS-IS, routes it: with nothing
 * down, and after each failure has converged. Get one from {@link MultiLayerSca.Builder#simulate}.
 * Immutable.
 *
 * <pre>{@code
 * IgpSimulation today = MultiLayerSca.builder().network(network).simulate();
 * today.shortages().forEach(System.out::println);
 * }</pre>
 *
 * <p>The IGP routes the top layer's traffic, or that of the only layer. Traffic follows the least
 * sum of metrics, and each router splits it evenly over its links that lie on such paths. Traffic
 * from a site enters in equal parts at those of its routers that are nearest the destination.
 * Traffic to a site leaves at the first of its routers that it reaches. No path passes through a
 * node that carries no {@linkplain dev.sca.core.Node#withTransit transit}.
 *
 * <p>A load is the traffic offered to a link, even beyond its capacity. It is in the unit of the
 * volumes, rounded to 12 significant digits.
 *
 * @since 1.2.0
 */
public final class IgpSimulation {
  private final IgpResults results;
  private final Failures tried;
  private final ChangedNetwork changed;
  private final List<String> warnings;
  private final List<IgpLink> links;
  private final IgpState normal;
  private final List<IgpState> states;
  private final List<IgpState> ranked;
  private final IgpOrder order;

  IgpSimulation(
      IgpResults results,
      PlanningRequest request,
      WorkingNetwork working,
      ChangedNetwork changed,
      List<String> warnings) {
    this.results = results;
    this.changed = changed;
    this.warnings = ImmutableList.copyOf(warnings);
    tried = request.failures();
    links =
        IntStream.range(0, results.links().size())
            .mapToObj(l -> new IgpLink(results, l))
            .collect(toImmutableList());
    normal = new IgpState(results, FailureSweep.NORMAL);
    states =
        IntStream.range(0, results.topology().failures().size())
            .mapToObj(k -> new IgpState(results, k))
            .toList();
    ranked = ImmutableList.sortedCopyOf(IgpState.MOST_HARMFUL_FIRST, states);
    order = IgpOrder.of(working, request.rules(), links);
  }

  /** Returns the network after the {@link #changes}, with a route on every top link. */
  public Network network() {
    return results.network();
  }

  /** Returns what is out of service, and the growth of the traffic. */
  public NetworkChanges changes() {
    return changed.changes();
  }

  /** Returns the layer that is routed: the top layer if there is one, else the bottom layer. */
  public Level level() {
    return results.level();
  }

  /**
   * Returns the metrics that were used. That is {@link IgpMetrics#HOPS} if {@link IgpMetrics#GIVEN}
   * was asked for and no link has a metric.
   */
  public IgpMetrics metrics() {
    return results.metrics().source();
  }

  /**
   * Returns the failures that were simulated, as given to {@link
   * MultiLayerSca.Builder#protectAgainst}. The results say nothing about other failures.
   */
  public Failures failuresTried() {
    return tried;
  }

  /** Returns the links of the routed layer, in the network's order. */
  public List<IgpLink> links() {
    return links;
  }

  /**
   * Returns one link of the routed layer.
   *
   * @throws InvalidInputException if there is no such link
   */
  public IgpLink link(String id) {
    return links.get(results.topology().layer(level()).link(id));
  }

  /**
   * Returns the traffic on each fibre of a two-layer network, by name: its own demands, plus the
   * sum of the normal or of the worst loads of the top links that ride it. It is empty for one
   * layer.
   */
  public Map<String, LinkLoad> fibreLoads() {
    return order.fibreLoads();
  }

  /** Returns the state with nothing down. */
  public IgpState normalState() {
    return normal;
  }

  /**
   * Returns the state in each failure, the most harmful first. Harm is the {@linkplain
   * IgpState#cutOffVolume volume cut off} plus the {@linkplain IgpState#overloadVolume overload}.
   * Ties go to the higher peak utilisation, and then to the failure that adds more load.
   */
  public List<IgpState> failureStates() {
    return ranked;
  }

  /**
   * Returns the state in one of the failures that were tried, such as {@code "link:F7"}.
   *
   * @throws InvalidInputException if none has that name
   */
  public IgpState whatIf(String failure) {
    int index = results.topology().failure(failure);
    if (index < 0) {
      throw new InvalidInputException(
          "Failure "
              + Text.quote(failure)
              + " was not simulated. Name one that was, or add it with protectAgainst."
              + Text.suggestion(
                  failure, results.topology().failures().stream().map(Failure::id).toList()));
    }
    return states.get(index);
  }

  /**
   * Returns the names of the demands of both layers that have no path even with no failure, because
   * of what is out of service. They load no link.
   */
  public List<String> cutOffDemands() {
    return Stream.of(Level.TOP, Level.BOTTOM)
        .flatMap(level -> cutOffDemands(level).stream())
        .map(Demand::id)
        .collect(toImmutableList());
  }

  /** Returns the {@link #cutOffDemands()} of one layer, with their grown volumes. */
  public List<Demand> cutOffDemands(Level level) {
    return changed.cutOffDemands(level);
  }

  /**
   * Returns the names of the top links between two sites that had no given route. The simulation
   * chose their fibres, so a real fibre cut may take down other links than it shows.
   */
  public List<String> linksWithChosenRoutes() {
    return changed.network().layer(Level.TOP).links().stream()
        .filter(link -> link.route().isEmpty())
        .map(Link::id)
        .filter(id -> !link(id).link().route().orElseThrow().isEmpty())
        .collect(toImmutableList());
  }

  /**
   * Returns the links that lack capacity as they are built. First come the {@linkplain
   * IgpLink#isOverloaded overloaded} links, each in its worst failure and the largest shortage
   * first. Then come the fibres that cannot carry their top links once those hold their loads, in
   * the unit of the fibres' capacity.
   *
   * <p>A link that states neither an installed capacity nor a ceiling is never listed. Traffic that
   * is cut off is no shortage: see {@link #failureStates} and {@link #cutOffDemands()}.
   */
  public List<Shortage> shortages() {
    return Stream.concat(
            links.stream()
                .filter(IgpLink::isOverloaded)
                .map(
                    link ->
                        new Shortage(
                            level(),
                            link.id(),
                            link.worstFailure().orElse(null),
                            FailureSweep.withoutNoise(
                                link.worst() - link.usableCapacity().orElseThrow())))
                .sorted(Comparator.comparingDouble(Shortage::amount).reversed()),
            order.shortFibres().stream())
        .collect(toImmutableList());
  }

  /**
   * Returns how full the routed links get, and by how much traffic can grow. It is empty if no
   * routed link has installed capacity.
   */
  public Optional<Utilisation> utilisation() {
    return Utilisation.of(
            level(),
            results.links(),
            l -> links.get(l).normal(),
            l -> links.get(l).worst(),
            l -> links.get(l).worstFailure())
        .map(use -> use.growingAtMost(order.growthFactor()));
  }

  /**
   * Returns what to buy so that the worst loads fit, for each link of both layers that carries
   * anything. Prices apply as in a plan under {@link Scheme#TOP}. The purchases may exceed
   * ceilings: see {@link #ceilingShortages}.
   */
  public List<Purchase> purchases() {
    return order.purchases();
  }

  /**
   * Returns the cost of the {@link #purchases}. If no link has equipment, it is {@link
   * #workingCost} plus {@link #spareCost}.
   */
  public double purchaseCost() {
    return order.purchaseCost();
  }

  /**
   * Returns whether any link has equipment. If none has, every unit of load pays its link's cost.
   */
  public boolean isPricedWithEquipment() {
    return order.isPricedWithEquipment();
  }

  /**
   * Returns whether it is proven that no cheaper {@link #purchases} carry these loads. The proof
   * may be missing where many top links with a choice of modules share fibres that have ceilings or
   * modules.
   */
  public boolean arePurchasesProvenCheapest() {
    return order.isProvenCheapest();
  }

  /**
   * Returns the links whose ceilings the {@link #purchases} exceed. If there are any, the purchases
   * cannot be installed.
   */
  public List<Shortage> ceilingShortages() {
    return order.overCeilings();
  }

  /**
   * Returns the cost of the loads with nothing down: the sum, over the bottom links, of the load
   * times the link's cost per unit. Equipment plays no part in it.
   */
  public double workingCost() {
    return order.workingCost();
  }

  /** Returns what the worst loads add to the {@link #workingCost}. */
  public double spareCost() {
    return order.spareCost();
  }

  /** Returns what had to be assumed, and the inputs and settings that have no effect. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return "IGP under "
        + Text.count(states.size(), "failure")
        + ": "
        + Text.count(shortages().size(), "link")
        + " short of capacity"
        + utilisation().map(use -> ", " + use).orElse("");
  }
}
