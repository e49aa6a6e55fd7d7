package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sca.core.Level;
import dev.sca.core.Node;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableKindsTest extends ReadingFixture {
  private static final String IP =
      "id,from,to,route,bandwidth / A-B,a,b,ab,100 / B-C,b,c,bc,100 / A-C,a,c,ab bc,100";
  private static final String DISTANCES =
      ",a,b,c,d / a,0,120,,310 / b,120,0,200, / c,,200,0,80 / d,310,,80,0";

  @ParameterizedTest
  @ValueSource(strings = {"ip.csv", "IPLayer.csv", "lightpaths.csv", "logical.csv"})
  void topLinksWithABandwidthAreNotTraffic(String name) {
    NetworkReader reader = reader(RING, name + ": " + IP, TRAFFIC);
    demands(reader).isEqualTo("a>b 10");
    assertThat(lost(reader)).containsExactly("link:ab");
    topLinks(reader.use(OptionalData.INSTALLED)).startsWith("A-B a>b installed 100 [ab]");
  }

  @Test
  void twoPlausibleKindsAreRefusedUntilOneIsChosen() {
    String circuits = "circuits.csv: " + IP;
    refusal(reader(RING, circuits, TRAFFIC))
        .contains("ambiguous", "circuits=demands", "circuits=top-links");
    topLinks(reader(RING, circuits, TRAFFIC).readAs("Circuits", TableKind.TOP_LINKS))
        .contains("A-C a>c [ab, bc]");
    demands(reader(RING, circuits, TRAFFIC).readAs("circuits.csv", TableKind.DEMANDS))
        .contains("a>c 100 [ab, bc]", "a>b 10");
    demands(reader(RING, circuits, TRAFFIC).readAs("circuits", TableKind.IGNORED))
        .isEqualTo("a>b 10");
    demands(reader(RING, circuits)).contains("a>c 100 [ab, bc]");
  }

  @Test
  void whatTheNetworkLacksDecides() {
    links(reader("ip-links.csv: id,from,to / ab,a,b")).isEqualTo("ab a>b");
    links(reader("ip-links.csv: id,from,to / ab,r1,r2", "routers.csv: id,site / r1,X / r2,Y"))
        .isEqualTo("ab r1>r2");
    links(reader("net.csv: from,to,bandwidth / a,b,100", TRAFFIC)).isEqualTo("a-b a>b");
    links(reader("net.csv: from,to,km,Gbps / a,b,5,100", TRAFFIC)).isEqualTo("a-b a>b length 5");
    demands(reader(RING, "group1.csv: from,to,volume / a,b,2")).isEqualTo("a>b 2");
    links(reader(RING, "group2-links.csv: link id,from,to / ad,a,d")).endsWith("ad a>d");
    links(reader("ducts.csv: duct,from,to / D1,a,b")).isEqualTo("D1 a>b");
    topLinks(reader(RING, "routers.csv: id,site / r1,a / r2,b", "trunks.csv: from,to / r1,r2"))
        .isEqualTo("r1-r2 r1>r2");
  }

  @Test
  void aCountOrARoadIsNoRoute() {
    links(reader("fibres.csv: from,to,km,fibres / a,b,10,48")).isEqualTo("a-b a>b length 10");
    links(reader("x.csv: from,to,route / a,b,A7 motorway")).isEqualTo("a-b a>b");
    links(reader(RING, "leased.csv: from,to,fibers / a,d,2")).endsWith("a-d a>d");
    NetworkReader both =
        reader("fibres.csv: id,from,to,route / ab,a,b,coast", "ip.csv: from,to,route / a,b,ab");
    links(both).isEqualTo("ab a>b");
    topLinks(both).isEqualTo("a-b a>b [ab]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ducts.csv: duct,from,to,fibres / D1,a,b,ab bc",
        "civil.csv: Duct ID,A end,Z end,km,Fibres / D1,a,b,4,ab;bc",
        "map.csv: Link ID,SRLG / ab,D1 / bc,D1",
        "srlg.csv: id,srlg / ab,D1 / bc,D1",
        "srlg.csv: id,srlg,fibre / 1,D1,ab / 2,D1,bc"
      })
  void aTableOfDuctsGivesGroupsAndNoLinks(String ducts) {
    groups(reader(RING, ducts)).isEqualTo("D1[ab, bc]");
    links(reader(RING, ducts)).isEqualTo("ab a>b, bc b>c, ca c>a");
  }

  @Test
  void ductsTakeTheirMembersFromTheLinksOrAreRefused() {
    String ducts = "ducts.csv: duct,from,to / North bank,a,b";
    groups(reader("fibres.csv: id,from,to,duct / 1,a,b,North bank / 2,a,b,North bank", ducts))
        .isEqualTo("North bank[1, 2]");
    refusal(reader(RING, ducts)).contains("\"North bank\" has no members", "--read-as");
  }

  @Test
  void aMatrixOfDistancesIsATopologyAndNeverTraffic() {
    String expected =
        "a-b a>b length 120, a-d a>d length 310, b-c b>c length 200, c-d c>d length 80";
    links(reader("distances.csv: " + DISTANCES)).isEqualTo(expected);
    links(reader("m.csv: km" + DISTANCES)).isEqualTo(expected);
    links(reader("m.csv: Fibre lengths / " + DISTANCES, TRAFFIC)).isEqualTo(expected);
    NetworkReader two = reader("distances.csv: " + DISTANCES, "m.csv: ,a,b / a,,5 / b,,");
    links(two).isEqualTo(expected);
    demands(two).isEqualTo("a>b 5");
    refusal(reader(RING, "distances.csv: " + DISTANCES)).contains("distances=ignored");
    refusal(reader(RING, TRAFFIC, "m.csv: " + DISTANCES)).contains("symmetric", "m=ignored");
    refusal(reader(RING, "latency.csv: " + DISTANCES)).contains("ambiguous");
    refusal(reader(RING).demands(file("distances.csv: " + DISTANCES))).contains("ambiguous");
    refusal(reader("m.csv: " + DISTANCES)).contains("m=links");
    refusal(reader("links.csv: " + DISTANCES)).contains("links:cells=length");
    links(reader("m.csv: " + DISTANCES).column("cells", "cost")).startsWith("a-b a>b cost 120");
    links(reader("m.csv: a,b,km,c / 0,4,a,5 / 4,0,b, / 5,,c,0"))
        .isEqualTo("a-b a>b length 4, a-c a>c length 5");
    links(reader("adjacency.csv: ,a,b,c / a,0,1,0 / b,1,0,1 / c,0,1,0"))
        .isEqualTo("a-b a>b, b-c b>c");
    refusal(reader("km.csv: ,a,b / a,,5 / b,6,")).contains("Make them alike");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",a,b,c,Total / a,,1,2,3 / b,,,4,4 / Total,0,1,6,7",
        "Row Labels;a;b;c;Grand Total / a;-;1;2;3 / b;-;-;4;4 / Grand Total;0;1;6;7",
        "Gbps,Sum,a,b,c / Sum,7,0,1,6 / a,3,x,1,2 / b,4,0,x,4",
        "   a  b  c / a  0  1  2 / b  0  0  4 / c  0  0  0",
        "from,to,volume / a,b,1 / a,c,2 / b,c,4 / Total,,7"
      })
  void totalsAreNotTraffic(String table) {
    demands(reader(RING, "t.csv: " + table)).isEqualTo("a>b 1, a>c 2, b>c 4");
  }

  @Test
  void nodesGoByIdOrByName() {
    String nodes = "nodes.csv: id,name / 1,Lyon / 2,Nice";
    NetworkReader byId =
        reader(nodes, "links.csv: from,to / 1,2", "traffic.csv: from,to,volume / Nice,1,3");
    links(byId).isEqualTo("1-2 1>2");
    demands(byId).isEqualTo("2>1 3");
    NetworkReader byName =
        reader(nodes, "links.csv: from,to / Lyon,Nice", "traffic.csv: ,1,2 / 1,,3 / 2,,");
    links(byName).isEqualTo("Lyon-Nice Lyon>Nice");
    demands(byName).isEqualTo("Lyon>Nice 3");
    links(reader("sites.csv: id,site / 1,Lyon / 2,Nice", "links.csv: from,to / Lyon,Nice"))
        .isEqualTo("Lyon-Nice Lyon>Nice");
    refusal(
            reader(
                nodes + " / 3,Nice",
                "links.csv: from,to / 1,2 / 1,3",
                "traffic.csv: from,to,volume / 1,Nice,3"))
        .contains("\"Nice\" could be any of \"2\", \"3\"");
    assertThat(
            reader(
                    nodes,
                    "links.csv: from,to / 1,2",
                    "routers.csv: router,location / r1,Lyon / r2,2",
                    "ip.csv: from,to / r1,r2")
                .read()
                .network()
                .layer(Level.TOP)
                .nodes())
        .extracting(Node::id, Node::site)
        .containsExactly(tuple("r1", "1"), tuple("r2", "2"));
  }

  @Test
  void trafficFilesAddUpAndNoFileCountsTwice() {
    Path gold = file("gold.csv: id,from,to,volume / d,a,b,5");
    demands(
            reader(RING, TRAFFIC)
                .demands(gold)
                .demands(file("silver.csv: id,from,to,volume / d,b,c,7")))
        .isEqualTo("a>b 5, b>c 7");
    demands(reader(RING).demands(gold).demands(gold)).isEqualTo("a>b 5");
    String sndlib = "NODES ( / a / b / ) / DEMANDS ( / d ( a b ) 1 2 UNLIMITED / )";
    demands(reader(RING).demands(file("x: " + sndlib)).demands(file("y: " + sndlib)))
        .isEqualTo("a>b 2, a>b 2");
    Path links = file("links.csv: from,to / a,b");
    links(NetworkReader.of(links.getParent(), links)).isEqualTo("a-b a>b");
    Path trunks = file("trunks.csv: from,to / a,b");
    links(NetworkReader.of(links, trunks).topLayer(trunks)).isEqualTo("a-b a>b");
  }

  @Test
  void aSettingThatReachesNothingIsNamed() {
    warnings(
            reader("links.csv: \ufefffrom,to,cost / a,b,1.5")
                .use(OptionalData.MODULES)
                .readAs("lnks", TableKind.LINKS)
                .column("Price", "cost")
                .twinsTogether(true)
                .decimalMark('.')
                .decimalMark(',')
                .encoding(StandardCharsets.ISO_8859_1)
                .demands(file(TRAFFIC))
                .fullMesh(1))
        .contains(
            "--use modules reaches",
            "lnks=links\" reaches",
            "Price=cost\" reaches",
            "--twins reaches",
            "--decimal-mark reaches",
            "--encoding reaches",
            "set twice",
            "gives way to the full mesh");
    warnings(
            reader("links.csv: from,to,weight,Preis / a,b,2,3")
                .column("preis", "ignored")
                .use(OptionalData.COSTS))
        .isEmpty();
  }

  @Test
  void theReadingNamesEachFileColumnAndUnit() {
    Reading reading =
        reader("links.csv: Side A,Side Z,km / a,b,4", "t.csv: from,to,Traffic (Mbps) / a,b,1")
            .read()
            .reading();
    assertThat(reading.lines())
        .containsExactly(
            "Read links.csv as links: from = \"Side A\", to = \"Side Z\", length = \"km\"",
            "Read t.csv as demands: from, to, volume = \"Traffic (Mbps)\"",
            "Network: 2 nodes, 1 link, 1 demand; undirected; traffic and capacity in Mb/s; lengths in km");
    assertThat(reading.inputs().get(1).columns()).containsEntry("volume", "Traffic (Mbps)");
    assertThat(reading.trafficUnit()).hasValue("Mb/s");
  }
}
