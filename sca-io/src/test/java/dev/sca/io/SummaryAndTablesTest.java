package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scope;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SummaryAndTablesTest {
  @TempDir Path folder;

  private List<String> table(Plan plan, String name) throws IOException {
    PlanTables.write(plan, folder);
    return Files.readAllLines(folder.resolve(name + ".csv"));
  }

  @Test
  void theTotalLeadsAndTheProofSaysWhatItCovers() {
    assertThat(
            PlanSummary.of(Audits.triangle(Equipment.none()).solve())
                .lines()
                .skip(1)
                .map(String::strip))
        .startsWith(
            "Total cost   24,000 for working plus spare",
            "Gap          0.00% to a lower bound of 24,000 on the total,",
            "proven over all backups for these working paths",
            "proven optimal among those plans: the least spare for these working paths");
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
            PlanSummary.of(
                MultiLayerSca.builder().bottomLayer(bare).optimise(Scope.ROUTES).solve()))
        .contains(
            "Total cost   120",
            "all backups and free working paths",
            "33.33% or 60, against 180 on the cheapest working paths");
    String headroom =
        PlanSummary.of(
            MultiLayerSca.builder()
                .bottomLayer(built)
                .optimise(Scope.ROUTES)
                .minimise(Objective.UTILISATION)
                .solve());
    assertThat(headroom.lines().skip(1).findFirst().orElseThrow()).contains("Peak use     30.00%");
    assertThat(headroom)
        .containsPattern("lower bound of (29|30)\\.\\d\\d% on the peak")
        .contains("Growth       3.33 times");
  }

  @Test
  void aBuyerOfPortsSeesPortsAndTheLinksThatAreIdle() {
    Plan plan = Audits.dualHomed(Equipment.none().withModule(100, 1500)).solve();
    assertThat(plan.idleTopLinks()).containsExactly("stub");
    assertThat(PlanSummary.of(plan))
        .contains(
            "To buy       6,000",
            "on this layout only",
            "4  modules of 100  at 1,500  for 6,000",
            "far   buy 2 x 100  for 3,000  sized by link:ab",
            "1 top link on no working path or backup: \"stub\"",
            "1 dual-homed demand")
        .doesNotContain("  bc ", "  ca ");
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
    assertThat(PlanSummary.of(plan))
        .contains("up to 30.00% of the volume is dropped")
        .doesNotContain("none");
  }

  @Test
  void useIsRoundedUpAndGrowthDownAndBareLinksAreNamed() {
    Network network = Audits.triangle(Equipment.none().withInstalled(8000.1)).solve().network();
    List<Link> links =
        network.bottom().links().stream()
            .map(link -> link.id().equals("ca") ? link.withEquipment(Equipment.none()) : link)
            .toList();
    assertThat(
            PlanSummary.of(
                MultiLayerSca.builder().bottomLayer(network.bottom().withLinks(links)).solve()))
        .contains(
            "Peak use     100.00%",
            "Growth       at most 1 times", "no installed capacity, left out of the peak: \"ca\"");
    assertThat(PlanSummary.of(Audits.triangle(Equipment.none().withInstalled(7999.9)).solve()))
        .contains("Peak use     100.01%", "only 0.999 times");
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
        .contains("2,000 Gb/s installed", "1,500 Gb/s  capacity on 3 links", "buy 500 Gb/s");
  }
}
