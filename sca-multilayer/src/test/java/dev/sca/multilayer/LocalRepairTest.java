package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.Layer;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.PolicyException;
import dev.sca.core.Reliability;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.StopReason;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Local repair on networks that can be worked out by eye. */
class LocalRepairTest {
  /** Demand "ac" of 10 works on ab and bc, and the hub h joins all three nodes. */
  static final Network FAN =
      Nets.network(Nets.layer("ab bc ha hb hc").demand(Nets.demand("ac", 10, "ab bc")));

  private static MultiLayerSca.Builder local(Network network) {
    return Nets.on(network).policy(RestorationPolicy.localRepair()).threads(1);
  }

  static Failure cut(String links) {
    return Failure.named(links).withLinks(Nets.words(links));
  }

  private static Outcome whatIf(Plan plan, String links) {
    return plan.whatIf(Failures.of(cut(links))).findFirst().orElseThrow();
  }

  private static List<String> stretches(List<Backup> backups) {
    return backups.stream().map(b -> b.from().orElseThrow() + "-" + b.to().orElseThrow()).toList();
  }

  @Test
  void twoBypassesOfOneFailureAddUp() {
    Plan plan = local(FAN).protectAgainst(Failures.of(cut("ab bc"))).solve();
    assertThat(stretches(plan.flow("ac").backupsFor("ab bc"))).containsExactly("a-b", "b-c");
    assertThat(plan.saved().bottomSpare()).isEqualTo(Map.of("ha", 10.0, "hb", 20.0, "hc", 10.0));
    assertThat(plan.whatIf("ab bc").reroutes()).hasSize(2);
    assertThat(plan.whatIf("ab bc").toString()).contains("1 flow rerouted");
  }

  @Test
  void anUnplannedFailureTakesEveryBypassThatItNeeds() {
    Plan plan = local(FAN).solve();
    Outcome both = whatIf(plan, "ab bc");
    assertThat(both.reroutes()).hasSize(2);
    assertThat(both.shortages()).extracting(Shortage::link).containsExactly("hb");
    // The path ha, hc is up, and no router knows of it.
    assertThat(whatIf(plan, "ab bc hb").losses())
        .extracting(Loss::cause)
        .containsExactly(LossCause.UNPLANNED);
  }

  @Test
  void aRouterDoesNotSeeBeyondItsOwnLink() {
    Plan plan =
        local(FAN)
            .protectAgainst(Failures.links(), Failures.nodes())
            .limits(BackupLimits.none().withMaxHops(2))
            .solve();
    assertThat(stretches(plan.flow("ac").backups())).containsExactly("a-c", "b-c");
    // The bypass from a to c is up, but only b sees bc fail, and its own bypass crosses hb.
    assertThat(whatIf(plan, "bc hb").losses()).hasSize(1);
    assertThat(whatIf(plan, "ab bc hb").isSurvived()).isTrue();
  }

  @Test
  void availabilityCountsEachBypassApart() {
    Network rated =
        Nets.withFibres(
            FAN,
            link ->
                link.withReliability(Reliability.of(90, 10))
                    .withEquipment(Equipment.none().withInstalled(99)));
    AvailabilityInterval interval =
        local(rated)
            .limits(BackupLimits.none().withMaxHops(2))
            .solve()
            .availability(AvailabilityOptions.defaults().withTolerance(0))
            .demand("ac")
            .interval();
    double carried = 0.9 * 0.9 + 2 * (0.1 * 0.9) * 0.9 * 0.9 + 0.1 * 0.1 * 0.9 * 0.9 * 0.9;
    assertThat(List.of(interval.atLeast(), interval.atMost()))
        .allMatch(value -> Math.abs(value - carried) < 1e-9);
  }

