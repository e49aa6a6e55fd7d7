package dev.sca.examples.oracle;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableList;
import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.FlowKind;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.Solver;
import dev.sca.core.solver.StopReason;
import dev.sca.exact.ExactSolver;
import dev.sca.examples.bench.PlainSsr;
import dev.sca.multilayer.CapacityExceededException;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.PlanDiff;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.Survivability;
import dev.sca.ssr.Solvers;
import dev.sca.testkit.TestNetworks;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded random networks against {@link DenseModel}. */
class BruteForceTest {
  private static final double MOST_CHOICES = 300_000;
  private static final Offset<Double> ROUNDING = within(1e-7);
  private static final ImmutableList<String> POLICIES =
      ImmutableList.of("independent", "dependent", "stub-release", "dedicated", "partial:0.5");

  static LongStream seeds() {
    return LongStream.range(0, 80);
  }

  /**
   * A seed's question: any scheme, policies and failures, with demands dropped until brute force
   * can answer it.
   */
  private static MultiLayerSca.Builder question(long seed, UnaryOperator<Network> change) {
    SplittableRandom random = new SplittableRandom(~seed);
    Failures failures =
        Stream.of(
                Failures.nodes(),
                Failures.riskGroups(),
                Failures.routers(),
                Failures.topLinks(),
                Failures.of(
                    Failure.named("storm").withLinks(List.of("f0")).withRouters(List.of("r1"))))
            .filter(kind -> random.nextInt(3) == 0)
            .reduce(Failures.links(), Failures::and);
    Scheme scheme = List.of(Scheme.values()).get((int) (seed % 4));
    MultiLayerSca.Builder builder =
        MultiLayerSca.builder()
            .scheme(scheme)
            .protectAgainst(failures)
            .restoreLightpaths(random.nextInt(5) == 0)
            .threads(1)
            .policy(RestorationPolicy.named(POLICIES.get(random.nextInt(3))));
    Network whole =
        change.apply(TestNetworks.random(seed)).toBuilder()
            .policyForClass("gold", RestorationPolicy.named(POLICIES.get(random.nextInt(5))))
            .build();
    Layer top = whole.top().orElseThrow();
    for (int kept = 4; ; kept--) {
      Network network =
          whole.toBuilder()
              .topLayer(top.withDemands(top.demands().subList(0, kept)))
              .bottomLayer(
                  whole.bottom().withDemands(whole.bottom().demands().subList(0, kept / 2)))
              .build();
      if (new DenseModel(builder.network(network).effort(Effort.QUICK).solve(), scheme).choices()
          <= MOST_CHOICES) {
        return builder.effort(Effort.NORMAL);
      }
    }
  }

  private static DenseModel dense(Plan plan) {
    return new DenseModel(plan, plan.scheme());
  }

  private static double bound(Plan plan) {
    return plan.purchaseBound().orElseGet(() -> plan.workingCost() + plan.lowerBound().orElse(0));
  }

  /**
   * Checks that the default and the exact solver both reach the optimum, price it rightly, and
   * claim no more than is true.
   */
  private static void assertOptimal(
      MultiLayerSca.Builder builder, Set<String> pinned, boolean exactToo) {
    Plan plan = builder.solve();
    double optimum = dense(plan).optimum(pinned);
    assertThat(plan.purchaseCost())
        .isCloseTo(dense(plan).costOfPlan(), ROUNDING)
        .isCloseTo(optimum, ROUNDING);
    if (plan.gap().isPresent()) {
      assertThat(bound(plan)).isLessThanOrEqualTo(optimum + 1e-7);
    }
    if (!exactToo) {
      return;
    }
    Plan exact = builder.solver(ExactSolver.create()).effort(Effort.QUICK).solve();
    assertThat(exact.purchaseCost()).isCloseTo(optimum, ROUNDING);
    if (exact.flows().stream().noneMatch(FlowPlan::isSplit)) {
      assertThat(exact.stopReason()).isEqualTo(StopReason.OPTIMAL);
    }
  }

