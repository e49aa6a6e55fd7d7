package dev.sca.multilayer.internal.replay;

import dev.sca.core.Failure;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.SparePool;
import java.util.Arrays;
import java.util.Map;

/**
 * Checks the spare that a plan states for its top links under a scheme in which the fibres hold
 * that spare: {@link SavedPlan#pooledTopSpare}. It adds up the backup load of each top link in each
 * failure.
 */
final class PooledTopSpareCheck {
  private final ReplayNetwork net;
  private final Map<String, Double> stated;
  private final FailureActions actions;
  private final RestorationSimulator simulator;
  private final LinkCapacities capacity;

  PooledTopSpareCheck(ReplayNetwork net, SavedPlan plan, FailureActions actions) {
    this.net = net;
    this.actions = actions;
    stated = plan.pooledTopSpare().orElse(Map.of());
    ReplayScheme own = ReplayScheme.of(plan);
    ReplayScheme rules =
        new ReplayScheme(SparePool.TOP, own.topRestores(), own.lightpathsRestored(), Level.TOP);
    simulator = new RestorationSimulator(net, rules, actions);
    capacity = new LinkCapacities(net, plan, rules, actions.flows(), false);
  }

  /** Takes in the loads of one planned failure. */
  void record(Failure failure, RestorationSimulator.Outage outage) {
    simulator.run(outage, actions.in(failure, flow -> {}));
    capacity.record(failure.id(), simulator.loads());
  }

  /** Returns the capacities with each top link as a pool of its own. */
  LinkCapacities capacity() {
    return capacity;
  }

  /** Returns what each top link carries at worst, working load included. */
  double[] worstLoads() {
    double[] loads = capacity.working(Level.TOP);
    Arrays.setAll(
        loads, l -> loads[l] + capacity.peak(simulator.loads().slot(SparePool.TOP, l)).amount());
    return loads;
  }

  /** Reports each top link that carries more than the plan states. */
  void check(Verdict verdict) {
    for (int l = 0; l < net.links(Level.TOP).size(); l++) {
      String link = net.links(Level.TOP).get(l).id();
      LinkCapacities.Need need = capacity.peak(simulator.loads().slot(SparePool.TOP, l));
      double spare = stated.getOrDefault(link, 0.0);
      if (!(spare >= need.amount() - need.error() && Double.isFinite(spare))) {
        verdict.fault(
            "The pooled spare of top link "
                + Text.quote(link)
                + " is stated as "
                + Text.number(spare)
                + ", and its backups need "
                + Text.number(need.amount())
                + ".");
      }
    }
  }
}
