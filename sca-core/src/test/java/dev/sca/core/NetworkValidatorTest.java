package dev.sca.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every field that can be wrong is checked, wherever it may stand. */
class NetworkValidatorTest {
  private static final Link LINK = Link.of("x", "a", "b");
  private static final Demand DEMAND = Demand.of("x", "a", "b", 1);
  private static final Node NODE = Node.of("x");
  private static final RiskGroup GROUP = RiskGroup.of("x", List.of("ab"));
  private static final Equipment BARE = Equipment.none();
  private static final BackupLimits FREE = BackupLimits.none();
  private static final Reliability NEVER_UP = Reliability.unknown().withMtbf(0);
  private static final List<String> UNKNOWN = List.of("zz");

  private static Network with(Object element) {
    Layer.Builder layer = Layer.builder().nodes("a", "b").link("ab", "a", "b");
    Network.Builder network = Network.builder();
    if (element instanceof Link link) {
      layer.link(link);
    } else if (element instanceof Demand demand) {
      layer.demand(demand);
    } else if (element instanceof Node node) {
      layer.node(node);
    } else {
      network.riskGroup((RiskGroup) element);
    }
    return network.bottomLayer(layer.build()).build();
  }

  static Stream<Arguments> wrongElements() {
    return Stream.of(
        arguments(LINK.withLength(-1), "Link \"x\" has length -1"),
        arguments(LINK.withCost(2e30), "Link \"x\" has cost 2.0E30"),
        arguments(LINK.withRoute(List.of("ab")), "Link \"x\" has a route"),
        arguments(LINK.withReliability(NEVER_UP), "Link \"x\" has mtbf 0"),
        arguments(
            LINK.withReliability(Reliability.unknown().withMtbf(-1)), "Link \"x\" has mtbf -1"),
        arguments(
            LINK.withReliability(Reliability.unknown().withMttr(-1)), "Link \"x\" has mttr -1"),
        arguments(LINK.withEquipment(BARE.withCeiling(-1)), "Link \"x\" has ceiling -1"),
        arguments(LINK.withEquipment(BARE.withModule(-1, 1)), "Link \"x\" has module size -1"),
        arguments(LINK.withEquipment(BARE.withModule(1, -1)), "Link \"x\" has module price -1"),
        arguments(Link.of("", "a", "b"), "Link \"\" has an empty name"),
        arguments(NODE.withReliability(NEVER_UP), "Node \"x\" has mtbf 0"),
        arguments(NODE.withPosition(0, Double.NaN), "Node \"x\" has a position"),
        arguments(NODE.withSite("a"), "Node \"x\" has a site"),
        arguments(GROUP.withReliability(NEVER_UP), "Risk group \"x\" has mtbf 0"),
        arguments(GROUP.withNodes(UNKNOWN), "Risk group \"x\" names an unknown node"),
        arguments(DEMAND.withLimits(FREE.withMaxLength(-1)), "Demand \"x\" has length limit -1"),
        arguments(
            DEMAND.withLimits(FREE.avoidingLinks(UNKNOWN)), "Demand \"x\" names an unknown link"),
        arguments(
            DEMAND.withWorkingLimits(FREE.avoidingTopLinks(UNKNOWN)),
            "Demand \"x\" names an unknown top link"),
        arguments(
            DEMAND.withWorkingLimits(FREE.avoidingRouters(UNKNOWN)),
            "Demand \"x\" names an unknown top node"));
  }

  @ParameterizedTest
  @MethodSource("wrongElements")
  void aWrongElementIsNamedOnce(Object element, String problem) {
    assertThat(catchThrowableOfType(InvalidInputException.class, () -> with(element)).problems())
        .singleElement()
        .asString()
        .startsWith(problem);
  }

  @Test
  void theEndsOfEachRangeAreAllowed() {
    Link extreme = LINK.withCost(1e30).withLength(0).withEquipment(BARE.withMaxUtilisation(1e-6));
    assertThat(with(extreme).bottom().links()).contains(extreme);
  }
}
