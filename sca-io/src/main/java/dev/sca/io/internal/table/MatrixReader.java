package dev.sca.io.internal.table;

import com.google.common.collect.Lists;
import dev.sca.core.Demand;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.ElementFields;
import dev.sca.io.internal.draft.Entry;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import dev.sca.io.internal.draft.NameIndex;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.Periods;
import dev.sca.io.internal.draft.ReadOptions;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads demands or links from a matrix, with a row for each source and a column for each target.
 */
final class MatrixReader {
  private record Figure(Entry entry, double value) {}

  private final UnclassifiedSheet sheet;
  private final NetworkDraft draft;
  private final ReadOptions options;
  private final Level level;
  private final NameIndex nodes;

  MatrixReader(UnclassifiedSheet sheet, NetworkDraft draft, ReadOptions options, Level level) {
    this.sheet = sheet;
    this.draft = draft;
    this.options = options;
    this.level = level;
    nodes = draft.layer(level).nodeNames();
  }

  void readDemands(Header cells, Periods.Origin origin) {
    Map<List<String>, Figure> figures = figures(cells);
    NameIndex names = draft.layer(level).demandNames();
    figures.forEach(
        (ends, figure) -> {
          Demand demand = Demand.of(String.join("-", ends), ends.get(0), ends.get(1), figure.value);
          if (origin.period().isPresent()) {
            draft.periods().add(level, origin, Optional.empty(), demand, figure.entry.place());
          } else {
            draft.demand(
                level,
                ElementFields.renamed(demand, names.unused(demand.id())),
                figure.entry.place());
          }
        });
    boolean symmetric =
        figures.entrySet().stream()
            .allMatch(
                cell -> {
                  Figure back = figures.get(Lists.reverse(cell.getKey()));
                  return back != null && back.value == cell.getValue().value;
                });
    if (symmetric && !figures.isEmpty() && !draft.isDirected() && !draft.settings().isDuplex()) {
      warn(
          "The matrix is symmetric. Both halves are read, and on undirected links they add up; if"
              + " they are the same traffic, leave one half empty.");
    }
  }

  /** Makes one link of each pair of nodes, or of each cell if links are to run one way. */
  void readLinks(Header cells) {
    Map<List<String>, Figure> figures = figures(cells);
    boolean oneWay = options.directed().orElse(false);
    Set<List<String>> done = new HashSet<>();
    figures.forEach(
        (ends, figure) -> {
          Figure back = figures.get(Lists.reverse(ends));
          if (oneWay || back == null || !done.contains(Lists.reverse(ends))) {
            done.add(ends);
            String id = draft.layer(level).linkNames().unused(String.join("-", ends));
            draft.link(
                level,
                ElementFields.link(Link.of(id, ends.get(0), ends.get(1)), figure.entry, false),
                figure.entry.place());
          } else if (back.value != figure.value) {
            figure.entry.error(
                "The matrix has "
                    + Text.number(figure.value)
                    + " from "
                    + Text.quote(ends.get(0))
                    + " to "
                    + Text.quote(ends.get(1))
                    + ", and "
                    + Text.number(back.value)
                    + " back. Make them alike, or give --directed.");
          }
        });
    long count = figures.keySet().stream().flatMap(List::stream).distinct().count();
    if (count > 3 && done.size() >= count * (count - 1) / (oneWay ? 1 : 2)) {
      warn(
          "The matrix has a figure for every pair, so every two nodes get a link of their own. If"
              + " these are distances over other nodes, leave blank the pairs with no link.");
    }
  }

  private void warn(String warning) {
    sheet.source().warn(sheet.line(), warning);
  }

  /** Returns the cells that are neither empty nor 0, by their ends. */
  private Map<List<String>, Figure> figures(Header header) {
    Map<Integer, String> targets = targets();
    CellNumbers numbers = new CellNumbers(sheet, List.copyOf(targets.keySet()), options);
    Map<List<String>, Figure> figures = new LinkedHashMap<>();
    Set<String> sources = new HashSet<>();
    Field field = header.declared();
    for (Row row : sheet.rows()) {
      String place = sheet.source().place(row.line());
      String label = row.cell(sheet.labelColumn());
      if (isTotal(label) || !sheet.fits(row)) {
        continue;
      }
      String from = draft.nodeNamed(level, label, place);
      if (!sources.add(from)) {
        draft
            .diagnostics()
            .error(place, "The matrix has two rows for " + Text.quote(from) + ". Keep one.");
      }
      targets.forEach(
          (column, to) -> {
            String text = row.cell(column);
            List<Entry.Cell> cell =
                List.of(new Entry.Cell(header, text, numbers.parserOf(row, column)));
            Entry entry = new Entry(draft, place, wanted -> wanted == field ? cell : List.of());
            boolean none =
                Entry.isNothing(text)
                    || (field != Field.VOLUME && text.matches("(?i)inf(inity)?|∞"))
                    || (from.equals(to) && text.equalsIgnoreCase("x"));
            double value =
                none
                    ? 0
                    : field != null
                        ? entry.number(field).orElse(0.0)
                        : text.matches("0(\\.0*)?") ? 0 : 1;
            if (value != 0) {
              figures.put(List.of(from, to), new Figure(entry, value));
              draft.requireRoom(figures.size(), place);
            }
          });
    }
    return figures;
  }

  private boolean isTotal(String label) {
    boolean total = Row.isTotal(label) && !nodes.knows(label);
    if (total) {
      warn("The matrix's totals are skipped.");
    }
    return total;
  }

  /** Returns the node of each column. Like any header, its name may be in any case. */
  private Map<Integer, String> targets() {
    List<String> labels = sheet.values(sheet.labelColumn());
    Map<Integer, String> targets = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    for (int column = 0; column < sheet.headers().size(); column++) {
      String name = sheet.header(column).text();
      if (column == sheet.labelColumn() || name.isEmpty() || isTotal(name)) {
        continue;
      }
      List<String> matches =
          nodes.knows(name) || labels.contains(name)
              ? List.of(name)
              : Stream.concat(
                      nodes.ids().stream(),
                      labels.stream().filter(label -> nodes.ids().isEmpty() || nodes.knows(label)))
                  .filter(name::equalsIgnoreCase)
                  .distinct()
                  .toList();
      if (matches.isEmpty() && sheet.values(column).stream().allMatch(CellNumbers::isWord)) {
        warn(
            "Column "
                + Text.quote(name)
                + " of the matrix is no node and has no numbers, and is ignored.");
        continue;
      }
      String node =
          draft.nodeNamed(
              level,
              matches.size() == 1 ? matches.get(0) : name,
              sheet.source().place(sheet.line()));
      if (!seen.add(node)) {
        sheet
            .source()
            .error(
                sheet.line(), "The matrix has two columns for " + Text.quote(node) + ". Keep one.");
      }
      targets.put(column, node);
    }
    return targets;
  }
}
