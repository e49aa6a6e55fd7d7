package dev.sca.io;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.sca.core.Demand;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.FullMesh;
import dev.sca.io.internal.draft.LayerDraft;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.parse.Findings;
import dev.sca.io.internal.parse.Source;
import dev.sca.io.internal.table.CsvReader;
import dev.sca.io.internal.table.CsvTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a network, and tells the format from the content: sca-network/1, SNDlib native or XML, GML,
 * GraphML, node-link JSON, Net2Plan, or CSV tables. Any file may be gzipped.
 *
 * <pre>{@code
 * LoadedNetwork loaded = NetworkReader.of(Path.of("fibres.gml")).demands(Path.of("traffic.csv")).read();
 * }</pre>
 *
 * <p>A reader collects its settings like a builder, and is not thread-safe.
 */
public final class NetworkReader {
  private final List<Path> files;
  private final Set<OptionalData> extras = EnumSet.noneOf(OptionalData.class);
  private @Nullable Path topFile;
  private @Nullable Path demandFile;
  private @Nullable Double meshVolume;
  private @Nullable Boolean directed;
  private @Nullable Charset encoding;
  private @Nullable Character decimalMark;

  private NetworkReader(List<Path> files) {
    this.files = files;
  }

  /**
   * Returns a reader of one network file, of CSV tables, or of both. A folder stands for its .csv
   * and .tsv files.
   */
  public static NetworkReader of(Path file, Path... more) {
    return new NetworkReader(ImmutableList.copyOf(Lists.asList(file, more)));
  }

  /** Takes the top layer from a one-layer file of any format, or from a table of top links. */
  public NetworkReader topLayer(Path file) {
    topFile = requireNonNull(file, "file");
    return this;
  }

  /**
   * Takes the traffic of the upper layer from a file of any format, in place of its own and of a
   * full mesh.
   */
  public NetworkReader demands(Path file) {
    demandFile = requireNonNull(file, "file");
    meshVolume = null;
    return this;
  }

  /**
   * Gives the upper layer a demand of this volume between every two nodes of each piece, in place
   * of other traffic.
   */
  public NetworkReader fullMesh(double volume) {
    meshVolume = volume;
    demandFile = null;
    return this;
  }

  /** Applies data that is otherwise left out, with a warning. By default none is applied. */
  public NetworkReader use(OptionalData extra) {
    extras.add(extra);
    return this;
  }

  /** Says whether links run one way. By default the file decides, and CSV tables are undirected. */
  public NetworkReader directed(boolean directed) {
    this.directed = directed;
    return this;
  }

  /**
   * UniqueNames the encoding of files without a byte-order mark. By default it is UTF-8, or failing
   * that Windows-1252.
   */
  public NetworkReader encoding(Charset encoding) {
    this.encoding = requireNonNull(encoding, "encoding");
    return this;
  }