  /**
   * Checks that each failure that hits a flow has a backup if and only if some path could serve it.
   */
  private static void assertNothingSilentlyLost(Plan plan, BackupLimits limits) {
    DenseModel dense = dense(plan);
    for (FlowPlan flow : plan.flows()) {
      for (Failure failure : plan.failures()) {
        if (flow.kind() != FlowKind.TOP || plan.scheme() != Scheme.BOTTOM) {
          boolean hit =
              flow.workingPath().stream()
                  .anyMatch(link -> dense.isDown(flow.kind().level(), link, failure));
          List<List<String>> paths =
              hit ? dense.candidates(flow, List.of(failure), limits) : List.of();
          assertThat(
                  flow.backupFor(failure.id())
                      .filter(backup -> paths.contains(backup.path()))
                      .isPresent())
              .isEqualTo(!paths.isEmpty());
          assertThat(flow.losses().stream().anyMatch(loss -> loss.failure().equals(failure.id())))
              .isEqualTo(hit && paths.isEmpty() && !isRestoredBelow(plan, dense, flow, failure));
        }
      }
    }
  }

  private static boolean isRestoredBelow(
      Plan plan, DenseModel dense, FlowPlan flow, Failure failure) {
    return flow.kind() == FlowKind.TOP
        && plan.saved().restoresLightpaths()
        && flow.workingPath().stream()
            .filter(link -> dense.isDown(Level.TOP, link, failure))
            .allMatch(
                link ->
                    !dense.isDownItself(link, failure)
                        && plan.flow(FlowKind.LIGHTPATH, link).backupFor(failure.id()).isPresent());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void linearPlansAreOptimalAndLoseOnlyWhatTheyMust(long seed) {
    MultiLayerSca.Builder builder = question(seed, network -> network);
    assertNothingSilentlyLost(builder.solve(), BackupLimits.none());
    assertOptimal(builder, Set.of(), true);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void limitsAreKeptAtTheLeastCost(long seed) {
    BackupLimits none = BackupLimits.none();
    BackupLimits limits =
        List.of(
                none.withMaxHops(3),
                none.withMaxLength(220),
                none.withMaxStretch(3).withMaxHops(4),
                none.avoidingLinks(List.of("f1")),
                none.withMaxStretch(2.5))
            .get((int) (seed % 5));
    MultiLayerSca.Builder builder =
        question(seed, network -> network.toBuilder().limits(limits).build());
    assertNothingSilentlyLost(builder.solve(), limits);
    assertOptimal(builder, Set.of(), true);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void equipmentIsBoughtAtTheLeastCost(long seed) {
    MultiLayerSca.Builder builder = question(seed, network -> network);
    Plan linear = builder.solve();
    Random random = new Random(seed);
    boolean custom = seed % 5 == 0;
    Level priced = linear.scheme() == Scheme.TOP ? Level.TOP : Level.BOTTOM;
    Layer layer = linear.network().layer(priced);
    Layer equipped =
        layer.withLinks(
            layer.links().stream()
                .map(
                    link -> {
                      Equipment base =
                          Equipment.none()
                              .withInstalled(random.nextInt(3) == 0 ? random.nextInt(12) : 0);
                      Equipment bought =
                          random.nextBoolean()
                              ? base
                              : custom
                                  ? base.withCostFunction(x -> 4 * Math.sqrt(x))
                                  : base.withModule(4, 3 + random.nextInt(6))
                                      .withModule(10, 8 + random.nextInt(8));
                      return link.withEquipment(
                          random.nextInt(7) == 0
                              ? bought.withCeiling(
                                  Math.ceil(
                                      linear.workingOn(priced, link.id())
                                          + 0.7 * linear.spareOn(priced, link.id())))
                              : bought);
                    })
                .toList());
    UnaryOperator<Layer> unbounded =
        l ->
            l.withLinks(
                l.links().stream()
                    .map(link -> link.withEquipment(link.equipment().withCeiling(1e9)))
                    .toList());
    Function<Layer, Network> with =
        l ->
            (priced == Level.TOP
                    ? linear.network().toBuilder().topLayer(l)
                    : linear.network().toBuilder().bottomLayer(l))
                .build();
    boolean feasible =
        Double.isFinite(
            new DenseModel(
                    builder.network(with.apply(unbounded.apply(equipped))).solve(),
                    linear.scheme(),
                    with.apply(equipped))
                .optimum(Set.of()));

    builder.network(with.apply(equipped));

    if (feasible) {
      assertOptimal(builder, Set.of(), !custom);
    } else {
      assertThatThrownBy(builder::solve).isInstanceOf(CapacityExceededException.class);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void replanningKeepsPinnedBackupsAndOptimisesTheRest(long seed) {
    Plan old = question(seed, network -> network).solver(Solvers.publishedSsr(1)).solve();
    Layer top = old.network().top().orElseThrow();
    Network grown =
        old.network().toBuilder()
            .topLayer(
                top.withDemands(
                    top.demands().stream()
                        .map(d -> d.id().equals("d0") ? Demand.of("new", d.to(), d.from(), 9) : d)
                        .toList()))
            .build();
    MultiLayerSca.Builder builder =
        question(seed, network -> network).network(grown).keepBackupsOf(old.saved());

    assertThat(PlanDiff.between(old.saved(), builder.solve().saved()).moves()).isEmpty();
    assertOptimal(builder, old.flows().stream().map(FlowPlan::id).collect(toImmutableSet()), true);
    assertOptimal(
        builder.solver(Solvers.search()).effort(Effort.NORMAL).warmStartFrom(old.saved()),
        Set.of(),
        false);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void forTheSamePathsInequalities16And19Hold(long seed) {
    MultiLayerSca.Builder builder =
        MultiLayerSca.builder()
            .network(TestNetworks.random(seed))
            .restoreLightpaths(seed % 2 == 0)
            .policy(RestorationPolicy.named(POLICIES.get((int) (seed % 3))))
            .effort(Effort.QUICK);
    Plan a = builder.scheme(Scheme.TOP).solve();
    Plan b = builder.keepBackupsOf(a.saved()).scheme(Scheme.CROSS_LAYER).solve();
    Plan c = builder.scheme(Scheme.COMMON_POOL).solve();
    assertThat(b.spareCost()).isLessThanOrEqualTo(a.spareCost());
    assertThat(c.spareCost()).isLessThanOrEqualTo(b.spareCost());
    for (Plan plan : List.of(a, b, c)) {
      assertThat(plan.workingCost() + plan.spareCost())
          .isCloseTo(new DenseModel(a, plan.scheme()).costOfPlan(), ROUNDING);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void bothSsrsEndWhereNoSingleMoveHelps(long seed) {
    // Under these schemes no backup crosses an entry twice, so SSR's metric is exact.
    MultiLayerSca.Builder builder =
        MultiLayerSca.builder()
            .network(TestNetworks.random(seed))
            .scheme(seed % 2 == 0 ? Scheme.TOP : Scheme.BOTTOM)
            .policy(RestorationPolicy.named(POLICIES.get((int) (seed % 3))));
    for (Solver solver : List.of(Solvers.publishedSsr(1), new PlainSsr(1))) {
      Plan plan = builder.solver(solver).solve();
      assertThat(dense(plan).bestSingleMove()).isCloseTo(plan.purchaseCost(), ROUNDING);
      assertThat(plan.orderingCosts().get(0)).isCloseTo(plan.spareCost(), ROUNDING);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void chosenWorkingPathsAreTheCheapestThatLeaveABackup(long seed) {
    Plan plan =
        MultiLayerSca.builder()
            .network(TestNetworks.random(seed))
            .protectAgainst(Failures.links(), Failures.nodes(), Failures.riskGroups())
            .effort(Effort.QUICK)
            .solve();
    DenseModel dense = dense(plan);
    for (FlowPlan flow : plan.flows()) {
      List<Failure> survivable =
          plan.failures().stream()
              .filter(f -> !dense.candidates(flow, List.of(f), BackupLimits.none()).isEmpty())
              .toList();
      List<List<String>> all = dense.candidates(flow, List.of(), BackupLimits.none());
      List<List<String>> untrapped =
          all.stream()
              .filter(
                  path ->
                      !dense
                          .candidates(
                              flow,
                              survivable.stream()
                                  .filter(
                                      f ->
                                          path.stream()
                                              .anyMatch(
                                                  link ->
                                                      dense.isDown(flow.kind().level(), link, f)))
                                  .toList(),
                              BackupLimits.none())
                          .isEmpty())
              .toList();
      ToDoubleFunction<List<String>> cost =
          path ->
              path.stream().mapToDouble(link -> dense.unitCost(flow.kind().level(), link)).sum();
      assertThat(flow.isSplit()).isEqualTo(untrapped.isEmpty());
      assertThat(cost.applyAsDouble(flow.workingPath()))
          .isEqualTo(
              (untrapped.isEmpty() ? all : untrapped)
                  .stream().mapToDouble(cost).min().orElseThrow());
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theLayoutHeuristicIsImmuneWhereverTheExactOneIs(long seed) {
    MultiLayerSca.Builder builder = MultiLayerSca.builder().network(TestNetworks.random(seed));
    boolean heuristic = builder.survivability().isImmune();
    Survivability exact = builder.solver(ExactSolver.create()).survivability();
    assertThat(heuristic).isEqualTo(exact.isImmune()).isNotEqualTo(exact.isImmunityImpossible());
  }
}
