package dev.sca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that the owner of a built network runs. */
class AuditTest {
  @TempDir Path folder;

  /** Runs a command line, in which @ stands for the test's folder. */
  private Run sca(String line) {
    return Run.of(folder, line);
  }

  /** Writes a triangle with a demand of 80 from a to b, and more keys on its links. */
  private void triangle(String ab, String bc, String ca) throws IOException {
    Files.writeString(
        folder.resolve("net.json"),
        """
        {"format": "sca-network/1", "bottom": {"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
         "links": [{"id": "ab", "from": "a", "to": "b", %s}, {"id": "bc", "from": "b", "to": "c", %s},
          {"id": "ca", "from": "c", "to": "a", %s}],
         "demands": [{"id": "x", "from": "a", "to": "b", "volume": 80, "class": "gold"}]}}
        """
            .formatted(ab, bc, ca));
  }

  @Test
  void availabilityIsWrittenAndHeldToATarget() throws IOException {
    String rate = "\"mtbf\": 990, \"mttr\": 10";
    triangle(rate, rate, rate);
    sca("plan @net.json --out @p.json");
    Run met = sca("availability @net.json @p.json --out @a.json --target 99.98%");
    assertThat(met).extracting(Run::status, Run::err).containsExactly(0, "");
    assertThat(met.out())
        .contains("class gold", "down 104 to 105 minutes", "link:ab", "target is met", "3 sites");
    assertThat(folder.resolve("a.json"))
        .content()
        .containsPattern(
            "\"id\": \"x\", \"class\": \"gold\", \"atLeast\": 0.999800999\\d+, \"atMost\": 0.999801000");
    Run missed = sca("availability @net.json @p.json --target 0.9 --target gold=0.9999");
    assertThat(missed.status()).isEqualTo(3);
    assertThat(missed.out()).contains("Below target: 1 of 1 demand (1 surely", "misses 99.99%");
    assertThat(sca("availability @net.json @p.json --out @p.json").status()).isEqualTo(2);
  }

  @Test
  void milesAreNotTakenForKilometres() throws IOException {
    Files.createDirectory(folder.resolve("net"));
    Files.writeString(folder.resolve("net/links.csv"), "from,to,length (miles)\na,b,1000\n");
    Files.writeString(folder.resolve("net/traffic.csv"), "from,to,volume\na,b,1\n");
    sca("plan @net --out @p.json");
    assertThat(sca("availability @net @p.json").out())
        .contains("1,609 km in all", "down 3,144 to 3,145 minutes");
  }

  private void built(int ab, int bc, int ca) throws IOException {
    triangle("\"installed\": " + ab, "\"installed\": " + bc, "\"installed\": " + ca);
  }

  @Test
  void planAndCheckSayHowFullTheLinksAre() throws IOException {
    built(200, 400, 160);
    for (String line :
        List.of("plan @net.json --out @p.json", "check @net.json @p.json --tables @t")) {
      Run run = sca(line);
      assertThat(run.status()).isZero();
      assertThat(run.said())
          .contains(
              "50% of the installed capacity, on \"ca\" in failure \"link:ab\"", "can grow by 100%")
          .contains("ab 200 40% 40% with nothing down");
    }
    assertThat(Files.readAllLines(folder.resolve("t/links.csv")))
        .contains("bottom,ca,c,a,,0,80,link:ab,160,0,,0,0,0.5");
  }

  @Test
  void aPlanThatLacksCapacityGetsAReportThatSaysSo() throws IOException {
    built(200, 400, 160);
    sca("plan @net.json --out @p.json");
    built(200, 50, 160);
    Run run = sca("check @net.json @p.json --report @r.html --tables @t --against nodes");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.said())
        .contains(
            "does not hold",
            "160% of the installed capacity, on \"bc\" in failure \"link:ab\"",
            "only 62% of this traffic fits",
            "Not tried")
        .doesNotContain("plan holds");
    assertThat(folder.resolve("r.html"))
        .content()
        .contains(
            "<title>DOES NOT HOLD",
            "&quot;bc&quot; needs 80 in &quot;link:ab&quot;",
            "id=\"explorer\"");
    assertThat(folder.resolve("t/links.csv"))
        .content()
        .contains("does not hold: short by", ",30,0,1.6");
  }

  @Test
  void aBrokenPlanGetsAPageOfItsFaultsAndNoFigures() throws IOException {
    built(200, 400, 160);
    sca("plan @net.json --out @p.json");
    Files.writeString(
        folder.resolve("p.json"),
        Files.readString(folder.resolve("p.json")).replace("[\"ca\", \"bc\"]", "[\"<b>\"]"));
    assertThat(sca("check @net.json @p.json --report @r.html").status()).isEqualTo(3);
    assertThat(folder.resolve("r.html"))
        .content()
        .contains("This plan does not hold", "&lt;b&gt;&quot; is unknown")
        .doesNotContain("id=\"explorer\"");
    assertThat(sca("check @net.json --report @r.html"))
        .matches(run -> run.status() == 2 && run.err().contains("none is given"));
  }

  @Test
  void aCeilingThatIsPassedWritesTheReportAndNoPlan() throws IOException {
    triangle("\"cost\": 1", "\"ceiling\": 50", "\"cost\": 1");
    Run run = sca("plan @net.json --out @p.json --report @r.html");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.said())
        .contains("Does it hold? No.", "\"bc\" needs 80 in \"link:ab\", above its ceiling of 50")
        .doesNotContain("proven optimal");
    assertThat(folder.resolve("p.json")).doesNotExist();
    assertThat(folder.resolve("r.html"))
        .content()
        .contains("<title>DOES NOT HOLD", "above its ceiling of 50");
  }

  @Test
  void failuresThatAreNotSurvivedHeadTheReport() throws IOException {
    built(200, 400, 160);
    sca("plan @net.json --out @p.json");
    assertThat(sca("check @net.json @p.json --against link-pairs --report @r.html").status())
        .isEqualTo(3);
    assertThat(folder.resolve("r.html"))
        .content()
        .contains("<h2>Against link-pairs, it survives 1 of 3 failures.</h2>");
  }

  @Test
  void withNoRatesItSaysWhatIsMissing() throws IOException {
    triangle("\"length\": 100", "\"cost\": 1", "\"mttr\": 4");
    sca("plan @net.json --out @p.json");
    Run run = sca("availability @net.json @p.json");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains("neither an mtbf nor a length for \"bc\", \"ca\"", "--fibre-rate");
    assertThat(sca("availability @net.json @p.json --fibre-rate 5000:8").out())
        .contains("mtbf 5000 h, mttr 8 h holds for 2 fibres");
  }
}
