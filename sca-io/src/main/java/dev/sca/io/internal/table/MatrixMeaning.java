package dev.sca.io.internal.table;

import com.google.common.collect.Lists;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import dev.sca.io.internal.draft.Hints;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a matrix's cells are, by the caller's word, or by its corner, its name and its title. */
final class MatrixMeaning {
  /** The name by which the caller speaks of a matrix's figures. */
  static final String CELLS = "cells";

  private final Sheet sheet;
  private final Header told;
  private final List<String> captions;

  MatrixMeaning(Sheet sheet, Hints hints) {
    this.sheet = sheet;
    told = hints.header(sheet.source(), CELLS);
    String corner =
        sheet.labelColumn() < sheet.headers().size()
            ? sheet.header(sheet.labelColumn()).text()
            : "";
    captions = List.of(corner, sheet.source().stem(), sheet.title());
  }

  private static Topic topicOf(String caption) {
    return Stream.of(
            Topic.DEMANDS,
            Topic.COSTS,
            Topic.DISTANCES,
            Topic.CAPACITIES,
            Topic.OTHER_FIGURES,
            Topic.LINKS)
        .filter(topic -> topic.isIn(caption))
        .findFirst()
        .orElse(Topic.NONE);
  }

  /** Returns what the matrix is about. Captions that disagree leave that open. */
  Topic topic() {
    if (told.isTold()) {
      return Field.VOLUME.matches(told) ? Topic.DEMANDS : Topic.LINKS;
    }
    List<Topic> topics =
        captions.stream().map(MatrixMeaning::topicOf).filter(t -> t != Topic.NONE).toList();
    if (topics.contains(Topic.DEMANDS)) {
      return topicOf(captions.get(0)) == Topic.DISTANCES ? Topic.OTHER_FIGURES : Topic.DEMANDS;
    }
    return topics.stream()
        .filter(topic -> topic != Topic.LINKS)
        .findFirst()
        .orElse(topics.isEmpty() ? Topic.NONE : Topic.LINKS);
  }

  /** Returns the header of the cells as traffic. */
  Header asTraffic() {
    return told.isTold() ? told : measured(Field.VOLUME);
  }

  /** Returns the header of the cells as links, of no field if they only mark where links are. */
  Header asLinks() {
    if (told.isTold()) {
      return told;
    }
    return switch (topic()) {
      case DISTANCES -> measured(Field.LENGTH);
      case COSTS -> measured(Field.COST);
      case CAPACITIES -> measured(Field.INSTALLED);
      default -> {
        if (!onlyMarks()) {
          throw sheet
              .source()
              .fatal(
                  sheet.line(),
                  "The figures of this matrix could be lengths, costs or capacities. Say which, as"
                      + " with --column "
                      + Text.quote(sheet.source().stem() + ":cells=length")
                      + ".");
        }
        yield Header.of(CELLS).as((Field) null);
      }
    };
  }

  private boolean onlyMarks() {
    return sheet.rows().stream()
        .flatMap(
            row ->
                IntStream.range(0, row.size())
                    .filter(i -> i != sheet.labelColumn())
                    .mapToObj(row::cell))
        .allMatch(cell -> cell.matches("[01xX-]?|[01]\\.0"));
  }

  private Header measured(Field field) {
    Header corner = Header.of(captions.get(0));
    return Header.of(CELLS)
        .under(corner)
        .under(Header.ofCaption(sheet.title()))
        .under(Header.ofCaption(sheet.source().stem()))
        .as(field);
  }

  /** Returns whether the matrix reads the same across as down, as one of distances does. */
  boolean isSymmetric() {
    Map<List<String>, String> cells = new HashMap<>();
    for (Row row : sheet.rows()) {
      for (int i = 0; i < sheet.headers().size(); i++) {
        if (i != sheet.labelColumn()) {
          cells.put(List.of(row.cell(sheet.labelColumn()), sheet.header(i).text()), row.cell(i));
        }
      }
    }
    return cells.entrySet().stream()
        .allMatch(cell -> cell.getValue().equals(cells.get(Lists.reverse(cell.getKey()))));
  }
}
