package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sca.core.BackupRequest;
import dev.sca.core.Layer;
import dev.sca.core.Node;
import dev.sca.core.PolicyException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PinnedTransitTest {
  @Test
  void aPolicyCannotPinABackupThroughANonTransitNode() {
    Layer triangle =
        Layer.builder()
            .nodes("a", "b")
            .node(Node.of("x").withTransit(false))
            .link("ab", "a", "b")
            .link("ax", "a", "x")
            .link("xb", "x", "b")
            .link("spare", "a", "b")
            .build();
    MultiLayerSca.Builder builder =
        MultiLayerSca.builder()
            .bottomLayer(triangle)
            .demand("a", "b", 1)
            .policy(
                flow ->
                    List.of(
                        BackupRequest.covering(flow.failures()).withRoute(List.of("ax", "xb"))));
    assertThatThrownBy(builder::solve)
        .isInstanceOf(PolicyException.class)
        .hasMessageContaining("passes through \"x\", whose transit is false");
  }
}
