package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Circuit inventories are read as their systems export them. */
class InventoriesTest extends ReadingFixture {
  private static final String CIRCUITS =
      "circuits.csv: cid,termination_a,termination_z / T,a,b / U,b,c";

  @Test
  void theEndsMayBeTerminations() {
    links(reader(CIRCUITS)).isEqualTo("T a>b, U b>c");
    links(
            reader(
                "cables.csv: ID,Device A,Termination A,Device B,Termination B / 1,r1,eth0,r2,eth0 /"
                    + " 2,r2,eth1,r3,eth0"))
        .isEqualTo("1 r1>r2, 2 r2>r3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Segment 1,Segment 2,Segment 3 / T,a,b,ca,bc, / U,b,c,bc,,",
        "hop2,hop1 / T,a,b,bc,ca / U,b,c,,bc",
        "Hop 1,Hop 2,Hop 3 / T,a,b,a,c,b / U,b,c,b,c,",
        "via,via / T,a,b,ca,bc / U,b,c,bc,",
        "segments / T,a,b,ca bc / U,b,c,bc"
      })
  void aRouteMayHaveAColumnForEachHop(String table) {
    topLinks(reader(RING, "circuits.csv: id,from,to," + table))
        .isEqualTo("T a>b [ca, bc], U b>c [bc]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "paths.csv: circuit,seq,segment / T,10,bc / U,1,bc / T,2,ca",
        "map.csv: fibre,carries / ca,T / bc,T / bc,U",
        "stops.csv: cid,order,site / T,1,a / T,2,c / T,3,b / U,1,b / U,2,c",
        "legs.csv: circuit,hop,from,to / T,1,a,c / T,2,c,b / U,1,b,c",
        "legs.csv: circuit,hop,from,to,fibre / T,1,a,c,ca / T,2,c,b,bc / U,1,b,c,bc"
      })
  void aRouteMayHaveARowForEachHop(String table) {
    topLinks(reader(RING, CIRCUITS, table)).isEqualTo("T a>b [ca, bc], U b>c [bc]");
    links(reader(RING, CIRCUITS, table)).isEqualTo("ab a>b, bc b>c, ca c>a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "seq,segment,owner / T,a,b,2,bc,X / T,a,b,1,ca,Y / U,b,c,1,bc,X",
        "span / T,a,b,ca / T,a,b,bc / U,b,c,bc",
        "hop,site / T,a,b,1,a / T,a,b,2,c / T,a,b,3,b / U,b,c,1,b / U,b,c,2,c"
      })
  void aCircuitMayBeRepeatedForEachHop(String table) {
    topLinks(reader(RING, "circuits.csv: circuit,from,to," + table))
        .isEqualTo("T a>b [ca, bc], U b>c [bc]");
  }

  @Test
  void aDemandThatIsRepeatedForEachHopCountsOnce() {
    demands(reader(RING, "t.csv: id,from,to,volume,link / d,a,b,5,ca / d,a,b,5,bc"))
        .isEqualTo("a>b 5 [ca, bc]");
  }

  @Test
  void numberedTablesAreNotTakenForRoutes() {
    links(
            reader(
                "links.csv: id,from,to / 1,1,2 / 2,2,3",
                "places.csv: id,index,code / 1,1,1 / 2,2,2 / 3,3,3",
                "traffic.csv: id,from,to,volume / 1,1,2,3 / 2,2,3,1"))
        .isEqualTo("1 1>2, 2 2>3");
    links(
            reader(
                "net.csv: id,from,to,seq,ring / f,a,b,1,1 / g,b,c,2,1",
                "ip.csv: id,from,to / 1,a,b"))
        .isEqualTo("f a>b, g b>c");
  }

  @Test
  void hopsMayBeOfDemandsOrOfNumberedLinks() {
    demands(
            reader(
                RING,
                "traffic.csv: id,from,to,volume / d,a,b,1",
                "paths.csv: demand,seq,link / d,1,ca / d,2,bc"))
        .isEqualTo("a>b 1 [ca, bc]");
    topLinks(
            reader(
                "fibres.csv: id,from,to / 1,a,b / 2,b,c / 3,c,a",
                "ip.csv: id,from,to / 1,a,b / 2,b,c",
                "paths.csv: circuit,seq,fibre / 1,1,3 / 1,2,2 / 2,1,2"))
        .isEqualTo("1 a>b [3, 2], 2 b>c [2]");
  }

  @Test
  void hopsThatFitNothingAreRefused() {
    refusal(reader(RING, CIRCUITS, "paths.csv: circuit,seq,segment / T,1,ab / U,1,bc / V,1,ca"))
        .contains("\"V\" is no top link");
    refusal(reader(RING, CIRCUITS, "paths.csv: circuit,seq,segment / T,1,ca / T,1,ab"))
        .contains("two hops numbered 1");
    refusal(reader(RING, "paths.csv: circuit,seq,segment / T,1,ab / T,2,bc"))
        .contains("paths=routes");
  }

  @Test
  void theOpenFibreDataStandardIsReadWithItsOtherTables() {
    NetworkReader reader =
        reader(
                "links.csv: id,links/0/href,links/0/rel / N,schema.json,describedby",
                "networks.csv: id,name,publisher/name / N,Test,Fibre Co",
                "nodes.csv:"
                    + " id,nodes/0/id,nodes/0/name,nodes/0/phase/id,nodes/0/status,nodes/0/location"
                    + " / N,1,Ash,1,operational,POINT (-1.5 6) / N,2,Birch,1,operational,POINT (2"
                    + " 7) / N,3,Cedar,1,operational,",
                "nodes_networkProviders.csv: id,nodes/0/id,nodes/0/networkProviders/0/id / N,1,P /"
                    + " N,1,Q",
                "spans.csv:"
                    + " id,spans/0/id,spans/0/status,spans/0/start,spans/0/end,spans/0/directed,spans/0/route,spans/0/fibreCount,spans/0/fibreLength,spans/0/capacity"
                    + " / N,1,operational,1,2,False,\"LINESTRING (-1.5 6, 2 7)\",24,80,100 /"
                    + " N,2,operational,2,3,False,,24,90,10 / N,3,proposed,3,1,False,,24,70,",
                "spans_networkProviders.csv: id,spans/0/id,spans/0/networkProviders/0/id / N,1,P",
                "traffic.csv: from,to,Mbps / Ash,Cedar,500")
            .use(OptionalData.INSTALLED);
    links(reader).isEqualTo("1 1>2 length 80 installed 100, 2 2>3 length 90 installed 10");
    demands(reader).isEqualTo("1>3 0.5");
    assertThat(reader.read().network().bottom().nodes().get(0).x()).hasValue(-1.5);
    warnings(reader).contains("left out: \"3\"", "km or in metres");
  }

  @Test
  void tablesHeadedInAngleBracketsAreNotCalledXml() {
    refusal(reader("plan.txt: <Nodes> / Name\tSite / a\tA"))
        .contains("several tables")
        .doesNotContain("XML");
  }
}
