package dev.sca.multilayer.internal.working;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.Node;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.graph.PathRule;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.LayoutProblem;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.network.ArcGraph;
import dev.sca.multilayer.internal.network.Lengths;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.Topology;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Turns a flow's {@link BackupLimits} into barred arcs and a {@link PathLimit}. Thread-safe. */
public final class LimitRules {
  private final Topology topology;
  private final Supplier<BitMatrix> topLinksByFibre;
  private final Supplier<Lengths> lengths;
  private final Map<Level, double[]> arcLengths = new ConcurrentHashMap<>();

  public LimitRules(Overlay overlay) {
    topology = overlay.topology();
    topLinksByFibre = Suppliers.memoize(overlay.h()::transpose);
    lengths = Suppliers.memoize(() -> new Lengths(overlay));
  }

  /** Returns the arcs that some limits bar. A flow's own ends, and their sites, never are. */
  public BitSet barred(Traffic traffic, BackupLimits limits) {
    if (limits.isNone()) {
      return new BitSet();
    }
    ArcGraph arcs = topology.arcs(traffic.level());
    List<Node> nodes = topology.layer(traffic.level()).layer().nodes();
    Set<String> sites =
        ImmutableSet.of(
            nodes.get(arcs.nodesAt(traffic.source())[0]).site(),
            nodes.get(arcs.nodesAt(traffic.target())[0]).site());
    LayoutProblem.Cut cut =
        topology.cut(
            limits.avoidedLinks(),
            Sets.difference(limits.avoidedNodes(), sites),
            limits.avoidedTopLinks(),
            Sets.difference(
                limits.avoidedRouters(), ImmutableSet.of(traffic.from(), traffic.to())));
    if (traffic.level() == Level.BOTTOM) {
      return arcs.arcsOf(cut.fibres());
    }
    cut.topLinks().or(topLinksByFibre.get().union(BitMatrix.indices(cut.fibres())));
    return arcs.arcsOf(cut.topLinks());
  }

  /** Returns the limit on a backup, whose stretch is measured against a working path. */
  public PathLimit onBackup(Traffic traffic, BackupLimits limits, int[] working) {
    return limit(traffic, limits, "backup", measure -> Graph.sum(measure, working));
  }

  /** Returns the network's and a demand's own limits on its working path. */
  public BackupLimits workingLimits(Traffic traffic) {
    Demand demand = traffic.demand();
    return demand == null
        ? BackupLimits.none()
        : topology.network().workingLimits().and(demand.workingLimits());
  }

  /** Returns the rule for a working path, whose stretch is measured against the shortest path. */
  public PathRule onWorking(Traffic traffic) {
    BackupLimits limits = workingLimits(traffic);
    return limits.isNone()
        ? PathRule.ANY
        : new PathRule(BitMatrix.indices(barred(traffic, limits)), workingLimit(traffic, limits));
  }

  private PathLimit workingLimit(Traffic traffic, BackupLimits limits) {
    return limit(
        traffic,
        limits,
        "working path",
        measure -> {
          ShortestPaths search = new ShortestPaths(topology.arcs(traffic.level()).graph());
          search.weigh(measure, new int[0]);
          return search.route(traffic.source(), traffic.target(), ShortestPaths.NONE);
        });
  }

  private PathLimit limit(
      Traffic traffic, BackupLimits limits, String what, ToDoubleFunction<double[]> reference) {
    if (limits.maxHops().isEmpty()
        && limits.maxLength().isEmpty()
        && limits.maxStretch().isEmpty()) {
      return PathLimit.ANY;
    }
    ArcGraph arcs = topology.arcs(traffic.level());
    double hops = limits.maxHops().orElse(Integer.MAX_VALUE);
    double length = limits.maxLength().orElse(Double.POSITIVE_INFINITY);
    boolean byLength =
        limits.maxLength().isPresent()
            || (limits.maxStretch().isPresent() && lengths.get().anyGiven());
    double[] perArc =
        byLength
            ? arcLengths.computeIfAbsent(traffic.level(), level -> lengthsOf(traffic, what))
            : PathLimit.ANY.lengths();
    if (limits.maxStretch().isPresent()) {
      double stretch = limits.maxStretch().getAsDouble();
      if (byLength) {
        length = Math.min(length, stretch * reference.applyAsDouble(perArc));
      } else {
        double[] ones =
            IntStream.range(0, arcs.arcCount())
                .mapToDouble(arc -> arcs.link(arc) < 0 ? 0 : 1)
                .toArray();
        hops = Math.min(hops, Math.floor(stretch * reference.applyAsDouble(ones) * (1 + 1e-12)));
      }
    }
    // The arc to or from a site is no hop.
    hops += IntStream.of(traffic.source(), traffic.target()).filter(arcs::isSite).count();
    return new PathLimit((int) hops, length, perArc);
  }

  private double[] lengthsOf(Traffic asker, String what) {
    Level level = asker.level();
    List<String> missing = lengths.get().missing(level);
    if (!missing.isEmpty()) {
      throw new InvalidInputException(
          "The "
              + what
              + " of "
              + asker
              + " has a limit on its length or stretch, but there is no length on bottom link "
              + Text.some(missing)
              + ". Give every link a length, or limit the hops instead.");
    }
    return topology
        .arcs(level)
        .perArc(
            IntStream.range(0, topology.layer(level).linkCount())
                .mapToDouble(l -> lengths.get().of(level, l).orElse(0))
                .toArray());
  }
}
