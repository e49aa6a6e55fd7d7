package dev.sca.examples.policy;

import static dev.sca.testkit.ScaAssertions.assertThat;

import dev.sca.core.Failures;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.testkit.PolicyResult;
import dev.sca.testkit.PolicyTester;
import dev.sca.testkit.RestorationPolicyContract;
import dev.sca.testkit.TestNetworks;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SegmentProtectionTest extends RestorationPolicyContract {
  @Override
  protected RestorationPolicy policy(Network network) {
    return new SegmentProtection();
  }

  @Override
  protected List<Network> networks() {
    return LongStream.range(0, 6).mapToObj(TestNetworks::random).toList();
  }

  @Test
  void asksForOneBypassPerHalf() {
    PolicyResult result = PolicyTester.of(new SegmentProtection(), TestNetworks.trap()).run("st");
    assertThat(result)
        .hasBypassCount(2)
        .hasBypass("s", "a", "link:sa")
        .hasBypass("a", "t", "link:ab", "link:bt");
  }

  @Test
  void backsUpTheMiddleNodeFromEndToEnd() {
    PolicyResult result =
        PolicyTester.of(new SegmentProtection(), TestNetworks.grid())
            .withFailures(Failures.links().and(Failures.nodes()))
            .run("df");
    assertThat(result).hasBackupCount(3).hasBypassCount(2).hasBackupFor("node:e");
  }

  @Test
  void reroutesOnlyTheHalfThatIsHit() {
    Plan plan =
        MultiLayerSca.builder()
            .network(TestNetworks.trap())
            .policy(new SegmentProtection())
            .solve();
    assertThat(plan)
        .survivesEveryFailure()
        .takesBypass("st", "link:bt", "a", "t", List.of("ay", "yt"));
  }
}
