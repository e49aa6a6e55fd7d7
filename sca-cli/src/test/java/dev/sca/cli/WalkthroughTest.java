package dev.sca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.sca.core.FibreCapacity;
import dev.sca.io.NetworkFiles;
import dev.sca.io.NetworkReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the commands of docs/walkthrough.md, and holds the example's three forms to each other. */
class WalkthroughTest {
  private static final Path ROOT = Path.of("..");
  private static final Path NETWORKS = ROOT.resolve("sca-examples/networks");
  private static final Pattern LINE =
      Pattern.compile("(?m)^(?:([A-Z]+)=|\\./sca )\"?([^\"#\\r\\n]+)(?:# exits with (\\d))?");
  private static final Pattern VARIABLE = Pattern.compile("\\$([A-Z]+)");

  @TempDir Path folder;

  @Test
  void everyCommandEndsAsThePageSays() throws IOException {
    String page = Files.readString(ROOT.resolve("docs/walkthrough.md")).replaceAll("\\\\\\R", "");
    Map<String, String> variables = new HashMap<>();
    StringBuilder printed = new StringBuilder();
    for (Matcher line = LINE.matcher(page); line.find(); ) {
      String text =
          VARIABLE.matcher(line.group(2)).replaceAll(name -> variables.get(name.group(1)));
      if (line.group(1) != null) {
        variables.put(line.group(1), text);
      } else {
        printed.append(run(text, line.group(3) == null ? 0 : Integer.parseInt(line.group(3))));
      }
    }
    assertThat(folder.toFile().list()).contains("audit.html", "order.xlsx", "next.json");
    // Only what no search decides is compared: there are several equally good orders.
    for (String quoted :
        List.of(
            "17 ports on 8 IP links, and 22 wavelengths on 11 fibres",
            "What does it cost? 471,000 EUR",
            "393%",
            "899,000 EUR",
            "Does it hold? Yes, on its explicit paths, once the order is in place",
            "14 demands",
            "the peak is 75%")) {
      assertThat(page).contains(quoted);
      assertThat(printed).contains(quoted);
    }
  }

  private String run(String command, int expectedStatus) {
    // The default search takes seconds here, so only the test of docs/java.md runs it.
    String quick = command.startsWith("plan") ? " --optimise spare --solver ssr --orderings 1" : "";
    String[] args =
        Splitter.on(' ')
            .omitEmptyStrings()
            .splitToStream(command + quick)
            .map(this::locate)
            .toArray(String[]::new);
    StringWriter output = new StringWriter();
    int status = Main.run(args, new PrintWriter(output), new PrintWriter(output));
    assertThat(status).as("%s%n%s", command, output).isEqualTo(expectedStatus);
    return output.toString().replaceAll("\\s+", " ");
  }

  /** Inputs lie in the repository, and outputs go to the test's folder. */
  private String locate(String word) {
    if (word.contains("/")) {
      return ROOT.resolve(word).toString();
    }
    return word.matches("\\w+\\.[a-z]+") ? folder.resolve(word).toString() : word;
  }

  @ParameterizedTest
  @ValueSource(strings = {"iberia.xlsx", "iberia"})
  void theTablesHoldTheExampleNetwork(String tables) throws IOException {
    Path converted = folder.resolve("converted.json");
    NetworkFiles.write(
        NetworkReader.of(NETWORKS.resolve(tables))
            .duplex(true)
            .fibreCapacity(FibreCapacity.CHANNELS)
            .read()
            .network(),
        converted);
    assertThat(withoutName(converted)).isEqualTo(withoutName(NETWORKS.resolve("iberia.json")));
  }

  private static List<String> withoutName(Path network) throws IOException {
    return Files.readAllLines(network).stream().filter(line -> !line.contains("\"name\"")).toList();
  }
}
