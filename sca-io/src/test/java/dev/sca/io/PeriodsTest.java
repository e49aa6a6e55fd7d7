package dev.sca.io;

import static dev.sca.io.Books.sheet;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.AbstractStringAssert;
import org.junit.jupiter.api.Test;

class PeriodsTest extends ReadingFixture {
  private static final String DAY = "day.csv: from,to,volume / a,b,90 / b,c,10";
  private static final String NIGHT = "night.csv: from,to,volume / b,c,90 / a,b,10";
  private static final String BOTH = "[day, night] a-b 90 10, b-c 10 90";

  private static AbstractStringAssert<?> traffic(NetworkReader reader) {
    Network network = reader.read().network();
    return assertThat(
        network.periods()
            + " "
            + network.top().orElse(network.bottom()).demands().stream()
                .map(
                    d ->
                        d.id()
                            + network.periods().stream()
                                .map(p -> " " + Text.number(d.volumeIn(p)))
                                .collect(joining()))
                .collect(joining(", ")));
  }

  private NetworkReader table(String rows) {
    return reader(RING, "t.csv: " + rows);
  }

  private Path book(String name, String... sheets) throws IOException {
    return Files.write(folder.resolve(name), Books.of(sheets));
  }

  private static String json(String settings, String demand) {
    return "t.json: {\"format\": \"sca-network/1\", "
        + (settings
                + " 'bottom': {'demands': [{'id': 'x', 'from': 'a', 'to': 'b', "
                + demand
                + "}]}}")
            .replace('\'', '"');
  }

  @Test
  void filesAColumnAndAColumnEachReadAlike() {
    NetworkReader files = reader(RING).period(file(DAY)).period(file(NIGHT));
    traffic(files).isEqualTo(BOTH);
    traffic(table("from,to,period,volume / a,b,day,90 / b,c,day,10 / a,b,night,10 / b,c,night,90"))
        .isEqualTo(BOTH);
    traffic(table("from,to,day,night / a,b,90,10 / b,c,10,90")).isEqualTo(BOTH);
    traffic(
            reader(RING, DAY, NIGHT)
                .readAs("day", TableKind.PERIOD)
                .readAs("night", TableKind.PERIOD))
        .isEqualTo(BOTH);
    traffic(
            reader(RING)
                .period(file("day.csv: ,a,b,c / a,,90, / b,,,10 / c,,,"))
                .period(file(NIGHT)))
        .isEqualTo(BOTH);
    warnings(files).isEmpty();
    assertThat(files.read().reading().toString())
        .contains("day.csv as demands in period \"day\"", "2 periods: \"day\", \"night\"");
    Plan plan = MultiLayerSca.builder().network(files.read().network()).solve();
    assertThat(List.of(plan.workingCost(), plan.spareCost())).containsExactly(180.0, 110.0);
  }

  @Test
  void sheetsArePeriodsIfNamedAfterTimesOrGivenAsPeriods() throws IOException {
    String first = sheet("from,to,volume / a,b,90 / b,c,10");
    String second = sheet(",a,b,c / a,,10, / b,,,90 / c,,,");
    traffic(NetworkReader.of(file(RING), book("n.xlsx", "day", first, "night", second)))
        .isEqualTo(BOTH);
    Path services = book("s.xlsx", "voice traffic", first, "data traffic", second);
    traffic(NetworkReader.of(file(RING), services)).startsWith("[] a-b, b-c, a-b#2");
    traffic(reader(RING).period(services))
        .isEqualTo("[voice traffic, data traffic] a-b 90 10, b-c 10 90");
    NetworkReader beside = reader(RING).period(services).period(file(NIGHT));
    traffic(beside).isEqualTo("[s, night] a-b 90 10, a-b#2 10 0, b-c 10 90, b-c#2 90 0");
    warnings(beside).contains("are one period");
  }

