package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failures;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Reliability;
import dev.sca.core.RiskGroup;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Duplex links, pairs of routers, line cards, limits and failure rates, as tables give them. */
class BuiltNetworkTablesTest extends ReadingFixture {
  private static final String BOTH_WAYS =
      "fibres.csv: id,from,to,km / ab,a,b,1 / ba,b,a,9 / bc,b,c,1 / cb,c,b,1";
  private static final String FIBRES = "fibres.csv: id,from,to / f1,a,b / f2,a,b";
  private static final String ROUTERS = "routers.csv: id,site / a1,a / a2,a / b1,b / b2,b";
  private static final String TRUNKS =
      "ip-links.csv: id,from,to,route / L1,a1,b1,f1 / L2,a2,b2,f2 / A,a1,a2, / B,b1,b2,";

  private static String members(NetworkReader reader) {
    return reader.read().network().riskGroups().stream()
        .map(g -> g.id() + g.links() + g.nodes() + g.topLinks() + g.routers())
        .toList()
        .toString();
  }

  private static String gml(String edges) {
    return "n.gml: graph [ directed 1 node [ id 0 label \"a\" ] node [ id 1 label \"b\" ] "
        + edges
        + " ]";
  }

  private Link link(String header, String cells) {
    return reader("fibres.csv: from,to," + header + " / a,b," + cells)
        .read()
        .network()
        .bottom()
        .links()
        .get(0);
  }

  @Test
  void aLinkListedOncePerDirectionIsOneDuplexLink() throws IOException {
    NetworkReader reader =
        reader(BOTH_WAYS, "t.csv: from,to,volume,route / a,c,1, / c,a,2,cb ba").duplex(true);
    links(reader).isEqualTo("ab a>b length 9, bc b>c length 1");
    demands(reader).isEqualTo("a>c 1, c>a 2 [bc, ab]");
    assertThat(reader.read().reading().toString()).contains("; duplex");
    assertThat(lost(reader)).containsExactly("link:ab", "link:bc");
    links(reader(gml("edge [ source 0 target 1 ] edge [ source 1 target 0 ]")).duplex(true))
        .isEqualTo("a-b a>b");

    Path directed = folder.resolve("directed.json");
    NetworkFiles.write(reader(BOTH_WAYS).directed(true).read().network(), directed);
    links(NetworkReader.of(directed).duplex(true)).isEqualTo("ab a>b length 9, bc b>c length 1");
  }

  @Test
  void oneWayLinksAreNotMadeDuplexUnasked() {
    refusal(reader(RING).duplex(true).directed(true))
        .contains("--directed", "--duplex", "Keep one");
    String oneWay = gml("edge [ source 0 target 1 ]");
    refusal(reader(oneWay).duplex(true)).contains("\"a-b\" runs one way", "--undirected");
    links(reader(oneWay).duplex(true).directed(false)).isEqualTo("a-b a>b");
    refusal(reader(RING, "ip.csv: id,from,to,route / T,a,b,ab / U,b,a,bc ca").duplex(true))
        .contains("\"T\"", "same route");
  }

  @Test
  void duplexTrafficFlowsOneWay() {
    demands(reader("links.csv: from,to / a,b").duplex(true).fullMesh(1)).isEqualTo("a>b 1, b>a 1");
    warnings(reader(RING, TRAFFIC).duplex(true)).contains("list it both ways");
    warnings(reader(RING, "traffic.csv: ,a,b / a,,5 / b,5,").duplex(true)).isEmpty();
  }

  @Test
  void twinsKeepTheWorseOfTheirLimitsAndRates() {
    Link link =
        reader(
                "links.csv: from,to,ceiling,max utilisation,mtbf,mttr / a,b,9,0.9,10,4 / b,a,5,0.5,20,8")
            .duplex(true)
            .read()
            .network()
            .bottom()
            .links()
            .get(0);
    assertThat(link.equipment()).isEqualTo(Equipment.none().withCeiling(5).withMaxUtilisation(0.5));
    assertThat(link.reliability()).isEqualTo(Reliability.of(10, 8));
  }

  @Test
  void aDemandMayEndAtASite() {
    for (String traffic : List.of("from,to,volume / a,b,10", ",a,b / a,,10 / b,,")) {
      Network network = reader(FIBRES, ROUTERS, TRUNKS, "traffic.csv: " + traffic).read().network();
      Plan plan =
          MultiLayerSca.builder().network(network).protectAgainst(Failures.routers()).solve();
      assertThat(plan.losses()).isEmpty();
      assertThat(plan.spareCost()).isEqualTo(10);
    }
    demands(
            reader(
                FIBRES,
                ROUTERS,
                TRUNKS,
                "traffic.csv: from,to,volume,route / a,b,1,L2 / a,b,2,b1 a1 / a1,b,3,L2 A"))
        .isEqualTo("a>b 1 [L2], a>b 2 [L1], a1>b 3 [A, L2]");
  }

  @Test
  void limitsOnWorkingPathsAreApartFromThoseOnBackups() {
    Demand demand =
        reader(
                "fibres.csv: from,to,km / a,b,1",
                "t.csv: from,to,volume,max hops,Max working hops,Max working length (m),working max stretch / a,b,1,5,2,3000,1.5")
            .read()
            .network()
            .bottom()
            .demands()
            .get(0);
    assertThat(demand.limits()).isEqualTo(BackupLimits.none().withMaxHops(5));
    assertThat(demand.workingLimits())
        .isEqualTo(BackupLimits.none().withMaxHops(2).withMaxLength(3).withMaxStretch(1.5));
  }

