package dev.sca.io;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import dev.sca.core.BackupLimits;
import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.AddedSettings;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.PlanCheck;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.Scope;
import dev.sca.testkit.TestNetworks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random two-layer plans are damaged in every field, and each is rejected, in memory and from its
 * file.
 */
class DamagedPlansTest {
  /** Thrown where a plan has nothing of the kind to damage. */
  private static final class NothingToDamage extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final ImmutableList<Plan> PLANS =
      RandomPlans.seeds().mapToObj(RandomPlans::of).collect(toImmutableList());

  @TempDir Path folder;

  private static <T> T any(Collection<T> items, Predicate<T> test) {
    List<T> fit = items.stream().filter(test).toList();
    if (fit.isEmpty()) {
      throw new NothingToDamage();
    }
    return fit.get(items.size() % fit.size());
  }

  private static Arguments damage(String fault, Consumer<PlanDraft> change) {
    return Arguments.of(fault, change);
  }

  private static Arguments figure(
      String fault, BiFunction<SavedPlan, SavedPlan.Builder, SavedPlan.Builder> change) {
    return damage(fault, plan -> plan.last = builder -> change.apply(plan.original, builder));
  }

  private static Arguments flow(
      String fault, Predicate<PlanDraft.FlowDraft> test, Consumer<PlanDraft.FlowDraft> change) {
    return damage(fault, plan -> change.accept(any(plan.flows, test)));
  }

  private static Arguments backup(
      String fault,
      Predicate<Backup> test,
      BiFunction<PlanDraft.FlowDraft, Backup, Backup> change) {
    return flow(
        fault,
        f -> !f.backups.isEmpty() && test.test(f.backups.get(0)),
        f -> f.backups.set(0, change.apply(f, f.backups.get(0))));
  }

  private static Arguments purchase(
      String fault, Predicate<Purchase> test, UnaryOperator<Purchase> change) {
    return damage(
        fault,
        plan -> {
          Purchase chosen = any(plan.purchases, test);
          plan.purchases.set(plan.purchases.indexOf(chosen), change.apply(chosen));
        });
  }

  private static Purchase scaled(
      Purchase p, double load, double installed, double bought, double cost) {
    return Purchase.of(
            p.level(),
            p.link(),
            p.load() * load,
            p.installed() * installed,
            p.bought() * bought,
            p.cost() * cost)
        .withModules(p.modules());
  }

  private static void scaleSpare(PlanDraft plan, Level level, double factor) {
    Map<String, Double> spare = plan.spare.get(level);
    spare.computeIfPresent(any(spare.keySet(), link -> true), (link, amount) -> amount * factor);
  }

  static Stream<Arguments> toTheQuestion() {
    return Stream.of(
        damage(
            "which hold none under scheme",
            plan -> {
              any(plan.original.topSpare().keySet(), link -> true);
              plan.scheme = Scheme.COMMON_POOL;
            }),
        damage(
            "has a backup in a layer that does not restore",
            plan -> {
              any(plan.flows, f -> f.kind == FlowKind.TOP && !f.backups.isEmpty());
              plan.scheme = Scheme.BOTTOM;
            }),
        damage(
            "has policy \"dedicated\"",
            plan -> {
              any(plan.flows, f -> f.kind == FlowKind.LIGHTPATH && !f.backups.isEmpty());
              plan.restoration = "dedicated";
            }),
        damage("is not one of the plan's", plan -> plan.failures = Failures.riskGroups()),
        damage("In \"top-link:", plan -> plan.failures = plan.failures.and(Failures.topLinks())),
        damage(
            "names an unknown bottom link",
            plan ->
                plan.failures =
                    plan.failures.and(Failures.of(Failure.named("storm").withLinks(List.of("z"))))),
        damage(
            "lightpath flow",
            plan -> {
              any(List.of(plan.scheme), scheme -> scheme != Scheme.BOTTOM);
              plan.last = builder -> builder.restoreLightpaths(!plan.original.restoresLightpaths());
            }),
        figure("made for periods", (plan, builder) -> builder.periods(List.of("noon"))),
        figure(
            "made for duplex links",
            (plan, builder) -> builder.duplex(any(List.of(true), on -> !plan.isDuplex()))),
        figure(
            "equipment that cannot be",
            (plan, builder) -> {
              Equipment bad = Equipment.none().withInstalled(-1);
              return builder.addedSettings(
                  AddedSettings.of(Map.of("f0", bad, "t0", bad), Map.of()));
            }),
        damage("is missing.", plan -> plan.layout.remove("t1")),
        damage("The layout names", plan -> plan.layout.put("z", List.of())),
        damage(
            "is not the route that the network gives",
            plan -> plan.layout.put("t0", plan.layout.get("t1"))));
  }

