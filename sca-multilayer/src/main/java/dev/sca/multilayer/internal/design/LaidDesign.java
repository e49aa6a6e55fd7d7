package dev.sca.multilayer.internal.design;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.PolicyException;
import dev.sca.core.internal.design.Commodity;
import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Guard;
import dev.sca.core.internal.design.Option;
import dev.sca.core.internal.design.Placement;
import dev.sca.core.internal.design.Plane;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathRule;
import dev.sca.core.internal.problem.LinkCostFunction;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.multilayer.internal.capacity.SpareRows;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.network.IndexedLayer;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.reduce.FlowLosses;
import dev.sca.multilayer.internal.reduce.Protection;
import dev.sca.multilayer.internal.reduce.Protections;
import dev.sca.multilayer.internal.working.EarlierPlan;
import dev.sca.multilayer.internal.working.LimitRules;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.Traffic;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The {@link Design} of one {@link Cast} under one layout. Not thread-safe. */
final class LaidDesign implements Design {
  /** What the designs of one search share, whatever their layouts. */
  private record Shared(
      Cast cast,
      Relayer relayer,
      Riders riders,
      int[] resourceOf,
      List<Placement> starts,
      List<Guard> guards) {}

  private final Shared shared;
  private final Cast cast;
  private final Overlay overlay;
  private final Map<Level, FailureImpact> impacts;
  private final SpareRows rows;
  private final Protections protections;
  private final List<LinkCostFunction> tariffs;
  private final LimitRules limits;
  private final Map<FlowKind, Plane> planes = new EnumMap<>(FlowKind.class);
  private final Int2ObjectMap<PathRule> rules = new Int2ObjectOpenHashMap<>();

  private LaidDesign(
      Shared shared,
      Overlay overlay,
      Map<Level, FailureImpact> impacts,
      SpareRows rows,
      Protections protections,
      List<LinkCostFunction> tariffs) {
    this.shared = shared;
    this.overlay = overlay;
    this.impacts = impacts;
    this.rows = rows;
    this.protections = protections;
    this.tariffs = tariffs;
    cast = shared.cast;
    limits = new LimitRules(overlay);
  }

  /**
   * Returns the design on the layout of the plan to beat. It must be made on the thread that
   * solves.
   */
  static LaidDesign of(Cast cast, List<LinkCostFunction> tariffs) {
    WorkingNetwork working = cast.working();
    SpareRows rows = new SpareRows(working.overlay(), cast.question().rules(), cast.blocks());
    Protections protections =
        Protections.of(cast.question(), working, rows, cast.question()::policyOf);
    Riders riders = new Riders(cast, protections, rows);
    for (int link = 0;
        link < working.overlay().layout().length && cast.pass().hasRiders(cast.question());
        link++) {
      riders.of(link);
    }
    Shared shared =
        new Shared(
            cast,
            new Relayer(working.topology(), cast.movable()),
            riders,
            rows.resources(),
            new ArrayList<>(),
            new ArrayList<>());
    LaidDesign design =
        new LaidDesign(shared, working.overlay(), working.impacts(), rows, protections, tariffs);
    for (int commodity = 0; commodity < cast.flows().size(); commodity++) {
      design.addStart(commodity);
    }
    return design;
  }

  Overlay overlay() {
    return overlay;
  }

  @Override
  public List<LinkCostFunction> tariffs() {
    return tariffs;
  }

  @Override
  public int[] resourceOf() {
    return shared.resourceOf;
  }

  @Override
  public int directions() {
    return overlay.topology().directions();
  }

  @Override
  public int periodCount() {
    return overlay.topology().periods();
  }

  /** The last column stands for no failure, and holds the dedicated backups. */
  @Override
  public int failureCount() {
    return overlay.topology().failures().size() + 1;
  }

  @Override
  public int mostArcs() {
    return Math.max(
        overlay.topology().arcs(Level.TOP).arcCount(),
        overlay.topology().arcs(Level.BOTTOM).arcCount());
  }

