package dev.sca.multilayer.internal.design;

import dev.sca.core.FlowKind;
import dev.sca.core.PolicyTraits;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.policy.PolicyContract;
import dev.sca.multilayer.internal.capacity.MatrixRows;
import dev.sca.multilayer.internal.reduce.Protection;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import dev.sca.multilayer.internal.working.DiverseGroup;
import dev.sca.multilayer.internal.working.EarlierPlan;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The flows that one search over working paths routes, and the facts about them that are the same
 * under every layout.
 *
 * @param request the request, with the routes of the plan to beat as its proposal
 * @param blocks the parts of the load matrix that these flows can load
 * @param topLinksBuy whether the top links have equipment under the prices of the search
 * @param movable the top links whose routes may change
 * @param declaresTraits whether every policy in use does
 */
record CommoditySet(
    PlanningRequest request,
    WorkingNetwork working,
    MoveSet moves,
    Detail detail,
    List<Member> members,
    Set<MatrixRows.Block> blocks,
    boolean topLinksBuy,
    int[] movable,
    EarlierPlan earlier,
    boolean declaresTraits,
    DiversityRules diversity) {

  /** How closely a problem follows the policies. */
  enum Detail {
    /** Its solutions are plans. */
    EXACT,
    /** It allows more than a plan may do, so that no plan can beat its optimum. */
    RELAXED,
    /** It has no backups at all. */
    WORKING_ONLY
  }

  /**
   * One flow.
   *
   * @param fatal the failures that leave it no path, ascending
   */
  record Member(RoutedFlow flow, BackupKinds kinds, int[] fatal, boolean isFixed) {}

  /** Picks the flows of a search from the protections of the plan to beat. */
  static CommoditySet of(
      PlanningRequest request,
      WorkingNetwork working,
      List<Protection> protections,
      OpenRoutes open,
      MoveSet moves,
      Detail wanted,
      CostModel costs) {
    SchemeRules rules = request.rules();
    boolean topLinksBuy =
        IntStream.range(working.topology().bottom().linkCount(), costs.size())
            .anyMatch(j -> costs.own(j).isEquipped());
    boolean induces = moves.inducesBackups(request);
    Optional<PolicyTraits> lightpathTraits = request.policy().traits();
    boolean declared = !induces || lightpathTraits.isPresent();
    DiversityRules diversity =
        new DiversityRules(
            wanted == Detail.EXACT ? DiverseGroup.among(working.flows()) : List.of(),
            working.impacts(),
            open,
            moves);
    boolean sitesFail = working.topology().failures().stream().anyMatch(f -> !f.nodes().isEmpty());
    boolean routersFail =
        working.topology().cuts().stream().anyMatch(cut -> !cut.routers().isEmpty());
    List<Member> members = new ArrayList<>();
    Set<MatrixRows.Block> blocks = EnumSet.noneOf(MatrixRows.Block.class);
    for (Protection protection : protections) {
      RoutedFlow flow = protection.flow();
      boolean restores = rules.restores(flow.kind());
      boolean belongs = flow.kind() == FlowKind.LIGHTPATH ? !induces : restores || induces;
      if (flow.volume() == 0 || !belongs) {
        continue;
      }
      Optional<PolicyTraits> traits =
          (restores ? request.policyOf(flow) : RestorationPolicy.unprotected()).traits();
      boolean isFixed = !moves.moves(flow.kind()) || !open.contains(flow) || diversity.holds(flow);
      BackupKinds kinds =
          traits
              .map(t -> BackupKinds.of(t, flow.kind() == FlowKind.TOP ? routersFail : sitesFail))
              .orElseGet(() -> BackupKinds.of(protection));
      if (wanted != Detail.EXACT && !isFixed && traits.isEmpty()) {
        kinds = kinds.unknown();
      } else if (wanted != Detail.EXACT && !isFixed && induces && flow.kind() == FlowKind.TOP) {
        kinds = kinds.overRestoredLightpaths();
      }
      declared &= traits.isPresent();
      members.add(new Member(flow, kinds, Arrays.stream(flow.fatal()).sorted().toArray(), isFixed));
      MatrixRows.Block.ofWorking(rules, flow.kind(), topLinksBuy).ifPresent(blocks::add);
      if (topLinksBuy && flow.kind() == FlowKind.TOP) {
        blocks.add(MatrixRows.Block.TOP);
      }
      if (restores) {
        blocks.add(MatrixRows.Block.ofBackup(rules, flow.kind()));
      }
    }
    if (induces) {
      blocks.add(MatrixRows.Block.BOTTOM);
    }
    // Induced backups come from asking the policy at a volume of 1, so a bound can use them only if
    // its answer does not depend on the volume. Stub release frees a lightpath's peak load, which
    // cannot be shared out among the demands.
    boolean boundsInduced =
        lightpathTraits
            .filter(t -> PolicyContract.determinesRequests(t) && !t.releasesStubs())
            .isPresent();
    return new CommoditySet(
        request,
        working,
        moves,
        wanted == Detail.RELAXED && induces && !boundsInduced ? Detail.WORKING_ONLY : wanted,
        members,
        blocks,
        topLinksBuy,
        moves.movesLayout() ? open.topLinks() : new int[0],
        new EarlierPlan(request),
        declared,
        diversity);
  }

  /** Returns whether no plan can beat the optimum of the exact problem itself. */
  boolean isItsOwnRelaxation() {
    return declaresTraits && !moves.inducesBackups(request) && !diversity.restrictsPaths();
  }

  boolean hasBackups(RoutedFlow flow) {
    return detail != Detail.WORKING_ONLY && request.rules().restores(flow.kind());
  }

  boolean inducesBackups(RoutedFlow flow) {
    return flow.kind() == FlowKind.TOP && moves.inducesBackups(request);
  }
}