  static Stream<Arguments> toTheFigures() {
    return Stream.of(
        figure(
            "working cost is stated",
            (plan, builder) -> builder.workingCost(plan.workingCost() * 0.9999)),
        figure(
            "spare cost is stated", (plan, builder) -> builder.spareCost(plan.spareCost() + 0.01)),
        figure(
            "purchase cost is stated",
            (plan, builder) ->
                builder.purchaseCost(any(List.of(plan.purchaseCost() * 0.9999), cost -> cost > 0))),
        figure(
            "lower bound is above", (plan, builder) -> builder.lowerBound(plan.spareCost() + 0.01)),
        figure(
            "total bound is above",
            (plan, builder) -> builder.totalBound(plan.workingCost() + plan.spareCost() + 0.01)),
        figure(
            "purchase bound is above",
            (plan, builder) -> builder.purchaseBound(plan.purchaseCost() + 0.01)),
        figure("utilisation bound is above", (plan, builder) -> builder.utilisationBound(0.01)),
        figure(
            "states a peak utilisation",
            (plan, builder) -> builder.peakUtilisation(plan.peakUtilisation().orElse(1) * 0.999)),
        figure(
            "called optimal",
            (plan, builder) ->
                builder.lowerBound(plan.spareCost() * 0.999).solver("", StopReason.OPTIMAL)),
        figure(
            "called optimal",
            (plan, builder) ->
                builder
                    .lowerBound(plan.spareCost())
                    .scope(Scope.ROUTES)
                    .solver("", StopReason.OPTIMAL)),
        figure(
            "called optimal",
            (plan, builder) ->
                builder
                    .lowerBound(plan.spareCost())
                    .objective(Objective.UTILISATION)
                    .solver("", StopReason.OPTIMAL)),
        damage("The spare on bottom link", plan -> scaleSpare(plan, Level.BOTTOM, 1 - 1e-9)),
        damage("The spare on top link", plan -> scaleSpare(plan, Level.TOP, 1 - 1e-9)),
        damage("spare cost is stated", plan -> scaleSpare(plan, Level.BOTTOM, 2)),
        damage(
            "spare cost is stated",
            plan -> plan.spare.get(Level.BOTTOM).replaceAll((link, spare) -> 1.7e308)),
        damage(
            "has spare on bottom link \"z\"", plan -> plan.spare.get(Level.BOTTOM).put("z", 1.0)),
        damage("has spare on top link \"z\"", plan -> plan.spare.get(Level.TOP).put("z", 1.0)));
  }

