package dev.sca.multilayer.internal.design;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.PolicyException;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathRule;
import dev.sca.core.internal.problem.BackupRequirement;
import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RouteChoices;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.WorkingGraph;
import dev.sca.multilayer.internal.capacity.MatrixRows;
import dev.sca.multilayer.internal.network.ArcGraph;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.network.IndexedLayer;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.multilayer.internal.reduce.FlowLosses;
import dev.sca.multilayer.internal.reduce.Protection;
import dev.sca.multilayer.internal.reduce.ProtectionFactory;
import dev.sca.multilayer.internal.working.EarlierPlan;
import dev.sca.multilayer.internal.working.LimitRules;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.Traffic;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The planner's implementation of {@link RouteChoices}, for one layout. It asks a flow's policy
 * about each working path that the search tries.
 */
final class LayoutChoices implements RouteChoices {
  /**
   * What all the layouts of one search share.
   *
   * @param refusal the first, by its text, of the errors that policies gave on candidate paths
   */
  private record Shared(
      CommoditySet set,
      LightpathRerouter rerouter,
      InducedBackups induced,
      FailureColumns columns,
      List<Commodity> commodities,
      AtomicReference<@Nullable String> refusal) {}

  private final Shared shared;
  private final CommoditySet set;
  private final Overlay overlay;
  private final Map<Level, FailureImpact> impacts;
  private final MatrixRows rows;
  private final ProtectionFactory protections;
  private final LimitRules limits;
  private final Map<FlowKind, WorkingGraph> graphs = new ConcurrentHashMap<>();
  private final Map<Integer, PathRule> rules = new ConcurrentHashMap<>();

  private LayoutChoices(
      Shared shared,
      Overlay overlay,
      Map<Level, FailureImpact> impacts,
      MatrixRows rows,
      ProtectionFactory protections) {
    this.shared = shared;
    this.overlay = overlay;
    this.impacts = impacts;
    this.rows = rows;
    this.protections = protections;
    set = shared.set;
    limits = new LimitRules(overlay);
  }

  /** Returns the problem under the layout of the plan to beat. */
  static Problem problem(
      CommoditySet set, CostModel costs, AtomicReference<@Nullable String> refusal) {
    WorkingNetwork working = set.working();
    Topology topology = working.topology();
    MatrixRows rows = new MatrixRows(working.overlay(), set.request().rules(), set.blocks());
    ProtectionFactory protections =
        ProtectionFactory.of(set.request(), working, rows, set.request()::policyOf);
    List<Protection> start =
        set.members().stream()
            .map(CommoditySet.Member::flow)
            .map(
                flow ->
                    set.hasBackups(flow)
                        ? protections.protect(flow, set.earlier().backupsOf(flow))
                        : Protection.none(flow))
            .toList();
    Shared shared =
        new Shared(
            set,
            new LightpathRerouter(topology, set.movable()),
            new InducedBackups(set, protections, rows),
            FailureColumns.of(set, start),
            new ArrayList<>(),
            refusal);
    LayoutChoices choices =
        new LayoutChoices(shared, working.overlay(), working.impacts(), rows, protections);
    for (int c = 0; c < start.size(); c++) {
      shared.commodities.add(choices.commodityOf(set.members().get(c), start.get(c)));
    }
    return new Problem(
        costs,
        rows.resources(),
        topology.directions(),
        new double[topology.periods()][rows.reserveCount() * topology.directions()],
        shared.columns.count(),
        List.of(),
        List.of(),
        choices,
        null);
  }

  private Commodity commodityOf(CommoditySet.Member member, Protection protection) {
    RoutedFlow flow = member.flow();
    boolean hasBackups = set.hasBackups(flow);
    RouteOption option = optionOf(protection);
    BackupKinds kinds = member.kinds();
    boolean dedicated = kinds.dedicated() && !kinds.shared();
    BackupRequirement requirement =
        new BackupRequirement(
            hasBackups ? kinds.coverage(protection) : BackupRequirement.Coverage.NONE,
            hasBackups ? rows.of(flow.kind()) : option.workingGraph(),
            kinds.share(),
            dedicated,
            hasBackups && kinds.releases(),
            OptionSource.of(option).isAsAsked() && !set.inducesBackups(flow));
    return new Commodity(
        flow.source(),
        flow.target(),
        shared.columns.of(member.fatal()),
        member.isFixed(),
        requirement,
        option.start());
  }

