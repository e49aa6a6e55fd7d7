package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sca.core.Demand;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.Units;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Quantities, lists and quoted cells are read whole, or refused. */
class WholeValuesTest extends ReadingFixture {
  private static final String GIGABITS = "links.csv: from,to,installed (Gbps) / a,b,10";

  private NetworkReader traffic(String header, String cell) {
    return reader(GIGABITS, "t.csv: from;to;" + header + " / a;b;" + cell);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "Traffic (MiB/s)! 2000! 16.777216",
        "traffic_GiB_s! 1! 8.589934592",
        "Traffic (Kibit/s)! 1000000! 1.024",
        "Traffic (TB/day)! 54! 5",
        "Traffic in GB per hour! 450! 1",
        "Volume (TB/month)! 328.5! 1",
        "Traffic (Gb/min)! 120! 2",
        "Traffic (PB/year)! 3.942e0! 1",
        "TRAFFIC (MBPS)! 500! 0.5",
        "Traffic (MBps)! 500! 4",
        "Traffic (x1000 Mbps)! 2! 2",
        "Traffic (Mbps x 1,000)! 2! 2",
        "Traffic ('000 Mb/s)! 2! 2",
        "Traffic (1000 Mbps)! 2! 2",
        "Traffic (thousands of Mbps)! 2! 2",
        "Traffic (10^6 kbps)! 2! 2",
        "Traffic (x100)! 2! 200",
        "Traffic 2027 (Mbps)! 500! 0.5",
        "Traffic (Mbps per direction)! 500! 0.5",
        "Traffic (peak)! 3! 3",
        "Traffic (95%)! 3! 3",
        "Traffic (A/Z)! 3! 3",
        "Traffic (per direction)! 3! 3",
        "Traffic (x1000 Mbps)! 5G! 5",
        "volume! 2x100G! 200",
        "volume! 2 × 100 GbE! 200",
        "volume! 100G x 3! 300",
        "volume! 400GE! 400",
        "volume! 10GigE! 10",
        "volume! 2x100GE + 10G! 210",
        "volume! 100M! 0.1",
        "volume! 1,2 T! 1200",
        "volume! 4xSTM-16! 9.95328",
        "volume! OC-192! 9.95328",
        "Mbps! 4x250! 1",
        "volume! 1E+1! 10",
        "volume! 1 500 Mb/s! 1.5",
        "volume! 125 MB/s! 1"
      })
  void aRateIsReadWithItsWholeUnit(String header, String cell, String gigabits) {
    demands(traffic(header, cell)).isEqualTo("a>b " + gigabits);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Traffic (GB)",
        "Monthly traffic GB",
        "traffic_gb_month",
        "Traffic (tb/day)",
        "Traffic (kpps)",
        "Traffic (E1)",
        "Traffic (Gbps/km)",
        "Traffic (Mbps per user)",
        "Traffic (64 kbps)",
        "Traffic (%)",
        "Traffic (packets/s)",
        "Traffic (bytes)",
        "traffic_kpps",
        "Traffic (Mbps/1000)",
        "Traffic (Mbps x 8)",
        "Traffic (hundreds of Mbps)",
        "Traffic (2.5G)"
      })
  void aUnitThatIsNotUnderstoodIsComparedWithNoOther(String header) {
    refusal(traffic(header, "5")).contains(header, "cannot be compared", "--column");
    demands(traffic(header, "5").column(header, "volume (Gbps)")).isEqualTo("a>b 5");
    demands(reader(RING, "t.csv: from,to," + header + " / a,b,5")).isEqualTo("a>b 5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10-20",
        "10G-20G",
        ">10G",
        "10 GB",
        "10G (LAG)",
        "1+1",
        "10G+5",
        "2x",
        "10 km",
        "10k",
        "€10",
        "10 Gb/s each",
        "4:00"
      })
  void aCellThatIsMoreThanAQuantityIsRefused(String cell) {
    refusal(traffic("volume", cell)).contains(cell, "is not a number");
  }

  @Test
  void wordsInBracketsAreNotTakenForAUnitInSilence() {
    warnings(reader(GIGABITS, "t.csv: Traffic (x1000) / from,to,Mbps / a,b,5"))
        .contains("is not applied");
    demands(reader(GIGABITS, "t.csv: GB backbone / from,to,volume / a,b,5")).isEqualTo("a>b 5");
    assertThat(
            reader(GIGABITS, "t.csv: from,to,Hour 9 Mbps,Hour 10 Mbps / a,b,5,6")
                .read()
                .network()
                .bottom()
                .demands()
                .get(0)
                .volumes()
                .values())
        .containsExactly(0.005, 0.006);
    warnings(traffic("Traffic (widgets)", "5")).contains("taken to be in Gb/s");
    warnings(reader("links.csv: from,to,Length (nmi) / a,b,5")).contains("no known unit of length");
    warnings(traffic("Traffic (TB/day)", "5")).contains("mean rate");
  }

  @ParameterizedTest
  @CsvSource({
    "MTTR, 4:30, 4.5",
    "MTTR, 36:00:00, 36",
    "MTTR, 1d 4h, 28",
    "MTTR, 1h30min, 1.5",
    "MTTR (min), 90, 1.5",
    "MTTR (hh:mm), 02:15, 2.25"
  })
  void aDurationIsInHours(String header, String cell, double hours) {
    Link link =
        reader("links.csv: from,to," + header + " / a,b," + cell)
            .read()
            .network()
            .bottom()
            .links()
            .get(0);
    assertThat(link.reliability().mttr()).hasValue(hours);
  }

  @Test
  void aPriceKeepsItsCurrency() {
    links(reader("links.csv: from,to,km,Cost (EUR per 100 km) / a,b,50,4")).endsWith("cost 2");
    links(reader("links.csv: from,to,cost / a,b,€12 / b,c,2 k€"))
        .isEqualTo("a-b a>b cost 12, b-c b>c cost 2000");
    links(reader("links.csv: from,to,cost_usd / a,b,$12")).endsWith("cost 12");
    refusal(reader("links.csv: from,to,cost / a,b,€12 / b,c,£3")).contains("GBP", "EUR");
    refusal(reader("links.csv: from,to,cost,currency / a,b,12,USD / b,c,3,CHF"))
        .contains("USD", "CHF");
    refusal(reader("links.csv: from,to,cost,Cost unit / a,b,12,ILS/month / b,c,3,EUR/month"))
        .contains("ILS", "EUR");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{101,102}",
        "[101, 102]",
        "(101; 102)",
        "{'101', '102'}",
        "['101' '102']",
        "[101 102]",
        "ARRAY[101,102]",
        "{101},{102}",
        "[[101], [102]]",
        "{101,NULL,102}",
        "101.0;102.0",
        "[101.0, 102.0]",
        "101 102, 101",
        "{\"\"101\"\",\"\"102\"\"}"
      })
  void aListIsReadHoweverItIsPrinted(String list) {
    groups(reader("links.csv: id,from,to,srlg / x,a,b,\"" + list + "\" / y,a,b,102 / z,a,b,{}"))
        .isEqualTo("101[x], 102[x, y]");
  }

  @Test
  void aListOfLinksFollowsTheSameGrammar() {
    topLinks(reader(RING, "ip.csv: id,from,to,route / T,a,b,\"{ca,bc}\""))
        .isEqualTo("T a>b [ca, bc]");
    groups(reader("links.csv: id,from,to / 1,a,b / 2,a,b", "srlg.csv: srlg,link / 7.0,1.0 / 7,2"))
        .isEqualTo("7[1, 2]");
    refusal(
            reader(
                "links.csv: id,from,to / f1,a,b / f2,a,b / f3,a,b",
                "srlg.csv: srlg,links / D,f1-f3"))
        .contains("range");
  }

  @Test
  void bracketsWithinANameStayInIt() {
    groups(
            reader(
                "links.csv: id,from,to,duct / x,a,b,\"Canal (north, old)\" / y,a,b,\"Canal (north,"
                    + " old)\""))
        .isEqualTo("Canal (north, old)[x, y]");
    refusal(reader("links.csv: id,from,to,srlg,note / x,a,b,{101,102}")).contains("bracket");
  }

  @Test
  void aRangeIncludesTheGroupsWithinIt() {
    groups(reader("links.csv: id,from,to,srlg / x,a,b,100-103 / y,a,b,102 / z,a,b,104"))
        .isEqualTo("100-103[x], 102[x, y], 104[z]");
    warnings(reader("links.csv: id,from,to,srlg / x,a,b,100-103 / y,a,b,102..105"))
        .contains("ranges that overlap");
    groups(reader("links.csv: id,from,to,srlg / x,a,b,D1-D3 / y,a,b,D2"))
        .isEqualTo("D1-D3[x], D2[x, y]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#ERROR!",
        "#NV",
        "#BEZUG!",
        "#¡REF!",
        "#¿NOMBRE?",
        "#Н/Д",
        "#DIV/0!",
        "Err:502",
        "#####",
        "1.23E+15",
        "ditto",
        "TRUE",
        "2026-01-02T00:00"
      })
  void whatASpreadsheetLeavesInACellIsNoGroup(String cell) {
    refusal(reader("links.csv: id,from,to,duct / x,a,b,D1 / y,a,b," + cell)).contains(cell);
  }

  @Test
  void falseIsNoGroup() {
    groups(reader("links.csv: id,from,to,duct / x,a,b,FALSE / y,a,b,D1 / z,a,b,FALSE"))
        .isEqualTo("D1[y]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,to,cost,note / a,b,1,\"Old / b,c,2, / c,d,3,\"New / d,a,4,",
        "from,to,cost,note / a,b,1,\" / b,c,2,\" / c,d,3,",
        "from;to;note;cost / a;b;\"old;1 / b;c;19\";2",
        "id,from,to / \"x,a,b / y,b,c / \"z,c,a"
      })
  void aStrayQuoteSwallowsNoRow(String table) {
    problems(reader("links.csv: " + table)).contains("links.csv:2:", "quote");
  }

  @Test
  void aNoteMayHaveSeveralLines() {
    links(
            reader(
                "links.csv: from,to,note / a,b,\"Built in 1999. / Runs by road, rail, and canal.\""
                    + " / b,c,"))
        .isEqualTo("a-b a>b, b-c b>c");
  }

  @ParameterizedTest
  @CsvSource({
    "protection, 1+1, dedicated",
    "protection, 1:1, dedicated",
    "protection, None, unprotected",
    "Protection type, 1+0, unprotected",
    "protected, no, unprotected",
    "policy, 1:N, independent",
    "policy, partial:0.5, partial:0.5"
  })
  void aPolicyMayBeInTheTradesWords(String header, String cell, String policy) {
    Demand demand =
        reader(RING, "t.csv: from,to,volume," + header + " / a,b,1," + cell)
            .read()
            .network()
            .bottom()
            .demands()
            .get(0);
    assertThat(demand.policy()).hasValue(RestorationPolicy.named(policy));
  }

  @Test
  void filesKeepTheirUnits() throws IOException {
    Network network =
        reader(
                "links.csv: from,to,length (miles),Cost (€) / a,b,100,2",
                "t.csv: from,to,Traffic (MiB/s) / a,b,1")
            .read()
            .network();
    Units units = Units.unknown().withTraffic("MiB/s").withLength("mi").withCurrency("EUR");
    Path file = folder.resolve("net.json");
    NetworkFiles.write(network, file);
    Network again = NetworkReader.of(file).read().network();
    assertThat(again).isEqualTo(network).extracting(Network::units).isEqualTo(units);

    Plan plan = MultiLayerSca.builder().network(again).solve();
    PlanFiles.write(plan.saved(), folder.resolve("plan.json"));
    assertThat(PlanFiles.read(folder.resolve("plan.json")).units()).isEqualTo(units);
    // 160.9344 km at 2.73 cuts a year per 1,000 km, and 12 hours for each.
    assertThat(plan.availability().overall().minutesDownAtLeast()).isCloseTo(316.1, within(0.1));

    demands(NetworkReader.of(file).demands(file("t.csv: from,to,Traffic (GiB/s) / a,b,1")))
        .isEqualTo("a>b 1024");
    refusal(reader(GIGABITS).demands(file)).contains("\"MiB/s\"", "\"Gb/s\"");
  }
}
