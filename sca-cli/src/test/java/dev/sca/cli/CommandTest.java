package dev.sca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandTest {
  private static final String EXAMPLE = "../sca-examples/networks/iberia-plain.json";

  @TempDir Path folder;

  /** Runs a command line, in which @ stands for the test's folder. */
  private Run sca(String line) {
    return Run.of(folder, line);
  }

  private Run plan(String flags) {
    return sca("plan " + EXAMPLE + " --effort quick " + flags);
  }

  @Test
  void aPlanIsWrittenTheSameOnAnyThreadsAndThenHolds() {
    Run run =
        plan(
            "--scheme cross-layer --threads 1 --out @1.json --report @p.html --tables @t"
                + " --export-model @m.mps");
    assertThat(run).extracting(Run::status, Run::err).containsExactly(0, "");
    assertThat(run.said())
        .contains("scheme cross-layer", "no order can cost less", "1+1", "The order, by fibre");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("1.json", "p.html", "t", "m.mps");
    plan("--scheme cross-layer --threads 4 --out @2.json");
    assertThat(folder.resolve("2.json")).hasSameBinaryContentAs(folder.resolve("1.json"));
    assertThat(sca("check " + EXAMPLE + " @1.json").out())
        .startsWith("Read iberia-plain.json as sca-network/1")
        .contains("The plan holds under 26 failures");
  }

  @Test
  void aFailedCheckOrCeilingExitsWithThree() throws IOException {
    plan("--out @p.json");
    Run pairs = sca("check " + EXAMPLE + " @p.json --against link-pairs");
    assertThat(pairs.status()).isEqualTo(3);
    assertThat(pairs.out()).contains("of 300 failures", "is lost in", "is short by");
    Files.writeString(
        folder.resolve("p.json"),
        Files.readString(folder.resolve("p.json"))
            .replaceFirst("\"bar-val\": \\d+", "\"bar-val\": 1"));
    assertThat(sca("check " + EXAMPLE + " @p.json"))
        .matches(run -> run.status() == 3 && run.out().contains("\"bar-val\" is short by"));
    assertThat(plan("--ceiling 400 --out @none.json"))
        .matches(run -> run.status() == 3 && run.err().contains("No plan within the ceilings"));
    assertThat(folder.resolve("none.json")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--scheme sideways | Choose from bottom, top, cross-layer, common-pool",
        "--failures links,ducts | no kind of failure",
        "--time-limit soon | Write it as 500ms",
        "--module 10 | SIZE:PRICE",
        "--avoid-nodes Madird | Did you mean",
        "--solver ssr --orderings 0 | 0 orderings",
        "--demands @missing.csv | no such file",
        "--report @no/p.html | there is no folder",
        "--report @old.json | Two outputs",
        "--tables @old.json/t | is a file",
        "--keep @earlier.json --warm-start @earlier.json | Keep one",
        "--keep " + EXAMPLE + " | a plan must be sca-plan/1",
        "--schem top | --scheme"
      })
  void badInputExitsWithTwoAndLeavesTheOutputAlone(String flags, String message)
      throws IOException {
    Path old = Files.writeString(folder.resolve("old.json"), "old");
    Run run = plan("--out @old.json " + flags);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out().lines()).allMatch(line -> line.matches("(Read|Network:) .*"));
    assertThat(run.err())
        .startsWith("error: ")
        .contains(message)
        .doesNotContain("Exception", "\tat ");
    assertThat(old).hasContent("old");
  }

  @Test
  void anInputIsNeverReplaced() throws IOException {
    Files.writeString(folder.resolve("links.csv"), "from,to\na,b");
    for (String line :
        List.of(
            "convert @links.csv --out @links.csv",
            "plan @links.csv --tables @",
            "plan @ --out @links.csv")) {
      assertThat(sca(line).err()).contains("would replace an input");
    }
  }

  @Test
  void theReadingIsShownAndFlagsSettleIt() throws IOException {
    Files.writeString(folder.resolve("netz.csv"), "Von,Nach\na,b\nb,c\nc,a\nb,a");
    Files.writeString(folder.resolve("gold.csv"), "from,to,volume\na,b,5");
    Files.writeString(folder.resolve("silver.csv"), "from,to,volume\nb,c,7");
    String line =
        "plan @ --column Von=from --column netz:Nach=to --read-as netz=links --twins together --demands @gold.csv --demands @silver.csv --report @p.html --tables @r.xlsx";
    Run run = sca(line);
    assertThat(run.out())
        .startsWith("Read netz.csv as links: from = \"Von\", to = \"Nach\"")
        .contains("3 nodes, 3 links, 2 demands; undirected")
        .contains("Working capacity costs 12 ");
    assertThat(folder.resolve("r.xlsx")).isRegularFile();
    assertThat(Files.readString(folder.resolve("p.html"))).contains("Read gold.csv as demands");
    assertThat(sca(line).err()).contains("\"r.xlsx\" is not. Name it");
    assertThat(sca("plan @r.xlsx --tables @r.xlsx").err()).contains("would replace an input");
    assertThat(sca("check @ --read-as netz").err()).contains("TABLE=KIND");
    assertThat(sca("check @ --column Von").err()).contains("HEADER=FIELD");
  }

  @Test
  void convertCheckAndCompareTakeABareTopology() throws IOException {
    Files.writeString(folder.resolve("links.csv"), "from,to\na,b\nb,c\nc,a\nc,d");
    assertThat(sca("convert @links.csv --demands full-mesh --out @n.json").out())
        .contains("4 nodes, 4 links, 6 demands");
    assertThat(sca("check @n.json").out()).contains("link:c-d cuts off 3 demands");
    assertThat(sca("check " + EXAMPLE).out())
        .contains("no single point of failure", "The layout is survivable");
    assertThat(sca("compare @n.json").out().lines().takeWhile(row -> !row.isEmpty()))
        .hasSize(7)
        .last()
        .asString()
        .matches("bottom +stub-release +8 +6 +75% +0% +3");
    assertThat(
            sca("compare " + EXAMPLE + " --effort quick")
                .out()
                .lines()
                .takeWhile(row -> !row.isEmpty()))
        .hasSize(22);
  }

  @Test
  void limitsEquipmentAndReplanningReachTheLibrary() {
    assertThat(plan("--max-hops 2 --out @short.json").said())
        .contains("limits: ", "at most 2 hops");
    plan("--restoration partial:0.5 --out @half.json");
    assertThat(sca("check " + EXAMPLE + " @half.json").out())
        .contains("Flows that it restores only in part: 28");
    assertThat(plan("--module 100:9 --installed 50").out()).contains("ports of 100 at 9");
    assertThat(plan("--solver ssr --orderings 3").said())
        .contains("Over 3 orderings", "proves no bound");
    assertThat(plan("--solver exact --out @a.json").said()).contains("proven optimal");
    assertThat(plan("--keep @a.json --seed 5").out()).contains("0 flows added, 0 removed, 0 moved");
    assertThat(sca("diff @a.json @short.json").out())
        .contains("moved top flow", "spare freed on bottom link");
  }
}
