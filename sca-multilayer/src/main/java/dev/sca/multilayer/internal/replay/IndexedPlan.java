package dev.sca.multilayer.internal.replay;

import dev.sca.core.Failure;
import dev.sca.core.Network;
import dev.sca.multilayer.SavedPlan;
import java.util.List;

/**
 * A plan that has passed its replay, with its links, flows and failures numbered. The availability
 * analysis runs on it. Not thread-safe.
 */
public final class IndexedPlan {
  private final ReplayNetwork net;
  private final SavedPlan plan;
  private final FailureActions actions;
  private final SpareCheck spare;
  private final RestorationSimulator simulator;

  IndexedPlan(
      ReplayNetwork net,
      SavedPlan plan,
      FailureActions actions,
      SpareCheck spare,
      RestorationSimulator simulator) {
    this.net = net;
    this.plan = plan;
    this.actions = actions;
    this.spare = spare;
    this.simulator = simulator;
  }

  public Network network() {
    return net.network();
  }

  /** Returns the top demands, then the bottom demands, then the restored lightpaths. */
  public List<ValidatedFlow> flows() {
    return actions.flows();
  }

  public FailureActions actions() {
    return actions;
  }

  public RestorationSimulator simulator() {
    return simulator;
  }

  public ReplayNetwork.Damage damage(Failure failure) {
    return net.damage(failure);
  }

  /** Returns whether the links' capacity includes some that the plan buys. */
  public boolean countsPurchases() {
    return UsableCapacity.countsOrder(plan)
        && plan.purchases().stream().anyMatch(p -> p.bought() > 0);
  }

  /** Returns whether restored lightpaths can hide a failure from a flow. */
  public boolean ridesRestoredLightpaths(int flow) {
    return ReplayScheme.of(plan).ridesRestoredLightpaths(flows().get(flow).kind());
  }

  /** Returns whether a flow's route crosses a link that lacks capacity even with nothing down. */
  public boolean isOverloaded(ValidatedFlow flow, Route route) {
    return spare.isOverloaded(flow.level(), route);
  }

  /** Returns the number of rows. A row is one direction of one pool on one link. */
  public int rowCount() {
    return simulator.loads().rowCount();
  }

  /** Returns whether a row lacks capacity under the simulator's present loads. */
  public boolean isShort(int row) {
    return spare.isShort(simulator.loads(), row);
  }
}
