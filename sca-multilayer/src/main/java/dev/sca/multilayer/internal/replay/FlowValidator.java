package dev.sca.multilayer.internal.replay;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.SparePool;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Matches a plan's flows to the network's demands, and checks that each path is connected and
 * within its limits. One instance runs once.
 */
final class FlowValidator {
  private record Key(FlowKind kind, String id) {}

  private final ReplayNetwork net;
  private final LimitCheck limits;
  private final Verdict verdict;
  private final Map<Key, FlowPlan> unmatched = new LinkedHashMap<>();
  private final List<ValidatedFlow> flows = new ArrayList<>();
  private final Set<String> otherNodes = new LinkedHashSet<>();

  FlowValidator(ReplayNetwork net, LimitCheck limits, Verdict verdict) {
    this.net = net;
    this.limits = limits;
    this.verdict = verdict;
  }

  /** Returns the flows whose working paths are sound: demands first, then lightpaths. */
  List<ValidatedFlow> walk(SavedPlan plan) {
    for (FlowPlan flow : plan.flows()) {
      if (unmatched.put(new Key(flow.kind(), flow.id()), flow) != null) {
        verdict.fault("The " + flow + " is listed twice.");
      }
    }
    net.network().layer(Level.TOP).demands().forEach(demand -> match(FlowKind.TOP, demand));
    LinkLoads onTop = new LinkLoads(net);
    flows.forEach(flow -> onTop.add(SparePool.TOP, flow, flow.working(), 1));
    net.network().bottom().demands().forEach(demand -> match(FlowKind.BOTTOM, demand));
    List<Link> links =
        ReplayScheme.of(plan).lightpathsRestored() ? net.links(Level.TOP) : List.of();
    for (int l = 0; l < links.size(); l++) {
      Link link = links.get(l);
      double load = onTop.peak(onTop.slot(SparePool.TOP, l));
      if (load > 0 && net.layout(l).links().length > 0) {
        match(
            FlowKind.LIGHTPATH,
            Demand.of(link.id(), net.site(link.from()), net.site(link.to()), load)
                .withRoute(requireNonNull(plan.layout().get(link.id()))));
      }
    }
    unmatched.values().forEach(flow -> verdict.fault("The " + flow + " is not in the network."));
    verdict.caveat(
        "The plan file lists other nodes than its links pass, for ",
        otherNodes,
        ". Only the links were checked, so do not configure those nodes.");
    return flows;
  }

  private void match(FlowKind kind, Demand demand) {
    FlowPlan plan = unmatched.remove(new Key(kind, demand.id()));
    if (plan == null) {
      verdict.fault(
          "The "
              + Text.key(kind)
              + " flow "
              + Text.quote(demand.id())
              + " is missing from the plan.");
      return;
    }
    if (!demand.route().orElse(plan.workingPath()).equals(plan.workingPath())) {
      verdict.fault("The working path of " + plan + " is not the route that the network gives.");
    }
    ReplayLayer layer = net.layer(kind.level());
    ReplayLayer.End from = net.end(kind.level(), demand.from());
    ReplayLayer.End to = net.end(kind.level(), demand.to());
    Route working =
        layer.walk(
            plan.workingPath(),
            from,
            to,
            flaw -> verdict.fault("The working path of " + plan + " is broken: " + flaw + "."));
    List<Route> backups = new ArrayList<>(plan.backups().size());
    Map<Integer, Bypass> bypasses = new LinkedHashMap<>();
    for (Backup backup : plan.backups()) {
      Bypass bypass =
          backup.isBypass() && working != null ? bypass(plan, demand, working, backup) : null;
      if (bypass != null) {
        bypasses.put(backups.size(), bypass);
      }
      Route route =
          backup.isBypass() && bypass == null
              ? null
              : layer.walk(
                  backup.path(),
                  bypass == null ? from : bypass.from(),
                  bypass == null ? to : bypass.to(),
                  flaw -> verdict.fault("A backup of " + plan + " is broken: " + flaw + "."));
      backups.add(route == null ? Route.empty() : route);
    }
    if (working != null) {
      List<String> periods = net.network().periods();
      double[] volumes =
          periods.isEmpty()
              ? new double[] {demand.volume()}
              : periods.stream().mapToDouble(demand::volumeIn).toArray();
      ValidatedFlow flow =
          new ValidatedFlow(
              plan, demand, from, to, volumes, Doubles.max(volumes), working, backups, bypasses);
      flows.add(flow);
      check(flow);
    }
  }

