package dev.sca.multilayer.internal.replay;

import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.SparePool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sets the capacity and costs that a plan states against what its replay needs. */
final class ReplayCapacity {
  private final ReplayNetwork net;
  private final SavedPlan plan;
  private final ReplayLoads dedicated;
  private final ReplayLoads peaks;
  private final Map<Integer, String> causes = new HashMap<>();
  private final double[] bottomSpare;
  private final double[] topSpare;

  /** The spare of top links that each fibre carries. */
  private final double[] carried;

  ReplayCapacity(ReplayNetwork net, SavedPlan plan, List<ReplayFlow> flows) {
    this.net = net;
    this.plan = plan;
    dedicated = new ReplayLoads(net, plan.scheme(), flows.size());
    peaks = new ReplayLoads(net, plan.scheme(), flows.size());
    for (ReplayFlow flow : flows) {
      for (int b = 0; b < flow.backups().length; b++) {
        Backup backup = flow.plan().backups().get(b);
        if (backup.isDedicated()) {
          for (int link : flow.backups()[b]) {
            dedicated.add(flow.level(), link, flow.volume() * backup.share());
          }
        }
      }
    }
    bottomSpare =
        net.bottom().links().stream()
            .mapToDouble(link -> plan.bottomSpare().getOrDefault(link.id(), 0.0))
            .toArray();
    topSpare =
        net.top().links().stream()
            .mapToDouble(
                link ->
                    plan.scheme() == Scheme.TOP ? plan.topSpare().getOrDefault(link.id(), 0.0) : 0)
            .toArray();
    carried = onFibres(new double[bottomSpare.length], topSpare);
  }

  private double[] onFibres(double[] own, double[] top) {
    double[] all = own.clone();
    for (int l = 0; l < top.length; l++) {
      for (int fibre : net.layout()[l]) {
        all[fibre] += top[l];
      }
    }
    return all;
  }

  /** Takes note of the loads of a planned failure. */
  void record(String failure, ReplayLoads loads) {
    peaks.raiseTo(loads, failure, causes);
  }

  /**
   * Lists the links whose spare is less than some loads need. SpareRows do not lend to each other:
   * each keeps at least its planned peak.
   */
  List<Aftermath.Lack> shortages(ReplayLoads loads, @Nullable String failure) {
    List<Aftermath.Lack> shortages = new ArrayList<>();
    for (Level level : Level.values()) {
      List<SparePool> pools =
          Arrays.stream(SparePool.values()).filter(pool -> pool.level() == level).toList();
      double[] stated = level == Level.TOP ? topSpare : bottomSpare;
      for (int l = 0; l < stated.length; l++) {
        double need = level == Level.BOTTOM ? carried[l] : 0;
        double doubt = need * Math.ulp(1.0) * (topSpare.length + 4);
        double largest = 0;
        String cause = failure;
        for (SparePool pool : pools) {
          need += dedicated.need(pool, l) + Math.max(peaks.need(pool, l), loads.need(pool, l));
          doubt += dedicated.doubt(pool, l) + Math.max(peaks.doubt(pool, l), loads.doubt(pool, l));
          if (failure == null && peaks.need(pool, l) > largest) {
            largest = peaks.need(pool, l);
            cause = peaks.cause(pool, l, causes);
          }
        }
        if (!(stated[l] >= need - doubt)) {
          shortages.add(
              new Aftermath.Lack(
                  level, net.layer(level).links().get(l).id(), cause, need - stated[l]));
        }
      }
    }
    return shortages;
  }

  /** Checks the plan's spare, costs, ceilings and purchases, once every failure is recorded. */
  void audit(ReplayRoster roster, List<String> faults) {
    for (Aftermath.Lack shortage : shortages(peaks, null)) {
      faults.add("The spare on " + shortage + ".");
    }
    plan.bottomSpare().keySet().stream()
        .filter(id -> net.bottom().link(id) < 0)
        .forEach(
            id ->
                faults.add(
                    "The plan has spare on bottom link "
                        + Text.quote(id)
                        + ", which is not in the network."));
    plan.topSpare().keySet().stream()
        .filter(id -> net.top().link(id) < 0)
        .forEach(
            id ->
                faults.add(
                    "The plan has spare on top link "
                        + Text.quote(id)
                        + ", which is not in the network."));
    double[] working = onFibres(roster.bottomLoad(), roster.topLoad());
    compare("working cost", plan.workingCost(), working, faults);
    compare("spare cost", plan.spareCost(), bottomSpare, faults);
    if (plan.lowerBound().orElse(0) > plan.spareCost() * (1 + 1e-6)) {
      faults.add("The lower bound is above the spare cost.");
    }
    if (plan.scheme() == Scheme.TOP) {
      auditEquipment(Level.TOP, roster.topLoad(), topSpare, faults);
    } else {
      auditEquipment(Level.BOTTOM, working, bottomSpare, faults);
    }
  }

  private void compare(String what, double stated, double[] amounts, List<String> faults) {
    double found =
        IntStream.range(0, amounts.length)
            .mapToDouble(l -> amounts[l] * net.bottom().links().get(l).cost())
            .sum();
    if (!(Math.abs(stated - found) <= 1e-6 * found)) {
      faults.add(
          "The "
              + what
              + " is stated as "
              + Text.number(stated)
              + ", and the links add up to "
              + Text.number(found)
              + ".");
    }
  }

  private void auditEquipment(Level level, double[] working, double[] spare, List<String> faults) {
    Map<String, Double> capacity = new HashMap<>();
    plan.purchases().stream()
        .filter(p -> p.level() == level)
        .forEach(p -> capacity.put(p.link(), p.installed() + p.bought()));
    for (int l = 0; l < spare.length; l++) {
      Link link = net.layer(level).links().get(l);
      double load = working[l] + spare[l];
      String needs = "The " + Text.key(level) + " link " + Text.quote(link.id()) + " needs ";
      double ceiling = link.equipment().ceiling().orElse(Double.POSITIVE_INFINITY);
      if (load > ceiling * (1 + 1e-9)) {
        faults.add(
            needs + Text.number(load) + ", above its ceiling of " + Text.number(ceiling) + ".");
      }
      if (!plan.purchases().isEmpty()
          && load > capacity.getOrDefault(link.id(), 0.0) * (1 + 1e-9)) {
        faults.add(needs + Text.number(load) + ", more than is installed and bought.");
      }
    }
  }
}
