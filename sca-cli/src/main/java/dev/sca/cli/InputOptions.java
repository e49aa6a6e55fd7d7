package dev.sca.cli;

import com.google.common.collect.Streams;
import dev.sca.core.FibreCapacity;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.io.LoadedNetwork;
import dev.sca.io.NetworkReader;
import dev.sca.io.OptionalData;
import dev.sca.io.TableKind;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a network. */
final class InputOptions {
  enum Twins {
    TOGETHER,
    APART
  }

  enum DecimalMark {
    POINT,
    COMMA
  }

  @Option(
      names = "--top",
      paramLabel = "FILE",
      description = "Take the top layer from another file. Several add up.")
  private List<Path> top = new ArrayList<>();

  @Option(
      names = "--demands",
      paramLabel = "FILE|full-mesh",
      description =
          "Take the traffic from a file, or make a unit demand between every two nodes. Several"
              + " files add up.")
  private List<String> demands = new ArrayList<>();

  @Option(
      names = "--period",
      paramLabel = "FILE",
      description =
          "Take one period's traffic from a file, or one period from each file of a folder. Periods"
              + " never occur together.")
  private List<Path> periods = new ArrayList<>();

  @Option(
      names = "--read-as",
      paramLabel = "TABLE=KIND",
      description =
          "Say that a file or sheet is nodes, links, top-nodes, top-links, risk-groups, routes,"
              + " demands, bottom-demands, period or ignored.")
  private List<String> kinds = new ArrayList<>();

  @Option(
      names = "--column",
      paramLabel = "[TABLE:]HEADER=FIELD",
      description =
          "Say what a column or attribute is, by its header or number, as in Menge=volume,"
              + " \"3=length (mi)\" or SLA=ignored. A column that could change the answer and is"
              + " not understood must be settled so.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--twins",
      paramLabel = "together|apart",
      description =
          "Say whether links that join the same nodes in opposite directions are one link.")
  private @Nullable Twins twins;

  @Option(
      names = "--use",
      split = ",",
      paramLabel = "EXTRA",
      description = "Apply a file's costs, installed, modules or hop-limits.")
  private List<OptionalData> extras = new ArrayList<>();

  @Option(names = "--directed", description = "Read every link as one-way.")
  private boolean directed;

  @Option(names = "--undirected", description = "Read every link as two-way.")
  private boolean undirected;

  @Option(names = "--duplex", description = "Let a link's capacity serve each direction in full.")
  private boolean duplex;

  @Option(
      names = "--channels",
      description = "Count the fibres' equipment in channels, of which each port takes one.")
  private boolean channels;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of files that do not mark theirs.")
  private @Nullable Charset encoding;

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "The decimal mark of CSV tables.")
  private @Nullable DecimalMark decimalMark;

  /** Reads the network, and starts the output with how it was read. */
  Network read(List<Path> files, Console console) {
    return readAndShow(files, console).network();
  }

  LoadedNetwork readAndShow(List<Path> files, Console console) {
    LoadedNetwork loaded = load(files, console);
    loaded.reading().lines().forEach(console.out()::println);
    console.out().flush();
    return loaded;
  }

  /** Reads the network, and prints only the warnings. */
  LoadedNetwork load(List<Path> files, Console console) {
    if (directed && undirected) {
      throw new InvalidInputException("Both --directed and --undirected are given. Keep one.");
    }
    NetworkReader reader =
        NetworkReader.of(files.get(0), files.stream().skip(1).toArray(Path[]::new));
    extras.forEach(reader::use);
    top.forEach(reader::topLayer);
    for (String traffic : demands) {
      if (traffic.equals("full-mesh")) {
        reader.fullMesh(1);
      } else {
        reader.demands(Path.of(traffic));
      }
    }
    periods.forEach(reader::period);
    if (duplex) {
      reader.duplex(true);
    }
    if (channels) {
      reader.fibreCapacity(FibreCapacity.CHANNELS);
    }
    kinds.forEach(flag -> readAs(reader, flag));
    columns.forEach(flag -> column(reader, flag));
    if (twins != null) {
      reader.twinsTogether(twins == Twins.TOGETHER);
    }
    if (directed || undirected) {
      reader.directed(directed);
    }
    if (encoding != null) {
      reader.encoding(encoding);
    }
    if (decimalMark != null) {
      reader.decimalMark(decimalMark == DecimalMark.POINT ? '.' : ',');
    }
    LoadedNetwork loaded = reader.read();
    console.warn(loaded.warnings());
    return loaded;
  }

  private static void readAs(NetworkReader reader, String flag) {
    int equals = flag.lastIndexOf('=');
    Optional<TableKind> kind =
        Text.constant(TableKind.class, flag.substring(equals + 1).toLowerCase(Locale.ROOT));
    if (equals < 1 || kind.isEmpty()) {
      throw new InvalidInputException(
          "--read-as is "
              + Text.quote(flag)
              + ". Write TABLE=KIND, with a kind from "
              + Text.keys(TableKind.class)
              + ".");
    }
    reader.readAs(flag.substring(0, equals), kind.get());
  }

  private static void column(NetworkReader reader, String flag) {
    int equals = flag.lastIndexOf('=');
    if (equals < 1) {
      throw new InvalidInputException(
          "--column is "
              + Text.quote(flag)
              + ". Write HEADER=FIELD or TABLE:HEADER=FIELD, as in Menge=volume.");
    }
    int colon = flag.substring(0, equals).indexOf(':');
    reader.column(
        flag.substring(0, Math.max(0, colon)),
        flag.substring(colon + 1, equals),
        flag.substring(equals + 1));
  }

  private static boolean isTableIn(Path folder, Path file, boolean holdsPeriods)
      throws IOException {
    Path parent = file.toAbsolutePath().getParent();
    if (parent == null || !Files.isSameFile(parent, folder)) {
      return false;
    }
    // A folder's workbooks are its input only if it has no text tables.
    try (Stream<Path> all = Files.list(folder)) {
      return isText(file)
          || (holdsPeriods && file.toString().matches("(?is).*\\.(txt|xml|json)(\\.gz)?"))
          || (file.toString().matches("(?is).*\\.xls[xm]") && all.noneMatch(InputOptions::isText));
    }
  }

  private static boolean isText(Path file) {
    return file.toString().matches("(?is).*\\.[ct]sv(\\.gz)?");
  }

  /** Throws if writing to a path would replace one of the inputs. */
  void requireNotInput(Path output, List<Path> files) throws IOException {
    for (Path input :
        Streams.concat(
                files.stream(), top.stream(), periods.stream(), demands.stream().map(Path::of))
            .toList()) {
      if (Files.exists(output)
          && Files.exists(input)
          && (Files.isSameFile(output, input)
              || isTableIn(input, output, periods.contains(input)))) {
        throw new InvalidInputException(
            "Writing to " + output + " would replace an input. Name another place.");
      }
    }
  }
}
