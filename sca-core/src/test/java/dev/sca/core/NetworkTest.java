package dev.sca.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.common.base.Splitter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkTest {
  private static Layer.Builder line() {
    return Layer.builder().nodes("a", "b", "c").link("ab", "a", "b").link("bc", "b", "c");
  }

  @Test
  void allProblemsAreReportedTogetherWithTheirFixes() {
    Layer bottom =
        line()
            .nodes("a", "Kassel")
            .link(Link.of("x", "a", "Kasel").withCost(-1))
            .link("ab", "b", "a")
            .link("loop", "c", "c")
            .demand(Demand.of("nan", "a", "b", Double.NaN))
            .demand(Demand.of("far", "a", "Kassel", 1))
            .build();
    Layer top =
        Layer.builder()
            .nodes("a", "c", "z")
            .link(Link.of("A-C", "a", "c").withRoute(List.of("bc")))
            .build();

    InvalidInputException e =
        catchThrowableOfType(
            InvalidInputException.class,
            () ->
                Network.builder()
                    .bottomLayer(bottom)
                    .topLayer(top)
                    .riskGroup(RiskGroup.of("g", List.of("zz")))
                    .build());

    assertThat(e.problems())
        .containsExactly(
            "Bottom node \"a\" is listed twice. Give each node its own name.",
            "Bottom link \"x\" names an unknown bottom node, \"Kasel\". Add that bottom node, or"
                + " correct the name. Did you mean \"Kassel\"?",
            "Bottom link \"x\" has cost -1. Give a number from 0 to 1e30.",
            "Bottom link \"ab\" is listed twice. Give each link its own name.",
            "Bottom link \"loop\" runs from \"c\" to itself. Correct one end, or remove it.",
            "Bottom demand \"nan\" has volume NaN. Give a number from 0 to 1e30.",
            "Bottom demand \"far\" has no path at all from \"a\" to \"Kassel\". Add bottom links"
                + " that join them, or remove it.",
            "Top node \"z\" is housed at \"z\", which is not a bottom node. Set its site to the"
                + " bottom node that houses it.",
            "Top link \"A-C\" has a broken route: bottom link \"bc\" (b–c) does not touch \"a\","
                + " where the route starts. List the bottom links in order from \"a\", or leave the"
                + " route out to have one chosen.",
            "Risk group \"g\" names an unknown bottom link, \"zz\". Add that bottom link, or"
                + " correct the name.");
  }

  @ParameterizedTest
  @CsvSource({
    "false, ab, it ends at \"b\"",
    "false, ab ab, visits \"a\" twice",
    "true, ab bc bc, does not leave \"c\"",
    "false, ab cb, unknown link",
    "false, a b c, a route of nodes"
  })
  void aBrokenRouteSaysWhere(boolean directed, String route, String message) {
    Layer layer =
        line()
            .demand(Demand.of("d", "a", "c", 1).withRoute(Splitter.on(' ').splitToList(route)))
            .build();
    assertThatThrownBy(() -> Network.builder().directed(directed).bottomLayer(layer).build())
        .hasMessageContaining(message);
  }

  @Test
  void equipmentAndLimitsAreChecked() {
    Layer layer =
        line()
            .link(
                Link.of("m", "a", "c")
                    .withEquipment(
                        Equipment.none()
                            .withInstalled(-1)
                            .withModule(0, 1)
                            .withCostFunction(x -> x)))
            .build();
    assertThatThrownBy(
            () ->
                Network.builder()
                    .bottomLayer(layer)
                    .limits(
                        BackupLimits.none().withMaxStretch(Double.NaN).avoidingNodes(List.of("q")))
                    .build())
        .hasMessageContainingAll(
            "5 problems",
            "installed capacity -1",
            "module of size 0",
            "both modules and a cost function",
            "stretch limit NaN",
            "unknown node, \"q\"");
  }

  @Test
  void failuresAreListedKindByKindAndScenariosAreChecked() {
    Network network = Network.builder().bottomLayer(line().build()).build();
    Failures chosen =
        Failures.of(Failure.named("storm").withNodes(List.of("b")))
            .and(Failures.linkPairs())
            .and(Failures.links());
    assertThat(chosen.in(network))
        .extracting(Failure::id)
        .containsExactly("link:ab", "link:bc", "link:ab+link:bc", "storm");
    assertThatThrownBy(
            () ->
                Failures.links()
                    .and(Failures.of(Failure.named("link:ab").withRouters(List.of("r"))))
                    .in(network))
        .hasMessageContainingAll("Two failures are named \"link:ab\"", "unknown top node, \"r\"");
  }

  @Test
  void builtInPoliciesAreFoundByTheirNames() {
    for (String name :
        List.of(
            "independent",
            "dependent",
            "stub-release",
            "unprotected",
            "dedicated",
            "partial:0.25")) {
      assertThat(RestorationPolicy.named(name).name()).isEqualTo(name);
    }
    assertThatThrownBy(() -> RestorationPolicy.named("partial:2"))
        .hasMessageContaining("at most 1");
  }
}