  @Test
  void aUtilisationLimitIsAShareOrAPercentage() {
    for (Link link :
        List.of(
            link("max utilisation", "0.8"),
            link("Max Utilization", "80 %"),
            link("Utilisation limit (%)", "80"))) {
      assertThat(link.equipment().maxUtilisation()).isEqualTo(0.8);
    }
    refusal(reader("fibres.csv: from,to,max utilisation / a,b,80")).contains("0.8 for 80%");
  }

  @Test
  void topLinksAndRoutersNameTheirGroups() {
    assertThat(
            members(
                reader(
                    "fibres.csv: id,from,to,srlg / f1,a,b,7 / f2,a,b,",
                    "routers.csv: id,site,SRLG / a1,a,power / a2,a,power / b1,b, / b2,b,",
                    "ip-links.csv: id,from,to,route,Card A,Card Z,srlg / L1,a1,b1,f1,c1,c2, / L2,a2,b2,f2,c3,,7 / A,a1,a2,,c1,,")))
        .isEqualTo(
            "[7[f1][][L2][], power[][][][a1, a2], c1[][][L1, A][], c2[][][L1][], c3[][][L2][]]");
    assertThat(
            members(
                reader(RING)
                    .topLayer(
                        file(
                            gml("edge [ source 0 target 1 card \"c1\" ]")
                                .replace("directed 1", "")))))
        .isEqualTo("[c1[][][a-b][]]");
    assertThat(
            lost(reader(RING, "top.csv: id,from,to,card / AB,a,b,x / BC,b,c, / CA,c,a,x", TRAFFIC)))
        .containsExactly("group:x");
  }

  @Test
  void aTableOfGroupsListsTopLinksAndRouters() {
    for (String table :
        List.of(
            "groups.csv: id,top links / c,L1 A",
            "cards.csv: card,router,ip links / c,a1,L1 A",
            "x.csv: card,top link / c,L1 / c,A",
            "groups.csv: id,links / c,L1 A")) {
      assertThat(members(reader(FIBRES, ROUTERS, TRUNKS, table)))
          .as(table)
          .isEqualTo("[c[][][L1, A][]]");
    }
    for (String table :
        List.of("groups.csv: id,routers / p,a1 a2", "x.csv: srlg,router / p,a1 / p,a2")) {
      assertThat(members(reader(FIBRES, ROUTERS, TRUNKS, table)))
          .as(table)
          .isEqualTo("[p[][][][a1, a2]]");
    }
  }

  @Test
  void aCardHoldsBothDirectionsOfItsLink() {
    String top = "ip.csv: id,from,to,card / T,a,b, / U,b,a,x";
    assertThat(members(reader(BOTH_WAYS, top).duplex(true))).isEqualTo("[x[][][T][]]");
    assertThat(members(reader(BOTH_WAYS, top).directed(true))).contains("x[][][U, T][]");
  }

  @Test
  void ratesAreInHoursUnlessTheySayOtherwise() {
    for (Link link :
        List.of(
            link("mtbf,mttr", "17520,0.5"),
            link("MTBF (years),MTTR [min]", "2,30"),
            link("mtbf_days,mttrMinutes", "730,30"),
            link("Mean time between failures (MTBF),Repair time in hours", "2 years,0.5"),
            reader("fibres.csv: from,to,mtbf,mttr / ,,years,min / a,b,2,30")
                .read()
                .network()
                .bottom()
                .links()
                .get(0),
            reader("fibres.csv: from,to,x1,Dauer (min) / a,b,2,30")
                .column("x1", "mtbf (years)")
                .column("Dauer (min)", "mttr")
                .read()
                .network()
                .bottom()
                .links()
                .get(0),
            reader(gml("edge [ source 0 target 1 mtbf_years 2 mttr 0.5 ]"))
                .read()
                .network()
                .bottom()
                .links()
                .get(0))) {
      assertThat(link.reliability()).isEqualTo(Reliability.of(17520, 0.5));
    }
    refusal(reader("fibres.csv: from,to,MTTR (m) / a,b,3 / b,c,4"))
        .contains("no known unit of time");
    refusal(reader("fibres.csv: from,to,MTBF (h per km) / a,b,3")).contains("h per km");
  }

  @Test
  void sitesRoutersAndGroupsHaveRates() {
    Network network =
        reader(
                "fibres.csv: id,from,to,duct / f1,a,b,D / f2,a,b,D",
                "sites.csv: id,mtbf,mttr / a,1,2 / b,,",
                "routers.csv: id,site,mtbf,mttr / a1,a,3,4 / a2,a,, / b1,b,, / b2,b,,",
                TRUNKS,
                "ducts.csv: duct,mtbf,mttr / D,5,6")
            .read()
            .network();
    assertThat(network.bottom().nodes().get(0).reliability()).isEqualTo(Reliability.of(1, 2));
    assertThat(network.layer(Level.TOP).nodes().get(0).reliability())
        .isEqualTo(Reliability.of(3, 4));
    assertThat(network.riskGroups())
        .containsExactly(
            RiskGroup.of("D", List.of("f1", "f2")).withReliability(Reliability.of(5, 6)));
    assertThat(
            reader("n.gml: graph [ node [ id 0 mtbf 7 mttr 8 ] ]")
                .read()
                .network()
                .bottom()
                .nodes()
                .get(0)
                .reliability())
        .isEqualTo(Reliability.of(7, 8));
    refusal(reader(FIBRES, "groups.csv: group,link,mtbf / D,f1,5 / D,f2,6"))
        .contains("groups.csv:3", "another mtbf");
  }
}
