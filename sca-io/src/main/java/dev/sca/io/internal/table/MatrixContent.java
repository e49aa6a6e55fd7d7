package dev.sca.io.internal.table;

import com.google.common.collect.Lists;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import dev.sca.io.internal.draft.ReadOverrides;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides what a matrix's cells measure, from --column or else from its corner cell, its name and
 * its title.
 */
final class MatrixContent {
  /** The name by which the caller speaks of a matrix's figures. */
  static final String CELLS = "cells";

  private final UnclassifiedSheet sheet;
  private final Header declared;
  private final List<String> captions;

  MatrixContent(UnclassifiedSheet sheet, ReadOverrides overrides) {
    this.sheet = sheet;
    declared = overrides.header(sheet.source(), CELLS);
    String corner =
        sheet.labelColumn() < sheet.headers().size()
            ? sheet.header(sheet.labelColumn()).text()
            : "";
    captions = List.of(corner, sheet.source().stem(), sheet.title());
  }

  private static NameKeyword keywordOf(String caption) {
    return Stream.of(
            NameKeyword.DEMANDS,
            NameKeyword.COSTS,
            NameKeyword.DISTANCES,
            NameKeyword.CAPACITIES,
            NameKeyword.OTHER_FIGURES,
            NameKeyword.LINKS)
        .filter(keyword -> keyword.isIn(caption))
        .findFirst()
        .orElse(NameKeyword.NONE);
  }

  /** Returns what the matrix is about. Captions that disagree leave that open. */
  NameKeyword keyword() {
    if (declared.isDeclared()) {
      return Field.VOLUME.matches(declared) ? NameKeyword.DEMANDS : NameKeyword.LINKS;
    }
    List<NameKeyword> keywords =
        captions.stream().map(MatrixContent::keywordOf).filter(t -> t != NameKeyword.NONE).toList();
    if (keywords.contains(NameKeyword.DEMANDS)) {
      return keywordOf(captions.get(0)) == NameKeyword.DISTANCES
          ? NameKeyword.OTHER_FIGURES
          : NameKeyword.DEMANDS;
    }
    return keywords.stream()
        .filter(keyword -> keyword != NameKeyword.LINKS)
        .findFirst()
        .orElse(keywords.isEmpty() ? NameKeyword.NONE : NameKeyword.LINKS);
  }

  /** Returns the header of the cells as traffic. */
  Header asTraffic() {
    return declared.isDeclared() ? declared : measured(Field.VOLUME);
  }

  /** Returns the header of the cells as links, of no field if they only mark where links are. */
  Header asLinks() {
    if (declared.isDeclared()) {
      return declared;
    }
    return switch (keyword()) {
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
        .under(corner, field)
        .under(Header.ofCaption(sheet.title()), field)
        .under(Header.ofCaption(sheet.source().stem()), field)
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
