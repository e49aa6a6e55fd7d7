package dev.sca.examples.policy;

import static dev.sca.testkit.ScaAssertions.assertThat;

import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.testkit.PolicyTester;
import dev.sca.testkit.RestorationPolicyContract;
import dev.sca.testkit.TestNetworks;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AvoidRegionTest extends RestorationPolicyContract {
  private final RestorationPolicy notNorth = new AvoidRegion(Set.of("a", "b", "c"));

  @Override
  protected RestorationPolicy policy(Network network) {
    return new AvoidRegion(Set.of("n1", "n2"));
  }

  @Override
  protected boolean mayGiveUpFlows() {
    return true;
  }

  @Test
  void barsTheRegion() {
    assertThat(PolicyTester.of(notNorth, TestNetworks.grid()).run("df"))
        .hasBackupCount(1)
        .avoidsNode("b");
  }

  @Test
  void backsUpToTheSouth() {
    Plan plan = MultiLayerSca.builder().network(TestNetworks.grid()).policy(notNorth).solve();
    assertThat(plan).survivesEveryFailure().backupAvoids("df", "ab").hasSpareOn("gh", 10);
  }

  @Test
  void namesADemandWithNoWayRound() {
    Plan plan =
        MultiLayerSca.builder()
            .network(TestNetworks.grid())
            .policy(new AvoidRegion(Set.of("a", "g")))
            .solve();
    assertThat(plan).loses("df", "link:de", LossCause.LIMITS).survives("link:ef");
  }
}