  @Test
  void rowsOfAPairAreOneDemandHoweverTheyAreNamed() {
    NetworkReader numbered = table("id,from,to,hour,volume / 1,a,b,8,5 / 2,a,b,20,7");
    traffic(numbered).isEqualTo("[8, 20] 1 5 7");
    warnings(numbered).contains("under its first name");
    traffic(table("service id,from,to,hour,volume / v,a,b,8,1 / w,a,b,8,2 / w,a,b,9,3 / v,a,b,9,4"))
        .isEqualTo("[8, 9] v 1 4, w 2 3");
    traffic(table("from,to,hour,volume / a,b,8,1 / a,b,8,2 / a,b,9,4"))
        .isEqualTo("[8, 9] a-b 1 4, a-b#2 2 0");
    warnings(table("from,to,hour,volume,route / a,b,8,1,ab / a,b,9,2,ca bc"))
        .contains("separate demands");
  }

  @Test
  void spellingsOfOnePeriodOccurTogether() {
    warnings(table("from,to,period,volume / a,b,day,1 / b,c,dya,2 / a,b,night,3 / b,c,night,4"))
        .contains("\"dya\"", "misspelt");
    traffic(
            table(
                "from,to,period,volume / a,b,Day,1 / b,c,day,2 / a,b,08:00,3 / b,c,8,4 / a,b,18,5"))
        .isEqualTo("[Day, 08:00, 18] a-b 1 3 5, b-c 2 4 0");
  }

  @Test
  void aDoubtfulColumnIsAPeriodOnlyWhereItsValuesOrTheCallerSaySo() {
    traffic(table("from,to,time,volume / a,b,t1,1 / b,c,t1,2 / a,b,t2,3 / b,c,t2,4"))
        .isEqualTo("[t1, t2] a-b 1 3, b-c 2 4");
    String orders = "from,to,time,volume / a,b,t1,1 / b,c,t2,2";
    traffic(table(orders)).isEqualTo("[] a-b, b-c");
    warnings(table(orders)).contains("--column \"time=period\"");
    warnings(table("from,to,period,volume / a,b,12,1 / b,c,36,2")).contains("period=ignored");
    traffic(
            table("from,to,date,hour,volume / a,b,Mo,8,1 / a,b,Tu,8,2")
                .column("date", "period")
                .column("hour", "period"))
        .isEqualTo("[Mo 8, Tu 8] a-b 1 2");
    refusal(table("from,to,hour,volume / a,b,8,1 / a,b,,2")).contains("t.csv:3", "no period");
  }

  @Test
  void aColumnForEachPeriod() {
    traffic(table("from,to,08:00 (Gbps),20:00 (Mbps),Total / a,b,2,500,3 / b,c,1,,1"))
        .isEqualTo("[08:00, 20:00] a-b 2 0.5, b-c 1 0");
    traffic(table("from,to,Day traffic,Night traffic / a,b,2,5"))
        .isEqualTo("[Day traffic, Night traffic] a-b 2 5");
    traffic(
            table("from,to,Tag,Nacht / a,b,2,5")
                .column("Tag", "period-volume")
                .column("Nacht", "period-volume"))
        .isEqualTo("[Tag, Nacht] a-b 2 5");
    demands(table("from,to,volume,day,night / a,b,7,2,5")).isEqualTo("a>b 7");
    refusal(table("from,to,day,night,lunch / a,b,2,5,9")).contains("\"lunch=period-volume\"");
    refusal(table("from,to,voice traffic,data traffic / a,b,2,5")).contains("period-volume");
  }

