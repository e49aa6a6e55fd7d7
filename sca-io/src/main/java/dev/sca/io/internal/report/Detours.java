package dev.sca.io.internal.report;

import static dev.sca.io.internal.report.NumberFormats.count;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Plan;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * Lists the flows whose backups are longest against their working paths. Paths are measured by
 * length if every flow with a backup has lengths, and otherwise in hops. A repaired path counts
 * from end to end, with all the bypasses that one failure sets off.
 */
final class Detours {
  /** A flow in the failure that makes its path longest. */
  private record Detour(FlowPlan flow, double working, double backup, String failure) {
    double stretch() {
      return backup / working;
    }
  }

  private final boolean byLength;
  private final Map<String, Link> fibres;
  private final Map<String, Link> topLinks;

  private Detours(Network network, List<FlowPlan> flows) {
    fibres = Maps.uniqueIndex(network.bottom().links(), Link::id);
    topLinks = Maps.uniqueIndex(network.layer(Level.TOP).links(), Link::id);
    byLength =
        flows.stream()
            .allMatch(
                flow ->
                    flow.workingLength().isPresent()
                        && flow.backups().stream().allMatch(one -> one.length().isPresent()));
  }

  static Listing of(Plan plan, Wording words) {
    List<FlowPlan> flows =
        plan.flows().stream()
            .filter(flow -> flow.volume() > 0 && !flow.backups().isEmpty())
            .toList();
    Detours detours = new Detours(plan.network(), flows);
    List<Detour> longest =
        flows.stream()
            .flatMap(flow -> detours.longest(flow).stream())
            .filter(detour -> detour.backup > detour.working * (1 + 1e-9))
            .sorted(
                Comparator.comparingDouble(Detour::stretch)
                    .thenComparingDouble(Detour::backup)
                    .reversed())
            .toList();

    DoubleFunction<String> size =
        amount -> detours.byLength ? words.length(amount) : count((long) amount, "hop");
    return new Listing(
        "detours",
        "The longest detours, " + (detours.byLength ? "by length" : "in hops"),
        "lrrrl",
        List.of("Flow", "Working path", "On its backup", "Times as long", "In failure"),
        Lists.transform(
            longest,
            detour ->
                List.of(
                    words.flow(detour.flow.kind(), detour.flow.id())
                        + (detour.flow.kind() == FlowKind.LIGHTPATH ? " (lightpath)" : ""),
                    size.apply(detour.working),
                    size.apply(detour.backup),
                    detour.working == 0
                        ? ""
                        : NumberFormats.amount(detour.stretch(), 2, RoundingMode.HALF_EVEN),
                    detour.failure)),
        Lists.transform(
            longest, detour -> "flow " + Text.key(detour.flow.kind()) + " " + detour.flow.id()));
  }

  private Optional<Detour> longest(FlowPlan flow) {
    double working = byLength ? flow.workingLength().orElseThrow() : flow.workingPath().size();
    Map<String, Double> added = new LinkedHashMap<>();
    for (Backup backup : flow.backups()) {
      double own = byLength ? backup.length().orElseThrow() : backup.path().size();
      double replaced = backup.isBypass() ? replacedBy(backup, flow) : working;
      backup.failures().forEach(failure -> added.merge(failure, own - replaced, Double::sum));
    }
    return added.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(most -> new Detour(flow, working, working + most.getValue(), most.getKey()));
  }

  /** Measures the part of the working path that a bypass replaces. */
  private double replacedBy(Backup bypass, FlowPlan flow) {
    // A dual-homed demand's bypass may start or end at a site, which is no node of the path.
    int first = Math.max(0, flow.workingNodes().indexOf(bypass.from().orElseThrow()));
    int end = flow.workingNodes().indexOf(bypass.to().orElseThrow());
    return flow.workingPath().subList(first, end < 0 ? flow.workingPath().size() : end).stream()
        .mapToDouble(link -> byLength ? lengthOf(flow.kind().level(), link) : 1)
        .sum();
  }

  private double lengthOf(Level level, String id) {
    Link link = requireNonNull((level == Level.TOP ? topLinks : fibres).get(id));
    return link.length()
        .orElseGet(
            () ->
                link.route().orElseThrow().stream()
                    .mapToDouble(fibre -> lengthOf(Level.BOTTOM, fibre))
                    .sum());
  }
}