  static Stream<Arguments> toTheFlows() {
    Predicate<PlanDraft.FlowDraft> covered = f -> !f.backups.isEmpty() && f.kind != FlowKind.TOP;
    return Stream.of(
        damage("is missing from the plan", plan -> plan.flows.remove(any(plan.flows, f -> true))),
        damage("listed twice", plan -> plan.flows.add(any(plan.flows, f -> true))),
        flow("is not in the network", f -> true, f -> f.id = "z"),
        flow("is not in the network", f -> f.kind == FlowKind.TOP, f -> f.kind = FlowKind.BOTTOM),
        flow("The volume of", f -> true, f -> f.volume *= 0.999),
        flow("The volume of lightpath", f -> f.kind == FlowKind.LIGHTPATH, f -> f.volume *= 1.001),
        flow(
            "The length of a path",
            f -> true,
            f -> f.length = OptionalDouble.of(f.length.orElseThrow() + 1)),
        flow("does not end at", f -> true, f -> f.working.remove(f.working.size() - 1)),
        flow("is unknown", f -> true, f -> f.working.set(0, "z")),
        flow("working path of", f -> true, f -> f.working.add(0, f.working.get(0))),
        flow(
            "is not the route that the network gives",
            f -> f.kind == FlowKind.LIGHTPATH && !f.backups.isEmpty(),
            f -> {
              f.working.clear();
              f.working.addAll(f.backups.get(0).path());
            }),
        flow("is marked as split", f -> f.backups.size() < 2, f -> f.split = true),
        flow("neither a backup nor a stated loss", covered, f -> f.backups.remove(0)),
        flow(
            "two backups or losses",
            covered,
            f -> f.lost.put(f.backups.get(0).failures().get(0), LossCause.UNPROTECTED)),
        flow(
            "though a path survives",
            covered,
            f ->
                f.backups.remove(0).failures().forEach(k -> f.lost.put(k, LossCause.DISCONNECTED))),
        flow(
            "though a path survives",
            covered,
            f -> f.backups.remove(0).failures().forEach(k -> f.lost.put(k, LossCause.LIMITS))),
        flow(
            "it is given up",
            covered.and(f -> f.kind == FlowKind.BOTTOM),
            f -> f.backups.remove(0).failures().forEach(k -> f.lost.put(k, LossCause.UNPROTECTED))),
        flow("In \"", f -> !f.lost.isEmpty(), f -> f.lost.clear()),
        flow(
            "is said to be lost as",
            f -> f.lost.containsValue(LossCause.END_DOWN),
            f -> f.lost.replaceAll((k, cause) -> LossCause.DISCONNECTED)),
        flow(
            "is not hit",
            f -> f.kind == FlowKind.BOTTOM && !f.working.contains("f0"),
            f -> f.lost.put("link:f0", LossCause.DISCONNECTED)),
        damage(
            "though its lightpaths are restored",
            plan -> {
              PlanDraft.FlowDraft lightpath =
                  any(
                      plan.flows,
                      f ->
                          plan.scheme == Scheme.BOTTOM
                              && f.kind == FlowKind.LIGHTPATH
                              && !f.backups.isEmpty());
              String cut = any(lightpath.backups.get(0).failures(), k -> k.startsWith("link:"));
              any(plan.flows, f -> f.working.contains(lightpath.id) && !f.lost.containsKey(cut))
                  .lost
                  .put(cut, LossCause.DISCONNECTED);
            }),
        backup("has its backup cut too", b -> true, (f, b) -> Backup.of(f.working, b.failures())),
        backup(
            "A backup of",
            b -> true,
            (f, b) -> Backup.of(b.path().subList(0, b.path().size() - 1), b.failures())),
        backup("serves no failure", b -> true, (f, b) -> Backup.of(b.path(), List.of())),
        backup("restores only", b -> true, (f, b) -> b.withShare(b.share() * 0.99)),
        backup("has share 1.5", b -> true, (f, b) -> b.withShare(1.5)),
        backup(
            "shares its spare", Backup::isDedicated, (f, b) -> Backup.of(b.path(), b.failures())),
        backup(
            "counts on released stubs",
            b -> !b.releasesStubs() && !b.isDedicated(),
            (f, b) -> b.withStubRelease()),
        backup(
            "breaks its limits",
            b -> true,
            (f, b) -> b.withLimits(BackupLimits.none().withMaxHops(b.path().size() - 1))),
        backup(
            "The length of a path",
            b -> true,
            (f, b) -> b.withLength(b.length().orElseThrow() + 1)));
  }

  static Stream<Arguments> toThePurchases() {
    Predicate<Purchase> inModules = p -> !p.modules().isEmpty();
    Predicate<Purchase> byTheUnit = p -> p.modules().isEmpty() && p.cost() > 0;
    return Stream.of(
        damage(
            "more than is installed and bought",
            plan -> plan.purchases.remove(any(plan.purchases, p -> p.bought() > 0))),
        damage("twice", plan -> plan.purchases.add(any(plan.purchases, p -> true))),
        damage(
            "which is not in the network",
            plan -> plan.purchases.add(Purchase.of(Level.BOTTOM, "z", 0, 0, 0, 0))),
        purchase(
            "only bottom links are bought",
            p -> p.level() == Level.BOTTOM && p.installed() > 0,
            p -> Purchase.of(Level.TOP, "t0", 0, 0, 0, 0)),
        purchase("The load of", p -> true, p -> scaled(p, 0.999, 1, 1, 1)),
        purchase("to be installed on", p -> p.installed() > 0, p -> scaled(p, 1, 1.001, 1, 1)),
        purchase(
            "more than is installed and bought", byTheUnit, p -> scaled(p, 1, 1, 0.999, 0.999)),
        purchase("The plan buys -", byTheUnit, p -> scaled(p, 1, 1, -1, -1)),
        purchase("The cost of what is bought", byTheUnit, p -> scaled(p, 1, 1, 1, 0.999)),
        purchase("The cost of what is bought", inModules, p -> scaled(p, 1, 1, 1, 0.999)),
        purchase("The capacity of the modules", inModules, p -> scaled(p, 1, 1, 2, 1)),
        purchase("The capacity of the modules", inModules, p -> p.withModules(Map.of())),
        purchase(
            "which offers",
            inModules,
            p -> p.withModules(Map.of(CapacityModule.of(p.bought(), p.cost() + 0.5), 1L))),
        purchase(
            "which offers no modules",
            byTheUnit,
            p -> p.withModules(Map.of(CapacityModule.of(p.bought(), p.cost()), 1L))),
        purchase(
            "buys -1 of module",
            inModules,
            p -> p.withModules(Map.of(CapacityModule.of(4, 5), -1L))));
  }