  @Test
  void aChoiceOfLossesIsNeverCalledOptimalAndIsKept() {
    Layer.Builder layer = Nets.layer("abW abX abY").demand(Nets.demand("ab", 10, "abW"));
    Function<String, Network> dearer =
        id ->
            Nets.withFibres(
                Nets.network(layer), link -> link.withCost(link.id().equals(id) ? 7 : 1));
    Failures ducts = Failures.of(cut("abW abX"), cut("abW abY"));
    Plan plan = local(dearer.apply("abX")).protectAgainst(ducts).solve();
    assertThat(plan.losses()).extracting(Loss::failure).containsExactly("abW abY");
    assertThat(plan.losses().get(0).cause()).isEqualTo(LossCause.NO_BYPASS);
    assertThat(plan.warnings()).anyMatch(warning -> warning.startsWith("No bypass survives"));

    Plan kept =
        local(dearer.apply("abY")).protectAgainst(ducts).keepBackupsOf(plan.saved()).solve();
    assertThat(PlanDiff.between(plan.saved(), kept.saved()).moves()).isEmpty();
    assertThat(kept.spareCost()).isEqualTo(70);
    assertThat(kept.stopReason()).isNotEqualTo(StopReason.OPTIMAL);
  }

  @Test
  void aDiffSeesAnyOfTheBypassesOfAFailureMove() {
    Network wider =
        FAN.toBuilder().bottomLayer(FAN.bottom().toBuilder().link("bc2", "b", "c").build()).build();
    Failures duct = Failures.of(cut("ab bc"));
    SavedPlan before = local(FAN).protectAgainst(duct).solve().saved();
    assertThat(PlanDiff.between(before, local(wider).protectAgainst(duct).solve().saved()).moves())
        .hasSize(1);
    assertThat(
            PlanDiff.between(
                    before, local(wider).protectAgainst(duct).keepBackupsOf(before).solve().saved())
                .moves())
        .isEmpty();
  }

  @Test
  void aSiteRepairsTheLossOfItsRouter() {
    Layer.Builder top =
        Layer.builder().demand(Demand.of("d", "a", "b", 10).withRoute(List.of("A1B1")));
    Nets.words("A1 A2 B1 B2")
        .forEach(r -> top.node(Node.of(r).withSite(r.startsWith("A") ? "a" : "b")));
    Nets.words("A1B1 A2B1 A1B2").forEach(l -> top.link(l, l.substring(0, 2), l.substring(2)));
    Network network =
        Network.builder().bottomLayer(Nets.layer("ab").build()).topLayer(top.build()).build();
    Plan plan = local(network).protectAgainst(Failures.routers()).solve();
    assertThat(plan.losses()).isEmpty();
    assertThat(stretches(plan.flow("d").backups())).containsExactly("a-B1", "A1-b");
    assertThat(plan.flow("d").backups())
        .extracting(Backup::path)
        .containsExactly(List.of("A2B1"), List.of("A1B2"));
  }

  @Test
  void aBypassDoesNotDoubleBackThroughANonTransitEnd() {
    Layer.Builder ring = Layer.builder().node(Node.of("a").withTransit(false)).nodes("b", "c", "d");
    Nets.words("ab bc cd da").forEach(l -> ring.link(l, l.substring(0, 1), l.substring(1)));
    Plan plan = local(Nets.network(ring.demand(Nets.demand("ac", 10, "ab bc")))).solve();
    assertThat(stretches(plan.flow("ac").backups())).containsExactly("a-b");
    assertThat(plan.losses()).extracting(Loss::failure).containsExactly("link:bc");
  }

  @Test
  void aPinnedBypassMayDoubleBackAndKeepsToItsOwnLimits() {
    Network ring = Nets.network(Nets.layer("ab bc cd da").demand(Nets.demand("ac", 10, "ab bc")));
    RestorationPolicy pinning =
        flow ->
            RestorationPolicy.localRepair().requestsFor(flow).stream()
                .map(
                    r ->
                        r.withRoute(
                            flow.shortestPath(
                                    r.from().orElseThrow(), r.to().orElseThrow(), r.failures())
                                .orElseThrow()))
                .map(r -> r.withShare(0.5).withDedicatedSpare())
                .toList();
    MultiLayerSca.Builder builder = Nets.on(ring).policy(pinning);
    assertThat(builder.solve().spareCost()).isEqualTo(30);
    // Three hops replace one, although the whole working path has two.
    assertThatThrownBy(builder.limits(BackupLimits.none().withMaxStretch(2))::solve)
        .isInstanceOf(PolicyException.class)
        .hasMessageContaining("breaks its limits");
  }
}
