package dev.sca.io.internal.draft;

import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.Unit.Dimension;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A row of a table or an element of a graph file, seen by its fields and in the common units. */
public final class Entry {
  /** Reads a number as its file writes them, or reports why it cannot and returns 0. */
  public interface NumberParser {
    double parse(String text, String what);
  }

  /** One value, under its header. */
  public record Cell(Header header, String text, NumberParser parser) {}

  private static final Pattern NOTHING = Pattern.compile("(?i)|null|none|nil|nan|n/?a|\\\\N|[-–—]");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|NAME\\?|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|UNCALCULATED)!)");
  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)\\h*+(\\p{L}[\\p{L}/ ]*+)");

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

  /** Returns a figure without the unit that may follow it. */
  public static String withoutUnit(String text) {
    Matcher match = WITH_UNIT.matcher(text);
    return match.matches()
            && (Unit.of(match.group(2), Dimension.RATE).isPresent()
                || Unit.of(match.group(2), Dimension.LENGTH).isPresent())
        ? match.group(1)
        : text;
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
    List<Cell> filled =
        cells.apply(field).stream()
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
    for (Cell cell : cells.apply(field)) {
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
                      case RATE -> measure(cell, cell.text, Dimension.RATE, Text.key(field));
                      case LENGTH -> measure(cell, cell.text, Dimension.LENGTH, Text.key(field));
                      case PRICE -> price(cell);
                      case SHARE -> share(cell, Text.key(field));
                      case TIME -> Durations.hours(this, cell, Text.key(field));
                      default -> cell.parser.parse(cell.text, Text.key(field));
                    });
  }

  /** Returns a figure in the common unit, from its own, that of its row, or that of its header. */
  double measure(Cell cell, String text, Dimension dimension, String what) {
    String figure = withoutUnit(text);
    Optional<Unit> own = Unit.of(text.substring(figure.length()).strip(), dimension);
    Optional<Unit> unit = own.or(() -> unitOfRow(dimension)).or(() -> cell.header.unit(dimension));
    return draft
        .units()
        .convert(
            cell.parser.parse(own.isPresent() ? figure : text, what),
            dimension,
            unit,
            cell.header.text(),
            place);
  }

  private Optional<Unit> unitOfRow(Dimension dimension) {
    Optional<String> text = text(Field.UNIT);
    if (text.filter(unit -> !isUnit(unit)).isPresent()) {
      error("The unit " + Text.quote(text.get()) + " is unknown. Write one such as Gbps or km.");
    }
    return text.flatMap(unit -> Unit.of(unit, dimension));
  }

  public static boolean isUnit(String text) {
    return Unit.of(text, Dimension.RATE).or(() -> Unit.of(text, Dimension.LENGTH)).isPresent();
  }

  private double share(Cell cell, String what) {
    if (cell.text.endsWith("%")) {
      return cell.parser.parse(cell.text.substring(0, cell.text.length() - 1).strip(), what) / 100;
    }
    double figure = cell.parser.parse(cell.text, what);
    // A spreadsheet stores 80% as 0.8, whatever its header says.
    return figure > 1 && (cell.header.text() + cell.header.remark()).contains("%")
        ? figure / 100
        : figure;
  }

  /** Returns the cost of one common unit of capacity over the whole link. */
  private double price(Cell cell) {
    double price = cell.parser.parse(cell.text, "cost");
    if (!cell.header.isPerUnit()) {
      return price;
    }
    for (Unit unit : cell.header.units().values()) {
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
}
