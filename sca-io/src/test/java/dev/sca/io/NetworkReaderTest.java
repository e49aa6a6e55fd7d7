package dev.sca.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.RiskGroup;
import dev.sca.io.internal.parse.ReadLimits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NetworkReaderTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** The name says nothing, so that only the content can tell the format. */
  private NetworkReader reader(String text) throws IOException {
    return NetworkReader.of(file("in", text));
  }

  static Stream<String> triangles() {
    return Stream.of(
        Samples.SNDLIB, Samples.SNDLIB_XML, Samples.GML, Samples.GRAPHML, Samples.NODE_LINK);
  }

  @ParameterizedTest
  @MethodSource("triangles")
  void everyFormatGivesTheSameTopologyHoweverItIsSaved(String text) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(text.getBytes(UTF_8));
    }
    for (byte[] bytes :
        List.of(
            text.getBytes(UTF_8),
            ("\ufeff\n" + text.replace("\n", "\r\n")).getBytes(UTF_8),
            ("\ufeff" + text).getBytes(UTF_16LE),
            text.replace("\n", "\r").getBytes(UTF_16BE),
            zipped.toByteArray())) {
      Layer layer =
          NetworkReader.of(Files.write(folder.resolve("in"), bytes)).read().network().bottom();
      assertThat(layer.nodes())
          .containsExactly(
              Node.of("Zürich").withPosition(8.5, 47.4),
              Node.of("Bern").withPosition(7.4, 46.9),
              Node.of("Basel"));
      assertThat(layer.links())
          .containsExactly(
              Link.of("L1", "Zürich", "Bern"),
              Link.of("L2", "Bern", "Basel"),
              Link.of("L3", "Basel", "Zürich"));
    }
  }

  @Test
  void sndlibExtrasApplyOnlyWhenAskedFor() throws IOException {
    assertThat(String.join("\n", reader(Samples.SNDLIB).read().warnings()))
        .contains(
            "in:11: ",
            "--use costs",
            "--use installed",
            "--use modules",
            "--use hop-limits",
            "admissible paths");
    for (String text : List.of(Samples.SNDLIB, Samples.SNDLIB_XML)) {
      Layer layer =
          reader(text)
              .use(OptionalData.COSTS)
              .use(OptionalData.INSTALLED)
              .use(OptionalData.MODULES)
              .use(OptionalData.HOP_LIMITS)
              .read()
              .network()
              .bottom();
      assertThat(layer.links()).extracting(Link::cost).containsExactly(2.0, 3.5, 1.0);
      assertThat(layer.links().get(0).equipment())
          .isEqualTo(Equipment.none().withInstalled(40).withModule(10, 30).withModule(40, 80));
      assertThat(layer.demands())
          .containsExactly(
              Demand.of("D1", "Zürich", "Bern", 12.5)
                  .withWorkingLimits(BackupLimits.none().withMaxHops(2)),
              Demand.of("D2", "Bern", "Basel", 3));
    }
  }

  @Test
  void aLinkThatOffersNoModuleKeepsWhatItHas() throws IOException {
    Network network =
        reader("NODES (\n a\n b\n)\nLINKS (\n x ( a b ) 25 0 0 0 ( )\n)")
            .use(OptionalData.MODULES)
            .read()
            .network();
    assertThat(network.bottom().links().get(0).equipment().ceiling()).hasValue(25);
  }

  @Test
  void twinLinksAreDirectedAndFailTogether() throws IOException {
    String text = "NODES (\n a\n b\n)\nLINKS (\n x ( a b ) 0 0 0 0 ( )\n y ( b a ) 0 0 0 0 ( )\n)";
    LoadedNetwork loaded = reader(text).read();
    assertThat(loaded.network().isDirected()).isTrue();
    assertThat(loaded.network().riskGroups())
        .containsExactly(RiskGroup.of("x+y", List.of("x", "y")));
    assertThat(loaded.warnings()).singleElement().asString().contains("twin");
    assertThat(reader(text).directed(false).read().network().riskGroups()).isEmpty();
  }

  @Test
  void net2PlansCoupledDemandsAreTheLayoutAndNotTraffic() throws IOException {
    Network network = reader(Samples.NET2PLAN).read().network();
    assertThat(network.isDirected()).isTrue();
    assertThat(network.bottom().demands()).containsExactly(Demand.of("8", "A", "B", 2));
    assertThat(network.layer(Level.TOP).links())
        .containsExactly(Link.of("21", "A", "3").withLength(9).withRoute(List.of("5", "6")));
    assertThat(network.layer(Level.TOP).demands()).containsExactly(Demand.of("22", "A", "3", 7.5));
    assertThat(network.riskGroups())
        .containsExactly(RiskGroup.of("30", List.of("5", "6")).withNodes(List.of("B")));
  }

  @Test
  void eachRepairIsAWarningAndPiecesGetTheirOwnMesh() throws IOException {
    LoadedNetwork loaded =
        reader(
                "graph [ node [ id 0 label X ]\n"
                    + "node [ id 1 label X ] node [ id 2 label \"X#2\" ] node [ id 3 ]\n"
                    + "edge [ source 0 target 1 ] edge [ source 0 target 1 ] edge [ source 2 target"
                    + " 3 ]\n"
                    + "edge [ source 2 target 2 ] ]")
            .fullMesh(2)
            .read();
    assertThat(loaded.network().bottom().links())
        .extracting(Link::id)
        .containsExactly("X-X#3", "X-X#3#2", "X#2-3");
    assertThat(loaded.network().bottom().demands())
        .extracting(Demand::id, Demand::volume)
        .containsExactly(tuple("X-X#3", 2.0), tuple("X#2-3", 2.0));
    assertThat(String.join("\n", loaded.warnings()))
        .contains(
            "in:2: The node name \"X\" is repeated",
            "in:4: Link \"X#2-X#2\" is a self-loop",
            "in 2 pieces");
  }

  @Test
  void layersAndTrafficMayComeFromSeparateFiles() throws IOException {
    Network network =
        reader(Samples.SNDLIB)
            .topLayer(file("ip", Samples.GML))
            .demands(file("traffic", Samples.SNDLIB_XML))
            .read()
            .network();
    assertThat(network.layer(Level.TOP)).hasToString("3 nodes, 3 links, 2 demands");
    assertThat(network.bottom().demands()).hasSize(2);
  }

  @Test
  void allErrorsComeTogetherWithTheirLines() throws IOException {
    NetworkReader reader =
        reader(
            """
            {"format": "sca-network/1", "bottom": {"nodes": [{"id": "a"}, {"id": "b"}], "links": [
              {"id": "ab", "from": "a", "to": "b", "cost": "dear"},
              {"id": "ba", "form": "b", "to": "a"}], "demands": [
              {"id": "d", "from": "a", "to": "c", "volume": NaN, "policy": "best"}]}}
            """);
    assertThat(catchThrowableOfType(InvalidInputException.class, reader::read).problems())
        .hasSize(5)
        .satisfies(
            problems ->
                assertThat(String.join("\n", problems))
                    .contains(
                        "in:2: \"cost\" is \"dear\"",
                        "in:3: The entry has no \"from\". Add it. Is \"form\" a misspelling",
                        "in:4: There is no restoration policy",
                        "in:4: Demand \"d\" has volume NaN",
                        "in:4: Demand \"d\" names an unknown node"));
  }

  @Test
  void aMisspeltKeyIsAWarning() throws IOException {
    assertThat(
            reader(
                    "{\"format\": \"sca-network/1\", \"riskgroup\": [], \"bottom\": {\"nodes\":"
                        + " [{\"id\": \"a\"}]}}")
                .read()
                .warnings())
        .singleElement()
        .asString()
        .endsWith("Did you mean \"riskGroups\"?");
  }

  @Test
  void manyEscapedCharactersAreNoLimit() throws IOException {
    assertThat(
            reader(Samples.GRAPHML.replace("Bern", "&amp;".repeat(200_000)))
                .read()
                .network()
                .bottom()
                .nodes()
                .get(1)
                .id())
        .hasSize(200_000);
  }

  @Test
  void noEntityIsRead() throws IOException {
    String doctype =
        "<!DOCTYPE graphml [<!ENTITY x SYSTEM \"" + file("other", "Geneva").toUri() + "\">]>";
    assertThatThrownBy(reader(doctype + Samples.GRAPHML.replace("Bern", "&x;"))::read)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Entities are not read");
    String external =
        "<!DOCTYPE graphml SYSTEM \"" + file("other.dtd", "<!ENTITY x \"Geneva\">").toUri() + "\">";
    assertThat(reader(external + Samples.GRAPHML).read().network().bottom().nodes()).hasSize(3);
    assertThatThrownBy(reader(external + Samples.GRAPHML.replace("Bern", "&x;"))::read)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageNotContaining("Geneva");
  }

  @Test
  void pastALimitAFileIsRefused() throws IOException {
    for (String deep : List.of("[".repeat(5000), "<a>".repeat(5000), "graph [".repeat(5000))) {
      assertThatThrownBy(reader(deep)::read).hasMessageContaining("nests more than 100");
    }
    Path bomb = folder.resolve("bomb.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(bomb))) {
      for (int i = 0; i <= ReadLimits.bytes() >> 20; i++) {
        out.write(new byte[1 << 20]);
      }
    }
    assertThatThrownBy(NetworkReader.of(bomb)::read).hasMessageContaining("after decompression");
    String line =
        "from,to\n"
            + IntStream.range(0, 3000)
                .mapToObj(i -> "n" + i + ",n" + (i + 1))
                .collect(joining("\n"));
    assertThatThrownBy(reader(line).fullMesh(1)::read)
        .hasMessageContaining("nodes, links and demands, the limit");
  }
}
