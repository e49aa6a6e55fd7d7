package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sca.core.Equipment;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.Effort;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.testkit.TestNetworks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Files with duplex links, periods, dual homing, working limits, groups of routers and utilisation
 * limits.
 */
class SizingFilesTest {
  @TempDir Path folder;

  private Plan readBack(Network network, Plan plan) throws IOException {
    NetworkFiles.write(network, folder.resolve("network.json"));
    PlanFiles.write(plan.saved(), folder.resolve("plan.json"));
    LoadedNetwork loaded = NetworkReader.of(folder.resolve("network.json")).read();
    assertThat(loaded.warnings()).isEmpty();
    assertThat(loaded.network()).isEqualTo(network);
    return Plan.of(loaded.network(), PlanFiles.read(folder.resolve("plan.json")));
  }

  private static List<OptionalDouble> lengths(Plan plan) {
    return plan.flows().stream()
        .flatMap(
            flow ->
                Stream.concat(
                    Stream.of(flow.workingLength()), flow.backups().stream().map(Backup::length)))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("dev.sca.io.RandomPlans#seeds")
  void aPlanAndItsNetworkReadBackEqualWithTheirBounds(long seed) throws IOException {
    Plan plan = RandomPlans.of(seed);
    Plan again = readBack(plan.network(), plan);
    assertThat(again.saved()).isEqualTo(plan.saved());
    assertThat(lengths(again)).isEqualTo(lengths(plan)).allMatch(OptionalDouble::isPresent);
  }

  @Test
  void whatTheBuilderAddedReadsBackToo() throws IOException {
    Network network = TestNetworks.randomMixed(1);
    Plan plan =
        MultiLayerSca.builder()
            .network(network)
            .equipment(Equipment.none().withInstalled(3).withCeiling(900).withModule(5, 2))
            .equipment("t0", Equipment.none().withModule(7, 3))
            .maxUtilisation(0.75)
            .policyForClass("gold", RestorationPolicy.dedicated())
            .effort(Effort.QUICK)
            .solve();
    Plan again = readBack(network, plan);
    assertThat(again.saved()).isEqualTo(plan.saved());
    assertThat(again.network()).isEqualTo(plan.network());
  }

  @Test
  void notProtectingIsNoSavingAgainstDedicatedSpare() {
    MultiLayerSca.Builder builder = MultiLayerSca.builder().network(TestNetworks.ring());
    assertThat(Audits.summary(builder.solve())).contains("% less");
    for (RestorationPolicy policy :
        List.of(RestorationPolicy.unprotected(), RestorationPolicy.partial(0.5))) {
      assertThat(Audits.summary(builder.policy(policy).solve())).doesNotContain("% less");
    }
  }

  @Test
  void aFractionOfAModuleIsRefused() throws IOException {
    Plan plan =
        MultiLayerSca.builder()
            .network(TestNetworks.dayAndNight())
            .equipment(Equipment.none().withModule(1000, 1))
            .solve();
    Path file = folder.resolve("plan.json");
    PlanFiles.write(plan.saved(), file);
    Files.writeString(file, Files.readString(file).replace("\"count\": 1", "\"count\": 1.5"));
    assertThatThrownBy(() -> PlanFiles.read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("count", "1.5", "a whole number");
  }

  @Test
  void aBoundOverKeptPathsSaysSo() throws IOException {
    Network network = TestNetworks.dayAndNight();
    MultiLayerSca.Builder builder = MultiLayerSca.builder().network(network);
    Plan free = builder.solve();
    Plan kept = builder.keepBackupsOf(free.saved()).solve();
    assertThat(Audits.summary(free)).doesNotContain("kept paths");
    assertThat(Audits.summary(kept)).contains("with the kept paths in place");
    assertThat(Audits.summary(readBack(network, kept))).isEqualTo(Audits.summary(kept));
  }
}
