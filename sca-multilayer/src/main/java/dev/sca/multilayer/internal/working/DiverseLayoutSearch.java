package dev.sca.multilayer.internal.working;

import dev.sca.core.Demand;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.PathRule;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.network.Lengths;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Moves top links to other fibres where the working paths of a diverse group still share failures.
 * It is a local search that reroutes the open links of one member at a time. It keeps a change that
 * lowers the conflicts and disconnects no more routers than before. One instance runs once.
 */
final class DiverseLayoutSearch {
  private final Topology topology;
  private final List<DiverseGroup> groups;
  private final BitSet open;
  private final FailureImpact onBottomArcs;
  private final FailureImpact onFibres;
  private final SolveControl control;
  private final boolean avoidsTraps;
  private Overlay overlay;
  private Map<Level, FailureImpact> impacts;

  /** Prepares a search in which only some top links may move. */
  DiverseLayoutSearch(
      WorkingNetwork working, BitSet open, boolean avoidsTraps, SolveControl control) {
    this.open = open;
    this.avoidsTraps = avoidsTraps;
    this.control = control;
    topology = working.topology();
    overlay = working.overlay();
    impacts = working.impacts();
    groups = new ArrayList<>(DiverseGroup.among(working.flows()));
    onBottomArcs = working.impact(Level.BOTTOM);
    onFibres = new FailureImpact(topology.bottom().graph(), topology.bottomFailureMatrix());
  }

  /** Returns a layout that allows fewer conflicts, or else the same layout. */
  Overlay run() {
    for (int g = 0; g < groups.size(); g++) {
      for (int m = 0; m < groups.get(g).members().size() && !control.stopped(); m++) {
        RoutedFlow flow = groups.get(g).members().get(m);
        if (flow.kind() == FlowKind.TOP
            && groups.get(g).conflictCount(impacts) > 0
            && !reroute(g, m, flow.working())) {
          reroute(g, m, onLinksOfItsOwn(groups.get(g), m));
        }
      }
    }
    return overlay;
  }

  /** Returns a path for a member on links that the others do not use, and that can be rerouted. */
  private int[] onLinksOfItsOwn(DiverseGroup group, int member) {
    RoutedFlow flow = group.members().get(member);
    BitSet shunned = new BitSet();
    for (int k : BitMatrix.indices(group.possibleConflicts(member, impacts))) {
      BitSet down = overlay.failureMatrix(Level.TOP).row(k);
      down.andNot(open);
      shunned.or(down);
      shunned.or(topology.cuts().get(k).topLinks());
    }
    group.members().stream()
        .filter(other -> other.kind() == FlowKind.TOP && !other.equals(flow))
        .flatMapToInt(other -> Arrays.stream(other.arcs().links(other.working())))
        .forEach(shunned::set);
    double[] weights = overlay.linkWeights(Level.TOP);
    double heavy = Arrays.stream(weights).sum();
    shunned.stream().forEach(link -> weights[link] += heavy);
    return new WorkingPathChooser(group.impactOn(member, impacts), control)
        .choose(
            flow.source(),
            flow.target(),
            flow.arcs().perArc(weights),
            new LimitRules(overlay).onWorking(flow.traffic()),
            false)
        .filter(path -> flow.demand().flatMap(Demand::route).isEmpty())
        .orElse(flow.working());
  }

  /**
   * Puts a member on a path and reroutes its open links, if that is better. Returns whether it is.
   */
  private boolean reroute(int g, int member, int[] path) {
    DiverseGroup group = groups.get(g);
    RoutedFlow flow = group.members().get(member);
    BitSet rivals = group.possibleConflicts(member, impacts);
    Overlay moved = overlay;
    for (int link : flow.arcs().links(path)) {
      if (open.get(link) && topology.failuresOfFibres(moved.layout()[link]).intersects(rivals)) {
        moved = moved.with(link, route(moved, link, rivals));
      }
    }
    Overlay after = moved;
    FailureImpact onTop = after.impact(Level.TOP);
    Map<Level, FailureImpact> hit = Map.of(Level.BOTTOM, onBottomArcs, Level.TOP, onTop);
    DiverseGroup changed = group.with(member, new RoutedFlow(after, onTop, flow.traffic(), path));
    boolean better =
        changed.conflictCount(hit) < group.conflictCount(impacts)
            && groups.stream()
                .allMatch(
                    other ->
                        other.equals(group)
                            || other.conflictCount(hit) <= other.conflictCount(impacts))
            && IntStream.range(0, topology.failures().size())
                .allMatch(k -> after.partedUnlike(overlay, k).isEmpty());
    if (better) {
      overlay = after;
      impacts = hit;
      groups.set(g, changed);
    }
    return better;
  }

  /**
   * Returns a link's cheapest route with a heavy weight on some failures, and a heavier one on
   * those in which losing it would part its ends.
   */
  private int[] route(Overlay now, int link, BitSet shunned) {
    double[] weights = Lengths.fibreWeights(topology);
    double heavy = Arrays.stream(weights).sum();
    Overlay everywhere = now.with(link, IntStream.range(0, weights.length).toArray());
    for (int k = 0; k < topology.failures().size(); k++) {
      int times =
          everywhere.partedUnlike(now, k).isEmpty() ? (shunned.get(k) ? 1 : 0) : weights.length;
      for (int fibre : BitMatrix.indices(topology.cuts().get(k).fibres())) {
        weights[fibre] += times * heavy;
      }
    }
    int source = topology.site()[topology.top().graph().from(link)];
    int target = topology.site()[topology.top().graph().to(link)];
    return new WorkingPathChooser(onFibres, control)
        .choose(source, target, weights, PathRule.ANY, avoidsTraps)
        .orElseThrow();
  }
}
