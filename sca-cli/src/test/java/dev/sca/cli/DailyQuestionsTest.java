package dev.sca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.io.PlanFiles;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.SavedPlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
    assertThat(plan.out())
        .containsPattern("Cut off +1 demand")
        .doesNotContainPattern("Losses +none");
    Run check = sca("check @net" + all);
    assertThat(check.status()).isEqualTo(3);
    assertThat(check.out()).contains("the outage cuts off");
    assertThat(sca("check @net @p.json").out()).contains("its outage cuts off");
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
  void avoidedLinksSayThatWorkingPathsStay() throws IOException {
    threeSpans();
    assertThat(plan("--avoid-links e").warnings().toString())
        .contains("working path of \"d\"", "--out-of-service");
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
