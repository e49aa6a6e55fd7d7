package dev.sca.examples.policy;

import static dev.sca.testkit.ScaAssertions.assertThat;

import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.testkit.PolicyResult;
import dev.sca.testkit.PolicyTester;
import dev.sca.testkit.RestorationPolicyContract;
import dev.sca.testkit.TestNetworks;
import org.junit.jupiter.api.Test;

class TwoHalvesTest extends RestorationPolicyContract {
  @Override
  protected RestorationPolicy policy(Network network) {
    return new TwoHalves();
  }

  @Test
  void asksForOneBackupPerHalf() {
    PolicyResult result = PolicyTester.of(new TwoHalves(), TestNetworks.trap()).run("st");
    assertThat(result).hasBackupFor("link:sa").hasBackupFor("link:ab", "link:bt");
  }

  @Test
  void survivesATrap() {
    Plan plan =
        MultiLayerSca.builder().network(TestNetworks.trap()).policy(new TwoHalves()).solve();
    assertThat(plan).survivesEveryFailure().hasSpareOn("xb", 10);
  }
}
