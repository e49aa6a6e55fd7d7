package dev.sca.cli;

import com.google.common.collect.Streams;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Network;
import dev.sca.io.LoadedNetwork;
import dev.sca.io.NetworkReader;
import dev.sca.io.OptionalData;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a network. */
final class InputOptions {
  enum DecimalMark {
    POINT,
    COMMA
  }

  @Option(
      names = "--top",
      paramLabel = "FILE",
      description = "Take the top layer from another file.")
  private @Nullable Path top;

  @Option(
      names = "--demands",
      paramLabel = "FILE|full-mesh",
      description = "Take the traffic from a file, or make a unit demand between every two nodes.")
  private @Nullable String demands;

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

  Network read(List<Path> files, Console console) {
    if (directed && undirected) {
      throw new InvalidInputException("Both --directed and --undirected are given. Keep one.");
    }
    NetworkReader reader =
        NetworkReader.of(files.get(0), files.stream().skip(1).toArray(Path[]::new));
    extras.forEach(reader::use);
    if (top != null) {
      reader.topLayer(top);
    }
    if (demands != null) {
      if (demands.equals("full-mesh")) {
        reader.fullMesh(1);
      } else {
        reader.demands(Path.of(demands));
      }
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
    return loaded.network();
  }

  private static boolean isTableIn(Path folder, Path file) throws IOException {
    Path parent = file.toAbsolutePath().getParent();
    return parent != null
        && Files.isSameFile(parent, folder)
        && file.toString().matches("(?is).*\\.[ct]sv(\\.gz)?");
  }

  /** Throws if writing to a path would replace one of the inputs. */
  void requireNotInput(Path output, List<Path> files) throws IOException {
    for (Path input :
        Streams.concat(
                files.stream(), Stream.ofNullable(top), Stream.ofNullable(demands).map(Path::of))
            .toList()) {
      if (Files.exists(output)
          && Files.exists(input)
          && (Files.isSameFile(output, input) || isTableIn(input, output))) {
        throw new InvalidInputException(
            "Writing to " + output + " would replace an input. Name another place.");
      }
    }
  }
}
