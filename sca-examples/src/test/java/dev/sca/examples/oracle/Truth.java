package dev.sca.examples.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import dev.sca.core.Demand;
import dev.sca.core.Failure;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.StopReason;
import dev.sca.exact.ExactSolver;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.CapacityExceededException;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scheme;
import dev.sca.ssr.Solvers;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.assertj.core.data.Offset;

/** Holds the solvers' plans, costs and claims to the {@link DenseModel}. */
final class Truth {
  static final Offset<Double> ROUNDING = within(1e-7);
  static final BiPredicate<FlowPlan, Backup> NOTHING_PINNED = (flow, backup) -> false;

  private Truth() {}

  static DenseModel dense(Plan plan) {
    return new DenseModel(plan, plan.scheme());
  }

  /**
   * Checks that all three solvers price their plans rightly and claim no more than is true, and
   * that the default and the exact one reach the optimum. Returns the default solver's plan.
   */
  static Plan assertSolved(MultiLayerSca.Builder builder, BiPredicate<FlowPlan, Backup> pinned) {
    Plan plan = builder.solver(Solvers.search()).effort(Effort.NORMAL).solve();
    DenseModel dense = dense(plan);
    double optimum = dense.optimum(pinned);
    double linear =
        plan.saved().purchases().isEmpty() ? optimum : dense.withoutEquipment().optimum(pinned);
    assertClaims(plan, optimum, linear);
    assertThat(plan.purchaseCost()).isCloseTo(optimum, ROUNDING);
    if (plan.gap().isPresent()) {
      Plan exact = builder.solver(ExactSolver.create()).effort(Effort.QUICK).solve();
      assertClaims(exact, optimum, linear);
      assertThat(exact.purchaseCost()).isCloseTo(optimum, ROUNDING);
      // Restored lightpaths can hide the losses that show such a choice.
      boolean hidesLosses =
          exact.saved().restoresLightpaths()
              && exact.flows().stream()
                  .flatMap(f -> f.backups().stream())
                  .anyMatch(Backup::isBypass);
      if (!hidesLosses
          && exact.flows().stream().noneMatch(flow -> flow.isSplit() || lacksABypass(flow))) {
        assertThat(exact.stopReason()).isEqualTo(StopReason.OPTIMAL);
      }
    }
    try {
      assertClaims(builder.solver(Solvers.publishedSsr(2)).solve(), optimum, linear);
    } catch (CapacityExceededException missed) {
      assertThat(dense(missed.bestPlan().orElseThrow()).costOfPlan()).isInfinite();
    }
    return plan;
  }

  /**
   * Checks a plan's figures, given the least purchase cost and the least working plus spare cost.
   */
  static void assertClaims(Plan plan, double optimum, double linear) {
    DenseModel dense = dense(plan);
    DenseModel bare = dense.withoutEquipment();
    assertThat(plan.purchaseCost())
        .isCloseTo(dense.costOfPlan(), ROUNDING)
        .isGreaterThan(optimum - 1e-7);
    assertThat(plan.workingCost()).isCloseTo(bare.workingCost(), ROUNDING);
    assertThat(plan.totalCost()).isCloseTo(bare.costOfPlan(), ROUNDING);
    assertThat(plan.totalBound().orElseThrow()).isBetween(plan.workingCost(), linear + 1e-7);
    assertThat(plan.lowerBound().orElse(0)).isLessThan(linear - plan.workingCost() + 1e-7);
    assertThat(plan.purchaseBound().orElse(0)).isLessThan(optimum + 1e-7);
    if (plan.stopReason() == StopReason.OPTIMAL) {
      assertThat(plan.purchaseCost()).isCloseTo(optimum, ROUNDING);
    }
  }

  /** Checks that the bound of a plan holds whichever failures one flow's bypasses give up. */
  static void assertBoundsEveryChoice(Plan plan) {
    for (FlowPlan flow : plan.flows()) {
      boolean rides = flow.kind() == FlowKind.TOP && plan.scheme() == Scheme.BOTTOM;
      if (!rides && lacksABypass(flow) && policyOf(plan, flow).equals("local")) {
        for (FlowPlan choice : new DenseLocalRepair(plan, flow).bestChoices()) {
          List<FlowPlan> flows = Lists.transform(plan.flows(), f -> f.equals(flow) ? choice : f);
          assertThat(
                  new DenseModel(plan.network(), plan.scheme(), plan.failures(), flows)
                      .optimum(NOTHING_PINNED, plan.totalCost()))
              .isGreaterThan(plan.totalBound().orElseThrow() - 1e-7);
        }
      }
    }
  }

  /**
   * Checks that each failure that hits a flow has a backup if and only if some path could serve it.
   */
  static void assertNothingSilentlyLost(Plan plan) {
    DenseNetwork net = new DenseNetwork(plan.network());
    for (FlowPlan flow : plan.flows()) {
      boolean rides = flow.kind() == FlowKind.TOP && plan.scheme() == Scheme.BOTTOM;
      boolean isLocal =
          !rides
              && (flow.backups().stream().anyMatch(Backup::isBypass)
                  || lacksABypass(flow)
                  || policyOf(plan, flow).equals("local"));
      if (isLocal && policyOf(plan, flow).equals("local")) {
        new DenseLocalRepair(plan, flow).assertServesTheMost();
      }
      for (Failure failure : plan.failures()) {
        boolean hit = net.cuts(flow.kind().level(), flow.workingPath(), failure);
        boolean isServed = flow.backupFor(failure.id()).isPresent();
        if (!isLocal) {
          List<List<String>> paths =
              hit && !rides && !policyOf(plan, flow).equals("unprotected")
                  ? net.backups(
                      flow.kind(),
                      flow.id(),
                      flow.workingPath(),
                      List.of(failure),
                      plan.network().limits())
                  : List.of();
          assertThat(flow.backupFor(failure.id()).filter(b -> paths.contains(b.path())).isPresent())
              .as("%s has a backup in %s", flow, failure)
              .isEqualTo(!paths.isEmpty());
        }
        assertThat(flow.losses().stream().anyMatch(loss -> loss.failure().equals(failure.id())))
            .as("%s is lost in %s", flow, failure)
            .isEqualTo(hit && !isServed && !isRestoredBelow(plan, net, flow, failure));
      }
    }
  }

  /** Returns whether a bypass of a flow gave a failure up, which leaves a choice of which one. */
  static boolean lacksABypass(FlowPlan flow) {
    return flow.losses().stream().anyMatch(loss -> loss.cause() == LossCause.NO_BYPASS);
  }

  private static String policyOf(Plan plan, FlowPlan flow) {
    Optional<Demand> demand =
        flow.kind() == FlowKind.LIGHTPATH
            ? Optional.empty()
            : Optional.of(new DenseNetwork(plan.network()).demandOf(flow.kind(), flow.id()));
    return demand
        .flatMap(
            d -> d.policy().or(() -> d.serviceClass().map(plan.network().classPolicies()::get)))
        .map(RestorationPolicy::name)
        .orElse(plan.saved().restoration());
  }

  private static boolean isRestoredBelow(
      Plan plan, DenseNetwork net, FlowPlan flow, Failure failure) {
    return flow.kind() == FlowKind.TOP
        && (plan.saved().restoresLightpaths() || plan.scheme() == Scheme.BOTTOM)
        && flow.workingPath().stream()
            .filter(link -> net.isDown(Level.TOP, link, failure))
            .allMatch(
                link ->
                    !net.isDownItself(link, failure)
                        && plan.flow(FlowKind.LIGHTPATH, link).backupFor(failure.id()).isPresent());
  }
}
