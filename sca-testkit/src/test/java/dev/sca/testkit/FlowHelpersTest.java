package dev.sca.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.Flow;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.multilayer.MultiLayerSca;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What a policy can ask a {@link Flow} about its layer. */
class FlowHelpersTest {
  private static Flow flow(Network network, String demand) {
    return PolicyTester.of(RestorationPolicy.failureIndependent(), network).run(demand).flow();
  }

  @Test
  void listsTheNodesOfTheWorkingPath() {
    assertThat(flow(TestNetworks.spur(), "sb").workingNodes()).containsExactly("s", "a", "b");
    assertThat(flow(TestNetworks.dualHomed(), "ab").workingNodes()).containsExactly("a1", "b1");
  }

  @Test
  void listsTheLinksThatAFailureTakesDown() {
    Flow flow = flow(TestNetworks.net0(), "ab");
    assertThat(flow.linksDownIn(Failure.named("x").withLinks(List.of("7"))))
        .containsExactly("a-d", "b-d");
    assertThat(flow.linksDownIn(Failure.named("x").withNodes(List.of("e"))))
        .containsExactly("a-c", "a-d", "b-d");
  }

  @Test
  void findsTheCheapestPathThatSurvives() {
    Flow flow = flow(TestNetworks.net0(), "ab");
    assertThat(flow.shortestPath("a", "b", List.of())).contains(List.of("a-b"));
    assertThat(flow.shortestPath("a", "b", flow.failures())).contains(List.of("a-c", "b-c"));
    assertThat(
            flow.shortestPath("a", "b", List.of(Failure.named("x").withLinks(List.of("1", "2")))))
        .isEmpty();
    assertThatThrownBy(() -> flow.shortestPath("a", "e", List.of()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("no top node \"e\"");
  }

  @Test
  void agreesWithThePlannerOnRandomNetworks() {
    for (long seed = 0; seed < 15; seed++) {
      for (Flow flow :
          MultiLayerSca.builder()
              .network(TestNetworks.randomMixed(seed))
              .protectAgainst(
                  Failures.links(), Failures.nodes(), Failures.riskGroups(), Failures.routers())
              .flows()) {
        assertThat(flow.workingNodes()).hasSize(flow.workingPath().size() + 1);
        for (Failure failure : flow.failures()) {
          Set<String> down = flow.linksDownIn(failure);
          for (Link link : flow.network().layer(flow.kind().level()).links()) {
            assertThat(down.contains(link.id()))
                .isEqualTo(flow.failuresOn(link.id()).contains(failure));
          }
          assertThat(flow.shortestPath(flow.from(), flow.to(), List.of(failure)).orElseThrow())
              .noneMatch(down::contains);
        }
      }
    }
  }
}
