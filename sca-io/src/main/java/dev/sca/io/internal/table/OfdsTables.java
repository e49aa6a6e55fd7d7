package dev.sca.io.internal.table;

import dev.sca.io.internal.parse.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns the CSV form of the Open Fibre Data Standard (OFDS) into plain tables. Each of its tables
 * starts with the network's id, and heads the other columns with paths such as spans/0/start.
 */
final class OfdsTables {
  private static final Pattern PATH = Pattern.compile("(nodes|spans)/0/(.+)");

  /** A point as well-known text, or as the coordinates of earlier versions: -0.174;5.625. */
  private static final Pattern POINT =
      Pattern.compile("(?i)(?:point ?\\()?([-\\d.]+)[ ;,]+([-\\d.]+)(?:[ ;,]+[-\\d.]+)?\\)?");

  private final Set<String> networks = new HashSet<>();
  private final Set<Source> plainTables = new HashSet<>();

  /** Returns the nodes or the spans under plain headers, and any other grid as it is. */
  RawGrid plain(RawGrid grid) {
    List<String> header = grid.rows().isEmpty() ? List.of() : grid.rows().get(0).cells();
    if (!header.contains("nodes/0/name")
        && !header.contains("spans/0/start")
        && !(header.contains("nodes/0/id")
            && header.stream().noneMatch(path -> path.matches("nodes/0/.*/0/.*")))) {
      return grid;
    }
    plainTables.add(grid.source());
    List<Row> rows = new ArrayList<>();
    for (Row row : grid.rows()) {
      boolean isHeader = rows.isEmpty();
      List<String> cells = new ArrayList<>();
      for (int i = 0; i < Math.max(header.size(), row.size()); i++) {
        String path = i < header.size() ? header.get(i) : "";
        String name = PATH.matcher(path).replaceFirst("$2");
        Matcher point = POINT.matcher(row.cell(i));
        if (path.equals("id")) {
          networks.add(row.cell(i));
        } else if (name.matches("location(/coordinates)?")) {
          cells.addAll(
              isHeader
                  ? List.of("longitude", "latitude")
                  : point.matches()
                      ? List.of(point.group(1), point.group(2))
                      : List.of(row.cell(i), ""));
        } else {
          cells.add(
              !isHeader
                  ? row.cell(i)
                  : switch (name) {
                    case "route" -> "route/geometry";
                    case "capacity" -> "capacity (Gb/s)";
                    default -> name;
                  });
        }
      }
      Row.of(row.line(), cells, Map.of()).ifPresent(rows::add);
    }
    int length = header.indexOf("spans/0/fibreLength");
    if (grid.rows().stream().skip(1).anyMatch(row -> !row.cell(length).isEmpty())) {
      grid.source()
          .warn(
              1,
              "Publishers give \"fibreLength\" in km or in metres, and availability takes it for km"
                  + " unless you say, as with --column \"fibreLength=length (m)\".");
    }
    return new RawGrid(grid.source(), grid.delimiter(), rows);
  }

  /**
   * Returns whether a table is one of the network's others, such as its phases or its contracts.
   */
  boolean isSideTable(UnclassifiedSheet sheet) {
    return !networks.isEmpty()
        && !sheet.isMatrix()
        && sheet.header(0).text().equals("id")
        && !new TableFeatures(sheet).hasEnds()
        && !plainTables.contains(sheet.source())
        && networks.containsAll(sheet.values(0));
  }
}
