package dev.sca.multilayer.internal.design;

import dev.sca.core.PolicyException;
import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Designer;
import dev.sca.core.internal.design.Placement;
import dev.sca.core.internal.problem.LinkCostFunction;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.multilayer.internal.reduce.Protection;
import dev.sca.multilayer.internal.working.FlowKey;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Makes the {@link Design} of one pass over a plan, for each thread, and reads a proposal back. */
public final class Designs implements Supplier<Design> {
  private final Cast cast;
  private final List<FlowPlan> flows;
  private final List<LinkCostFunction> tariffs;
  private final Freedom freedom;

  private Designs(
      Question question,
      WorkingNetwork working,
      List<FlowPlan> flows,
      Freedom freedom,
      Pass pass,
      List<LinkCostFunction> tariffs,
      boolean relaxed) {
    this.flows = flows;
    this.tariffs = tariffs;
    this.freedom = freedom;
    cast =
        Cast.of(
            question.on(paths(question, working.overlay(), flows)),
            working,
            flows,
            freedom,
            pass,
            relaxed);
  }

  /**
   * Returns the designs that start from some flows.
   *
   * @param flows in the order of the working network's
   * @param tariffs the cost of each link's whole capacity
   */
  public static Designs of(
      Question question,
      WorkingNetwork working,
      List<FlowPlan> flows,
      Freedom freedom,
      Pass pass,
      List<LinkCostFunction> tariffs) {
    return new Designs(question, working, flows, freedom, pass, tariffs, false);
  }

  /**
   * Returns designs whose optimum no plan that makes the moves of this pass can beat, on this
   * layout.
   */
  public Designs relaxed() {
    return new Designs(
        cast.question(),
        cast.working(),
        flows,
        freedom,
        new Pass(cast.pass().movesTop(), cast.pass().movesBottom(), false),
        tariffs,
        true);
  }

  /** Returns relaxed designs that hold the working paths alone. */
  public Supplier<Design> bare() {
    Cast bare = relaxed().cast.bare();
    return () -> LaidDesign.of(bare, tariffs);
  }

  /** Returns whether there is nothing to place. */
  public boolean isEmpty() {
    return cast.commodities().isEmpty();
  }

  /** Returns what a policy threw at the first working path that it ruled out. */
  public Optional<PolicyException> refusal() {
    return cast.refusals().stream().findFirst();
  }

  @Override
  public Design get() {
    return LaidDesign.of(cast, tariffs);
  }

  /**
   * Returns the layout and the paths of a proposal, by name. A flow that it does not hold keeps its
   * own.
   */
  public SavedPlan paths(Designer.Proposal proposal) {
    Map<FlowKey, FlowPlan> placed = new LinkedHashMap<>();
    flows.forEach(flow -> placed.put(FlowKey.of(flow), flow));
    for (Placement placement : proposal.placements()) {
      Protection protection = ((FlowOption) placement.option()).protection();
      RoutedFlow flow = protection.flow();
      FlowPlan.Builder plan =
          FlowPlan.builder(flow.kind(), flow.id(), flow.volume(), flow.workingPath());
      for (int i = 0; i < protection.backups().size(); i++) {
        int[] path = flow.arcs().shortcut(placement.backups()[i], flow.source(), flow.target());
        plan.backup(
            Backup.of(
                flow.arcs().names(path),
                flow.topology().failureNames(protection.backups().get(i).ask().failures())));
      }
      placed.put(flow.key(), plan.build());
    }
    return paths(cast.question(), ((LaidDesign) proposal.design()).overlay(), placed.values());
  }

  private static SavedPlan paths(Question question, Overlay overlay, Collection<FlowPlan> flows) {
    SavedPlan.Builder plan = SavedPlan.builder(question.scheme(), "", question.failures());
    Topology topology = overlay.topology();
    for (int l = 0; l < overlay.layout().length; l++) {
      plan.lightpath(
          topology.top().linkNames().get(l), topology.bottom().names(overlay.layout()[l]));
    }
    flows.forEach(plan::flow);
    return plan.build();
  }
}