  /**
   * UniqueNames the decimal mark of those CSV tables whose own numbers do not show it. By default
   * such a table follows the custom of its delimiter, or is refused.
   *
   * @throws InvalidInputException unless it is a point or a comma
   */
  public NetworkReader decimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InvalidInputException(
          "The decimal mark is " + Text.quote(String.valueOf(mark)) + ". Give a point or a comma.");
    }
    decimalMark = mark;
    return this;
  }

  /**
   * Reads the network.
   *
   * @throws InvalidInputException with each problem's file, line and fix, also if a file is missing
   *     or past the limits in docs/files.md
   */
  public LoadedNetwork read() {
    Findings findings = new Findings();
    try {
      NetworkDraft draft = assemble(findings);
      Network network = draft.build();
      return new LoadedNetwork(
          meshVolume == null ? network : FullMesh.addTo(network, meshVolume, draft),
          findings.warnings());
    } catch (InvalidInputException e) {
      // What stopped the reading is reported together with what was found before it.
      findings.addAll(e);
      findings.throwIfErrors();
      throw e;
    }
  }

  private NetworkDraft assemble(Findings findings) {
    ReadOptions options = options(false);
    List<Source> sources =
        files.stream()
            .flatMap(NetworkReader::expand)
            .map(file -> new Source(file, encoding, findings))
            .toList();
    List<Source> whole = sources.stream().filter(source -> !Formats.isTable(source)).toList();
    if (whole.size() > 1) {
      throw whole
          .get(1)
          .fatal(
              1,
              "This is a second whole network. Give a top layer with --top, and traffic with"
                  + " --demands.");
    }
    NetworkDraft draft =
        whole.isEmpty()
            ? new NetworkDraft(findings, sources.get(0).place(1))
            : Formats.read(whole.get(0), options);
    draft.setDirected(directed == null ? draft.isDirected() : directed);
    List<CsvTable> tables = new ArrayList<>();
    sources.stream()
        .filter(source -> !whole.contains(source))
        .forEach(source -> tables.add(new CsvTable(source, CsvTable.Role.ANY, options)));
    if (topFile != null) {
      addTop(new Source(topFile, encoding, findings), draft, tables);
    }
    new CsvReader(draft).read(tables);
    List<Demand> traffic = draft.layer(draft.upper()).demands();
    if ((demandFile != null || meshVolume != null) && !traffic.isEmpty()) {
      findings.warn(
          draft.placeOf(traffic.get(0)),
          "The "
              + Text.count(traffic.size(), "demand")
              + " of the "
              + Text.key(draft.upper())
              + " layer give way to the traffic that was asked for.");
      traffic.clear();
    }
    if (demandFile != null) {
      addDemands(new Source(demandFile, encoding, findings), draft);
    }
    return draft;
  }

  private ReadOptions options(boolean asTop) {
    return new ReadOptions(extras, directed, decimalMark, asTop);
  }

  private void addTop(Source source, NetworkDraft draft, List<CsvTable> tables) {
    if (draft.hasTop()) {
      throw source.fatal(
          1, "The network has a top layer already. Leave out --top, or remove that layer.");
    }
    if (Formats.isTable(source)) {
      tables.add(new CsvTable(source, CsvTable.Role.TOP, options(true)));
      return;
    }
    NetworkDraft other = Formats.read(source, options(true));
    if (other.isDirected() != draft.isDirected() && directed == null) {
      throw source.fatal(
          1,
          "One layer is directed and the other is not. Choose for both with --directed or"
              + " --undirected.");
    }
    if (other.hasTop() || other.hasRiskGroups()) {
      source.warn(
          1,
          "Only the "
              + Text.key(other.upper())
              + " layer's nodes, links and demands are taken from this file.");
    }
    LayerDraft parts = other.layer(other.upper());
    draft.addTopLayer();
    parts.nodes().forEach(node -> draft.node(Level.TOP, node, other.placeOf(node)));
    parts.links().forEach(link -> draft.link(Level.TOP, link, other.placeOf(link)));
    parts.demands().forEach(demand -> draft.demand(Level.TOP, demand, other.placeOf(demand)));
  }

  private void addDemands(Source source, NetworkDraft draft) {
    if (Formats.isTable(source)) {
      new CsvReader(draft)
          .read(List.of(new CsvTable(source, CsvTable.Role.DEMANDS, options(false))));
      return;
    }
    NetworkDraft other = Formats.read(source, options(false));
    List<Demand> demands = other.layer(other.upper()).demands();
    if (demands.isEmpty()) {
      source.error(
          1, "The file has no demands. Give one with traffic, or use --demands full-mesh.");
    }
    demands.forEach(demand -> draft.demand(draft.upper(), demand, other.placeOf(demand)));
  }

  private static Stream<Path> expand(Path path) {
    if (!Files.isDirectory(path)) {
      return Stream.of(path);
    }
    try (Stream<Path> entries = Files.list(path)) {
      List<Path> tables =
          entries
              .filter(
                  file ->
                      String.valueOf(file.getFileName()).matches("(?i)[^.~].*\\.[ct]sv(\\.gz)?"))
              .sorted()
              .toList();
      if (tables.isEmpty()) {
        throw new InvalidInputException(
            path
                + ": The folder has no .csv or .tsv file. Name a network file, or a folder of"
                + " tables.");
      }
      return tables.stream();
    } catch (IOException | UncheckedIOException e) {
      throw new InvalidInputException(
          path + ": The folder cannot be listed (" + e.getMessage() + "). Check its permissions.");
    }
  }
}
