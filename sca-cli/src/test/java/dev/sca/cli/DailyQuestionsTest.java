package dev.sca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.io.PlanFiles;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.SavedPlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Outages, growth, access routers and diverse circuits, as a planner asks about them. */
class DailyQuestionsTest {
  @TempDir Path folder;

  private Run sca(String line) {
    return Run.of(folder, line);
  }

  /** Writes a table into the folder "net". Spaces part its rows. */
  private void table(String name, String rows) throws IOException {
    Files.createDirectories(folder.resolve("net"));
    Files.writeString(folder.resolve("net/" + name + ".csv"), rows.replace(' ', '\n') + "\n");
  }

  private SavedPlan plan(String flags) {
    Run run = sca("plan @net --out @p.json " + flags);
    assertThat(run.status()).as(run.err()).isZero();
    return PlanFiles.read(folder.resolve("p.json"));
  }

  private void threeSpans() throws IOException {
    table("fibres", "id,from,to,cost e,a,b,1 w,a,b,2 s,a,b,3");
    table("ip-links", "id,from,to,route E,a,b,e W,a,b,w S,a,b,s");
    table("traffic", "id,from,to,volume d,a,b,10");
  }

  @Test
  void planDoesWithoutASpanAndTheLinksThatRideIt() throws IOException {
    threeSpans();
    FlowPlan flow = plan("--out-of-service link:e").flows().get(0);
    assertThat(flow.workingPath()).containsExactly("W");
    assertThat(flow.backups().get(0).path()).containsExactly("S");
    assertThat(flow.losses()).isEmpty();
    Run check = sca("check @net @p.json --out-of-service link:e");
    assertThat(check.status()).isZero();
    assertThat(check.err()).contains("Nothing is known of the network as it is given");
    assertThat(sca("check @net --out-of-service link:e,link:s").out()).contains("link:w cuts off");
    assertThat(sca("compare @net --out-of-service link:e").out())
        .containsPattern("top +independent +20 +30 ");
    assertThat(sca("plan @net --out-of-service link:E").err())
        .contains("Did you mean \"top-link:E\"");
  }

  @Test
  void demandsThatAnOutageCutsOffAreNeverCalledSafe() throws IOException {
    threeSpans();
    String all = " --out-of-service link:e,link:w,link:s";
    Run plan = sca("plan @net --out @p.json" + all);
    assertThat(plan.said())
        .contains("hold? No.", "risk? 1 demand with no path.")
        .doesNotContain("loses a demand");
    Run check = sca("check @net" + all);
    assertThat(check.status()).isEqualTo(3);
    assertThat(check.out()).contains("the outage cuts off");
    Run replay = sca("check @net @p.json");
    assertThat(replay.status()).isEqualTo(3);
    assertThat(replay.out()).contains("its outage cuts off");
    assertThat(sca("availability @net @p.json --target 0.9").status()).isEqualTo(3);
  }

  @Test
  void planInUseIsTriedWithAnOutageAndOneMoreFailure() throws IOException {
    threeSpans();
    plan("");
    assertThat(sca("check @net @p.json --out-of-service link:s").status()).isZero();
    Run check = sca("check @net @p.json --out-of-service link:e");
    assertThat(check.status()).isEqualTo(3);
    assertThat(check.out())
        .contains("out of service, it survives 1 of 1", "it survives 1 of 2", "link:e+link:w");
  }

  @Test
  void aFullLinkLeavesNoRoomToGrow() throws IOException {
    threeSpans();
    assertThat(sca("plan @net --installed 10").said().replaceAll("\\s+", " "))
        .contains("no room to grow, since a link is full");
  }

  @Test
  void growthIsNotCheckedAgainstNoCapacity() throws IOException {
    threeSpans();
    plan("--growth 10%");
    assertThat(sca("check @net @p.json --growth 10%").status()).isZero();
    Run check = sca("check @net @p.json --growth 900%");
    assertThat(check.status()).isEqualTo(2);
    assertThat(check.err()).contains("no link states its capacity");
  }

  @Test
  void avoidedLinksSayThatWorkingPathsStay() throws IOException {
    threeSpans();
    assertThat(plan("--avoid-links e").warnings().toString())
        .contains("working path of \"d\"", "--out-of-service");
  }

  private void accessRouter() throws IOException {
    table("nodes", "id,transit a,yes b,yes c,yes x,no");
    table("links", "id,from,to,cost ab,a,b,1 ax,a,x,1 xb,x,b,1 ac,a,c,5 cb,c,b,5");
    table("traffic", "id,from,to,volume d,a,b,10 own,x,b,1");
  }

  @Test
  void anAccessRouterCarriesOnlyItsOwnTraffic() throws IOException {
    accessRouter();
    for (String flags : List.of("", "--optimise routes", "--solver ssr", "--restoration local")) {
      List<FlowPlan> flows = plan(flags).flows();
      assertThat(flows.get(0).backups().get(0).nodes()).containsExactly("a", "c", "b");
      assertThat(flows.get(1).workingNodes()).containsExactly("x", "b");
      assertThat(flows.get(1).losses()).isEmpty();
    }
    assertThat(sca("check @net --out-of-service node:c").out()).contains("link:ab cuts off");
    table("traffic", "id,from,to,volume,route d,a,b,10,ax|xb");
    assertThat(sca("plan @net").err()).contains("passes through \"x\", whose transit is false");
  }

