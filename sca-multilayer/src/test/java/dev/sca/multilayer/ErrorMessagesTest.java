package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sca.core.BackupLimits;
import dev.sca.core.BackupRequest;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.InvalidInputException;
import dev.sca.core.PolicyException;
import dev.sca.core.RiskGroup;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad input names the element and the fix. */
class ErrorMessagesTest {
  private static MultiLayerSca.Builder triangle() {
    return Nets.oneLayer("ab bc ca");
  }

  private static Arguments bad(MultiLayerSca.Builder builder, String element, String fix) {
    return Arguments.of(builder, element, fix);
  }

  static Stream<Arguments> badInputs() {
    Demand x = Demand.of("x", "a", "b", 1);
    BackupLimits none = BackupLimits.none();
    return Stream.of(
        bad(
            triangle().periods("night").demand(x.withVolumes(Map.of("nigth", 1.0))),
            "\"x\" has a volume in an unknown period, \"nigth\"",
            "\"night\""),
        bad(
            triangle().demand(x.withVolumes(Map.of("day", 1.0))),
            "unknown period, \"day\"",
            "Add it to the network's periods"),
        bad(
            triangle().periods("day").demand(x.withVolumes(Map.of("day", -1.0))),
            "\"x\" has volume -1",
            "Give a number from 0"),
        bad(triangle().periods("day", "day"), "\"day\" is listed twice", "its own name"),
        bad(triangle().periods(""), "empty name", "its own name"),
        bad(triangle().duplex(true).directed(true), "both directed and duplex", "keep one"),
        bad(
            triangle().equipment("bc", Equipment.none().withMaxUtilisation(80)),
            "\"bc\" has a utilisation limit of 80",
            "such as 0.8"),
        bad(
            triangle().equipment("bc", Equipment.none().withMaxUtilisation(80)).maxUtilisation(0.5),
            "\"bc\" has a utilisation limit of 80",
            "such as 0.8"),
        bad(
            triangle().equipment(Equipment.none().withMaxUtilisation(0)),
            "utilisation limit of 0",
            "above 0"),
        bad(
            triangle().demand(x.withWorkingLimits(none.avoidingLinks(Nets.words("ab ca")))),
            "\"x\" has no working path",
            "Loosen"),
        bad(
            triangle().demand(x).workingLimits(none.withMaxStretch(0.5)),
            "stretch at most 0.5",
            "Loosen"),
        bad(
            triangle().demand(x).workingLimits(none.withMaxLength(5)),
            "working path of bottom flow \"x\"",
            "Give every link a length"),
        bad(
            triangle().workingLimits(none.withMaxHops(-1)),
            "every working path",
            "Give a number from 0"),
        bad(
            triangle().demand(x.withWorkingLimits(none.avoidingNodes(List.of("z")))),
            "\"x\"",
            "\"z\""),
        bad(
            SizingTest.routerPairs().demand("a", "c", 1),
            "site \"c\", which has no router",
            "Add a top node"),
        bad(SizingTest.routerPairs().demand("a", "a1", 1), "share a router", "Correct one end"),
        bad(
            SizingTest.routerPairs().demand(x.withRoute(Nets.words("A L2"))),
            "\"x\"",
            "either of which it may start at"),
        bad(
            SizingTest.routerPairs()
                .riskGroup(RiskGroup.of("card", List.of()).withTopLinks(List.of("ab1"))),
            "\"card\"",
            "\"ab1\""),
        bad(
            SizingTest.routerPairs()
                .riskGroup(RiskGroup.of("rack", List.of()).withRouters(List.of("a3"))),
            "\"rack\"",
            "\"a3\""));
  }

  @ParameterizedTest
  @MethodSource("badInputs")
  void aBadNetworkIsRefused(MultiLayerSca.Builder builder, String element, String fix) {
    assertThatThrownBy(builder::solve)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(element, fix);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, 80, Double.NaN})
  void aBadUtilisationLimitIsRefusedAtItsCall(double share) {
    assertThatThrownBy(() -> triangle().maxUtilisation(share))
        .hasMessageContaining("such as 0.8 for 80%");
  }

  @ParameterizedTest
  @CsvSource({
    "ab2, 1, there is no top link \"ab2\"",
    "L1, 1, \"link:ab1\" takes down its link \"L1\"",
    "A L2, 1, between two routers of \"a\"",
    "B, 1, does not touch \"a\"",
    "'', 1, not at \"b\"",
    "L2 B, 1, breaks its limits (at most 1 hop)",
    "L2, 0, restores nothing"
  })
  void aSlipInAPinnedRouteIsAnErrorAndNoLoss(String route, double share, String message) {
    MultiLayerSca.Builder builder =
        SizingTest.routerPairs()
            .demand(Nets.demand("ab", 1, "L1"))
            .limits(BackupLimits.none().withMaxHops(1))
            .policy(
                flow ->
                    List.of(
                        BackupRequest.covering(flow.failures())
                            .withRoute(Nets.words(route))
                            .withShare(share)));
    assertThatThrownBy(builder::solve)
        .isInstanceOf(PolicyException.class)
        .hasMessageContainingAll("\"ab\"", message);
  }

  @Test
  void aWrongCallPointsToTheOneThatWorks() {
    Plan plan = Nets.on(Nets.twoTriangles(Demand.of("x", "a", "b", 1))).solve();
    assertThatThrownBy(() -> plan.whatIf("node:c"))
        .hasMessageContaining("whatIf(Failures.nodes())");
    assertThatThrownBy(() -> plan.spareOn("bcT"))
        .hasMessageContaining("spareOn(Level.TOP, \"bcT\")");
    assertThatThrownBy(() -> plan.workingOn("bcT"))
        .hasMessageContaining("workingOn(Level.TOP, \"bcT\")");
  }
}