  @Override
  public List<Commodity> commodities() {
    return cast.commodities();
  }

  @Override
  public boolean isPredictable() {
    return cast.isPredictable();
  }

  @Override
  public int movableCount() {
    return cast.movable().length;
  }

  @Override
  public Plane plane(int commodity) {
    FlowKind kind = cast.flows().get(commodity).kind();
    Plane plane = planes.get(kind);
    return plane != null ? plane : planes.computeIfAbsent(kind, this::planeOf);
  }

  private Plane planeOf(FlowKind kind) {
    FailureImpact impact = requireNonNull(impacts.get(kind.level()));
    RoutingGraph working =
        Cast.workingBlock(cast.question().rules(), kind)
            .map(block -> rows.of(kind, block))
            .orElseGet(
                () ->
                    new RoutingGraph(
                        impact.graph(), new int[impact.graph().linkCount()][0], false));
    return new Plane(working, impact.failuresOn(), Suppliers.memoize(impact::downIn));
  }

  @Override
  public PathRule rule(int commodity) {
    Traffic traffic = cast.flows().get(commodity).traffic();
    return limits.workingLimits(traffic).isNone()
        ? PathRule.ANY
        : rules.computeIfAbsent(commodity, (int c) -> limits.onWorking(traffic));
  }

  @Override
  public int[] fixedPath(int commodity) {
    RoutedFlow flow = cast.flows().get(commodity);
    return flow.kind() != FlowKind.LIGHTPATH
        ? flow.working()
        : flow.arcs()
            .path(
                overlay.layout()[overlay.topology().top().link(flow.id())],
                flow.source(),
                flow.target())
            .orElseThrow();
  }

  @Override
  public Placement start(int commodity) {
    return shared.starts.get(commodity);
  }

  private void addStart(int commodity) {
    RoutedFlow flow = cast.flows().get(commodity);
    FlowOption option =
        optionOf(
            commodity,
            hasBackups(flow)
                ? protections.protect(flow, cast.earlier().backupsOf(flow))
                : Protection.none(flow));
    Promise promise = cast.promises().get(commodity);
    boolean dedicated = promise.dedicated() && !promise.shared();
    shared.guards.add(
        new Guard(
            hasBackups(flow) ? promise.shape(option) : Guard.Shape.NONE,
            hasBackups(flow) ? rows.of(flow.kind(), dedicated) : option.routingGraph(),
            promise.share(),
            dedicated ? failureCount() - 1 : -1,
            promise.releases() && !cast.isBare(),
            option.isWhole() && !cast.hasRiders(flow)));
    shared.starts.add(
        new Placement(
            option, option.requests().stream().map(PathRequest::start).toArray(int[][]::new)));
  }

  private boolean hasBackups(RoutedFlow flow) {
    return !cast.isBare() && cast.question().rules().restores(flow.kind());
  }

  @Override
  public Guard guard(int commodity) {
    return shared.guards.get(commodity);
  }

  @Override
  public @Nullable Option option(int commodity, int[] path, Option present) {
    RoutedFlow first = cast.flows().get(commodity);
    Commodity facts = cast.commodities().get(commodity);
    if (!facts.isFixed()
        && !(rule(commodity).allows(path)
            && first.arcs().leavesItsEnds(path, facts.source(), facts.target()))) {
      return null;
    }
    RoutedFlow flow =
        new RoutedFlow(
            overlay,
            requireNonNull(impacts.get(first.kind().level())),
            first.traffic(),
            path,
            facts::isFatal);
    FlowOption old = (FlowOption) present;
    Protection protection;
    try {
      protection =
          !hasBackups(flow)
              ? Protection.none(flow)
              : facts.isFixed() && cast.earlier().pins(flow.traffic())
                  ? protections.protect(flow, cast.earlier().backupsOf(flow))
                  : old.isWhole() || cast.promises().get(commodity).share() == 0
                      ? protections.asAsked(flow)
                      : protections.protect(flow, EarlierPlan.Backups.NONE);
    } catch (PolicyException e) {
      // A policy that pins a route rules out the working paths that fail with it.
      if (cast.refusals().isEmpty()) {
        cast.refusals().add(e);
      }
      return null;
    }
    Promise promise = cast.promises().get(commodity);
    FlowOption option = promise.isKeptBy(protection) ? optionOf(commodity, protection) : null;
    return option != null
            && (cast.isBare() || option.cover().isAsGoodAs(old.cover(), promise.share()))
        ? option
        : null;
  }

