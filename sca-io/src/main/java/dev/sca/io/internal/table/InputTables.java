package dev.sca.io.internal.table;

import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.io.TableKind;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import dev.sca.io.internal.draft.InputNote;
import dev.sca.io.internal.draft.InputRole;
import dev.sca.io.internal.draft.LayerDraft;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.Periods;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.parse.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Collects all the CSV files and worksheets of one read. It has them classified together, and then
 * reads them into the draft layer by layer.
 */
public final class InputTables {
  private final NetworkDraft draft;
  private final ReadOptions options;
  private final List<TableClassifier.Item> items = new ArrayList<>();
  private final List<List<TableClassifier.Item>> books = new ArrayList<>();

  private final OfdsTables ofds = new OfdsTables();
  private final RouteTable routes;

  public InputTables(NetworkDraft draft, ReadOptions options) {
    routes = new RouteTable(draft);
    this.draft = draft;
    this.options = options;
  }

  /** Adds a text file. Unless it is to be ignored, it must first pass a check. */
  public void addText(
      Source source, InputRole role, Optional<String> period, Consumer<Source> check) {
    if (!isIgnored(source)) {
      check.accept(source);
      UnclassifiedSheet sheet =
          sheetOf(DelimitedText.gridOf(source, options.overrides()), role)
              .orElseThrow(
                  () ->
                      source.fatal(
                          1,
                          "The format is not recognised. Give sca-network JSON, node-link JSON,"
                              + " SNDlib, GML, GraphML, Net2Plan, a workbook, or a table with a"
                              + " header such as from,to,volume. For a table with other headers or"
                              + " none, name its columns, as with --column 1=from --column 2=to"
                              + " --column 3=length."));
      items.add(
          new TableClassifier.Item(sheet, role, true, options.overrides().kindOf(source), period));
    }
  }

  public void addWorkbook(Path file, byte[] bytes, InputRole role, Optional<String> period) {
    List<RawGrid> grids = new Workbook(file, draft.diagnostics()).grids(bytes, this::isWanted);
    List<UnclassifiedSheet> sheets = new ArrayList<>();
    for (RawGrid grid : grids) {
      Source source = grid.source();
      Optional<UnclassifiedSheet> sheet =
          sheetOf(grid, grids.size() == 1 ? role : InputRole.NETWORK);
      String problem =
          "The sheet " + Text.quote(source.stem()) + " has no header such as from,to,volume";
      if (sheet.isPresent()) {
        sheets.add(sheet.get());
      } else if (grids.size() == 1 || keywordOf(source, InputRole.NETWORK) != NameKeyword.NONE) {
        throw source.fatal(
            1,
            problem
                + ". Add one, name its columns with --column, or give --read-as "
                + Text.quote(source.stem() + "=ignored")
                + ".");
      } else {
        source.warn(1, problem + ", and is left out.");
        noteIgnored(source);
      }
    }
    if (sheets.isEmpty()) {
      throw Source.ofSheet(file, "", draft.diagnostics())
          .fatal(1, "The workbook has no table. Give a sheet a header such as from,to,volume.");
    }
    List<TableClassifier.Item> book =
        sheets.stream()
            .map(
                sheet ->
                    new TableClassifier.Item(
                        sheet,
                        role,
                        sheets.size() == 1,
                        options.overrides().kindOf(sheet.source()),
                        period))
            .toList();
    items.addAll(book);
    books.add(book);
  }

  private boolean isWanted(Source sheet, boolean isHidden) {
    if (isHidden && options.overrides().kindOf(sheet).isEmpty()) {
      sheet.warn(
          1,
          "The sheet "
              + Text.quote(sheet.stem())
              + " is hidden, and is left out. To read it, say what it is with --read-as.");
      noteIgnored(sheet);
      return false;
    }
    return !isIgnored(sheet);
  }

  private boolean isIgnored(Source source) {
    boolean ignored = options.overrides().kindOf(source).equals(Optional.of(TableKind.IGNORED));
    if (ignored) {
      noteIgnored(source);
    }
    return ignored;
  }

  private void noteIgnored(Source source) {
    draft.inputs().add(new InputNote(source.name(), Text.key(TableKind.IGNORED), Map.of()));
  }

