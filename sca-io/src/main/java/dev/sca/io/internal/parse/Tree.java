package dev.sca.io.internal.parse;

import com.google.common.collect.Lists;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A value of a JSON, GML or XML file, with its line. Members may repeat, and an XML attribute is a
 * member like an element. A getter that finds the wrong thing reports it and returns a stand-in, so
 * that one read finds every problem.
 */
public final class Tree {
  public enum Shape {
    MEMBERS,
    LIST,
    VALUE,
    NULL
  }

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private final Source source;
  private final int line;
  private final String key;
  private final Shape shape;
  private final String text;
  private final List<Tree> children;

  public Tree(Source source, int line, String key, Shape shape, String text, List<Tree> children) {
    this.source = source;
    this.line = line;
    this.key = key;
    this.shape = shape;
    this.text = source.intern(text);
    this.children = children;
  }

  public static Tree value(Source source, int line, String key, String text) {
    return new Tree(source, line, key, Shape.VALUE, text, List.of());
  }

  /** Returns a plain decimal's value, if the text is one and a double can hold it. */
  public static OptionalDouble decimal(String text) {
    return DECIMAL.matcher(text).matches()
        ? DoubleStream.of(Double.parseDouble(text) + 0.0).filter(Double::isFinite).findFirst()
        : OptionalDouble.empty();
  }

  public Source source() {
    return source;
  }

  public int line() {
    return line;
  }

  public String key() {
    return key;
  }

  public Shape shape() {
    return shape;
  }

  public String text() {
    return text;
  }

  public List<Tree> children() {
    return children;
  }

  public String place() {
    return source.place(line);
  }

  public void error(String problem) {
    source.error(line, problem);
  }

  public void warn(String warning) {
    source.warn(line, warning);
  }

  /** Returns the first member of this name that is not null. */
  public Optional<Tree> find(String name) {
    for (Tree child : children) {
      if (child.key().equals(name) && child.shape() != Shape.NULL) {
        return Optional.of(child);
      }
    }
    return Optional.empty();
  }

  /** Returns the first member of any of these names, in any case, by the order of the names. */
  public Optional<Tree> findAny(String... names) {
    return Arrays.stream(names)
        .flatMap(
            name ->
                children.stream()
                    .filter(
                        child -> child.key().equalsIgnoreCase(name) && child.shape() != Shape.NULL))
        .findFirst();
  }

  public List<Tree> all(String name) {
    return children.stream().filter(child -> child.key().equals(name)).toList();
  }

  /** Returns the items of one name in all the members of another. */
  public List<Tree> within(String list, String item) {
    return all(list).stream().flatMap(items -> items.all(item).stream()).toList();
  }

  /** Returns a copy with more members after its own. */
  public Tree with(Stream<Tree> more) {
    return new Tree(
        source, line, key, Shape.MEMBERS, "", Stream.concat(children.stream(), more).toList());
  }

  public Tree with(String name, String value) {
    return with(Stream.of(value(source, line, name, value)));
  }

  /** Returns a member that must be there. Without it, reading cannot go on. */
  public Tree require(String name) {
    return find(name).orElseThrow(() -> source.fatal(line, missing(name)));
  }

  private String missing(String name) {
    String near =
        Text.nearest(name, Lists.transform(children, child -> child.key()))
            .filter(other -> !other.equals(name))
            .map(other -> " Is " + Text.quote(other) + " a misspelling of it?")
            .orElse("");
    return (key.isEmpty() ? "The entry" : Text.quote(key))
        + " has no "
        + Text.quote(name)
        + ". Add it."
        + near;
  }

  /** Returns whether all these members are there, having reported those that are not. */
  public boolean has(String... names) {
    List<String> absent = Arrays.stream(names).filter(name -> find(name).isEmpty()).toList();
    absent.forEach(name -> error(missing(name)));
    return absent.isEmpty();
  }

  public String string() {
    if (shape != Shape.VALUE && text.isEmpty()) {
      wrong("a name");
    }
    return text;
  }

  public String string(String name) {
    return require(name).string();
  }

  public double number() {
    OptionalDouble value = decimal(text.strip());
    if (value.isEmpty()) {
      wrong("a finite number, such as 12.5");
    }
    return value.orElse(0);
  }

  public Optional<Double> number(String name) {
    return find(name).map(Tree::number);
  }

  public int integer() {
    double value = number();
    if (value != (int) value) {
      wrong("a whole number");
    }
    return (int) value;
  }

  /** Returns a whole number that may be too large for {@link #integer}. */
  public long count() {
    double value = number();
    if (value != (double) (long) value) {
      wrong("a whole number");
    }
    return (long) value;
  }

  public boolean flag() {
    if (!text.matches("(?i)true|false|0|1")) {
      wrong("true or false");
    }
    return text.matches("(?i)true|1");
  }

  public List<Tree> items() {
    return shape == Shape.LIST || !wrong("a list in [ ]") ? children : List.of();
  }

  /** Returns the items of a member, or none if it is absent. */
  public List<Tree> items(String name) {
    return find(name).map(Tree::items).orElse(List.of());
  }

  public List<Tree> members() {
    return shape == Shape.MEMBERS || !wrong("an object in { }") ? children : List.of();
  }

  public List<String> strings() {
    return items().stream().map(Tree::string).toList();
  }

  public List<String> strings(String name) {
    return find(name).map(Tree::strings).orElse(List.of());
  }

  /** Returns an enum's constant by its key in files. */
  public <E extends Enum<E>> E constant(Class<E> type) {
    return Text.constant(type, text)
        .orElseThrow(
            () ->
                source.fatal(
                    line,
                    Text.quote(key)
                        + " is "
                        + Text.quote(text)
                        + ". Choose from "
                        + Text.keys(type)
                        + "."));
  }

  /** Returns what a parser makes of the text, or reports its complaint at this line. */
  public <T> Optional<T> parsed(Function<String, T> parser) {
    try {
      return Optional.of(parser.apply(string()));
    } catch (InvalidInputException e) {
      e.problems().forEach(this::error);
      return Optional.empty();
    }
  }

  /** Warns of members other than these, and says which one each looks like. Returns this. */
  public Tree warnOfKeysOtherThan(String... names) {
    List<String> known = Arrays.asList(names);
    for (Tree child : members()) {
      if (!known.contains(child.key())) {
        child.warn(
            "The unknown key "
                + Text.quote(child.key())
                + " is ignored."
                + Text.suggestion(child.key(), known));
      }
    }
    return this;
  }

  private boolean wrong(String wanted) {
    String found =
        switch (shape) {
          case VALUE -> Text.quote(text);
          case LIST -> "a list";
          case MEMBERS -> "an object";
          case NULL -> "null";
        };
    error(
        (key.isEmpty() ? "The entry" : Text.quote(key))
            + " is "
            + found
            + ". Give "
            + wanted
            + ".");
    return true;
  }
}
