package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.sca.core.Equipment;
import dev.sca.core.Failures;
import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.solver.Effort;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the paper leaves open: losses, traps, chosen paths and layouts, and arithmetic. */
class OpenQuestionsTest {
  private static final String TRAP = "sa ab bt sw wx xb ay yz zt";

  @Test
  void aSpurIsALossAndTheRestIsStillProtected() {
    Plan plan =
        Nets.oneLayer("ab bc cd da as")
            .demand(Nets.demand("sb", 4, "as ab"))
            .protectAgainst(Failures.links(), Failures.nodes())
            .solve();
    assertThat(plan.losses())
        .extracting(Loss::failure, Loss::cause)
        .containsExactlyInAnyOrder(
            tuple("link:as", LossCause.DISCONNECTED),
            tuple("node:a", LossCause.DISCONNECTED),
            tuple("node:s", LossCause.END_DOWN),
            tuple("node:b", LossCause.END_DOWN));
    assertThat(plan.flow("sb").backupFor("link:ab").orElseThrow().path())
        .containsExactly("as", "da", "cd", "bc");
    assertThat(
            Nets.oneLayer("ab bc cd da as")
                .demand("s", "b", 1)
                .survivability()
                .singlePointsOfFailure())
        .containsExactly("link:as");
  }

  @Test
  void theBottomLayerCannotHideARouter() {
    Plan plan =
        Nets.net0()
            .demand(Nets.demand("ac", 1, "ab bc"))
            .scheme(Scheme.BOTTOM)
            .protectAgainst(Failures.links(), Failures.routers())
            .solve();
    assertThat(plan.losses())
        .extracting(Loss::failure, Loss::cause)
        .containsExactly(
            tuple("router:a", LossCause.END_DOWN),
            tuple("router:b", LossCause.ABOVE_BOTTOM_LAYER),
            tuple("router:c", LossCause.END_DOWN));
    assertThat(plan.flow(FlowKind.LIGHTPATH, "ab").backups()).hasSize(1);
  }

  @Test
  void aChosenPathStepsAroundATrap() {
    Plan plan = Nets.oneLayer(TRAP).demand("s", "t", 10).solve();
    assertThat(plan.flow("s-t").workingPath()).hasSize(4);
    assertThat(plan.flow("s-t").backups()).hasSize(1);
    assertThat(plan.spareCost()).isEqualTo(40);
  }

  @Test
  void aChosenPathGetsThroughAChainOfTraps() {
    Layer.Builder chain = Layer.builder().nodes("s0");
    for (int i = 0; i < 15; i++) {
      int stage = i;
      Function<Character, String> node = c -> c == 't' ? "s" + (stage + 1) : "" + c + stage;
      "abtwxyz".chars().forEach(c -> chain.nodes(node.apply((char) c)));
      Nets.words(TRAP)
          .forEach(
              link ->
                  chain.link(link + stage, node.apply(link.charAt(0)), node.apply(link.charAt(1))));
    }
    FlowPlan flow =
        MultiLayerSca.builder()
            .bottomLayer(chain.build())
            .demand("s0", "s15", 1)
            .solve()
            .flow("s0-s15");
    assertThat(flow.isSplit()).isFalse();
    assertThat(flow.workingPath()).hasSize(60);
  }

  @Test
  void aGivenTrapIsSplitInTwoAndSaidSo() {
    Plan plan = Nets.oneLayer(TRAP).demand(Nets.demand("st", 10, "sa ab bt")).solve();
    assertThat(plan.flow("st").backups()).hasSize(2);
    assertThat(plan.flow("st").isSplit()).isTrue();
    assertThat(plan.losses()).isEmpty();
    assertThat(plan.spareCost()).isEqualTo(80);
    assertThat(plan.warnings()).singleElement().asString().contains("split", "\"st\"");
  }

