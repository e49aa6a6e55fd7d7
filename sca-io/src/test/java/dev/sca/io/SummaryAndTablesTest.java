package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failures;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.Units;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scope;
import dev.sca.testkit.TestNetworks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SummaryAndTablesTest {
  @TempDir Path folder;

  private List<String> table(Plan plan, String name) throws IOException {
    PlanTables.write(plan, folder);
    return Files.readAllLines(folder.resolve(name + ".csv"));
  }

  @Test
  void theFourAnswersLeadAndTheProofSaysWhatItCovers() {
    assertThat(Audits.summary(Audits.triangle(Equipment.none()).solve()))
        .containsSubsequence(
            "Does it hold? Yes, once the order is in place.",
            "What do I buy, and where? Capacity on 3 links.",
            "What does it cost? 24,000.",
            "What is still at risk?",
            "Failures of nodes were not tried.",
            "Method",
            "On these working paths, this plan is proven optimal",
            "Working capacity costs 8,000 and spare 16,000");
  }

  @Test
  void theAnswerIsNeverYesWhereTrafficIsLostOrNothingWasTried() {
    assertThat(
            Audits.summary(
                Audits.triangle(Equipment.none()).protectAgainst(Failures.nodes()).solve()))
        .contains(
            "hold? Only for traffic whose ends stay up.", "risk? The traffic of failed nodes.");
    assertThat(
            Audits.summary(
                Audits.triangle(Equipment.none()).protectAgainst(Failures.riskGroups()).solve()))
        .contains("hold? Only tried with nothing down.");
    assertThat(
            Audits.summary(
                Audits.triangle(Equipment.none().withInstalled(5000))
                    .minimise(Objective.UTILISATION)
                    .solve()))
        .contains("hold? Not on what is installed.", "The peak is 160%");
  }

  @Test
  void pricesAreRoundedInTheCurrencyAndMetricsAreNotFollowed() {
    Network plain = Audits.triangle(Equipment.none().withModule(8000, 296.0699)).solve().network();
    Network network =
        plain.toBuilder()
            .units(Units.unknown().withCurrency("EUR"))
            .bottomLayer(
                plain
                    .bottom()
                    .withLinks(
                        plain.bottom().links().stream().map(link -> link.withMetric(10)).toList()))
            .build();
    assertThat(Audits.summary(MultiLayerSca.builder().network(network).solve()))
        .contains(
            "What does it cost? 888.2 EUR.",
            "no order can cost less than its 888.2 EUR",
            "hold? Yes, on its explicit paths, once",
            "hold only if traffic is put on its explicit paths");
  }

  @Test
  void detoursAreRankedAgainstTheirWorkingPathsAndARepairCountsFromEndToEnd() {
    Layer.Builder line = Layer.builder().nodes("a", "b", "c");
    line.link(Link.of("ab", "a", "b").withLength(10)).link(Link.of("bc", "b", "c").withLength(500));
    line.link(Link.of("ab2", "a", "b").withLength(90).withCost(2));
    line.link(Link.of("bc2", "b", "c").withLength(1000).withCost(2));
    Layer layer =
        line.demand(Demand.of("long", "a", "c", 1)).demand(Demand.of("short", "a", "b", 1)).build();
    assertThat(
            Audits.summary(
                MultiLayerSca.builder()
                    .bottomLayer(layer)
                    .policy(RestorationPolicy.localRepair())
                    .solve()))
        .containsSubsequence("by length", "short 10 90 9 link:ab", "long 510 1,010 2 link:bc");
    assertThat(Audits.summary(MultiLayerSca.builder().network(TestNetworks.ring()).solve()))
        .contains("The longest detours, in hops", "1 hop 3 hops 3");
  }

  @Test
  void unnamedDemandsAreShownByClassAndKeepTheirIds() throws IOException {
    Files.writeString(folder.resolve("links.csv"), "from,to\na,b\nb,c\nc,a\n");
    Files.writeString(
        folder.resolve("traffic.csv"),
        "from,to,volume,class\na,b,1,gold\na,b,2,tin\na,b,3,tin\nb,c,1,tin\n");
    LoadedNetwork loaded = NetworkReader.of(folder).read();
    Plan plan = MultiLayerSca.builder().network(loaded.network()).solve();
    assertThat(PlanSummary.of(plan, loaded.reading()))
        .startsWith(folder.getFileName() + ": capacity plan")
        .contains("a-b (gold) ", "a-b (tin) ", "a-b (tin, 2) ")
        .doesNotContain("#", "b-c (");
    assertThat(plan.flow("a-b#2").volume()).isEqualTo(2);
  }

  @Test
  void aFaultSpeaksOfIpLinksAndLeavesNamesAlone() {
    Network roomy = Audits.dualHomed(Equipment.none()).solve().network();
    Layer top = roomy.layer(Level.TOP);
    Link only =
        Link.of("top link 1", "A1", "B")
            .withEquipment(Equipment.none().withInstalled(9).withCeiling(9));
    Network tight = roomy.toBuilder().topLayer(top.withLinks(List.of(only))).build();
    assertThat(
            Audits.summary(
                MultiLayerSca.builder().network(tight).minimise(Objective.UTILISATION).solve()))
        .contains("hold? No.", "The IP link \"top link 1\" needs 150");
  }

  @Test
  void theOrderAddsUpToThePlansPrice() {
    RandomPlans.seeds()
        .limit(12)
        .mapToObj(RandomPlans::of)
        .forEach(
            plan -> {
              Matcher price =
                  Pattern.compile("cost\\? ([\\d,.]+)\\. ").matcher(Audits.summary(plan));
              assertThat(price.find() ? Double.parseDouble(price.group(1).replace(",", "")) : 0)
                  .isCloseTo(plan.purchaseCost(), Percentage.withPercentage(0.05));
            });
  }

  @Test
  void aWiderScopeShowsItsSavingAndMostHeadroomItsBound() {
    Layer.Builder parallel = Layer.builder().nodes("a", "b");
    IntStream.range(0, 4)
        .forEach(
            l ->
                parallel.link(
                    Link.of("l" + l, "a", "b").withEquipment(Equipment.none().withInstalled(100))));
    IntStream.range(0, 3).forEach(d -> parallel.demand(Demand.of("d" + d, "a", "b", 30)));
    Layer built = parallel.build();
    Layer bare =
        built.withLinks(
            built.links().stream().map(link -> link.withEquipment(Equipment.none())).toList());
    assertThat(
            Audits.summary(
                MultiLayerSca.builder().bottomLayer(bare).optimise(Scope.ROUTES).solve()))
        .contains(
            "cost? 120.",
            "On any working paths that are free to move",
            "saves 60, or 33%, against 180 on the cheapest working paths");
    String headroom =
        Audits.summary(
            MultiLayerSca.builder()
                .bottomLayer(built)
                .optimise(Scope.ROUTES)
                .minimise(Objective.UTILISATION)
                .solve());
    assertThat(headroom)
        .contains("hold? Yes.", "The peak is 30%", "can grow by 233%")
        .containsPattern("no plan (can have a peak below (29|30)%|has a lower peak)");
  }

  @Test
  void aBuyerOfPortsSeesPortsAndTheLinksThatAreIdle() {
    Plan plan = Audits.dualHomed(Equipment.none().withModule(100, 1500)).solve();
    assertThat(plan.idleTopLinks()).containsExactly("stub");
    assertThat(Audits.summary(plan))
        .contains(
            "where? 4 ports on 2 IP links.",
            "cost? 6,000.",
            "with the IP links on these fibres",
            "Ports of 100 4 1,500 6,000",
            "far B, A2 2 ports of 100 at 1,500 3,000",
            "No working path or backup uses 1 IP link: \"stub\"",
            "1 dual-homed demand")
        .doesNotContain("by fibre");
  }

  @Test
  void theTablesGiveLengthsAndTheRoutersThatAPathUses() throws IOException {
    assertThat(table(Audits.dualHomed(Equipment.none()).solve(), "flows"))
        .containsExactly(
            "\ufeffkind,flow,volume,working path,backup path,failures,share,dedicated,split,working length,backup length,dual-homed,working ends,backup ends,working nodes,backup nodes",
            "top,x,150,near,far,link:ab,1,false,false,100,200,true,A1 | B,A2 | B,A1 > B,A2 > B");
  }

  @Test
  void theTablesGiveEachDirectionAndPeriod() throws IOException {
    List<String> links =
        table(MultiLayerSca.builder().network(Audits.dayAndNight()).solve(), "links");
    assertThat(links.get(0))
        .contains(
            "utilisation at worst,sized in,load forward day,worst load forward day,load forward night");
    assertThat(links)
        .contains(
            "bottom,ab,a,b,,80,0,,100,0,,0,0.8,0.8,,80,80,20,20,0,0,30,30",
            "bottom,bc,b,c,,0,80,link:ab,100,0,,0,0,0.8,\"link:ab, c to b, period day\",0,0,0,30,0,80,0,20");
  }

  @Test
  void whatAPartialPolicyDropsIsALoss() throws IOException {
    Plan plan = Audits.triangle(Equipment.none()).policy(RestorationPolicy.partial(0.7)).solve();
    assertThat(table(plan, "losses"))
        .contains("bottom,x,2400,link:ab,partial,its policy restores only 70%");
    assertThat(Audits.summary(plan))
        .contains("hold? Not for all traffic.", "up to 30% of the volume is dropped")
        .doesNotContain("loses a demand");
  }

  @Test
  void useIsRoundedUpAndGrowthDownAndBareLinksAreNamed() {
    Network network = Audits.triangle(Equipment.none().withInstalled(8000.1)).solve().network();
    List<Link> links =
        network.bottom().links().stream()
            .map(link -> link.id().equals("ca") ? link.withEquipment(Equipment.none()) : link)
            .toList();
    assertThat(
            Audits.summary(
                MultiLayerSca.builder().bottomLayer(network.bottom().withLinks(links)).solve()))
        .contains(
            "The peak is 100%", "grow by at most 0.0012%", "in use with nothing installed: \"ca\"");
    assertThat(Audits.summary(Audits.triangle(Equipment.none().withInstalled(7999.9)).solve()))
        .contains("The peak is 101%", "only 99% of this traffic fits");
  }

  @Test
  void figuresHaveTheUnitsOfTheInput() throws IOException {
    Files.writeString(
        folder.resolve("links.csv"),
        "id,from,to,installed (Gbps)\nab,a,b,2000\nbc,b,c,2000\nca,c,a,2000\n");
    Files.writeString(folder.resolve("traffic.csv"), "from,to,volume (Gbps)\na,b,2500\n");
    LoadedNetwork loaded = NetworkReader.of(folder).read();
    assertThat(
            PlanSummary.of(
                MultiLayerSca.builder().network(loaded.network()).solve(), loaded.reading()))
        .containsIgnoringWhitespaces(
            "ab 2,000 Gb/s 125%", "Capacity on 3 links", "ab a, b 500 Gb/s 500");
  }
}
