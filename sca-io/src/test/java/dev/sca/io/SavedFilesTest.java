package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sca.core.Demand;
import dev.sca.core.Failures;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.Effort;
import dev.sca.io.internal.parse.Diagnostics;
import dev.sca.io.internal.parse.JsonTreeParser;
import dev.sca.io.internal.parse.Source;
import dev.sca.io.internal.parse.Tree;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.Scheme;
import dev.sca.testkit.TestNetworks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFilesTest {
  @TempDir Path folder;

  private static Network fixtureNetwork() {
    LoadedNetwork loaded = NetworkReader.of(Samples.fixture("network.json")).read();
    assertThat(loaded.warnings()).isEmpty();
    return loaded.network();
  }

  /** Returns every key and value of a file by its path. */
  private static Set<String> content(Path file) {
    Set<String> leaves = new HashSet<>();
    collect(JsonTreeParser.of(new Source(file, null, new Diagnostics())), "", leaves);
    return leaves;
  }

  private static void collect(Tree tree, String path, Set<String> leaves) {
    leaves.add(path + "=" + tree.text());
    for (int i = 0; i < tree.children().size(); i++) {
      collect(
          tree.children().get(i),
          path + "/" + (tree.shape() == Tree.Shape.LIST ? i : tree.children().get(i).key()),
          leaves);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan.json", "plan-top.json"})
  void theFormatOneFixturesOpenWhole(String plan) throws IOException {
    Network network = fixtureNetwork();
    SavedPlan saved = PlanFiles.read(Samples.fixture(plan));
    NetworkFiles.write(network, folder.resolve("network.json"));
    PlanFiles.write(saved, folder.resolve("plan.json"));

    assertThat(content(folder.resolve("network.json")))
        .containsAll(content(Samples.fixture("network.json")));
    assertThat(content(folder.resolve("plan.json"))).containsAll(content(Samples.fixture(plan)));
    assertThat(Plan.of(network, saved).losses())
        .extracting(Loss::cause)
        .contains(LossCause.LIMITS, LossCause.UNPROTECTED);
  }

  @Test
  void anyPlanAndItsNetworkReadBackEqual() throws IOException {
    for (int seed = 0; seed < 24; seed++) {
      Plan plan =
          MultiLayerSca.builder()
              .network(TestNetworks.random(seed))
              .scheme(List.of(Scheme.values()).get(seed % 4))
              .policy(
                  seed % 3 == 0
                      ? RestorationPolicy.stubRelease()
                      : RestorationPolicy.failureIndependent())
              .policyForClass("gold", RestorationPolicy.dedicated())
              .protectAgainst(Failures.links(), Failures.nodes())
              .effort(Effort.QUICK)
              .solve();
      PlanFiles.write(plan.saved(), folder.resolve("plan.json.gz"));
      NetworkFiles.write(plan.network(), folder.resolve("network.json"));
      Plan again =
          Plan.of(
              NetworkReader.of(folder.resolve("network.json")).read().network(),
              PlanFiles.read(folder.resolve("plan.json.gz")));
      assertThat(again.saved()).isEqualTo(plan.saved());
      assertThat(again.network()).isEqualTo(plan.network());
      assertThat(PlanSummary.of(again)).isEqualTo(PlanSummary.of(plan));
    }
  }

  @Test
  void whatAFileCannotHoldIsRefusedAndTheOldFileStays() throws IOException {
    Path file = Files.writeString(folder.resolve("network.json"), "old");
    Network custom =
        TestNetworks.ring().toBuilder().policyForClass("gold", flow -> List.of()).build();
    assertThatThrownBy(() -> NetworkFiles.write(custom, file))
        .hasMessageContaining("custom policy");
    assertThat(file).hasContent("old");
  }

  @Test
  void aNameStaysTextInTheTables() throws IOException {
    Plan plan =
        MultiLayerSca.builder()
            .network(TestNetworks.spur())
            .demand(Demand.of("=SUM(A1)", "s", "a", 1.5))
            .demand(Demand.of("a,\"b\"", "a", "b", 1))
            .solve();
    PlanTables.write(plan, folder);
    assertThat(Files.readAllLines(folder.resolve("losses.csv")))
        .containsExactly(
            "\ufeffkind,flow,volume,failure,cause,reason",
            "bottom,sb,4,link:as,disconnected,no path is left",
            "bottom,'=SUM(A1),1.5,link:as,disconnected,no path is left");
    assertThat(Files.readAllLines(folder.resolve("flows.csv")))
        .contains(
            "bottom,\"a,\"\"b\"\"\",1,ab,da | cd | bc,link:ab,1,false,false,a > b,a > d > c > b");
    assertThat(Files.readAllLines(folder.resolve("links.csv")))
        .contains("bottom,cd,c,d,,0,5,link:ab,0,5,,5");
  }

  @Test
  void theSummaryGivesTheSavingAndTheLosses() {
    assertThat(Audits.summary(MultiLayerSca.builder().network(TestNetworks.ring()).solve()))
        .contains(
            "and spare 28, a redundancy of 117%",
            "proven optimal",
            "12% less than the 32 that 1+1 protection needs",
            "No failure that was tried loses a demand");
    assertThat(Audits.summary(MultiLayerSca.builder().network(TestNetworks.spur()).solve()))
        .contains("hold? Not for all traffic.", "risk? 1 demand in 1 failure.", "no path is left");
  }
}