  private FlowOption optionOf(int commodity, Protection protection) {
    RoutedFlow flow = protection.flow();
    List<PathRequest> requests = new ArrayList<>(protection.backups().size());
    protection.backups().forEach(slot -> requests.add(slot.request()));
    Cover cover;
    if (cast.hasRiders(flow)) {
      shared.riders.addTo(requests, flow);
      IndexedLayer top = overlay.topology().top();
      cover =
          Cover.of(
              protection,
              FlowLosses.of(
                  cast.question(),
                  requireNonNull(impacts.get(Level.TOP)),
                  protection,
                  link -> shared.riders.of(top.link(link)).losses()),
              (int)
                  Arrays.stream(flow.arcs().links(flow.working()))
                      .filter(link -> shared.riders.of(link).isSplit())
                      .count());
    } else {
      cover = Cover.of(protection, protection.losses(), 0);
    }
    return new FlowOption(
        this,
        protection,
        cover,
        plane(commodity).working(),
        requests,
        protections.releases(protection));
  }

  @Override
  public List<PathRequest> riders(int commodity, int arc) {
    return cast.hasRiders(cast.flows().get(commodity)) ? shared.riders.on(arc) : List.of();
  }

  @Override
  public @Nullable Change change(int movable, SplittableRandom random) {
    int link = cast.movable()[movable];
    Overlay other = shared.relayer.draw(overlay, link, random).orElse(null);
    if (other == null) {
      return null;
    }
    Map<Level, FailureImpact> struck =
        Map.of(
            Level.BOTTOM,
            requireNonNull(impacts.get(Level.BOTTOM)),
            Level.TOP,
            other.impact(Level.TOP));
    SpareRows moved = rows.under(other);
    int[] links =
        Arrays.stream(cast.movable())
            .filter(l -> !Arrays.equals(other.layout()[l], overlay.layout()[l]))
            .toArray();
    int fibres = overlay.topology().bottom().linkCount();
    List<LinkCostFunction> repriced = new ArrayList<>(tariffs);
    for (int l : links) {
      repriced.set(fibres + l, tariffs.get(fibres + l).atUnitCost(other.cost(Level.TOP)[l]));
    }
    return new Change(
        new LaidDesign(
            shared, other, struck, moved, protections.under(other, struck, moved), repriced),
        (commodity, placement) -> usesAny(commodity, placement, links),
        Graph.sum(other.cost(Level.TOP), links) <= Graph.sum(overlay.cost(Level.TOP), links));
  }

  private boolean usesAny(int commodity, Placement placement, int[] links) {
    for (int link : links) {
      if (uses(commodity, placement, link)) {
        return true;
      }
    }
    return false;
  }

  private boolean uses(int commodity, Placement placement, int link) {
    RoutedFlow flow = cast.flows().get(commodity);
    if (flow.kind() != FlowKind.TOP) {
      return flow.kind() == FlowKind.LIGHTPATH
          && flow.id().equals(overlay.topology().top().linkNames().get(link));
    }
    boolean uses = flow.arcs().crosses(placement.option().working(), link);
    for (int[] backup : placement.backups()) {
      uses |= flow.arcs().crosses(backup, link);
    }
    return uses;
  }
}