  private Optional<UnclassifiedSheet> sheetOf(RawGrid stored, InputRole role) {
    RawGrid grid = ofds.plain(stored);
    return UnclassifiedSheet.headed(grid, options.overrides())
        .or(
            () ->
                new HeaderlessTable(grid, options.overrides())
                    .sheet(keywordOf(grid.source(), role)));
  }

  private NameKeyword keywordOf(Source source, InputRole role) {
    return options
        .overrides()
        .kindOf(source)
        .map(
            kind -> kind == TableKind.PERIOD ? NameKeyword.DEMANDS : NameKeyword.of(Text.key(kind)))
        .orElse(
            role == InputRole.TRAFFIC
                ? NameKeyword.DEMANDS
                : role == InputRole.TOP_LAYER ? NameKeyword.LINKS : NameKeyword.of(source.stem()));
  }

  /** Settles what each table is, given what other files supply, and how many are periods. */
  public void classify(boolean topIsGiven, boolean trafficIsGiven, int periodFiles) {
    items.stream()
        .filter(item -> ofds.isSideTable(item.sheet()))
        .forEach(TableClassifier.Item::ignore);
    new TableClassifier(items, draft, options.overrides(), topIsGiven, trafficIsGiven).classify();
    books.forEach(book -> findPeriods(book, periodFiles));
    itemsOf(TableKind.IGNORED).forEach(item -> noteIgnored(item.sheet().source()));
  }

  /**
   * Makes a period of each sheet of traffic, if all are named after times, or if their workbook is
   * the only file of periods.
   */
  private void findPeriods(List<TableClassifier.Item> book, int periodFiles) {
    List<TableClassifier.Item> traffic =
        book.stream().filter(item -> item.kind() == TableKind.DEMANDS).toList();
    boolean timed =
        traffic.stream()
            .allMatch(item -> PeriodNames.isTime(Header.of(item.sheet().source().stem())));
    for (TableClassifier.Item item :
        traffic.size() > 1 ? traffic : List.<TableClassifier.Item>of()) {
      Source source = item.sheet().source();
      Optional<String> whole =
          item.period().filter(any -> item.role() == InputRole.TRAFFIC && periodFiles > 1);
      if (timed
          || (item.period().isPresent() && item.role() == InputRole.TRAFFIC && periodFiles == 1)) {
        item.makePeriod(whole.map(name -> name + " ").orElse("") + source.stem());
      } else if (whole.isPresent()) {
        source.warn(
            1,
            "The sheets of "
                + Text.quote(whole.get())
                + " are one period, and are added together.");
      }
    }
  }

  private List<TableClassifier.Item> itemsOf(TableKind kind) {
    return items.stream().filter(item -> item.kind() == kind).toList();
  }

  public void readBottomLayer() {
    read(TableKind.NODES, any -> true);
    read(TableKind.LINKS, any -> true);
  }

  /** Reads the top layer and the risk groups, and gives both layers the nodes that links imply. */
  public void readRestOfTopology() {
    read(TableKind.TOP_NODES, any -> true);
    read(TableKind.TOP_LINKS, any -> true);
    if (items.stream().anyMatch(item -> item.kind().compareTo(TableKind.DEMANDS) < 0)) {
      for (Level level : Level.values()) {
        ImpliedNodes.addTo(draft, level);
      }
    }
    read(TableKind.RISK_GROUPS, any -> true);
    read(TableKind.ROUTES, any -> true);
    routes.applyToTopLinks();
  }

  /** Gives demands the routes that tables list hop by hop, once all traffic is read. */
  public void routeDemands() {
    routes.applyToDemands();
  }

  /** Reads the tables of demands that were given as the traffic, or else all the others. */
  public void readDemands(boolean givenAsTraffic) {
    Predicate<InputRole> wanted = role -> (role == InputRole.TRAFFIC) == givenAsTraffic;
    read(TableKind.DEMANDS, wanted);
    read(TableKind.BOTTOM_DEMANDS, wanted);
  }

