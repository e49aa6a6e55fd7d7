package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sca.core.Demand;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Metrics, transit and diverse groups in tables, graphs and our own files. */
class RoutingKeysTest {
  @TempDir Path folder;

  private LoadedNetwork tables(String nodes, String links) throws IOException {
    Files.writeString(folder.resolve("nodes.csv"), nodes);
    Files.writeString(folder.resolve("links.csv"), links);
    Files.writeString(
        folder.resolve("traffic.csv"),
        "id,from,to,volume,diverse-group\nx,a,b,1,bank\ny,a,b,2,-\n");
    return NetworkReader.of(folder).read();
  }

  @Test
  void columnsAreReadAndSurviveTheNetworkFile() throws IOException {
    LoadedNetwork loaded =
        tables(
            "id,transit\na,no\nb,\n",
            "id,from,to,IGP metric,reverse-metric\ne,a,b,10,30\nw,a,b,,\n");
    Network network = loaded.network();
    assertThat(loaded.warnings()).isEmpty();
    assertThat(network.bottom().nodes()).map(Node::isTransit).containsExactly(false, true);
    assertThat(network.bottom().links())
        .containsExactly(
            Link.of("e", "a", "b").withMetric(10).withReverseMetric(30), Link.of("w", "a", "b"));
    assertThat(network.bottom().demands())
        .map(Demand::diverseGroup)
        .containsExactly(Optional.of("bank"), Optional.empty());
    NetworkFiles.write(network, folder.resolve("net.json"));
    assertThat(NetworkReader.of(folder.resolve("net.json")).read().network()).isEqualTo(network);
  }

  @Test
  void twinsThatBecomeOneLinkKeepBothMetrics() throws IOException {
    tables("id\na\nb\n", "id,from,to,metric\ne,a,b,10\ne,b,a,30\n");
    assertThat(NetworkReader.of(folder).directed(false).read().network().bottom().links())
        .containsExactly(Link.of("e", "a", "b").withMetric(10).withReverseMetric(30));
  }

  @Test
  void columnsOfOtherWordsAreLeftOutWithAWarning() throws IOException {
    LoadedNetwork loaded =
        tables("id,transit\na,Acme\nb,Zenith\n", "id,from,to,metric\ne,a,b,latency\n");
    assertThat(loaded.warnings().toString())
        .contains("\"transit\" is left out", "\"metric\" is left out");
  }

  @Test
  void badValuesAreRefused() {
    assertThatThrownBy(() -> tables("id,transit\na,yes\nb,nope\n", "from,to\na,b\n"))
        .hasMessageContaining("Node \"b\" has transit \"nope\"");
    assertThatThrownBy(() -> tables("id\na\nb\n", "id,from,to,metric\ne,a,b,-1\n"))
        .hasMessageContaining("\"e\" has metric -1");
  }

  @Test
  void graphAttributesAreRead() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("net.gml"),
            "graph [ node [ id 1 label \"a\" transit 0 ] node [ id 2 label \"b\" ]"
                + " edge [ source 1 target 2 igp_metric 5 reverse_metric 7 ] ]");
    Network network = NetworkReader.of(file).read().network();
    assertThat(network.bottom().nodes()).map(Node::isTransit).containsExactly(false, true);
    assertThat(network.bottom().links())
        .containsExactly(Link.of("a-b", "a", "b").withMetric(5).withReverseMetric(7));
  }
}