  @Test
  void aPlanThroughAnAccessRouterDoesNotHoldAndIsNotKept() throws IOException {
    accessRouter();
    table("nodes", "id a b c x");
    plan("");
    accessRouter();
    Run check = sca("check @net @p.json");
    assertThat(check.status()).isEqualTo(3);
    assertThat(check.out()).contains("passes through \"x\"");
    assertThat(plan("--keep @p.json").flows().get(0).backups().get(0).path())
        .containsExactly("ac", "cb");
  }

  @Test
  void checkHoldsAPlanToItsDiverseGroups() throws IOException {
    table("links", "id,from,to,cost,duct e,a,b,1,D1 f,a,b,2,D1 w,a,b,9,");
    table("traffic", "id,from,to,volume x,a,b,1 y,a,b,10");
    plan("");
    table("traffic", "id,from,to,volume,diverse-group x,a,b,1,bank y,a,b,10,bank");
    Run check = sca("check @net @p.json");
    assertThat(check.status()).isEqualTo(3);
    assertThat(check.out()).contains("group:D1", "of diverse group \"bank\"");
    assertThat(plan("--keep @p.json").flows())
        .map(FlowPlan::workingPath)
        .containsExactly(List.of("w"), List.of("e"));
    assertThat(sca("check @net @p.json")).extracting(Run::status, Run::err).containsExactly(0, "");
  }

  @Test
  void openRoutesOfIpLinksMoveToKeepAGroupApart() throws IOException {
    table("fibres", "id,from,to,cost e,a,b,1 w,a,b,2 s,a,b,3");
    table("ip-links", "id,from,to E,a,b W,a,b S,a,b");
    table("traffic", "id,from,to,volume,diverse-group x,a,b,1,bank y,a,b,1,bank z,a,b,1,bank");
    for (String scope : List.of("spare", "layout")) {
      SavedPlan saved = plan("--optimise " + scope);
      assertThat(saved.flows())
          .flatMap(flow -> saved.layout().get(flow.workingPath().get(0)))
          .containsExactlyInAnyOrder("e", "w", "s");
    }
  }

  @Test
  void failuresThatAGroupMustShareAreNamed() throws IOException {
    table("links", "id,from,to,cost sa,s,a,1 e,a,b,1 w,a,b,5");
    table("traffic", "id,from,to,volume,diverse-group x,s,b,10,bank y,s,b,10,bank z,a,b,1,bnak");
    SavedPlan saved = plan("--failures links,nodes");
    assertThat(saved.sharedFailures()).isEqualTo(Map.of("bank", List.of("link:sa", "node:a")));
    assertThat(saved.warnings().toString())
        .contains("Only one demand is in diverse group \"bnak\"");
    Run check = sca("check @net @p.json");
    assertThat(check.status()).isZero();
    assertThat(check.err()).contains("\"bank\" share \"link:sa\"");
    assertThat(sca("check @net").err()).contains("\"bank\" is not apart");
  }

  @Test
  void tablesGiveTheNodesThatTheLinksPass() throws IOException {
    table("links", "id,from,to L1,Ash,Birch L2,Birch,Cedar L3,Cedar,Ash");
    table("traffic", "from,to,volume Ash,Birch,10");
    assertThat(plan("--tables @made").flows().get(0).workingNodes())
        .containsExactly("Ash", "Birch");
    assertThat(folder.resolve("made/flows.csv"))
        .content()
        .contains(",Ash > Birch,Ash > Cedar > Birch");
    Path file = folder.resolve("p.json");
    Files.writeString(file, Files.readString(file).replace("\"Cedar\"", "\"Elm\""));
    assertThat(sca("check @net @p.json --tables @read").err()).contains("lists other nodes");
    assertThat(folder.resolve("read/flows.csv"))
        .hasSameBinaryContentAs(folder.resolve("made/flows.csv"));
  }

  @Test
  void growthIsBoughtForAndChecked() throws IOException {
    table("links", "id,from,to,installed,modules e,a,b,100,100:8 w,a,b,100,100:8");
    table("traffic", "from,to,volume a,b,80");
    SavedPlan grown = plan("--growth 30%");
    assertThat(List.of(grown.purchaseCost(), grown.workingCost())).containsExactly(16.0, 104.0);
    assertThat(sca("check @net @p.json").status()).isZero();
    assertThat(sca("check @net @p.json --growth 150%").status()).isZero();
    assertThat(sca("check @net @p.json --growth 151%").status()).isEqualTo(3);
    plan("");
    assertThat(sca("check @net @p.json --growth 25%").status()).isZero();
    Run tooMuch = sca("check @net @p.json --growth 30%");
    assertThat(tooMuch.status()).isEqualTo(3);
    assertThat(tooMuch.out()).contains("needs 104");
    assertThat(sca("plan @net --growth 30").err()).contains("is not a growth");
  }
}