  private void read(TableKind kind, Predicate<InputRole> wanted) {
    List<TableClassifier.Item> alike =
        itemsOf(kind).stream().filter(item -> wanted.test(item.role())).toList();
    for (TableClassifier.Item item : alike) {
      UnclassifiedSheet sheet = item.sheet();
      if (item != alike.get(0)
          && item.role() == InputRole.NETWORK
          && item.period().isEmpty()
          && !sheet.has(Field.LAYER)) {
        sheet
            .source()
            .warn(
                sheet.line(),
                "This table and "
                    + Text.quote(alike.get(0).sheet().source().stem())
                    + " are both read as "
                    + Text.key(kind)
                    + ", and are added together."
                    + (kind == TableKind.LINKS
                        ? " If one holds top links, traffic or equipment, say so with --top, or"
                            + " with --read-as TABLE=top-links, demands or ignored."
                        : kind == TableKind.DEMANDS
                            ? " If they never occur together, give each with --period, or with"
                                + " --read-as TABLE=period."
                            : ""));
      }
      Level level =
          switch (kind) {
            case TOP_NODES, TOP_LINKS -> Level.TOP;
            case DEMANDS -> draft.upper();
            default -> Level.BOTTOM;
          };
      Periods.Origin origin = item.origin();
      InputNote note =
          sheet.isMatrix()
              ? readMatrix(sheet, kind, level, origin)
              : readList(sheet, kind, level, origin);
      draft.inputs().add(item.period().map(note::forPeriod).orElse(note));
    }
  }

  private InputNote readMatrix(
      UnclassifiedSheet sheet, TableKind kind, Level level, Periods.Origin origin) {
    MatrixContent meaning = new MatrixContent(sheet, options.overrides());
    MatrixReader reader = new MatrixReader(sheet, draft, options, level);
    boolean links = kind == TableKind.LINKS || kind == TableKind.TOP_LINKS;
    Header cells = links ? meaning.asLinks() : meaning.asTraffic();
    Field field = cells.declared();
    if (links
        && (field == null
            || List.of(Field.LENGTH, Field.COST, Field.INSTALLED, Field.CEILING).contains(field))) {
      if (level == Level.TOP) {
        draft.addTopLayer();
      }
      reader.readLinks(cells);
    } else if (field == Field.VOLUME
        && (kind == TableKind.DEMANDS || kind == TableKind.BOTTOM_DEMANDS)) {
      reader.readDemands(cells, origin);
    } else {
      throw sheet
          .source()
          .fatal(
              sheet.line(),
              "A matrix gives demands their volumes, or links their length, cost, installed"
                  + " capacity or ceiling. Correct --read-as or --column.");
    }
    return new InputNote(
        sheet.source().name(),
        Text.key(kind),
        field == null ? Map.of() : Map.of(Text.key(field), MatrixContent.CELLS));
  }

  private InputNote readList(
      UnclassifiedSheet sheet, TableKind kind, Level level, Periods.Origin origin) {
    LayerDraft routedOver = draft.layer(kind == TableKind.DEMANDS ? level : Level.BOTTOM);
    ClassifiedTable table =
        new ClassifiedTable(
            sheet,
            kind,
            new ColumnChooser(sheet, kind, options, nodesFor(sheet, kind, level), routedOver)
                .choose(),
            draft,
            options);
    ListReader reader = new ListReader(table, draft);
    switch (kind) {
      case NODES, TOP_NODES -> reader.readNodes(level);
      case LINKS, TOP_LINKS -> reader.readLinks(level);
      case RISK_GROUPS -> reader.readGroups();
      case ROUTES -> routes.read(table);
      default -> reader.readDemands(level, origin);
    }
    table.noteUnreadColumns();
    return table.note();
  }

  /** Returns the names by which the other inputs know a layer's nodes. */
  private Set<String> nodesFor(UnclassifiedSheet sheet, TableKind kind, Level level) {
    Set<String> names = new HashSet<>(draft.layer(level).nodeNames().ids());
    if (names.isEmpty() || kind == TableKind.NODES || kind == TableKind.TOP_NODES) {
      TableKind users =
          kind == TableKind.NODES
              ? TableKind.LINKS
              : kind == TableKind.TOP_NODES ? TableKind.TOP_LINKS : TableKind.DEMANDS;
      itemsOf(users).stream()
          .filter(item -> item.sheet().source() != sheet.source())
          .forEach(item -> names.addAll(new TableFeatures(item.sheet()).ends()));
    }
    return names;
  }
}
