package dev.sca.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Round trips through files are tested by equality, so equality must see every field. */
class ValuesTest {
  private static final List<String> X = List.of("x");

  private static List<Object> distinctValues() {
    Reliability rate = Reliability.of(9, 1);
    BackupLimits none = BackupLimits.none();
    BackupLimits limits = none.withMaxHops(1);
    Equipment bare = Equipment.none();
    Link link = Link.of("l", "a", "b");
    Demand demand = Demand.of("d", "a", "b", 1);
    Node node = Node.of("a");
    RiskGroup group = RiskGroup.of("g", List.of());
    Failure failure = Failure.named("f");
    BackupRequest request = BackupRequest.covering(List.of(failure));
    Layer layer = Layer.builder().nodes("a", "b").link(link).build();
    Supplier<Network.Builder> network = () -> Network.builder().bottomLayer(layer);
    return List.of(
        rate,
        rate.withMtbf(8),
        rate.withMttr(2),
        none,
        limits,
        none.withMaxLength(1),
        none.withMaxStretch(1),
        none.avoidingLinks(X),
        none.avoidingNodes(X),
        none.avoidingTopLinks(X),
        none.avoidingRouters(X),
        bare,
        bare.withInstalled(1),
        bare.withCeiling(1),
        bare.withModule(1, 1),
        bare.withModule(1, 2),
        bare.withMaxUtilisation(0.5),
        link,
        link.withCost(2),
        link.withLength(2),
        link.withRoute(X),
        link.withEquipment(bare.withCeiling(1)),
        link.withReliability(rate),
        demand,
        demand.withVolume(2),
        demand.withRoute(X),
        demand.withServiceClass("x"),
        demand.withPolicy(RestorationPolicy.partial(0.5)),
        demand.withLimits(limits),
        demand.withWorkingLimits(limits),
        demand.withVolumes(Map.of("x", 1.0)),
        node,
        node.withSite("x"),
        node.withPosition(1, 2),
        node.withReliability(rate),
        group,
        group.withNodes(X),
        group.withRouters(X),
        group.withTopLinks(X),
        group.withReliability(rate),
        failure,
        failure.withLinks(X),
        failure.withNodes(X),
        failure.withRouters(X),
        failure.withTopLinks(X),
        Failures.links(),
        Failures.nodes(),
        Failures.of(failure),
        request,
        request.withShare(0.5),
        request.withDedicatedSpare(),
        request.withStubRelease(),
        request.withLimits(limits),
        request.withRoute(X),
        layer,
        layer.withDemands(List.of(demand)),
        network.get().build(),
        network.get().duplex(true).build(),
        network.get().directed(true).build(),
        network.get().periods(X).build(),
        network.get().limits(limits).build(),
        network.get().workingLimits(limits).build(),
        network.get().riskGroup(group).build());
  }

  @Test
  void aValueEqualsItsTwinAndNoOther() {
    List<Object> values = distinctValues();
    List<Object> twins = distinctValues();
    for (int i = 0; i < values.size(); i++) {
      assertThat(twins).filteredOn(values.get(i)::equals).containsExactly(twins.get(i));
      assertThat(values.get(i)).hasSameHashCodeAs(twins.get(i));
      assertThat(values.get(i).toString()).isNotEmpty().doesNotContain("Fields", "null");
    }
  }

  @Test
  void aScenarioMayNameOnlyWhatTheNetworkHas() {
    Network network = Network.builder().bottomLayer(Layer.builder().nodes("a").build()).build();
    Failure wrong = Failure.named("f").withLinks(X).withNodes(X).withTopLinks(X).withRouters(X);
    assertThatThrownBy(() -> Failures.of(wrong).in(network)).hasMessageContaining("4 problems");
  }
}