  Overlay overlay() {
    return overlay;
  }

  private RoutedFlow flow(int commodity) {
    return set.members().get(commodity).flow();
  }

  private FailureImpact impact(Level level) {
    return requireNonNull(impacts.get(level));
  }

  @Override
  public List<Commodity> commodities() {
    return shared.commodities;
  }

  @Override
  public WorkingGraph workingGraph(int commodity) {
    return workingGraph(flow(commodity).kind());
  }

  private WorkingGraph workingGraph(FlowKind kind) {
    WorkingGraph graph = graphs.get(kind);
    return graph != null ? graph : graphs.computeIfAbsent(kind, this::newWorkingGraph);
  }

  private WorkingGraph newWorkingGraph(FlowKind kind) {
    FailureImpact impact = impact(kind.level());
    RoutingGraph working =
        MatrixRows.Block.ofWorking(set.request().rules(), kind, set.topLinksBuy())
            .map(block -> rows.of(kind, block))
            .orElseGet(
                () ->
                    new RoutingGraph(
                        impact.graph(),
                        new int[impact.graph().linkCount()][0],
                        false,
                        overlay.tieLengths(kind.level())));
    return shared.columns.graph(working, impact);
  }

  @Override
  public PathRule rule(int commodity) {
    Traffic traffic = flow(commodity).traffic();
    return limits.workingLimits(traffic).isNone() && !set.diversity().restrictsPaths()
        ? PathRule.ANY
        : rules.computeIfAbsent(
            commodity, c -> limits.onWorking(traffic).barring(set.diversity().barredArcs(flow(c))));
  }

  @Override
  public int[] fixedPath(int commodity) {
    RoutedFlow flow = flow(commodity);
    if (flow.kind() != FlowKind.LIGHTPATH) {
      return flow.working();
    }
    int[] route = overlay.layout()[overlay.topology().top().link(flow.id())];
    return flow.arcs().path(route, flow.source(), flow.target()).orElseThrow();
  }

  @Override
  public @Nullable RouteOption option(int commodity, int[] path, RouteOption present) {
    CommoditySet.Member member = set.members().get(commodity);
    RoutedFlow first = member.flow();
    if (!member.isFixed()
        && !(rule(commodity).allows(path)
            && first.arcs().leavesItsEnds(path, first.source(), first.target()))) {
      return null;
    }
    RoutedFlow flow =
        new RoutedFlow(
            overlay,
            impact(first.kind().level()),
            first.traffic(),
            path,
            k -> Arrays.binarySearch(member.fatal(), k) >= 0);
    OptionSource old = OptionSource.of(present);
    Protection protection;
    try {
      protection = protect(flow, member, old);
    } catch (PolicyException e) {
      // A policy that pins a route rules out the working paths that fail with it.
      String message = requireNonNull(e.getMessage());
      shared.refusal.updateAndGet(s -> s == null || message.compareTo(s) < 0 ? message : s);
      return null;
    }
    if (!member.kinds().allows(protection)) {
      return null;
    }
    RouteOption option = optionOf(protection);
    return set.detail() == CommoditySet.Detail.WORKING_ONLY
            || OptionSource.of(option).level().isAsGoodAs(old.level(), member.kinds().share())
        ? option
        : null;
  }

  private Protection protect(RoutedFlow flow, CommoditySet.Member member, OptionSource old) {
    if (!set.hasBackups(flow)) {
      return Protection.none(flow);
    }
    if (member.isFixed() && set.earlier().pins(flow.traffic())) {
      return protections.protect(flow, set.earlier().backupsOf(flow));
    }
    // A flow that gets all it asks for now must do so again, so the search can look for the paths.
    return old.isAsAsked()
        ? protections.asAsked(flow)
        : protections.protect(flow, EarlierPlan.Backups.NONE);
  }

