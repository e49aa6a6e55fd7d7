package dev.sca.examples.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.multilayer.Scheme;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class StudyTest {
  private static String printed(Consumer<PrintStream> work) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    work.accept(new PrintStream(bytes, true, UTF_8));
    return bytes.toString(UTF_8);
  }

  @Test
  void net0GivesThePapersRow() {
    assertThat(printed(out -> new Study(out).print(List.of(StudyNetworks.net0()))))
        .containsPattern(
            "\\| Net 0 \\| 5, 7 \\| 4, 6 \\| 9 \\| 11 \\| 11–\\d+ \\| 11 \\| 11 \\| 11–\\d+ \\| 11"
                + " \\|")
        .contains("Table II.", "Table III.");
  }

  @Test
  void generatedNetworksHaveThePapersSizesAndImmuneLayouts() {
    List<Network> networks = StudyNetworks.all();
    assertThat(networks)
        .hasSize(15)
        .last()
        .hasToString(
            "generated-26-partial: bottom 26 nodes, 30 links, 0 demands; top 8 nodes, 13 links, 28"
                + " demands");
    assertThat(networks)
        .allMatch(
            network -> BenchmarkCases.builderFor(network, Scheme.TOP).survivability().isImmune());
  }

  @Test
  void theModulesBenchmarkNeverFindsTheSearchWorseOnNet0() {
    assertThat(printed(out -> ModulesBenchmark.run(List.of(StudyNetworks.net0()), out)))
        .containsPattern("Net 0, cross-layer \\| \\d+ \\| \\d+ \\| (-\\d|\\+0\\.00)");
  }

  @Test
  void theThreadsBenchmarkFindsOnePlan() {
    assertThat(printed(out -> SpeedBenchmark.threads(List.of(StudyNetworks.net0()), out)))
        .contains("% | yes |");
  }

  @Test
  void theScopesBenchmarkFreesPathsAndKeepsTheTraffic() {
    Network given = StudyNetworks.net0();
    Layer top =
        BenchmarkCases.withoutLayout(BenchmarkCases.withoutWorkingPaths(given)).layer(Level.TOP);
    assertThat(top.links())
        .hasSameSizeAs(given.layer(Level.TOP).links())
        .allMatch(link -> link.route().isEmpty());
    assertThat(top.demands())
        .hasSameSizeAs(given.layer(Level.TOP).demands())
        .allMatch(demand -> demand.route().isEmpty());
  }
}
