package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Strings;
import dev.sca.core.Reliability;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A column or attribute is ignored only if it cannot matter. */
class UnreadColumnsTest extends ReadingFixture {
  /** Returns a ring with one more column. */
  private static String ring(String header, String ab, String bc, String ca) {
    return "links.csv: id,from,to,"
        + header
        + " / ab,a,b,"
        + ab
        + " / bc,b,c,"
        + bc
        + " / ca,c,a,"
        + ca;
  }

  private static String graph(String ab, String bc) {
    return "g.json: {'nodes':[{'id':'a'},{'id':'b'},{'id':'c'}],'edges':[{'source':'a','target':'b',%s},{'source':'b','target':'c',%s},{'source':'c','target':'a'}]}"
        .formatted(ab, bc)
        .replace('\'', '"');
  }

  @ParameterizedTest
  @CsvSource({
    "status, Active, Decommissioned",
    "Oper Status, up, down",
    "state, in service, Planned",
    "lifecycle, operational, underConstruction",
    "enabled, TRUE, FALSE",
    "is_active, 1, 0",
    "Disabled, , x",
    "In service?, yes, no",
    "decommissioned, N, Y"
  })
  void aLinkThatIsNotInServiceIsLeftOutAndNamed(String header, @Nullable String in, String out) {
    String links = ring(header, Strings.nullToEmpty(in), out, Strings.nullToEmpty(in));
    assertThat(lost(reader(links, TRAFFIC))).containsExactly("link:ab");
    warnings(reader(links)).contains("left out: \"bc\"", out);
    assertThat(lost(reader(links, TRAFFIC).column(header, "ignored"))).isEmpty();
  }

  @Test
  void whatDependsOnALinkThatIsLeftOutFollowsIt() {
    String links = ring("status", "active", "retired", "active");
    groups(reader(links, "srlg.csv: srlg,links / D,ab bc / E,bc")).isEqualTo("D[ab]");
    problems(reader(links, "ip.csv: from,to,route / a,b,ca bc"))
        .contains("left out: \"bc\"", "status=ignored");
    links(reader(RING, "nodes.csv: id,status / a,active / b,active / c,planned"))
        .isEqualTo("ab a>b");
    links(reader(RING, "nodes.csv: id,state / a,OK / b,TX / c,NY")).contains("bc b>c");
  }

  @Test
  void aPlannedDemandNeedsCapacityAndACancelledOneDoesNot() {
    demands(
            reader(
                RING,
                "t.csv: from,to,volume,status / a,b,1,active / b,c,2,planned / c,a,3,cancelled"))
        .isEqualTo("a>b 1, b>c 2");
  }

  @ParameterizedTest
  @CsvSource({
    "status, active, maintenance, active",
    "status, A, R, A",
    "Zustand, active, planned, active",
    "Retired on, , 2020-01-01,",
    "Bridge, Forth, , Forth",
    "Cable, C7, C8, C7",
    "Trasse, Duct 7, , Duct 7",
    "Runs beside, ca, , ab",
    "Downtime (min/yr), 5, 50, 5",
    "FIT, 500, 500, 900",
    "status, , Stillgelegt,",
    "Type, wave, planned, dark fibre",
    "Active, x, , x",
    "tags, srlg:7 core, , srlg=7",
    "Availability, five nines, ,",
    "SLA, 99.9, 99.9, 99",
    "One way, no, yes, no"
  })
  void whatCouldHideALossIsRefusedUntilItIsSettled(
      String header, @Nullable String ab, @Nullable String bc, @Nullable String ca) {
    String links =
        ring(header, Strings.nullToEmpty(ab), Strings.nullToEmpty(bc), Strings.nullToEmpty(ca));
    refusal(reader(links)).contains("--column \"" + header + "=ignored\"");
    warnings(reader(links).column(header, "ignored")).isEmpty();
  }

  @Test
  void theHarmlessRestIsOneLine() {
    NetworkReader reader =
        reader(
            "fibres.csv: id,from,to,Notes,colour,Cable type,Fibre count,Owner,Commissioned,Product"
                + " / ab,a,b,ok,red,G.652,48,X,2019,P / bc,b,c,,red,G.652,96,X,2020,P",
            "t.csv: from,to,volume,Notes,Customer,Account / a,b,1,new,Acme,17");
    assertThat(reader.read().warnings())
        .singleElement()
        .asString()
        .contains("\"Notes\", \"colour\", \"Cable type\"", "in fibres.csv;", "\"Account\" in t.csv")
        .doesNotContain("Did you mean");
  }

  @ParameterizedTest
  @CsvSource({
    "Monthly price, 5, =cost",
    "Port speed, 100G, =installed",
    "Notes, same duct as the gas main, same duct",
    "Shared risk?, yes, risk-groups"
  })
  void whatCouldChangeThePlanHasAWarningOfItsOwn(String header, String cell, String advice) {
    warnings(reader(ring(header, cell, cell, cell)))
        .contains("\"" + header + "\" is left out", advice);
  }