  private RouteOption optionOf(Protection protection) {
    RoutedFlow flow = protection.flow();
    List<PathRequest> requests = new ArrayList<>(protection.backups().size());
    protection.backups().forEach(slot -> requests.add(slot.request()));
    List<Protection.Unserved> losses = protection.losses();
    int splitLightpaths = 0;
    if (set.inducesBackups(flow)) {
      shared.induced.addTo(requests, flow);
      IndexedLayer top = overlay.topology().top();
      losses =
          FlowLosses.of(
              set.request(),
              impact(Level.TOP),
              protection,
              link -> shared.induced.of(top.link(link)).losses());
      for (int link : flow.arcs().links(flow.working())) {
        splitLightpaths += shared.induced.of(link).isSplit() ? 1 : 0;
      }
    }
    ProtectionLevel level = ProtectionLevel.of(protection, losses, splitLightpaths);
    return new RouteOption(
        flow.working(),
        workingGraph(flow.kind()).rows(),
        flow.traffic().volumes(),
        shared.columns.of(requests),
        protection.backups().size(),
        shared.columns.of(protection.relaxed()),
        protections.releases(protection),
        new OptionSource(overlay, protection, level));
  }

  @Override
  public boolean isCurrent(RouteOption option) {
    return OptionSource.of(option).overlay().equals(overlay);
  }

  @Override
  public List<PathRequest> inducedBackups(int commodity, int arc) {
    return set.inducesBackups(flow(commodity)) ? shared.induced.on(arc) : List.of();
  }

  @Override
  public boolean hasWholeVolumes() {
    return set.isItsOwnRelaxation()
        && set.members().stream().allMatch(member -> member.kinds().share() % 1 == 0);
  }

  @Override
  public boolean isThreadSafe() {
    return set.declaresTraits();
  }

  @Override
  public boolean movesLayout() {
    return set.movable().length > 0;
  }

  @Override
  public @Nullable LayoutChange drawLayoutChange(Problem present, SplittableRandom random) {
    int link = set.movable()[random.nextInt(set.movable().length)];
    Overlay other = shared.rerouter.draw(overlay, link, random).orElse(null);
    if (other == null) {
      return null;
    }
    Map<Level, FailureImpact> hit =
        Map.of(Level.BOTTOM, impact(Level.BOTTOM), Level.TOP, other.impact(Level.TOP));
    if (!set.diversity().allowsLayout(hit)) {
      return null;
    }
    MatrixRows moved = rows.under(other);
    int[] links =
        Arrays.stream(set.movable())
            .filter(l -> !Arrays.equals(other.layout()[l], overlay.layout()[l]))
            .toArray();
    CostModel costs = present.costs();
    if (set.request().rules().topLinksHoldSpare()
        || (set.topLinksBuy() && !set.request().rules().poolsTopSpare())) {
      for (int l : links) {
        costs = costs.rerouted(overlay.topology().bottom().linkCount() + l, other.layout()[l]);
      }
    }
    LayoutChoices choices =
        new LayoutChoices(shared, other, hit, moved, protections.under(other, hit, moved));
    return new LayoutChange(
        present.under(costs, choices),
        (commodity, routing) -> usesAny(flow(commodity), routing, links),
        Graph.sum(other.cost(Level.TOP), links) <= Graph.sum(overlay.cost(Level.TOP), links));
  }

  private boolean usesAny(RoutedFlow flow, Routing routing, int[] links) {
    if (flow.kind() != FlowKind.TOP) {
      return flow.kind() == FlowKind.LIGHTPATH
          && Ints.contains(links, overlay.topology().top().link(flow.id()));
    }
    ArcGraph arcs = flow.arcs();
    boolean uses = false;
    for (int link : links) {
      uses |= arcs.crosses(routing.option().working(), link);
      for (int[] backup : routing.backups()) {
        uses |= arcs.crosses(backup, link);
      }
    }
    return uses;
  }
}