  @Test
  void dynamicMatricesOfSndlibAreReadInTheirUnits() throws IOException {
    Path matrices = Files.createDirectory(folder.resolve("matrices"));
    Files.writeString(
        matrices.resolve("m-0000.txt"),
        """
        ?SNDlib native format; type: network; version: 1.0
        META (
          granularity = 5min
          unit = MBITPERSEC
        )
        NODES (
          a ( 0 0 )
          b ( 1 0 )
        )
        LINKS (
        )
        DEMANDS (
          a_b ( a b ) 1 500 UNLIMITED
        )
        """);
    Files.writeString(
        matrices.resolve("m-0005.xml"),
        """
        <network version="1.0"><meta><unit>GBITPERSEC</unit></meta>
        <networkStructure><nodes><node id="a"/><node id="b"/></nodes><links/></networkStructure>
        <demands><demand id="a_b"><source>a</source><target>b</target>
        <demandValue> 2 </demandValue></demand></demands></network>
        """);
    traffic(reader(RING).period(matrices)).isEqualTo("[m-0000, m-0005] a_b 500 2000");
  }

  @Test
  void filesOfOneNameOrWithHoursOfTheirOwnStayApart() {
    traffic(reader(RING).period(file(TRAFFIC)).period(file(TRAFFIC)))
        .isEqualTo("[traffic, traffic#2] a-b 10 10");
    String hours = ".csv: from,to,hour,volume / a,b,8,1 / a,b,9,2";
    traffic(reader(RING).period(file("mo" + hours)).period(file("tu" + hours)))
        .isEqualTo("[mo 8, mo 9, tu 8, tu 9] a-b 1 2 1 2");
  }

  @Test
  void otherTrafficGivesWayWithAWarningOrIsInEveryPeriod() {
    NetworkReader own = reader(RING, TRAFFIC).period(file(DAY)).period(file(NIGHT));
    traffic(own).isEqualTo(BOTH);
    warnings(own).contains("give way", "--demands to add them to every period");
    traffic(reader(RING).demands(file(TRAFFIC)).period(file(DAY)).period(file(NIGHT)))
        .isEqualTo("[day, night] a-b 10 10, a-b#2 90 10, b-c 10 90");
    traffic(reader(RING).fullMesh(1).period(file(DAY)))
        .isEqualTo("[day] a-b 90, b-c 10, a-b#2 1, a-c 1, b-c#2 1");
    traffic(table("from,to,day,night / a,b,1,2").demands(file(TRAFFIC))).isEqualTo("[] a-b");
  }

  @Test
  void inputsThatAddUpMustAgreeOnThePeriods() {
    refusal(
            reader(
                RING,
                "voice.csv: from,to,day,night / a,b,1,2",
                "data.csv: from,to,h8,h20 / a,b,1,2"))
        .contains("voice.csv", "data.csv", "Name alike");
    traffic(
            reader(
                RING,
                "voice.csv: from,to,day,night / a,b,1,2",
                "data.csv: from,to,Night,Day / a,b,3,4"))
        .isEqualTo("[day, night] a-b 1 2, a-b#2 4 3");
  }

  @Test
  void aFileOfOursPassesOnItsSettingsOrIsRefused() {
    Path traffic =
        file(
            json(
                "'periods': ['day', 'night'], 'policies': {'gold': 'dedicated'}, 'limits': {'maxHops': 4}, 'workingLimits': {'maxHops': 2},",
                "'volume': 3, 'volumes': {'day': 5}, 'class': 'gold'"));
    for (NetworkReader reader :
        List.of(reader(RING).demands(traffic), reader(RING).period(traffic))) {
      traffic(reader).isEqualTo("[day, night] x 5 3");
      Network network = reader.read().network();
      assertThat(network.classPolicies()).containsOnlyKeys("gold");
      assertThat(network.limits().maxHops()).hasValue(4);
      assertThat(network.workingLimits().maxHops()).hasValue(2);
    }
    refusal(
            reader(RING)
                .demands(traffic)
                .demands(file(json("'limits': {'maxHops': 3},", "'volume': 1"))))
        .contains("\"limits\"", "Make them alike");
    Path duplex = file(json("'duplex': true,", "'volume': 1"));
    refusal(reader(RING).demands(duplex)).contains("--duplex");
    assertThat(reader(RING).demands(duplex).duplex(true).read().network().isDuplex()).isTrue();
    refusal(reader(RING).period(file(json("", "'volumes': {'day': 1}"))))
        .contains("unknown period");
  }
}
