package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForeignFormatsTest extends ReadingFixture {
  private static final String GML =
      "n.gml: graph [ node [ id 1 label \"a\" ] node [ id 2 label \"b\" ] ";

  private static String net2Plan(String nodes, String layer, String rest) {
    StringBuilder out = new StringBuilder("n.n2p: <network version='6'>");
    nodes
        .chars()
        .forEach(
            c ->
                out.append(
                    "<node id='"
                        + (char) c
                        + "' name='"
                        + Character.toUpperCase((char) c)
                        + "'/>"));
    return out + "<layer id='9' name='WDM' " + layer + "</layer>" + rest + "</network>";
  }

  private static String link(String id, String ends, String more) {
    return "<link id='"
        + id
        + "' originNodeId='"
        + ends.charAt(0)
        + "' destinationNodeId='"
        + ends.charAt(1)
        + "' "
        + more
        + "/>";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        GML
            + "edge [ source 1 target 2 length_km 100 srlg \"duct1\" ] edge [ source 1 target 2 LengthInMeters 900000 srlg \"duct1\" srlg \"x y\" ] ]",
        "n.json: {\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}], \"links\": [{\"source\": \"a\", \"target\": \"b\", \"km\": 100, \"srlgs\": [\"duct1\"]}, {\"source\": \"a\", \"target\": \"b\", \"Distance\": 900, \"srlgs\": [\"duct1\", \"x y\"]}]}",
        "n.graphml: <graphml><key id='l' for='edge' attr.name='Length (km)'><default>100</default></key><key id='d' for='edge' attr.name='Duct'/><graph><node id='a'/><node id='b'/><edge source='a' target='b'><data key='d'>duct1</data></edge><edge source='a' target='b'><data key='l'>900</data><data key='d'>duct1; x y</data></edge></graph></graphml>"
      })
  void attributesMeanWhatColumnsDo(String graph) {
    links(reader(graph)).isEqualTo("a-b a>b length 100, a-b#2 a>b length 900");
    groups(reader(graph)).isEqualTo("duct1[a-b, a-b#2], x y[a-b#2]");
    warnings(reader(graph)).doesNotContain("two values", "left out");
  }

  @Test
  void anAttributeThatCouldMatterIsNotDroppedInSilence() {
    NetworkReader reader =
        reader(
            GML
                + "edge [ source 1 target 2 cost 2 cost 9 te_metric 5 colour red ] edge [ source 1 target 2 ] ]");
    warnings(reader)
        .contains(
            "two values for its cost", "\"te_metric\" is left out", "\"a-b#2\" has an empty cost")
        .contains("are ignored: \"colour\"");
    links(reader.column("te_metric", "cost")).startsWith("a-b a>b cost 5");
    warnings(
            reader(
                "n.json: {\"nodes\": [{}, {}], \"links\": [{\"source\": 0, \"target\": 1, \"cost\": 3}, {\"source\": 0, \"target\": 1, \"cost\": null}]}"))
        .contains("\"0-1#2\" has an empty cost");
  }

  @Test
  void aDrawingIsReadAsItLooks() {
    NetworkReader reader = reader("n.graphml: " + Samples.YED);
    assertThat(reader.read().network().isDirected()).isFalse();
    assertThat(reader.read().network().bottom().nodes())
        .containsExactly(
            Node.of("Lyon").withPosition(15, -15), Node.of("Nice Port").withPosition(105, -55));
    NetworkReader backwards =
        reader("n.graphml: " + Samples.YED.replace("source=\"none\"", "source=\"standard\""));
    assertThat(backwards.read().network().isDirected()).isTrue();
    links(backwards).isEqualTo("e0 Nice Port>Lyon");
    String gml =
        "n.gml: Creator \"yFiles\" / graph [ directed 1 node [ id a ] node [ id b ] edge [ source a target b graphics [ fill \"#000000\" ] ] ";
    assertThat(reader(gml + "]").read().network().isDirected()).isFalse();
    refusal(reader(gml + "edge [ source a target b graphics [ targetArrow \"standard\" ] ] ]"))
        .contains("mixes");
  }

  @Test
  void edgesThatAllOverrideTheDefaultAreNotMixed() {
    assertThat(
            reader(
                    "n: <graphml><graph edgedefault='directed'><node id='a'/><node id='b'/><edge source='a' target='b' directed='false'/></graph></graphml>")
                .read()
                .network()
                .isDirected())
        .isFalse();
  }

  @Test
  void sndlibTrafficIsRoutingUnitTimesValueAndCommentsStartAnywhere() {
    demands(
            reader(
                "n: NODES ( # two / A ( 0 0 ) () () / B# last / ) / LINKS ( / L ( A B ) 0 0 0 0 ( ) / ) / DEMANDS ( / D ( A B ) 155 2.00 UNLIMITED# a note / )"))
        .isEqualTo("A>B 310");
    demands(
            reader(
                "n: "
                    + Samples.SNDLIB_XML.replace(
                        "<demandValue>3", "<routingUnit>0.1</routingUnit><demandValue>3")))
        .endsWith("Bern>Basel 0.3");
  }

  @Test
  void net2PlansOwnPairsFailTogether() {
    String links =
        ">"
            + link("1", "ab", "bidirectionalPairId='4'")
            + link("2", "ab", "bidirectionalPairId='3'")
            + link("3", "ba", "bidirectionalPairId='2'")
            + link("4", "ba", "bidirectionalPairId='1'");
    groups(reader(net2Plan("ab", links, ""))).isEqualTo("2+3[2, 3], 1+4[1, 4]");
    groups(reader(net2Plan("ab", links, "<srg id='g' links='3'/>")))
        .isEqualTo("g[3, 2], 1+4[1, 4]");
    links(reader(net2Plan("ab", links, "")).directed(false)).isEqualTo("1 A>B, 2 A>B");
  }

  @Test
  void aBundleIsItsMembers() {
    NetworkReader reader = reader("n: " + Samples.NET2PLAN_BUNDLE);
    links(reader).isEqualTo("member a>b");
    demands(reader).isEqualTo("a>b 10 [member]");
    groups(reader).isEqualTo("g[member]");
    assertThat(lost(reader)).contains("link:member");
    assertThat(reader.read().network().bottom().nodes()).hasSize(2);
    refusal(
            reader(
                "n: " + Samples.NET2PLAN_BUNDLE.replace("currentPath=\"3\"", "currentPath=\"4\"")))
        .contains("nests");
  }

  @Test
  void slotsAreConvertedAtTheRoutesRateOrRefused() {
    String layer =
        "linkCapacityUnitsName='Frequency slots' demandTrafficUnitsName='Gbps'>"
            + link("1", "ab", "capacity='40'")
            + "<demand id='5' ingressNodeId='a' egressNodeId='b' offeredTraffic='100'/>";
    String route =
        "<route id='6' demandId='5' currentPath='1' currentCarriedTrafficIfNotFailing='100' currentLinksAndResourcesOccupationIfNotFailing='4'/>";
    links(
            reader(net2Plan("ab", layer + "<sourceRouting>" + route + "</sourceRouting>", ""))
                .use(OptionalData.INSTALLED))
        .isEqualTo("1 A>B installed 1000");
    refusal(reader(net2Plan("ab", layer, "")).use(OptionalData.INSTALLED))
        .contains("Frequency slots");
    links(reader(net2Plan("ab", layer, ""))).isEqualTo("1 A>B");
    demands(
            reader(net2Plan("ab", layer.replace("Frequency slots", "Tbps"), ""))
                .use(OptionalData.INSTALLED))
        .isEqualTo("A>B 0.1");
  }

  @Test
  void aTrafficFileIsMatchedByPositionUnlessItsNamesFit() {
    String demand = "><demand id='5' ingressNodeId='x' egressNodeId='y' offeredTraffic='10'/>";
    NetworkReader byPosition = reader(RING).demands(file(net2Plan("ywx", demand, "")));
    demands(byPosition).isEqualTo("c>a 10");
    warnings(byPosition).contains("by position");
    demands(reader("links.csv: from,to / X,Y").demands(file(net2Plan("yx", demand, ""))))
        .isEqualTo("X>Y 10");
    refusal(reader(RING).demands(file(net2Plan("xy", demand, ""))))
        .contains("2 nodes and the network 3");
  }

  @Test
  void net2PlansOldestFormatIsRead() {
    NetworkReader reader = reader("n: " + Samples.NET2PLAN_OLDEST).use(OptionalData.INSTALLED);
    links(reader).isEqualTo("0 a>b length 5 installed 10");
    demands(reader).isEqualTo("a>b 3 [0]");
    groups(reader).isEqualTo("0[0][b]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "pyNTM! INTERFACES_TABLE / node_object_name\tremote_node_object_name\tname\tcost / A\tB\tA-B\t4 / NODES_TABLE / name\tlon\tlat",
        "GNPy! {\"elements\": [], \"connections\": []}",
        "GeoJSON! {\"type\": \"FeatureCollection\", \"features\": []}",
        "Graphviz! graph net { / a -- b / }",
        "gexf! <gexf/>"
      })
  void aFormatThatIsNotReadGetsOneMessage(String format, String text) {
    refusal(reader("model.csv: " + text)).contains(format, "not read");
  }
}
