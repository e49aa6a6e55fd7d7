package dev.sca.io.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.testkit.TestNetworks;
import org.junit.jupiter.api.Test;

class MapLayoutTest {
  @Test
  void nodesWithoutPositionsAreSpreadOut() {
    double[][] at = MapLayout.of(TestNetworks.grid().bottom());
    for (int a = 0; a < at.length; a++) {
      for (int b = 0; b < a; b++) {
        assertThat(Math.hypot(at[a][0] - at[b][0], at[a][1] - at[b][1])).isGreaterThan(0.7);
      }
    }
  }
}
