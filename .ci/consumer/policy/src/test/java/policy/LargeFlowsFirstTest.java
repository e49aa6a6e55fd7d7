package policy;

import static dev.sca.testkit.ScaAssertions.assertThat;

import dev.sca.core.BackupRequest;
import dev.sca.core.Flow;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.testkit.PolicyTester;
import dev.sca.testkit.RestorationPolicyContract;
import dev.sca.testkit.TestNetworks;
import java.util.List;
import org.junit.jupiter.api.Test;

class LargeFlowsFirstTest extends RestorationPolicyContract {
  /** Gives large flows spare of their own, and restores half of the rest. */
  private static List<BackupRequest> largeFlowsFirst(Flow flow) {
    BackupRequest request = BackupRequest.covering(flow.failures());
    return List.of(flow.volume() > 5 ? request.withDedicatedSpare() : request.withShare(0.5));
  }

  @Override
  protected RestorationPolicy policy(Network network) {
    return LargeFlowsFirstTest::largeFlowsFirst;
  }

  @Test
  void aSmallFlowGetsHalf() {
    assertThat(PolicyTester.of(LargeFlowsFirstTest::largeFlowsFirst, TestNetworks.ring()).run("cd"))
        .restoresShare(0.5);
  }
}
