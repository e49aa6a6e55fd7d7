package dev.sca.multilayer.internal.design;

import dev.sca.core.FlowKind;
import dev.sca.core.PolicyException;
import dev.sca.core.PolicyTraits;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.design.Commodity;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.internal.capacity.SpareRows;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import dev.sca.multilayer.internal.working.EarlierPlan;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The flows of one {@link Pass}, with all about them that no layout changes. Immutable, but for the
 * refusals.
 *
 * @param question the question on the paths of the plan to beat
 * @param isRelaxed whether riders may take any path, so that no plan can beat the optimum
 * @param isBare whether flows go without backups, where nothing more can be proven
 * @param refusals what policies threw at working paths that were tried
 */
record Cast(
    Question question,
    WorkingNetwork working,
    Pass pass,
    List<RoutedFlow> flows,
    List<Commodity> commodities,
    List<Promise> promises,
    Set<SpareRows.Block> blocks,
    int[] movable,
    EarlierPlan earlier,
    boolean isPredictable,
    boolean isRelaxed,
    boolean isBare,
    List<PolicyException> refusals) {
  static Cast of(
      Question question,
      WorkingNetwork working,
      List<FlowPlan> plans,
      Freedom freedom,
      Pass pass,
      boolean isRelaxed) {
    boolean riders = pass.hasRiders(question);
    List<RoutedFlow> flows = new ArrayList<>();
    List<Commodity> commodities = new ArrayList<>();
    List<Promise> promises = new ArrayList<>();
    Set<SpareRows.Block> blocks = EnumSet.noneOf(SpareRows.Block.class);
    Optional<PolicyTraits> lightpathTraits = question.policy().traits();
    boolean declared = !riders || lightpathTraits.isPresent();
    // Riders ask the policy at a volume of 1, so its answer must not depend on the volume. And a
    // lightpath releases its peak, which is more than its riders can account for.
    boolean isBare =
        isRelaxed
            && riders
            && lightpathTraits.filter(t -> t.determinesRequests() && !t.releasesStubs()).isEmpty();
    for (int i = 0; i < plans.size(); i++) {
      RoutedFlow flow = working.flows().get(i);
      boolean restores = question.rules().restores(flow.kind());
      if (flow.volume() == 0
          || (flow.kind() == FlowKind.LIGHTPATH ? riders : !restores && !riders)) {
        continue;
      }
      RestorationPolicy policy =
          restores ? question.policyOf(flow) : RestorationPolicy.unprotected();
      boolean isFixed = !pass.moves(flow.kind()) || !freedom.frees(flow);
      Promise promise = Promise.of(policy, plans.get(i));
      if (isRelaxed && !isFixed && policy.traits().isEmpty()) {
        promise = promise.ofAnyKind();
      }
      declared &= policy.traits().isPresent();
      int[] fatal = flow.fatal().clone();
      Arrays.sort(fatal);
      flows.add(flow);
      promises.add(promise);
      commodities.add(
          new Commodity(flow.source(), flow.target(), flow.traffic().volumes(), fatal, isFixed));
      workingBlock(question.rules(), flow.kind()).ifPresent(blocks::add);
      if (restores) {
        blocks.add(SpareRows.Block.ofBackup(question.rules(), flow.kind(), false));
        blocks.add(SpareRows.Block.ofBackup(question.rules(), flow.kind(), promise.dedicated()));
      }
    }
    if (riders) {
      blocks.add(SpareRows.Block.BOTTOM);
      boolean mayDedicate = lightpathTraits.map(PolicyTraits::isDedicated).orElse(true);
      blocks.add(SpareRows.Block.ofBackup(question.rules(), FlowKind.LIGHTPATH, mayDedicate));
    }
    return new Cast(
        question,
        working,
        pass,
        flows,
        commodities,
        promises,
        blocks,
        pass.movesLayout() ? freedom.topLinks() : new int[0],
        new EarlierPlan(question),
        declared,
        isRelaxed,
        isBare,
        new ArrayList<>());
  }

  /**
   * Returns where a kind of flow's working load is paid for. Under scheme bottom that of the top
   * layer is on the fibres, in a block that is otherwise idle there.
   */
  static Optional<SpareRows.Block> workingBlock(SchemeRules rules, FlowKind kind) {
    if (kind != FlowKind.BOTTOM && !rules.topRestores()) {
      return Optional.of(SpareRows.Block.CROSS_LAYER);
    }
    return kind == FlowKind.LIGHTPATH
        ? Optional.empty()
        : Optional.of(SpareRows.Block.ofBackup(rules, kind, false));
  }

  /** Returns the same flows without backups. */
  Cast bare() {
    return new Cast(
        question,
        working,
        pass,
        flows,
        commodities,
        promises,
        blocks,
        movable,
        earlier,
        isPredictable,
        isRelaxed,
        true,
        refusals);
  }

  boolean hasRiders(RoutedFlow flow) {
    return flow.kind() == FlowKind.TOP && pass.hasRiders(question);
  }
}
