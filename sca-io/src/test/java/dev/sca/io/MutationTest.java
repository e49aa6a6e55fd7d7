package dev.sca.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Network;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.PlanCheck;
import dev.sca.multilayer.SavedPlan;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever is done to a file, only the library's own input exception may come out, and nothing is
 * printed.
 */
@Isolated
class MutationTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 400);
  private static final ImmutableList<String> SPLINTERS =
      ImmutableList.of(
          "[",
          "]",
          "{",
          "}",
          "(",
          ")",
          "<",
          ">",
          "\"",
          ",",
          ";",
          ":",
          "#",
          "&",
          "\n",
          " ",
          "-",
          "null",
          "1e999",
          "NaN",
          "-1",
          "[]",
          "{}",
          "&#99999999;",
          "<!DOCTYPE ",
          "\0",
          "\"\"");

  @TempDir Path folder;

  static Stream<String> files() throws IOException {
    return Stream.of(
        Samples.SNDLIB,
        Samples.SNDLIB_XML,
        Samples.GML,
        Samples.GRAPHML,
        Samples.NODE_LINK,
        Samples.NET2PLAN,
        Samples.NET2PLAN_BUNDLE,
        Samples.NET2PLAN_OLDEST,
        Samples.YED,
        "graph [ node [ id 1 srlg x ] node [ id 2 ] edge [ source 1 target 2 length_km 4 srlg \"x y\" cost 2 ] edge [ source 2 target 1 ] ]",
        "Circuit,Side A,Side Z,Length (mi),Cost per km,Installed (Gbps),Duct\nC1,a,b,1,2,10G,1 2\nC1,b,a,1,2,3,2\nC2,b,c,1,2,3,Duct 1",
        "km,a,b,c,Total\na,0,1,2,3\nb,1,0,-,1\nTotal,1,1,2,4",
        "# no header\na b\nb c\nc a",
        "group,id,from,to,route,Mbps\ng,T,Bern,Zürich,Zürich > Basel > Bern,4\ng,U,Bern,Basel,L3 L1,5",
        Samples.LINKS,
        Samples.MATRIX,
        "group,links,nodes\ng,L1 L2,Bern",
        Files.readString(Samples.fixture("network.json")));
  }

  private static byte[] mutate(String text, Random random) {
    List<String> pieces = new ArrayList<>(Splitter.onPattern("\\b").splitToList(text));
    for (int edits = 1 + random.nextInt(3); edits > 0 && !pieces.isEmpty(); edits--) {
      int at = random.nextInt(pieces.size());
      switch (random.nextInt(5)) {
        case 0 -> pieces.subList(at, Math.min(pieces.size(), at + 1 + random.nextInt(12))).clear();
        case 1 -> pieces.add(at, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
        case 2 -> pieces.set(at, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
        default ->
            pieces.set(at, pieces.get(random.nextInt(pieces.size() / 2 + 1) * 2 % pieces.size()));
      }
    }
    byte[] bytes = String.join("", pieces).getBytes(UTF_8);
    return random.nextInt(10) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length + 1)) : bytes;
  }

  private void survives(String text, Consumer<Path> read) throws IOException {
    survives(text.hashCode(), random -> mutate(text, random), read);
  }

  private void survives(int seed, Function<Random, byte[]> mutant, Consumer<Path> read)
      throws IOException {
    Random random = new Random(seed);
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    int refused = 0;
    try {
      System.setErr(new PrintStream(printed, true, UTF_8));
      for (int i = 0; i < MUTANTS; i++) {
        // Some file systems flush a file to the disk when it is overwritten.
        Files.deleteIfExists(folder.resolve("mutant"));
        Path file = Files.write(folder.resolve("mutant"), mutant.apply(random));
        try {
          read.accept(file);
        } catch (InvalidInputException e) {
          refused++;
          assertThat(e.problems())
              .allMatch(problem -> problem.matches("(?s).*(mutant(\\[.*])?|links.csv):\\d+: .*"));
        } catch (RuntimeException e) {
          throw new AssertionError(new String(Files.readAllBytes(file), UTF_8), e);
        }
      }
    } finally {
      System.setErr(err);
    }
    assertThat(refused).isBetween(1, MUTANTS - 1);
    assertThat(printed.toString(UTF_8)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("files")
  void networks(String text) throws IOException {
    Path links = Files.writeString(folder.resolve("links.csv"), Samples.LINKS);
    boolean needsLinks = text.equals(Samples.MATRIX) || text.startsWith("group");
    survives(
        text,
        file ->
            (needsLinks ? NetworkReader.of(links, file) : NetworkReader.of(file))
                .use(OptionalData.MODULES)
                .use(OptionalData.COSTS)
                .use(OptionalData.INSTALLED)
                .use(OptionalData.HOP_LIMITS)
                .read());
  }

  @Test
  void workbooks() throws IOException {
    Map<String, String> parts =
        Books.parts(
            List.of(
                "Links",
                Books.sheet("from,to,duct / 1,2,D / 2, s='2'><v>3</v>")
                    + "<mergeCell ref='C2:C3'/>",
                "Traffic",
                Books.sheet(",1,2 / 1,, ><f>1+1</f><v>2</v> / 2,4,")));
    List<String> names = List.copyOf(parts.keySet());
    survives(
        1,
        random -> {
          Map<String, String> changed = new LinkedHashMap<>(parts);
          changed.compute(
              names.get(random.nextInt(names.size())),
              (name, xml) -> new String(mutate(xml, random), UTF_8));
          byte[] bytes = Books.zip(changed);
          if (random.nextInt(5) == 0) {
            bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
          }
          return bytes;
        },
        file -> NetworkReader.of(file).read());
  }

  @Test
  void plansAndTheirReplay() throws IOException {
    Network network = NetworkReader.of(Samples.fixture("network.json")).read().network();
    survives(
        Files.readString(Samples.fixture("plan.json")),
        file -> {
          SavedPlan plan = PlanFiles.read(file);
          if (PlanCheck.of(network, plan).holds()) {
            assertThat(PlanSummary.of(Plan.of(network, plan))).contains("Does it hold?", "Method");
          }
        });
  }
}