  /** Returns the stretch of a bypass, or reports that there is none and returns null. */
  private @Nullable Bypass bypass(FlowPlan plan, Demand demand, Route working, Backup backup) {
    Level level = plan.kind().level();
    String from = backup.from().orElseThrow();
    String to = backup.to().orElseThrow();
    Optional<Bypass> bypass =
        Bypass.between(net, level, demand, net.layer(level).nodesOf(working), from, to);
    if (bypass.isEmpty()) {
      verdict.fault(
          "The bypass of "
              + plan
              + " from "
              + Text.quote(from)
              + " to "
              + Text.quote(to)
              + " does not leave and rejoin its working path.");
    }
    if (backup.releasesStubs()) {
      verdict.fault("A bypass of " + plan + " counts on released stubs, which are still in use.");
    }
    return bypass.orElse(null);
  }

  private void check(ValidatedFlow flow) {
    FlowPlan plan = flow.plan();
    // A plan from elsewhere need not state volumes or lengths.
    if (plan.volume() != 0 && !Verdict.agree(plan.volume(), flow.volume())) {
      verdict.compare("The volume of " + plan, plan.volume(), flow.volume());
    }
    checkLength(flow, flow.working(), plan.workingLength());
    checkNodes(flow, flow.working(), plan.workingNodes());
    BackupLimits onWorking = net.network().workingLimits().and(flow.demand().workingLimits());
    if (flow.demand().route().isEmpty() && !limits.allowsWorking(flow, onWorking)) {
      verdict.fault("The working path of " + plan + " breaks its limits: " + onWorking + ".");
    }
    if (plan.isSplit() && plan.backups().size() < 2) {
      verdict.fault(
          "The "
              + plan
              + " is marked as split, and has "
              + Text.count(plan.backups().size(), "backup")
              + ".");
    }
    for (int b = 0; b < flow.backups().size(); b++) {
      check(flow.over(flow.bypasses().get(b)), plan.backups().get(b), flow.backups().get(b));
    }
  }

  private void check(ValidatedFlow flow, Backup backup, Route route) {
    BackupLimits all = net.network().limits().and(flow.demand().limits()).and(backup.limits());
    if (backup.failures().isEmpty()) {
      verdict.fault("A backup of " + flow.plan() + " serves no failure.");
    }
    if (!(backup.share() > 0 && backup.share() <= 1)) {
      verdict.fault(
          "A backup of "
              + flow.plan()
              + " has share "
              + Text.number(backup.share())
              + ", which is not above 0 and at most 1.");
    }
    if (!limits.allowsBackup(flow, route, all)) {
      verdict.fault("A backup of " + flow.plan() + " breaks its limits: " + all + ".");
    }
    if (route.links().length > 0) {
      checkLength(flow, route, backup.length());
      checkNodes(flow, route, backup.nodes());
    }
  }

  private void checkNodes(ValidatedFlow flow, Route route, List<String> stated) {
    if (!stated.isEmpty() && !stated.equals(net.layer(flow.level()).nodesOf(route))) {
      otherNodes.add(flow.plan().id());
    }
  }

  private void checkLength(ValidatedFlow flow, Route route, OptionalDouble stated) {
    double length = limits.length(flow.level(), route);
    if (stated.isPresent()
        && !Double.isNaN(length)
        && !Verdict.agree(stated.getAsDouble(), length)) {
      verdict.compare("The length of a path of " + flow.plan(), stated.getAsDouble(), length);
    }
  }
}
