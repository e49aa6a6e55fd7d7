package dev.sca.multilayer.internal.replay;

import static java.util.Objects.requireNonNull;

import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.Scheme;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Matches a plan's flows with the network's traffic, and walks every path. */
final class ReplayRoster {
  private record Key(FlowKind kind, String id) {}

  private final List<ReplayFlow> flows = new ArrayList<>();

  private final double[] topLoad;

  private final double[] bottomLoad;
  private final ReplayNetwork net;
  private final List<String> faults;
  private final Map<Key, FlowPlan> unmatched = new LinkedHashMap<>();

  ReplayRoster(ReplayNetwork net, SavedPlan plan, List<String> faults) {
    this.net = net;
    this.faults = faults;
    topLoad = new double[net.top().links().size()];
    bottomLoad = new double[net.bottom().links().size()];
    for (FlowPlan flow : plan.flows()) {
      if (unmatched.put(new Key(flow.kind(), flow.id()), flow) != null) {
        faults.add("The " + flow + " is listed twice.");
      }
    }
    for (Demand demand : net.network().layer(Level.TOP).demands()) {
      match(FlowKind.TOP, demand, topLoad);
    }
    for (Demand demand : net.network().bottom().demands()) {
      match(FlowKind.BOTTOM, demand, bottomLoad);
    }
    for (int l = 0;
        l < topLoad.length && (plan.restoresLightpaths() || plan.scheme() == Scheme.BOTTOM);
        l++) {
      Link link = net.top().links().get(l);
      if (topLoad[l] > 0 && net.layout()[l].length > 0) {
        match(
            FlowKind.LIGHTPATH,
            Demand.of(link.id(), net.site(link.from()), net.site(link.to()), topLoad[l])
                .withRoute(requireNonNull(plan.layout().get(link.id()))),
            new double[bottomLoad.length]);
      }
    }
    unmatched.values().forEach(flow -> faults.add("The " + flow + " is not in the network."));
  }

  /** The flows whose paths are sound: demands first, then lightpaths. */
  List<ReplayFlow> flows() {
    return flows;
  }

  /** The working load of each layer's own demands. */
  double[] topLoad() {
    return topLoad;
  }

  double[] bottomLoad() {
    return bottomLoad;
  }

  private void match(FlowKind kind, Demand demand, double[] load) {
    FlowPlan plan = unmatched.remove(new Key(kind, demand.id()));
    if (plan == null) {
      faults.add(
          "The "
              + Text.key(kind)
              + " flow "
              + Text.quote(demand.id())
              + " is missing from the plan.");
      return;
    }
    if (!demand.route().orElse(plan.workingPath()).equals(plan.workingPath())) {
      faults.add("The working path of " + plan + " is not the route that the network gives.");
    }
    ReplayLayer layer = net.layer(kind.level());
    int known = faults.size();
    int[] working =
        layer.walk(
            plan.workingPath(),
            demand.from(),
            demand.to(),
            flaw -> faults.add("The working path of " + plan + " is broken: " + flaw + "."));
    int[][] backups = new int[plan.backups().size()][];
    for (int b = 0; b < backups.length; b++) {
      int[] path =
          layer.walk(
              plan.backups().get(b).path(),
              demand.from(),
              demand.to(),
              flaw -> faults.add("A backup of " + plan + " is broken: " + flaw + "."));
      backups[b] = path == null ? new int[0] : path;
    }
    if (working == null) {
      return;
    }
    for (int link : working) {
      load[link] += demand.volume();
    }
    if (faults.size() > known) {
      return;
    }
    ReplayFlow flow =
        new ReplayFlow(plan, demand.from(), demand.to(), demand.volume(), working, backups);
    flows.add(flow);
    for (int b = 0; b < backups.length; b++) {
      checkBackup(
          flow, plan.backups().get(b), backups[b], net.network().limits().and(demand.limits()));
    }
  }

  private void checkBackup(ReplayFlow flow, Backup backup, int[] path, BackupLimits given) {
    BackupLimits limits = given.and(backup.limits());
    if (backup.failures().isEmpty()) {
      faults.add("A backup of " + flow.plan() + " serves no failure.");
    }
    if (!(backup.share() > 0 && backup.share() <= 1)) {
      faults.add(
          "A backup of "
              + flow.plan()
              + " has share "
              + Text.number(backup.share())
              + ", which is not above 0 and at most 1.");
    }
    if (!limits.isNone() && !net.isWithin(flow, path, limits)) {
      faults.add("A backup of " + flow.plan() + " breaks its limits: " + limits + ".");
    }
  }
}