  @Test
  void eachFigureTakesTheUnitBesideIt() {
    links(
            reader(
                "links.csv: from,to,length,length_unit,installed,Installed UoM / a,b,40,km,1,Gbps /"
                    + " b,c,100,Miles,500,Mbps"))
        .isEqualTo("a-b a>b length 40 installed 1, b-c b>c length 160.9344 installed 0.5");
    links(reader("links.csv: from,to,distance,Einheit / a,b,1,km / b,c,1,mi"))
        .endsWith("length 1.609344");
    links(reader("links.csv: from,to,installed,speed,speed unit / a,b,1,1,Gbps / b,c,1,1,Mbps"))
        .endsWith("b>c installed 1");
    refusal(reader("links.csv: from,to,length,length_unit / a,b,40,furlong"))
        .contains("furlong", "length_unit");
    links(reader(graph("'length':1,'length_unit':'km'", "'length':1,'length_unit':'mi'")))
        .contains("length 1.609344");
  }

  @Test
  void aQuantityMultipliesARateOrIsRefused() {
    demands(reader(RING, "t.csv: from,to,Rate,Qty / a,b,100G,4 / b,c,10G,"))
        .isEqualTo("a>b 400, b>c 10");
    refusal(reader(RING, "t.csv: from,to,volume,Return / a,b,1,4")).contains("other direction");
    for (String header : List.of("Quantity", "Waves", "Number of circuits", "Growth factor")) {
      String traffic = "t.csv: from,to,volume," + header + " / a,b,100,4";
      refusal(reader(RING, traffic)).contains(header + "=count");
      demands(reader(RING, traffic).column(header, "count")).isEqualTo("a>b 400");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "availability! 0.9! 108! 12",
        "Uptime (%)! 90! 108! 12",
        "availability,mttr! 90%,2! 18! 2",
        "availability,mtbf! 0.9,90! 90! 10",
        "availability,mtbf,mttr! 0.9,9000,1! 9! 1",
        "availability,mtbf,mttr! 0.9,5,1! 5! 1",
        "availability! 100%! 8760! 0"
      })
  void anAvailabilityGivesTheTimeBetweenFailures(
      String header, String cells, double mtbf, double mttr) {
    Reliability read =
        reader("links.csv: from,to," + header + " / a,b," + cells)
            .read()
            .network()
            .bottom()
            .links()
            .get(0)
            .reliability();
    assertThat(read.mtbf()).hasValueCloseTo(mtbf, within(1e-9));
    assertThat(read.mttr()).hasValueCloseTo(mttr, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "srlg,link,link / D,ab,bc",
        "duct,Fibre 1,Fibre 2,Fibre 3 / D,ab,bc,",
        "srlg,links,members / D,ab,bc"
      })
  void everyColumnOfMembersIsRead(String table) {
    groups(reader(RING, "srlg.csv: " + table)).isEqualTo("D[ab, bc]");
  }

  @Test
  void aColumnOfFibreNamesIsNeverIgnored() {
    String ip = "ip.csv: id,from,to,Carried by / T,a,b,ca bc";
    refusal(reader(RING, ip)).contains("Carried by=route");
    topLinks(reader(RING, ip).column("Carried by", "route")).isEqualTo("T a>b [ca, bc]");
    refusal(reader(RING, "ip.csv: id,from,to,Weg / T,a,b,a > c > b")).contains("Weg=route");
    refusal(reader(RING, "circuits.csv: id,from,to,uses / T,a,b,ca bc"))
        .contains("\"uses\"", "top-links");
    refusal(reader(RING, "srlg.csv: srlg,link,also / D,ab,bc")).contains("also=links");
  }

  @Test
  void attributesAreJudgedLikeColumns() {
    groups(reader(graph("'attrs':{'srlg':[7]}", "'properties':{'srlg':7.0}")))
        .isEqualTo("7[a-b, b-c]");
    links(reader(graph("'disabled':false", "'disabled':true"))).isEqualTo("a-b a>b, c-a c>a");
    links(reader(graph("'data':{'status':'active'}", "'data':{'status':'planned'}")))
        .isEqualTo("a-b a>b, c-a c>a");
    refusal(reader(graph("'risks':[{'id':7}]", "'risks':[{'id':7}]")))
        .contains("risks=risk-groups");
    warnings(reader(graph("'n':1", "'n':1").replace("{\"nodes", "{\"srlgs\":[],\"nodes")))
        .contains("graph's \"srlgs\"");
    String nested = graph("'optical':{'srlg':[7]}", "'optical':{'srlg':[7,8]}");
    refusal(reader(nested)).contains("optical.srlg=risk-groups");
    groups(reader(nested).column("optical.srlg", "risk-groups")).isEqualTo("7[a-b, b-c], 8[b-c]");
    refusal(reader(graph("'status':{'value':'active'}", "'status':{'value':'planned'}")))
        .contains("status.value=status");
  }
}
