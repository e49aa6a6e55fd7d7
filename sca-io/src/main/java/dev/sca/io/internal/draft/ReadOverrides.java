package dev.sca.io.internal.draft;

import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import dev.sca.io.TableKind;
import dev.sca.io.internal.parse.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The caller's --read-as and --column statements, which override what tables and columns seem to
 * be. Of two that clash, the later wins.
 */
public final class ReadOverrides {
  /** One statement. An empty table stands for all. */
  public sealed interface Statement {
    String table();
  }

  /** Says what a table holds. */
  public record OfTable(String table, TableKind kind) implements Statement {
    @Override
    public String toString() {
      return "--read-as " + Text.quote(table + "=" + Text.key(kind));
    }
  }

  /** Says what a column holds. The column is a header, or a number from 1. */
  public record OfColumn(String table, String column, Header meaning) implements Statement {
    /** Parses a field's key with an optional unit, such as "volume (Mbps)". */
    public static OfColumn of(String table, String column, String field) {
      Header meaning = Header.of(field);
      Optional<Field> named =
          Arrays.stream(Field.values())
              .filter(known -> Header.plain(known.name()).equals(meaning.stem()))
              .findFirst()
              .or(
                  () ->
                      Field.RISK_GROUPS.matches(meaning)
                          ? Optional.of(Field.RISK_GROUPS)
                          : Field.of(meaning));
      if (named.isEmpty() && !meaning.plain().matches("ignored?")) {
        throw new InvalidInputException(
            "Column "
                + Text.quote(column)
                + " is said to be "
                + Text.quote(field)
                + ", which is no field. Choose from "
                + Text.keys(Field.class)
                + ", ignored.");
      }
      return new OfColumn(table, column.strip(), meaning.as(named.orElse(null)));
    }

    @Override
    public String toString() {
      return "--column "
          + Text.quote((table.isEmpty() ? "" : table + ":") + column + "=" + meaning.text());
    }
  }

  private final List<Statement> overrides;
  private final Set<Statement> reached = new HashSet<>();

  public ReadOverrides(List<Statement> overrides) {
    this.overrides = List.copyOf(overrides);
  }

  private <T extends Statement> Optional<T> last(
      Class<T> type, Source source, Predicate<T> applies) {
    return about(type, source).filter(applies).reduce((earlier, later) -> later);
  }

  private <T extends Statement> Stream<T> about(Class<T> type, Source source) {
    return overrides.stream()
        .filter(type::isInstance)
        .map(type::cast)
        .filter(statement -> statement.table().isEmpty() || source.isCalled(statement.table()));
  }

  public Optional<TableKind> kindOf(Source source) {
    Optional<OfTable> statement = last(OfTable.class, source, any -> true);
    statement.ifPresent(reached::add);
    return statement.map(OfTable::kind);
  }

  /** Returns a cell as a header, while it is not yet known that it is one. */
  public Header tentativeHeader(Source source, String text) {
    Header header = Header.of(text);
    return byName(source, text).map(statement -> header.as(statement.meaning)).orElse(header);
  }

  private Optional<OfColumn> byName(Source source, String text) {
    return last(OfColumn.class, source, statement -> statement.column.equalsIgnoreCase(text));
  }

  /** Returns the header of a graph's attribute. */
  public Header header(Source source, String text) {
    return applied(Header.of(text), byName(source, text));
  }

  /**
   * Returns the header of a column, which is counted from 0. A number with no table's name is taken
   * only by a table whose header is not recognised.
   */
  public Header header(Source source, String text, int column, boolean isRecognised) {
    return applied(
        Header.of(text),
        byName(source, text)
            .or(
                () ->
                    last(
                        OfColumn.class,
                        source,
                        statement ->
                            statement.column.equals(Integer.toString(column + 1))
                                && !(isRecognised && statement.table.isEmpty()))));
  }

  /** Returns whether some column of a table is given by its number. */
  public boolean numbersColumnsOf(Source source) {
    return about(OfColumn.class, source).anyMatch(statement -> statement.column.matches("\\d+"));
  }

  private Header applied(Header header, Optional<OfColumn> statement) {
    statement.ifPresent(reached::add);
    return statement.map(said -> header.as(said.meaning)).orElse(header);
  }

  List<Statement> unused() {
    List<Statement> left = new ArrayList<>(overrides);
    left.removeAll(reached);
    return left;
  }
}
