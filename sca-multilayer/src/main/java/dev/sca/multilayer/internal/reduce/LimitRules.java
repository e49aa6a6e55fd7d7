package dev.sca.multilayer.internal.reduce;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.sca.core.BackupLimits;
import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Node;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.problem.LayoutProblem;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.working.RoutedFlow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Turns a flow's {@link BackupLimits} into barred links and a {@link PathLimit}. */
final class LimitRules {
  private final Overlay overlay;
  private final BitMatrix riders;
  private final boolean noLengths;
  private final Map<Level, double[]> lengths = new EnumMap<>(Level.class);

  LimitRules(Overlay overlay) {
    this.overlay = overlay;
    riders = overlay.h().transpose();
    noLengths =
        Arrays.stream(Level.values())
            .flatMap(level -> overlay.network().layer(level).links().stream())
            .allMatch(link -> link.length().isEmpty());
  }

  BitSet barred(RoutedFlow flow, BackupLimits limits) {
    if (limits.isNone()) {
      return new BitSet();
    }
    boolean top = flow.kind() == FlowKind.TOP;
    List<Node> nodes = flow.layer().layer().nodes();
    Set<String> sites =
        ImmutableSet.of(nodes.get(flow.source()).site(), nodes.get(flow.target()).site());
    Set<String> routers =
        Sets.difference(limits.avoidedRouters(), ImmutableSet.of(flow.from(), flow.to()));
    LayoutProblem.Cut cut =
        overlay
            .topology()
            .cut(
                limits.avoidedLinks(),
                Sets.difference(limits.avoidedNodes(), sites),
                limits.avoidedTopLinks(),
                routers);
    if (!top) {
      return cut.fibres();
    }
    cut.topLinks().or(riders.union(BitMatrix.indices(cut.fibres())));
    return cut.topLinks();
  }

  PathLimit limit(RoutedFlow flow, BackupLimits limits) {
    if (limits.maxHops().isEmpty()
        && limits.maxLength().isEmpty()
        && limits.maxStretch().isEmpty()) {
      return PathLimit.ANY;
    }
    int hops = limits.maxHops().orElse(Integer.MAX_VALUE);
    if (limits.maxLength().isEmpty() && (limits.maxStretch().isEmpty() || noLengths)) {
      double stretched =
          limits.maxStretch().orElse(Double.POSITIVE_INFINITY)
              * flow.working().length
              * (1 + 1e-12);
      return new PathLimit(
          (int) Math.min(hops, stretched), Double.POSITIVE_INFINITY, PathLimit.ANY.lengths());
    }
    double[] perLink =
        lengths.computeIfAbsent(flow.kind().level(), level -> lengthsOf(level, flow));
    double length = limits.maxLength().orElse(Double.POSITIVE_INFINITY);
    if (limits.maxStretch().isPresent()) {
      length =
          Math.min(length, limits.maxStretch().getAsDouble() * Graph.sum(perLink, flow.working()));
    }
    return new PathLimit(hops, length, perLink);
  }

  private double[] lengthsOf(Level level, RoutedFlow asker) {
    List<Link> fibres = overlay.network().bottom().links();
    Set<String> missing = new LinkedHashSet<>();
    IntToDoubleFunction fibreLength =
        f ->
            fibres
                .get(f)
                .length()
                .orElseGet(
                    () -> {
                      missing.add(fibres.get(f).id());
                      return 0;
                    });
    List<Link> links = overlay.network().layer(level).links();
    double[] perLink =
        IntStream.range(0, links.size())
            .mapToDouble(
                l ->
                    level == Level.BOTTOM
                        ? fibreLength.applyAsDouble(l)
                        : links
                            .get(l)
                            .length()
                            .orElseGet(
                                () ->
                                    Arrays.stream(overlay.layout()[l])
                                        .mapToDouble(fibreLength)
                                        .sum()))
            .toArray();
    if (!missing.isEmpty()) {
      throw new InvalidInputException(
          "The backup of "
              + asker
              + " has a limit on its length or stretch, but there is no length on bottom link "
              + Text.some(missing)
              + ". Give every link a length, or limit the hops instead.");
    }
    return perLink;
  }
}
