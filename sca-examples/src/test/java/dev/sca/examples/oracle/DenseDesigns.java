package dev.sca.examples.oracle;

import com.google.common.collect.Lists;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.Plan;
import dev.sca.ssr.Solvers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Every choice of working paths under one layout that protects each flow, and keeps diverse groups
 * apart, as well as a plan does. The planner only groups the failures of one given path at a time;
 * the {@link DenseModel} prices each choice with its best backups.
 */
final class DenseDesigns {
  private final DesignQuestion question;
  private final Network laid;
  private final Plan rival;

  /** For each demand and path, its flow and those of the lightpaths that it loads. */
  private final List<List<List<FlowPlan>>> options = new ArrayList<>();

  DenseDesigns(DesignQuestion question, Network laid, Plan rival) {
    this.question = question;
    this.laid = laid;
    this.rival = rival;
    DenseNetwork net = new DenseNetwork(laid);
    Network bare = question.equipped(laid, link -> Equipment.none());
    for (Level level : Level.values()) {
      for (Demand demand : question.network().layer(level).demands()) {
        options.add(
            net.workingPaths(level, demand).stream()
                .map(path -> alone(bare, level, demand.withRoute(path)))
                .filter(flows -> flows.stream().allMatch(this::protectsAsWell))
                .toList());
      }
    }
  }

  /** Lists the question's network under every layout that gives up no immunity of a plan's. */
  static List<Network> layouts(DesignQuestion question, Plan rival) {
    DenseNetwork net = new DenseNetwork(rival.network());
    Layer top = question.network().layer(Level.TOP);
    List<List<Link>> choices =
        top.links().stream()
            .map(
                link ->
                    link.route().isPresent()
                        ? List.of(link)
                        : net.routes(link.id()).stream().map(link::withRoute).toList())
            .toList();
    return Lists.cartesianProduct(choices).stream()
        .map(links -> question.network().toBuilder().topLayer(top.withLinks(links)).build())
        .filter(
            laid ->
                rival
                    .splittingFailures()
                    .containsAll(
                        question
                            .on(
                                laid.toBuilder()
                                    .topLayer(laid.layer(Level.TOP).withDemands(List.of()))
                                    .build())
                            .builder()
                            .survivability()
                            .splittingFailures()))
        .toList();
  }

  private List<FlowPlan> alone(Network network, Level level, Demand demand) {
    Function<Level, Layer> layer =
        own -> network.layer(own).withDemands(own == level ? List.of(demand) : List.of());
    return question
        .on(
            network.toBuilder()
                .topLayer(layer.apply(Level.TOP))
                .bottomLayer(layer.apply(Level.BOTTOM))
                .build())
        .builder()
        .solver(Solvers.publishedSsr(1))
        .solve()
        .flows();
  }

  private boolean protectsAsWell(FlowPlan flow) {
    return rival.flows().stream()
        .filter(other -> other.kind() == flow.kind() && other.id().equals(flow.id()))
        .findFirst()
        .map(other -> protectsAsWell(flow, other))
        .orElse(!flow.isSplit());
  }

  /** Returns whether a flow is lost, split and cut down no more than it is in another plan. */
  static boolean protectsAsWell(FlowPlan flow, FlowPlan other) {
    return lacksAPath(other).containsAll(lacksAPath(flow))
        && unhidden(flow) <= unhidden(other)
        && (!flow.isSplit() || (other.isSplit() && flow.backups().size() <= other.backups().size()))
        && (!flow.isRestoredInPart() || other.isRestoredInPart());
  }

  static long conflicts(Plan plan) {
    return new DenseNetwork(plan.network()).conflicts(plan.flows(), plan.failures());
  }

  private static long unhidden(FlowPlan flow) {
    return flow.losses().stream().filter(l -> l.cause() == LossCause.ABOVE_BOTTOM_LAYER).count();
  }

  private static List<String> lacksAPath(FlowPlan flow) {
    return flow.losses().stream()
        .filter(
            loss ->
                loss.cause() != LossCause.UNPROTECTED
                    && loss.cause() != LossCause.ABOVE_BOTTOM_LAYER)
        .map(Loss::failure)
        .toList();
  }

  /** Returns the least cost under some equipment, or a known cost if none is below it. */
  double optimum(Function<Link, Equipment> equipment, double known) {
    Network network = question.equipped(laid, equipment);
    double best = known;
    DenseNetwork net = new DenseNetwork(laid);
    for (List<List<FlowPlan>> choice : Lists.cartesianProduct(options)) {
      Map<List<Object>, FlowPlan> flows = new LinkedHashMap<>();
      choice.forEach(
          some -> some.forEach(flow -> flows.put(List.of(flow.kind(), flow.id()), flow)));
      List<FlowPlan> all = List.copyOf(flows.values());
      if (net.conflicts(all, rival.failures()) <= conflicts(rival)) {
        best =
            new DenseModel(network, question.scheme(), rival.failures(), all)
                .optimum(question::isPinned, best);
      }
    }
    return best;
  }

  /** Returns whether some choice fills no link past a share of what it has installed. */
  boolean fitsWithin(double peak) {
    return Double.isFinite(optimum(link -> within(link, peak), Double.POSITIVE_INFINITY));
  }

  /** Returns equipment that costs nothing, up to a share of what a link has installed. */
  static Equipment within(Link link, double peak) {
    Equipment free = Equipment.none().withCostFunction(load -> 0);
    double installed = link.equipment().installed();
    return installed > 0 ? free.withCeiling(peak * installed) : free;
  }
}
