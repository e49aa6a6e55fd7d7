package dev.sca.io;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.sca.core.Demand;
import dev.sca.core.FibreCapacity;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.FullMesh;
import dev.sca.io.internal.draft.InputRole;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.draft.ReadOverrides;
import dev.sca.io.internal.parse.Diagnostics;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a network, and tells the format from the content: sca-network/1, SNDlib native or XML, GML,
 * GraphML, node-link JSON, Net2Plan, CSV tables, or Excel workbooks. Any file may be gzipped.
 *
 * <pre>{@code
 * LoadedNetwork loaded = NetworkReader.of(Path.of("fibres.gml")).demands(Path.of("traffic.csv")).read();
 * loaded.warnings().forEach(System.err::println);
 * }</pre>
 *
 * <p>Rates, lengths and prices are each converted to the first unit that the input names, which
 * {@link Network#units} then gives. Times are converted to hours. Links and nodes that are not in
 * service are left out, with a warning. Input with two plausible readings is refused, and the error
 * names the command's flag that settles it: {@code --read-as} is {@link #readAs}, {@code --column}
 * is {@link #column(String, String)}, and so on.
 *
 * <p>A reader collects its settings like a builder, and opens no file before {@link #read}. If a
 * setting is given twice, the later wins, with a warning. A reader is not thread-safe.
 *
 * @since 1.0.0
 */
public final class NetworkReader {
  private final List<Path> files;
  private final Set<OptionalData> extras = EnumSet.noneOf(OptionalData.class);
  private final List<Path> topFiles = new ArrayList<>();
  private final List<Path> demandFiles = new ArrayList<>();
  private final List<Path> periodFiles = new ArrayList<>();
  private final List<ReadOverrides.Statement> overrides = new ArrayList<>();
  private final List<String> overridden = new ArrayList<>();
  private @Nullable Boolean twinsTogether;
  private @Nullable Double meshVolume;
  private @Nullable Boolean directed;
  private @Nullable Boolean duplex;
  private @Nullable FibreCapacity fibreCapacity;
  private @Nullable Charset encoding;
  private @Nullable Character decimalMark;

  private NetworkReader(List<Path> files) {
    this.files = files;
  }

  /**
   * Returns a reader of one network file, of tables and workbooks, or of both. A folder stands for
   * its .csv and .tsv files, or if it has none for its .xlsx files.
   */
  public static NetworkReader of(Path file, Path... more) {
    return new NetworkReader(ImmutableList.copyOf(Lists.asList(file, more)));
  }

  /**
   * Takes the top layer (routers and IP links) from a one-layer file of any format, or from tables.
   * Calls add up. {@link #read} refuses it if the network file has a top layer already.
   */
  public NetworkReader topLayer(Path file) {
    topFiles.add(requireNonNull(file, "file"));
    return this;
  }

  /**
   * Takes the traffic from a file of any format. It replaces a full mesh and the traffic of the top
   * layer, or of the only layer. Calls add up; a demand whose name an earlier file has used gets a
   * suffix such as "#2".
   */
  public NetworkReader demands(Path file) {
    demandFiles.add(requireNonNull(file, "file"));
    if (meshVolume != null) {
      overridden.add(
          "The full mesh gives way to the traffic of "
              + Text.quote(file.toString())
              + ", which was asked for later.");
    }
    meshVolume = null;
    return this;
  }

  /**
   * Takes the upper layer's traffic in one period from a file of any format. The period is named
   * after the file, and calls give periods that never occur together. A folder stands for its .csv,
   * .tsv, .txt, .xml and .json files, and a workbook that is given alone for its sheets.
   *
   * <p>The layer's own traffic gives way, with a warning. That of {@link #demands} or {@link
   * #fullMesh} is carried in every period.
   *
   * @since 1.1.0
   */
  public NetworkReader period(Path file) {
    periodFiles.add(requireNonNull(file, "file"));
    return this;
  }

  /**
   * Says whether a link's capacity serves each direction in full. By default it does only if the
   * file says so. Links that are listed once per direction become one duplex link for each pair,
   * and a one-way link with no twin is refused unless {@code directed(false)} is given too.
   *
   * @since 1.1.0
   */
  public NetworkReader duplex(boolean duplex) {
    this.duplex = last("Whether links are duplex", this.duplex, duplex);
    return this;
  }

  /**
   * Says in which unit the bottom links' equipment and the bottom demands are. By default that is
   * traffic units, unless the file says otherwise.
   *
   * @since 1.2.0
   */
  public NetworkReader fibreCapacity(FibreCapacity unit) {
    fibreCapacity = last("The unit of the fibres", fibreCapacity, requireNonNull(unit, "unit"));
    return this;
  }

  /**
   * Gives the top layer, or the only layer, a demand between every two nodes that a path joins, in
   * place of other traffic. On directed or duplex links there is one each way.
   *
   * @param volume of each demand, in the network's unit of traffic
   */
  public NetworkReader fullMesh(double volume) {
    meshVolume = last("The full mesh's volume", meshVolume, volume);
    for (Path file : demandFiles) {
      overridden.add(
          "The traffic of "
              + Text.quote(file.toString())
              + " gives way to the full mesh, which was asked for later.");
    }
    demandFiles.clear();
    return this;
  }

  /**
   * Says what a table holds, whatever its name and columns suggest.
   *
   * @param table a file's name, with or without its ending, or a sheet's, in any case
   * @since 1.1.0
   */
  public NetworkReader readAs(String table, TableKind kind) {
    overrides.add(
        new ReadOverrides.OfTable(requireNonNull(table, "table"), requireNonNull(kind, "kind")));
    return this;
  }

  /**
   * Says what a column or a graph's attribute is, in every input that has it.
   *
   * <pre>{@code
   * reader.column("Menge", "volume (Mbps)").column("Bridge", "risk-groups").column("SLA", "ignored");
   * }</pre>
   *
   * @param column a header in any case; or a number from 1, for tables with no known header; or
   *     "cells", for a matrix
   * @param field "ignored", or a field with an optional unit. The common fields are id, from, to,
   *     volume, count, period, cost, length, installed, ceiling, modules, route, risk-groups,
   *     links, nodes, site, status, mtbf, mttr, availability, class and policy. The error for an
   *     unknown field lists them all.
   * @throws InvalidInputException if there is no such field
   * @since 1.1.0
   */
  public NetworkReader column(String column, String field) {
    return column("", column, field);
  }

  /**
   * Says what a column of one table is. The table is named as for {@link #readAs}, and the rest is
   * as for {@link #column(String, String)}, except that a number counts under any header.
   *
   * @throws InvalidInputException if there is no such field
   * @since 1.1.0
   */
  public NetworkReader column(String table, String column, String field) {
    overrides.add(ReadOverrides.OfColumn.of(requireNonNull(table, "table"), column, field));
    return this;
  }

  /**
   * Says whether two links that join the same nodes in opposite directions are one link, and fail
   * together. By default they do in a directed network, where the file pairs them, and where most
   * links are so listed; but not in sca-network/1, which says all that it means.
   *
   * @since 1.1.0
   */
  public NetworkReader twinsTogether(boolean together) {
    twinsTogether = last("Whether twins fail together", twinsTogether, together);
    return this;
  }

  private <T> T last(String setting, @Nullable T earlier, T later) {
    if (earlier != null && !earlier.equals(later)) {
      overridden.add(setting + " is set twice, so " + earlier + " gives way to " + later + ".");
    }
    return later;
  }

  /**
   * Applies data that changes what is optimised, such as SNDlib's costs. By default such data is
   * left out, with a warning. Calls add up.
   */
  public NetworkReader use(OptionalData extra) {
    extras.add(extra);
    return this;
  }

  /**
   * Says whether links run one way. By default the file decides, and tables are undirected unless
   * they list every link once per direction.
   */
  public NetworkReader directed(boolean directed) {
    this.directed = last("Whether links are directed", this.directed, directed);
    return this;
  }

  /**
   * Sets the encoding of files without a byte-order mark. By default it is UTF-8, or failing that
   * Windows-1252.
   */
  public NetworkReader encoding(Charset encoding) {
    this.encoding = last("The encoding", this.encoding, requireNonNull(encoding, "encoding"));
    return this;
  }

  /**
   * Sets the decimal mark of those CSV tables whose own numbers do not show it. By default such a
   * table follows the custom of its delimiter, or is refused.
   *
   * @throws InvalidInputException unless it is a point or a comma
   */
  public NetworkReader decimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InvalidInputException(
          "The decimal mark is " + Text.quote(String.valueOf(mark)) + ". Give a point or a comma.");
    }
    decimalMark = last("The decimal mark", decimalMark, mark);
    return this;
  }

  /**
   * Reads the files, and returns the network with the warnings. Each call reads them anew.
   *
   * @throws InvalidInputException with each problem's file, line and fix: if a file is missing,
   *     malformed, ambiguous or too large for the heap, if a column that could change the answer is
   *     not understood, or if the network fails the checks of {@link Network.Builder#build}
   */
  public LoadedNetwork read() {
    if (Boolean.TRUE.equals(directed) && Boolean.TRUE.equals(duplex)) {
      throw new InvalidInputException(
          "Both --directed and --duplex are given. A directed link runs one way, and a duplex link"
              + " both. Keep one: --duplex alone makes one link of a pair that is listed once per"
              + " direction.");
    }
    Diagnostics diagnostics = new Diagnostics();
    try {
      ReadOptions options =
          new ReadOptions(
              extras,
              new ReadOverrides(overrides),
              directed,
              duplex,
              fibreCapacity,
              twinsTogether,
              encoding,
              decimalMark);
      InputFiles inputs = new InputFiles(options, diagnostics);
      inputs.open(files, InputRole.NETWORK);
      inputs.open(topFiles, InputRole.TOP_LAYER);
      inputs.open(demandFiles, InputRole.TRAFFIC);
      inputs.open(periodFiles, InputRole.PERIOD);
      NetworkDraft draft =
          new InputFileMerger(inputs, options)
              .assemble(meshVolume != null || !demandFiles.isEmpty() || !periodFiles.isEmpty());
      Network built = draft.build(options);
      Network network = meshVolume == null ? built : FullMesh.addTo(built, meshVolume, draft);
      if (Boolean.TRUE.equals(duplex)) {
        warnOfOneWayTraffic(network.layer(draft.upper()).demands(), draft);
      }
      return new LoadedNetwork(network, reading(draft, network, options));
    } catch (InvalidInputException e) {
      // What stopped the reading is reported together with what was found before it.
      diagnostics.addAll(e);
      diagnostics.throwIfErrors();
      throw e;
    }
  }

  /** Many files list traffic that runs both ways once for each pair. */
  private static void warnOfOneWayTraffic(List<Demand> demands, NetworkDraft draft) {
    Set<List<String>> pairs =
        demands.stream().map(d -> List.of(d.from(), d.to())).collect(toImmutableSet());
    if (!pairs.isEmpty() && pairs.stream().map(Lists::reverse).noneMatch(pairs::contains)) {
      draft
          .diagnostics()
          .warn(
              draft.placeOf(demands.get(0)),
              "No pair of nodes has traffic in both directions, and on duplex links a demand flows"
                  + " one way only. If each is meant for both ways, list it both ways, or leave out"
                  + " --duplex.");
    }
  }

  private Reading reading(NetworkDraft draft, Network network, ReadOptions options) {
    return new Reading(
        files.stream()
            .findFirst()
            .map(file -> file.toAbsolutePath().normalize().getFileName())
            .map(Path::toString)
            .orElse(""),
        Lists.transform(
            draft.inputs(), note -> new Reading.Input(note.name(), note.kind(), note.columns())),
        network,
        Stream.of(draft.diagnostics().warnings(), overridden, options.unusedSettings())
            .flatMap(List::stream)
            .toList());
  }
}