  @Test
  void ofTwoPathsOfOneCostTheShorterWorks() {
    Layer layer = Nets.layer("ab bc ad de ec").link(Link.of("ac", "a", "c").withCost(2)).build();
    assertThat(
            MultiLayerSca.builder()
                .bottomLayer(layer)
                .demand("a", "c", 1)
                .solve()
                .flow("a-c")
                .workingPath())
        .containsExactly("ac");
  }

  @Test
  void aChosenLayoutIsImmuneWhereShortestRoutesAreNot() {
    MultiLayerSca.Builder ring =
        Nets.oneLayer("ab bc cd de ef fa")
            .topLayer(Nets.layer("ab bc ca").build())
            .demand("a", "b", 1);
    Plan plan = ring.solve();
    assertThat(plan.splittingFailures()).isEmpty();
    assertThat(plan.saved().layout())
        .containsEntry("ca", Nets.words("cd de ef fa"))
        .containsEntry("ab", List.of("ab"));

    Plan pinned =
        ring.lightpath("ab", "ab").lightpath("bc", "bc").lightpath("ca", "bc", "ab").solve();
    assertThat(pinned.splittingFailures()).containsExactly("link:ab", "link:bc");
    assertThat(pinned.warnings()).singleElement().asString().contains("not immune");
    assertThat(pinned.losses()).extracting(Loss::failure).containsExactly("link:ab");
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0.2, 0.3", "0.001, 1e9, 1000000000.001", "1e-9, 1e20, 100000000000000016384"})
  void spareIsTheExactSumOrTheNextDoubleAbove(double first, double second, double sum) {
    Plan plan = Nets.oneLayer("ab bc ca").demand("a", "b", first).demand("a", "b", second).solve();
    assertThat(plan.spareOn("bc")).isEqualTo(sum);
    assertThat(plan.flow("a-b#2").volume()).isEqualTo(second);
  }

  @Test
  void aTinyFlowBesideAHugeOneGetsItsOwnExactSpare() {
    Plan plan =
        Nets.oneLayer("ab bc ca cd de ec").demand("a", "b", 1e15).demand("d", "e", 0.001).solve();
    assertThat(plan.spareOn("cd")).isEqualTo(0.001);
  }

  @Test
  void theUnitOfVolumeDoesNotChangeThePaths() {
    Plan plan = Nets.grid(4, 40).effort(Effort.QUICK).solve();
    Layer layer = plan.network().bottom();
    Layer scaled =
        layer.withDemands(
            layer.demands().stream().map(d -> d.withVolume(d.volume() / 1000)).toList());
    assertThat(
            PlanDiff.between(
                    plan.saved(),
                    MultiLayerSca.builder()
                        .bottomLayer(scaled)
                        .effort(Effort.QUICK)
                        .solve()
                        .saved())
                .moves())
        .isEmpty();
  }

  @Test
  void nothingToProtectGivesAnEmptyPlanAndSaysWhy() {
    assertThat(Nets.oneLayer("ab").solve().warnings())
        .singleElement()
        .asString()
        .contains("no demands");
    assertThat(
            Nets.oneLayer("ab")
                .demand("a", "b", 1)
                .protectAgainst(Failures.routers())
                .solve()
                .warnings())
        .singleElement()
        .asString()
        .contains("nothing is protected");
    Plan idle = Nets.oneLayer("ab").demand("a", "b", 0).solve();
    assertThat(idle.losses()).isEmpty();
    assertThat(idle.gap()).hasValue(0);
  }

  @Test
  void theBuildersProblemsAreReportedWithTheNetworks() {
    assertThatThrownBy(
            () ->
                Nets.oneLayer("ab")
                    .demand("a", "q", -1)
                    .scheme(Scheme.CROSS_LAYER)
                    .lightpath("t", "ab")
                    .equipment("zz", Equipment.none())
                    .solve())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(
            "5 problems",
            "volume -1",
            "unknown node, \"q\"",
            "needs a top layer",
            "lightpath is given for \"t\"",
            "Equipment is given for \"zz\"");
  }
}
