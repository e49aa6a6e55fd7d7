package dev.sca.io.internal.draft;

import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.Unit.Dimension;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A row of a table or an element of a graph file. It gives the value of each {@link Field},
 * converted to the network's units, and reports errors at its own line.
 */
public final class Entry {
  /** Reads a number as its file writes them, or reports why it cannot and returns 0. */
  public interface NumberParser {
    double parse(String text, String what);
  }

  /** One value, under its header. */
  public record Cell(Header header, String text, NumberParser parser) {}

  private static final Pattern NOTHING = Pattern.compile("(?i)|null|none|nil|nan|n/?a|\\\\N|[-–—]");

  /** The error values of any spreadsheet in any language, such as #N/A, #¡REF! or Err:502. */
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#[¡¿]?\\p{Lu}[\\p{Lu}/._ ]*+(0?[!?]|(?<!#.))|Err: ?\\d{3}|#{3,}");

  private final NetworkDraft draft;
  private final String place;
  private final Function<Field, List<Cell>> cells;

  public Entry(NetworkDraft draft, String place, Function<Field, List<Cell>> cells) {
    this.draft = draft;
    this.place = place;
    this.cells = cells;
  }

  /** Returns whether a text is one of the ways in which exports write "no value". */
  public static boolean isNothing(String text) {
    return NOTHING.matcher(text).matches();
  }

  public String place() {
    return place;
  }

  public void error(String problem) {
    draft.diagnostics().error(place, problem);
  }

  /** Reports a problem that every row of a column has, once. */
  void columnError(String problem) {
    draft.diagnostics().errorOnce(place, problem);
  }

  public void warn(String warning) {
    draft.diagnostics().warn(place, warning);
  }

  /** Returns the cells of a field that hold something. A name may be any word at all. */
  List<Cell> cells(Field field) {
    List<Cell> all = cells.apply(field);
    if (all.isEmpty()) {
      return all;
    }
    List<Cell> filled =
        all.stream()
            .filter(
                cell ->
                    field.type() == Field.Type.NAME ? !cell.text.isEmpty() : !isNothing(cell.text))
            .toList();
    for (Cell cell : filled) {
      if (!field.isNumeric()) {
        isBroken(cell);
      }
    }
    return filled;
  }

  private boolean isBroken(Cell cell) {
    boolean broken = SPREADSHEET_ERROR.matcher(cell.text).matches();
    if (broken) {
      error(
          "The cell under "
              + Text.quote(cell.header.text())
              + " is "
              + cell.text
              + ", a formula with no value. Mend it if need be, and save the file from a"
              + " spreadsheet that has calculated it.");
    }
    return broken;
  }

  public List<String> texts(Field field) {
    return cells(field).stream().map(Cell::text).toList();
  }

  public Optional<String> text(Field field) {
    return cells(field).stream().findFirst().map(Cell::text);
  }

  public Optional<Double> number(Field field) {
    List<Cell> all = cells.apply(field);
    if (all.isEmpty()) {
      return Optional.empty();
    }
    for (Cell cell : all) {
      if (!cell.text.isEmpty() && isNothing(cell.text)) {
        warn(
            Text.quote(cell.text)
                + " under "
                + Text.quote(cell.header.text())
                + " is read as no value.");
      }
    }
    return cells(field).stream()
        .findFirst()
        .map(
            cell ->
                isBroken(cell)
                    ? 0
                    : switch (field.type()) {
                      case RATE ->
                          measure(cell, cell.text, Dimension.RATE, Text.key(field))
                              * countOf(field);
                      case LENGTH -> measure(cell, cell.text, Dimension.LENGTH, Text.key(field));
                      case PRICE -> price(cell);
                      case SHARE -> share(cell, Text.key(field));
                      case TIME -> Durations.hours(this, cell, Text.key(field));
                      default -> cell.parser.parse(cell.text, Text.key(field));
                    });
  }

  /** Returns how many of a volume or of an installed capacity the row stands for. */
  private double countOf(Field field) {
    return field == Field.VOLUME || field == Field.INSTALLED ? number(Field.COUNT).orElse(1.0) : 1;
  }

