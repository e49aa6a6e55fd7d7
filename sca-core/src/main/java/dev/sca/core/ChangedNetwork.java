package dev.sca.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.sca.core.internal.text.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A network after some {@link NetworkChanges}, with what they did to it. Get one from {@link
 * NetworkChanges#applyTo}. Immutable.
 *
 * <ul>
 *   <li>An element that is out of service is removed, with all that its failure takes down. So a
 *       top link whose given route rides it is removed too.
 *   <li>A top link with no given route stays, and is routed over the fibres that are left. It is
 *       removed only if they do not join its ends.
 *   <li>A demand whose given route is down stays, and its working path is chosen.
 *   <li>A demand with an end out of service, or with no path left, is removed and listed in {@link
 *       #cutOffDemands}.
 * </ul>
 *
 * @since 1.2.0
 */
public final class ChangedNetwork {
  private final Network before;
  private final NetworkChanges changes;
  private final OutageElements out;
  private final ListMultimap<Level, Demand> cutOff = ArrayListMultimap.create();
  private final List<String> endsDown = new ArrayList<>();
  private final List<String> disconnected = new ArrayList<>();
  private final List<String> rerouted = new ArrayList<>();
  private final Network network;

  ChangedNetwork(Network before, NetworkChanges changes) {
    this.before = before;
    this.changes = changes;
    out = new OutageElements(before, changes.outOfService());
    network = changes.isNone() ? before : change();
  }

  private Network change() {
    Layer bottom = remaining(Level.BOTTOM);
    LayerValidator fibres = pathsIn(bottom);
    Map<String, Node> routers = Maps.uniqueIndex(before.layer(Level.TOP).nodes(), Node::id);
    for (Link link : remaining(Level.TOP).links()) {
      if (link.route().isEmpty()
          && !fibres.joins(
              List.of(requireNonNull(routers.get(link.from())).site()),
              List.of(requireNonNull(routers.get(link.to())).site()))) {
        out.topLinks.add(link.id());
      }
    }
    Network.Builder builder =
        before.toBuilder()
            .limits(out.removeFrom(before.limits()))
            .workingLimits(out.removeFrom(before.workingLimits()))
            .clearRiskGroups();
    before.riskGroups().forEach(group -> out.removeFrom(group).ifPresent(builder::riskGroup));
    if (before.top().isPresent()) {
      builder.topLayer(withDemands(Level.TOP, remaining(Level.TOP)));
    }
    return builder.bottomLayer(withDemands(Level.BOTTOM, bottom)).build();
  }

  /** Returns the nodes and links of a layer that are in service. */
  private Layer remaining(Level level) {
    Layer.Builder left = Layer.builder();
    Layer layer = before.layer(level);
    layer.nodes().stream().filter(n -> !out.nodes(level).contains(n.id())).forEach(left::node);
    layer.links().stream().filter(l -> !out.links(level).contains(l.id())).forEach(left::link);
    return left.build();
  }

  private LayerValidator pathsIn(Layer layer) {
    return new LayerValidator(layer, "", before.isDirected(), (subject, problem) -> {});
  }

  private Layer withDemands(Level level, Layer layer) {
    LayerValidator paths = pathsIn(layer);
    Map<String, List<String>> ends = new HashMap<>();
    Function<String, List<String>> inService =
        end ->
            OutageElements.rest(
                level == Level.TOP ? before.routersAt(end) : List.of(end), out.nodes(level));
    List<Demand> kept = new ArrayList<>();
    for (Demand given : before.layer(level).demands()) {
      Demand demand = grown(given);
      List<String> from = ends.computeIfAbsent(demand.from(), inService);
      List<String> to = ends.computeIfAbsent(demand.to(), inService);
      boolean keepsRoute =
          demand.route().filter(route -> Collections.disjoint(route, out.links(level))).isPresent();
      if (!keepsRoute && !paths.joins(from, to)) {
        cutOff.put(level, demand);
        (from.isEmpty() || to.isEmpty() ? endsDown : disconnected).add(demand.id());
        continue;
      }
      if (!keepsRoute && demand.route().isPresent()) {
        rerouted.add(demand.id());
        demand = demand.withoutRoute();
      }
      kept.add(
          demand
              .withLimits(out.removeFrom(demand.limits()))
              .withWorkingLimits(out.removeFrom(demand.workingLimits())));
    }
    return layer.withDemands(kept);
  }

  private Demand grown(Demand demand) {
    return changes.growth() == 0
        ? demand
        : demand
            .withVolume(grown(demand.volume()))
            .withVolumes(Maps.transformValues(demand.volumes(), this::grown));
  }

  /** Multiplies in decimals, so that 10% more than 100 is 110 and fits a module of that size. */
  private double grown(double volume) {
    return BigDecimal.valueOf(changes.growth())
        .add(BigDecimal.ONE)
        .multiply(BigDecimal.valueOf(volume))
        .doubleValue();
  }

  /** Returns the network with the changes made. */
  public Network network() {
    return network;
  }

  /** Returns the changes that were applied. */
  public NetworkChanges changes() {
    return changes;
  }

  /**
   * Returns all that is out of service, as one failure of the network before the changes. Its name
   * joins those of the elements with "+". Use it to try an existing plan against the outage.
   */
  public Failure outage() {
    return new Failure(
        String.join("+", changes.outOfService()),
        List.copyOf(out.links),
        List.copyOf(out.nodes),
        List.copyOf(out.topLinks),
        List.copyOf(out.routers));
  }

  /**
   * Returns one failure for each of the given ones, which takes down both the {@link #outage} and
   * what that one does. A failure that adds nothing to the outage is left out. The argument and the
   * result are failures of the network before the changes.
   */
  public Failures outageWithEachOf(Failures failures) {
    Failure outage = outage();
    return Failures.of(
        failures.in(before).stream()
            .map(out::removeFrom)
            .filter(more -> !more.equals(Failure.named(more.id())))
            .map(
                more ->
                    new Failure(
                        outage.id() + "+" + more.id(),
                        both(outage.links(), more.links()),
                        both(outage.nodes(), more.nodes()),
                        both(outage.topLinks(), more.topLinks()),
                        both(outage.routers(), more.routers())))
            .toArray(Failure[]::new));
  }

  private static List<String> both(List<String> some, List<String> others) {
    return ImmutableList.<String>builder().addAll(some).addAll(others).build();
  }

  /** Returns the demands of a layer that can no longer be carried, with their grown volumes. */
  public List<Demand> cutOffDemands(Level level) {
    return ImmutableList.copyOf(cutOff.get(level));
  }

  /**
   * Converts failures of the network before the changes into failures of {@link #network}, by
   * removing from each the elements that are out of service.
   */
  public Failures remainingFailures(Failures failures) {
    return failures.withScenarios(Lists.transform(failures.scenarios(), out::removeFrom));
  }

  /**
   * Returns sentences for the user that name the changes and what follows from them, such as
   * demands that are cut off. The list is empty if nothing changes.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    BiConsumer<String, Collection<String>> about =
        (sentence, names) -> {
          if (!names.isEmpty()) {
            warnings.add(sentence + Text.some(names) + ".");
          }
        };
    if (!changes.isNone()) {
      warnings.add("All figures are for the network with " + changes + ".");
    }
    about.accept(
        "The outage leaves no path for these demands, which are not carried: ", disconnected);
    about.accept("These demands have an end out of service, and are not carried: ", endsDown);
    about.accept(
        "These top links go down with the outage: ",
        out.topLinks.stream()
            .filter(l -> !changes.outOfService().contains("top-link:" + l))
            .toList());
    Map<String, String> sites =
        network.layer(Level.TOP).nodes().stream().collect(Collectors.toMap(Node::id, Node::site));
    about.accept("The given route is down, so another working path is chosen, for ", rerouted);
    about.accept(
        "A top link with no given route is taken to avoid the outage. If it rides a fibre that is"
            + " out of service, give its route. That concerns ",
        network.layer(Level.TOP).links().stream()
            .filter(link -> !out.links.isEmpty() && link.route().isEmpty())
            .filter(link -> !Objects.equals(sites.get(link.from()), sites.get(link.to())))
            .map(Link::id)
            .toList());
    return ImmutableList.copyOf(warnings);
  }

  @Override
  public String toString() {
    return network + ", with " + changes;
  }
}
