package dev.sca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No flag is dropped in silence, and no output is found to be bad after the work. */
class FlagsTest {
  @TempDir Path folder;

  private Run sca(String line) {
    return Run.of(folder, line);
  }

  @BeforeEach
  void writeARingWithASpurAndItsPlan() throws IOException {
    Files.writeString(folder.resolve("ring.csv"), "from,to\na,b\nb,c\nc,d\nd,a\nd,e");
    sca("convert @ring.csv --demands full-mesh --out @n.json");
    assertThat(sca("plan @n.json --out @p.json").err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "plan @n.json, --failures",
    "compare @n.json, --failures",
    "check @n.json, --failures",
    "check @n.json @p.json, --against"
  })
  void listsOfFailuresAddUp(String command, String flag) {
    assertThat(sca(command + " " + flag + " nodes --failures links"))
        .isEqualTo(sca(command + " " + flag + " nodes,links"))
        .isNotEqualTo(sca(command + " " + flag + " links"));
  }

  @Test
  void anUnprovenPlanAtQuickEffortIsCalledRough() {
    String open = "plan ../sca-examples/networks/iberia-plain.json";
    assertThat(sca(open + " --effort quick").out()).contains("are rough");
    assertThat(sca(open).out()).doesNotContain("are rough");
    assertThat(sca("plan @n.json --effort quick").said())
        .contains("proven optimal")
        .doesNotContain("are rough");
  }

  @Test
  void theLastOfASingleValueWinsWithAWarning() {
    Run run = sca("plan @n.json --restoration dedicated --restoration dependent");
    assertThat(run.out()).isEqualTo(sca("plan @n.json --restoration dependent").out());
    assertThat(run.err().lines())
        .containsExactly(
            "warning: --restoration is given more than once. Only the last value, \"dependent\","
                + " is used, and not \"dedicated\".");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "convert @n.json --out @a.json --out @b.json | --out is given more than once",
        "compare @n.json --seed=1 --seed 2 | --seed is given more than once",
        "plan @n.json --class-policy a=dedicated --class-policy a=dependent | once for \"a\"",
        "plan @n.json --restore-lightpaths --restore-lightpaths=false | more than once",
        "plan @n.json --solver ssr --effort normal | The effort has no effect",
        "compare @n.json --solver ssr --target-gap 1% | The target gap has no effect",
        "plan @n.json --orderings 3 | --orderings has no effect",
        "check @n.json @p.json --solver exact | --solver has no effect with a plan",
        "check @n.json --solver exact | no top link has an open route"
      })
  void aValueThatReachesNothingIsNamed(String line, String warning) {
    Run run = sca(line);
    assertThat(run.status()).isZero();
    assertThat(run.err()).startsWith("warning: ").contains(warning);
  }

  @Test
  void aRepeatThatLosesNothingGivesNoWarning() {
    assertThat(
            sca("plan @n.json --undirected --undirected --module 1:2 --module 5:7 --class-policy"
                    + " a=dedicated --class-policy b=dependent")
                .err())
        .doesNotContain("more than once");
  }

  @Test
  void helpIsACommand() {
    assertThat(sca("help plan")).isEqualTo(sca("plan --help"));
    assertThat(sca("help")).isEqualTo(sca("--help"));
    assertThat(sca("help plot").status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "convert @absent.json --out @no/n.json | there is no folder",
        "plan @absent.json --export-model @no/m.lp | there is no folder",
        "plan @absent.json --tables @n.json/t | is a file",
        "plan @absent.json --tables @t --out @t | Two outputs",
        "plan @absent.json --tables @ --report @flows.csv | Two outputs",
        "convert @n.json --out @no/../n.json | would replace an input",
        "plan @absent.json --keep @p.json --report @p.json | would replace an input"
      })
  void aBadOutputIsRefusedBeforeAnyInputIsRead(String line, String error) {
    Run run = sca(line);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(error);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("ring.csv", "n.json", "p.json");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aPlanSentToStandardOutputJoinsTheLog() throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "sh",
                "-c",
                "echo before; \"$@\"; echo after",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(Run.words(folder, "plan @n.json --out /dev/stdout"));
    Path log = folder.resolve("log");

    new ProcessBuilder(command).redirectOutput(log.toFile()).start().waitFor();

    assertThat(Files.readString(log))
        .startsWith("before\nRead n.json")
        .contains("undirected\n" + Files.readString(folder.resolve("p.json")))
        .contains("Does it hold?")
        .endsWith("after\n");
  }
}