  /** Returns the terms of a quantity, or none after reporting that it is not one. */
  List<Quantity> terms(String text, Dimension dimension, String what) {
    Optional<List<Quantity>> terms = Quantity.parse(text, dimension);
    if (terms.isEmpty()) {
      String example =
          switch (dimension) {
            case RATE -> "500 Mb/s or 2x100G";
            case LENGTH -> "80 km or 50 mi";
            case TIME -> "30 min or 4:00";
            case MONEY -> "€12 or 12 USD";
          };
      error(
          "The "
              + what
              + " "
              + Text.quote(text)
              + " is not a number, alone or with a known unit. Write it as 12, "
              + example
              + ".");
    }
    return terms.orElse(List.of());
  }

  /** Returns a figure in the common unit, from its own, that of its row, or that of its header. */
  double measure(Cell cell, String text, Dimension dimension, String what) {
    HeaderUnits header = cell.header.units();
    double sum = 0;
    for (Quantity term : terms(text, dimension, what)) {
      Optional<Unit> own = term.unit().or(() -> unitOfRow(cell, dimension));
      // A currency sign in a cell does not cancel the "thousands" of its header.
      boolean asHeaded =
          own.isEmpty()
              || (dimension == Dimension.MONEY
                  && header.of(dimension).filter(own.get()::convertsTo).isPresent());
      double figure =
          cell.parser.parse(term.number(), what) * term.factor() * (asHeaded ? header.scale() : 1);
      sum +=
          draft
              .units()
              .convert(
                  figure,
                  dimension,
                  asHeaded ? header.of(dimension) : own,
                  cell.header.text(),
                  place);
    }
    return sum;
  }

  /** Returns the unit that another cell of the row gives a figure, as "length_unit" does. */
  Optional<Unit> unitOfRow(Cell figure, Dimension dimension) {
    Optional<Unit> shared = Optional.empty();
    for (Cell cell : cells(Field.UNIT)) {
      Header subject = cell.header.withoutUnitWord();
      // All prices are taken to be for one length of time, whichever that is.
      String text =
          cell.text.replaceFirst("^(\\p{Sc}|[A-Z]{3})(?<!B)( ?/ ?| per )(month|year)$", "$1");
      Optional<Unit> unit = Unit.of(text, dimension);
      boolean isOwn =
          !subject.plain().isEmpty()
              && (figure.header.plain().contains(subject.plain())
                  || Field.of(subject).filter(field -> field.matches(figure.header)).isPresent());
      if (unit.isEmpty() && !isNothing(cell.text) && (isOwn || !Unit.isUnit(text))) {
        error(
            "The unit "
                + Text.quote(cell.text)
                + " under "
                + Text.quote(cell.header.text())
                + " is unknown. Write one such as Gbps or km, or leave the column out with --column"
                + " "
                + Text.quote(cell.header.text() + "=ignored")
                + ".");
      }
      if (isOwn) {
        return unit;
      }
      if (shared.isEmpty() && Field.of(subject).isEmpty()) {
        shared = unit;
      }
    }
    return shared;
  }

  private double share(Cell cell, String what) {
    if (cell.text.endsWith("%")) {
      return percent(
          cell.parser.parse(cell.text.substring(0, cell.text.length() - 1).strip(), what));
    }
    double figure = cell.parser.parse(cell.text, what);
    // A spreadsheet stores 80% as 0.8, whatever its header says.
    boolean inPercent =
        (cell.header.text() + cell.header.remark()).contains("%")
            || Field.AVAILABILITY.matches(cell.header);
    return figure > 1 && inPercent ? percent(figure) : figure;
  }

  private static double percent(double figure) {
    return BigDecimal.valueOf(figure).movePointLeft(2).doubleValue();
  }

  /** Returns the cost of one common unit of capacity over the whole link. */
  private double price(Cell cell) {
    double price = measure(cell, cell.text, Dimension.MONEY, "cost");
    if (!cell.header.units().isPerUnit()) {
      return price;
    }
    for (Unit unit :
        Stream.of(Dimension.RATE, Dimension.LENGTH)
            .flatMap(per -> cell.header.unit(per).stream())
            .toList()) {
      if (unit.dimension() == Dimension.LENGTH) {
        Optional<Double> length = number(Field.LENGTH);
        if (length.isEmpty()) {
          error("The cost is per " + unit.symbol() + ", and there is no length. Give one.");
        }
        price *= length.orElse(0.0);
      }
      price /=
          draft.units().convert(1, unit.dimension(), Optional.of(unit), cell.header.text(), place);
    }
    return price;
  }

  /** Notes that this element is left out. */
  public void omit(String reason, String id, String fix) {
    draft.diagnostics().omit(place, reason, id, fix);
  }
}
