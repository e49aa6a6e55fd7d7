package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest extends ReadingFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ID,Circuit ID,Side A,Side Z / 1,C1,Lyon,Nice / 2,C2,Nice,Metz",
        "id,A Location,Z Location,A Port,Z Port / 1,Lyon,Nice,1/1,1/2 / 2,Nice,Metz,1/3,1/1",
        "Span ID,A-End Site Name,B-End Site Name / 1,Lyon,Nice / 2,Nice,Metz",
        "id,Endpoint 1,Endpoint 2 / 1,Lyon,Nice / 2,Nice,Metz",
        "id,origin,destination,source,end / 1,Lyon,Nice,survey,2031 / 2,Nice,Metz,survey,2031",
        "id from to / 1 Lyon Nice / 2   Nice \"Metz\"",
        "# the core / # id from to / 1 Lyon Nice / # east / 2 Nice Metz",
        "Link ID   Side A   Side Z / 1         Lyon     Nice / 2         Nice     Metz",
        "1,Lyon,Nice / 2,Nice,Metz",
        "1 Lyon Nice / 2 Nice Metz"
      })
  void theEndsAreFoundHoweverTheyAreHeaded(String table) {
    links(reader("inventory.csv: " + table)).isEqualTo("1 Lyon>Nice, 2 Nice>Metz");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A,B / B,C / C,D / D,A",
        "C;D / A;B / B;C / D;A",
        "1 2 / 2 3 / 3 4 / 4 1",
        "Node1,Node2 / Node2,Node3 / Node3,Node4 / Node4,Node1",
        "Site A\tSite B / Site B\tSite C / Site C\tSite D / Site D\tSite A",
        "L1,A,B / L2,B,C / L3,C,D / L4,D,A"
      })
  void withoutAHeaderTheFirstRowIsALink(String table) {
    assertThat(reader("links.csv: " + table).read().network())
        .hasToString("4 nodes, 4 links, 0 demands");
    warnings(reader("links.csv: " + table)).contains("no header");
  }

  @Test
  void whatHasNoHeaderAndCouldBeSeveralThingsIsRefusedUntilItIsSaid() {
    demands(reader(RING, "traffic.csv: a,b,10 / b,c,5")).isEqualTo("a>b 10, b>c 5");
    demands(reader("links.csv: 1,2 / 2,3", "traffic.csv: 1,2,3 / 2,3,5 / 3,1,4"))
        .isEqualTo("1>2 3, 2>3 5, 3>1 4");
    String figures = "links.csv: x,y,10 / y,w,5";
    refusal(reader(figures)).contains("header", "--column 3=length");
    links(reader(figures).column("1", "from").column("2", "to").column("3", "length"))
        .isEqualTo("x-y x>y length 10, y-w y>w length 5");
    String open = "links.csv: A,B / A,B / B,C";
    refusal(reader(open)).contains("could be a header or a link");
    links(reader(open).column("1", "from").column("2", "to"))
        .isEqualTo("A-B A>B, A-B#2 A>B, B-C B>C");
    links(reader("links.csv: A,Z / Lyon,Nice")).isEqualTo("Lyon-Nice Lyon>Nice");
    String german = "netz.csv: Von;Nach;Strecke / x;y;10";
    refusal(reader(german)).contains("--column");
    links(reader(german).column("Von", "from").column("nach", "to").column("netz", "3", "length"))
        .isEqualTo("x-y x>y length 10");
    links(reader(german).column("1", "from").column("2", "to")).isEqualTo("x-y x>y");
    assertThatThrownBy(() -> reader(german).column("Von", "beginning"))
        .hasMessageContaining("Choose from id, from");
  }

  @Test
  void rivalColumnsAreToldApartByTheirValuesOrRefused() {
    demands(
            reader(
                RING, "t.csv: Demand,Source,Destination,Bandwidth (Gbps) / 1,a,b,100 / 2,b,c,400"))
        .isEqualTo("a>b 100, b>c 400");
    demands(reader(RING, "t.csv: Demand,from,to,Rate / D7,a,b,100")).isEqualTo("a>b 100");
    demands(reader(RING, "t.csv: from,to,Gbps,Mbps / a,b,2.5,2500")).isEqualTo("a>b 2.5");
    String open = "t.csv: Demand,from,to,Bandwidth / 17,a,b,100 / 4,b,c,400";
    refusal(reader(RING, open)).contains("\"Demand\" and \"Bandwidth\"", "--column");
    demands(reader(RING, open).column("Bandwidth", "volume")).isEqualTo("a>b 100, b>c 400");
    demands(reader(RING, open).column("Demand", "id")).isEqualTo("a>b 100, b>c 400");
    refusal(reader(RING, "t.csv: from,to,Traffic 2026,Traffic 2027 / a,b,1,2"))
        .contains("Two columns");
    refusal(reader("links.csv: from,to,cost,unit cost / a,b,900,3")).contains("Two columns");
    refusal(reader("links.csv: A city,A router,Z city,Z router / x,x1,y,y1 / x,x2,y,y2"))
        .contains("Two columns");
    links(
            reader(
                "links.csv: A city,A router,Z city,Z router / x,x1,y,y1 / x,x2,y,y2",
                "nodes.csv: id / x / y"))
        .isEqualTo("x-y x>y, x-y#2 x>y");
  }

  @ParameterizedTest
  @CsvSource({
    "Traffic (Mbps), 2500, 2.5",
    "traffic_mbps, 2500, 2.5",
    "trafficMbps, 2500, 2.5",
    "Mbit/s, 2500, 2.5",
    "Volume [Tb/s], 0.0025, 2.5",
    "Bandwidth in kbps, 2500000, 2.5",
    "Peak traffic (MB/s), 250, 2",
    "volume, 2500 Mbps, 2.5",
    "volume, 10G, 10",
    "volume, 7, 7"
  })
  void trafficComesToTheUnitOfTheCapacity(String header, String cell, String volume) {
    demands(
            reader(
                "links.csv: from,to,Installed (Gbps) / a,b,100",
                "t.csv: from,to," + header + " / a,b," + cell))
        .isEqualTo("a>b " + volume);
  }

  @Test
  void otherUnitsAreConvertedOrRefused() {
    links(
            reader(
                "fibres.csv: from,to,length_km / a,b,2",
                "spans.csv: from,to,Fibre length (m) / b,c,500",
                "links.csv: from,to,Miles / c,d,10"))
        .isEqualTo("a-b a>b length 2, b-c b>c length 0.5, c-d c>d length 16.09344");
    links(reader("links.csv: from,to,Length (mi) / a,b,10")).isEqualTo("a-b a>b length 10");
    links(reader("links.csv: from,to,km,Cost (€/km),installed Gbps / a,b,10,3,1"))
        .isEqualTo("a-b a>b length 10 cost 30 installed 1");
    links(reader("links.csv: from,to,Cost per Mbps,installed Gbps / a,b,3,1"))
        .isEqualTo("a-b a>b cost 3000 installed 1");
    demands(reader(RING, "t.csv: from,to,volume,unit / a,b,1,Gbps / b,c,500,Mbps"))
        .isEqualTo("a>b 1, b>c 0.5");
    demands(
            reader(
                "links.csv: from,to,installed (Gb/s) / a,b,9",
                "traffic.csv: Mbps,a,b / a,,500 / b,,"))
        .isEqualTo("a>b 0.5");
    warnings(reader(RING, "t.csv: from,to,volume / a,b,1G / b,c,500")).contains("has no unit here");
    warnings(
            reader(
                "l.csv: id,from,to,modules (EUR) / 1,a,b,100:8 / 2,b,c,100:8 / 3,c,a,100:8",
                "t.csv: from,to,volume (Gb/s) / a,b,1"))
        .doesNotContain("has no unit here");
    String gigabits = "links.csv: from,to,length,installed / ,,km,Gbps / a,b,1,9";
    demands(reader(gigabits, "t.csv: Forecast in Mb/s / from,to,volume / a,b,500"))
        .isEqualTo("a>b 0.5");
    demands(reader(gigabits, "traffic_mbps.csv: from,to,volume / a,b,500")).isEqualTo("a>b 0.5");
    refusal(reader("links.csv: from,to,Installed (100G) / a,b,4", "t.csv: from,to,Gbps / a,b,1"))
        .contains("units of 100G");
    String[] slots = {
      "links.csv: from,to,Installed (wavelengths) / a,b,40", "t.csv: from,to,Gbps / a,b,10 / b,a,5"
    };
    refusal(reader(slots[0], slots[1])).contains("wavelengths", "cannot be compared");
    demands(reader(slots[0], slots[1]).column("Installed (wavelengths)", "installed (Tbps)"))
        .startsWith("a>b 0.01");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "srlg! 101 102! 101 103! 101[a-b, a-b#2], 102[a-b], 103[a-b#2]",
        "SRLG IDs! 7;8! 8! 7[a-b], 8[a-b, a-b#2]",
        "Risk groups! \"['x', 'y']\"! y! x[a-b], y[a-b, a-b#2]",
        "Duct! Duct 1! duct 1! Duct 1[a-b, a-b#2]",
        "Conduit! Duct 1! Duct 2! Duct 1[a-b], Duct 2[a-b#2]",
        "srlg! north east! north west! north[a-b, a-b#2], east[a-b], west[a-b#2]",
        "srlg! north bank;! south bank;! north bank[a-b], south bank[a-b#2]",
        "srlg! 1/2! 2/3! 1[a-b], 2[a-b, a-b#2], 3[a-b#2]",
        "srlg1,srlg2! p,q! q,-! p[a-b], q[a-b, a-b#2]",
        "duct! none! none! ''",
        "id,duct! 1,yes! 2,yes! ''",
        "risk! high! high! ''"
      })
  void aColumnGivesEachLinkItsRiskGroups(
      String header, String first, String second, String groups) {
    groups(reader("links.csv: from,to," + header + " / a,b," + first + " / a,b," + second))
        .isEqualTo(groups);
  }

  @Test
  void linksInOneGroupAreLostTogether() {
    assertThat(lost(reader("links.csv: from,to,srlg / a,b,101 102 / a,b,101 103", TRAFFIC)))
        .containsExactly("group:101");
    groups(reader(RING, "nodes.csv: id,risk group / a,flood / b,flood / c,"))
        .isEqualTo("flood[][a, b]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ca bc",
        "bc ca",
        "a > c > b",
        "b>c>a",
        "a c b",
        "a-c-b",
        "a – c – b",
        "a->c->b",
        "a→c→b",
        "c",
        "ca-bc",
        "r1;c;r2"
      })
  void aRouteIsLinksOrSitesFromEitherEnd(String route) {
    topLinks(
            reader(
                RING,
                "routers.csv: id,site / r1,a / r2,b",
                "ip.csv: id,from,to,route / T,r1,r2," + route))
        .isEqualTo("T r1>r2 [ca, bc]");
  }

  @Test
  void aRouteOfSitesMustFixItsLinks() {
    String ip = "ip.csv: id,from,to,route / T,a,b,a > b";
    refusal(reader(RING + " / ab2,a,b", ip)).contains("ip.csv:2:", "any of \"ab\", \"ab2\"");
    demands(
            reader(
                "links.csv: from,to / New York,Saint-Louis / Saint-Louis,Reno",
                "t.csv: from,to,volume,path / Reno,New York,1,New York - Saint-Louis - Reno"))
        .isEqualTo("Reno>New York 1 [Saint-Louis-Reno, New York-Saint-Louis]");
    refusal(reader(RING, "ip.csv: from,to,route / a,b,a > x > b"))
        .contains("\"x\", which is no node");
    topLinks(reader(RING, "ip.csv: id,from,to,fibre / T,a,b,ab / U,a,b,ab"))
        .isEqualTo("T a>b [ab], U a>b [ab]");
    String numbered = "fibres.csv: id,from,to / 1,1,3 / 2,3,2 / 3,1,2";
    topLinks(reader(numbered, "ip.csv: id,from,to,route / T,1,2,1 2")).isEqualTo("T 1>2 [1, 2]");
    topLinks(reader(numbered, "ip.csv: id,from,to,route / T,1,2,1 2 / U,1,3,1 2 3"))
        .isEqualTo("T 1>2 [3], U 1>3 [3, 2]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "null", "NULL", "n/a", "-"})
  void aMissingCostIsNamed(String cell) {
    warnings(reader("links.csv: from,to,cost / a,b,4 / b,c," + cell))
        .contains("links.csv:3: Link \"b-c\" has an empty cost");
  }

  @Test
  void aSpreadsheetsErrorIsNoNameAndAMissingFigureIsNamed() {
    warnings(reader("links.csv: from,to,km / a,b,n/a"))
        .contains("\"n/a\" under \"km\" is read as no value");
    refusal(reader("links.csv: id,from,to,duct / 1,a,b,#N/A")).contains("\"duct\" is #N/A");
  }
}
