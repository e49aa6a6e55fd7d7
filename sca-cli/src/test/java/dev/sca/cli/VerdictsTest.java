package dev.sca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.io.PlanFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command never makes a plan look better than it is. */
class VerdictsTest {
  @TempDir Path folder;

  private void network(String links) throws IOException {
    Files.createDirectory(folder.resolve("net"));
    Files.writeString(folder.resolve("net/links.csv"), "id,from,to,installed,ceiling\n" + links);
    Files.writeString(folder.resolve("net/traffic.csv"), "from,to,volume,class\na,b,80,be\n");
  }

  @Test
  void aStatedZeroSurvivesConversionAndFlags() throws IOException {
    network("w,a,b,,\nx,a,b,0,\n");
    assertThat(Run.of(folder, "convert @net --out @net.json").status()).isZero();
    Run run = Run.of(folder, "plan @net.json --installed 100 --out @plan.json");
    assertThat(PlanFiles.read(folder.resolve("plan.json")).purchaseCost()).isEqualTo(80);
    assertThat(run.said()).contains("a link in use has no capacity").doesNotContain("traffic fits");
  }

  @Test
  void aPlanPastItsCeilingIsNeitherWrittenNorCompared() throws IOException {
    network("w,a,b,100,100\nx,a,b,50,50\n");
    assertThat(Run.of(folder, "plan @net --minimise utilisation --out @plan.json").status())
        .isEqualTo(3);
    assertThat(folder.resolve("plan.json")).doesNotExist();
    String compared = Run.of(folder, "compare @net --minimise utilisation").out();
    assertThat(compared).contains("which passes the ceilings", "no saving is stated");
    assertThat(compared.lines().filter(row -> row.startsWith("bottom")))
        .hasSize(5)
        .allMatch(row -> row.endsWith("no plan within the ceilings: 1 link over"));
  }

  @Test
  void compareShowsTrafficThatIsDropped() throws IOException {
    network("w,a,b,,\nx,a,b,,\n");
    assertThat(Run.of(folder, "compare @net --class-policy be=partial:0.1").out())
        .contains("1 flow restored only in part, up to 90% dropped");
  }

  @Test
  void compareGoesOnPastASchemeThatCannotBePlanned() throws IOException {
    Files.writeString(folder.resolve("fibres.csv"), "id,from,to\ne,a,b\nw,a,b\n");
    Files.writeString(
        folder.resolve("ip-links.csv"), "id,from,to,route,installed\nE,a,b,e,100\nW,a,b,w,100\n");
    Files.writeString(folder.resolve("traffic.csv"), "from,to,volume\na,b,10\n");
    Run run = Run.of(folder, "compare @ --minimise utilisation");
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .containsPattern("top +independent .*peak 10%")
        .containsPattern("cross-layer +- +not planned");
  }

  @Test
  void aSummaryThatCannotBeWrittenIsAnError() throws IOException {
    network("w,a,b,,\nx,a,b,,\n");
    Writer closed = Writer.nullWriter();
    closed.close();
    StringWriter err = new StringWriter();
    String[] args = {"plan", folder.resolve("net").toString()};
    assertThat(Main.run(args, new PrintWriter(closed), new PrintWriter(err))).isEqualTo(2);
    assertThat(err.toString()).contains("Cannot write to standard output");
  }
}