  @Test
  void anUndamagedDraftHoldsWithNothingTakenOnItsWord() {
    for (Plan plan : PLANS) {
      PlanCheck check = PlanCheck.of(plan.network(), new PlanDraft(plan.saved()).build());
      assertThat(check.faults()).isEmpty();
      assertThat(check.caveats()).isEmpty();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"toTheQuestion", "toTheFigures", "toTheFlows", "toThePurchases"})
  void aDamagedPlanDoesNotHold(String fault, Consumer<PlanDraft> damage) throws IOException {
    int tried = 0;
    for (Plan plan : PLANS) {
      PlanDraft draft = new PlanDraft(plan.saved());
      SavedPlan damaged;
      try {
        damage.accept(draft);
        damaged = draft.build();
      } catch (NothingToDamage e) {
        continue;
      }
      assertThat(PlanCheck.of(plan.network(), damaged).faults())
          .as("%s", plan.network())
          .anyMatch(found -> found.contains(fault));
      if (tried++ < 2) {
        PlanFiles.write(damaged, folder.resolve("plan.json"));
        assertThat(holds(plan.network())).isFalse();
      }
    }
    assertThat(tried).isPositive();
  }

  private boolean holds(Network network) {
    try {
      return PlanCheck.of(network, PlanFiles.read(folder.resolve("plan.json"))).holds();
    } catch (InvalidInputException unreadable) {
      return false;
    }
  }

  @Test
  void spareWithoutEndDoesNotHoldEvenWhereItCostsNothing() {
    Network network = TestNetworks.dualHomed();
    network =
        network.toBuilder()
            .topLayer(network.layer(Level.TOP).toBuilder().link("inside", "a1", "a2").build())
            .build();
    PlanDraft draft = new PlanDraft(MultiLayerSca.builder().network(network).solve().saved());
    draft.spare.get(Level.TOP).put("inside", Double.POSITIVE_INFINITY);
    assertThat(PlanCheck.of(network, draft.build()).faults())
        .anyMatch(fault -> fault.contains("not a finite number"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7, 14})
  void noNumberInTheFileIsTakenOnTrust(int seed) throws IOException {
    Plan plan = PLANS.get(seed);
    Path file = folder.resolve("plan.json");
    PlanFiles.write(plan.saved(), file);
    String text = Files.readString(file);
    List<MatchResult> numbers =
        Pattern.compile("\"([^\"]+)\": ?([0-9][0-9.Ee-]*)")
            .matcher(text)
            .results()
            // A flow that is lost within some limits is lost within tighter ones too.
            .filter(
                number ->
                    !text.substring(Math.max(0, number.start() - 40), number.start())
                        .contains("\"cause\""))
            .toList();
    assertThat(numbers).hasSizeGreaterThan(20);
    for (MatchResult number : numbers) {
      // A lower bound, less installed or a tighter limit may still be true, so those are raised or
      // undercut.
      double value = Double.parseDouble(number.group(2));
      String key = number.group(1);
      double wrong =
          key.endsWith("Bound") || key.equals("installed") || value == 0
              ? 1e6
              : key.equals("maxLength") ? -1 : value / 2;
      Files.writeString(
          file, text.substring(0, number.start(2)) + wrong + text.substring(number.end(2)));
      assertThat(holds(plan.network())).as("%s as %s", number.group(), wrong).isFalse();
    }
  }
}
