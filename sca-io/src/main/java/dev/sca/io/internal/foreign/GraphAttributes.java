package dev.sca.io.internal.foreign;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import dev.sca.core.internal.text.Text;
import dev.sca.io.OptionalData;
import dev.sca.io.TableKind;
import dev.sca.io.internal.draft.ElementFields;
import dev.sca.io.internal.draft.Entry;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import dev.sca.io.internal.draft.InputRole;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.Quantity;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.draft.ServiceState;
import dev.sca.io.internal.draft.UnreadColumns;
import dev.sca.io.internal.parse.Tree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the attributes of a graph's nodes and edges as a table's columns are read. */
final class GraphAttributes {
  private static final ImmutableSet<String> STRUCTURE =
      ImmutableSet.of(
          "id",
          "key",
          "source",
          "target",
          "directed",
          "data",
          "label",
          "name",
          "pos",
          "graphics",
          "LabelGraphics");

  /** Keys under which some programs keep all of an element's own attributes. */
  private static final Pattern CONTAINER =
      Pattern.compile(
          "(?i)attrs?|attributes|attr_dict|data|properties|props|meta(data)?|custom_fields|params");

  private final NetworkDraft draft;
  private final ReadOptions options;
  private final Map<String, Header> headers = new HashMap<>();

  private final Map<Field, String> used = new TreeMap<>();

  GraphAttributes(NetworkDraft draft, ReadOptions options) {
    this.draft = draft;
    this.options = options;
  }

  private Header header(Tree attribute) {
    return headers.computeIfAbsent(
        attribute.key(), key -> options.overrides().header(attribute.source(), key));
  }

  /** Returns an element's attributes for a field, best first. */
  List<Tree> matching(Tree element, Field field) {
    return element.children().stream()
        .filter(child -> child.shape() != Tree.Shape.NULL && field.matches(header(child)))
        .sorted(Comparator.comparing(child -> field.rank(header(child))))
        .toList();
  }

  /**
   * Returns an element with its nested attributes as members of its own. Those in a container such
   * as "attrs" keep their keys, and others get a path, as in "optical.srlg".
   */
  Tree flattened(Tree element) {
    List<Tree> members = new ArrayList<>();
    element.children().forEach(child -> flatten(child, child.key(), members));
    return new Tree(
        element.source(), element.line(), element.key(), element.shape(), element.text(), members);
  }

  private void flatten(Tree attribute, String key, List<Tree> members) {
    boolean isContainer = CONTAINER.matcher(key).matches();
    // GraphML's "data" elements have a key, and are among the members under their names already.
    if (attribute.shape() == Tree.Shape.MEMBERS
        && (isContainer ? attribute.find("key").isEmpty() : !STRUCTURE.contains(key))) {
      attribute
          .children()
          .forEach(
              child ->
                  flatten(child, isContainer ? child.key() : key + "." + child.key(), members));
    } else {
      members.add(
          new Tree(
              attribute.source(),
              attribute.line(),
              key,
              attribute.shape(),
              attribute.text(),
              attribute.children()));
    }
  }

  /**
   * Returns the nodes or the edges by some fields, and passes on the attributes that none takes.
   */
  List<Entry> entries(List<Tree> elements, TableKind kind, List<Field> fields) {
    ListMultimap<String, Tree> byKey = MultimapBuilder.linkedHashKeys().arrayListValues().build();
    elements.stream()
        .flatMap(element -> element.children().stream())
        .filter(child -> child.shape() != Tree.Shape.NULL && !STRUCTURE.contains(child.key()))
        .forEach(child -> byKey.put(child.key(), child));
    Set<String> states = new HashSet<>();
    byKey
        .asMap()
        .forEach(
            (key, all) -> {
              if (ServiceState.isColumn(header(all.iterator().next()), valuesOf(all))) {
                states.add(key);
              }
            });
    Set<Tree> seen = new HashSet<>();
    Set<Field> read = EnumSet.noneOf(Field.class);
    List<Entry> entries = new ArrayList<>();
    for (Tree element : elements) {
      Map<Field, List<Entry.Cell>> cells = new EnumMap<>(Field.class);
      for (Field field : fields) {
        List<Tree> found =
            field == Field.STATUS
                ? element.children().stream()
                    .filter(
                        child -> states.contains(child.key()) && child.shape() != Tree.Shape.NULL)
                    .toList()
                : attributesFor(element, field, seen);
        seen.addAll(found);
        if (!found.isEmpty()) {
          read.add(field);
          used.putIfAbsent(field, found.get(0).key());
          cells.put(
              field,
              field.type() == Field.Type.LIST || field == Field.STATUS || field == Field.UNIT
                  ? listed(found, field)
                  : List.of(single(found, field)));
        }
      }
      entries.add(new Entry(draft, element.place(), field -> cells.getOrDefault(field, List.of())));
    }
    for (Collection<Tree> all : byKey.asMap().values()) {
      List<Tree> unread =
          all.stream()
              .filter(
                  child ->
                      !seen.contains(child)
                          && Stream.of(Field.X, Field.Y, Field.SITE)
                              .noneMatch(field -> field.matches(header(child))))
              .toList();
      if (!unread.isEmpty() && draft.role() != InputRole.TRAFFIC) {
        Tree first = unread.get(0);
        draft
            .unreadColumns()
            .add(
                new UnreadColumns.Column(
                    first.source().name(),
                    first.place(),
                    kind,
                    read,
                    header(first),
                    valuesOf(unread),
                    unread.size() < elements.size()));
      }
    }
    return entries;
  }

  private static List<String> valuesOf(Collection<Tree> attributes) {
    return attributes.stream()
        .map(GraphAttributes::textOf)
        .filter(text -> !Entry.isNothing(text))
        .toList();
  }

  private static String textOf(Tree value) {
    return value.children().isEmpty()
        ? value.text().strip()
        : value.children().stream().map(GraphAttributes::textOf).collect(joining(";"));
  }

  private List<Tree> attributesFor(Tree element, Field field, Set<Tree> seen) {
    List<Tree> found =
        matching(element, field).stream()
            .filter(child -> field.isSurely(header(child)) || !field.isNumeric() || isFigure(child))
            .filter(
                child ->
                    field != Field.TRANSIT
                        || ElementFields.isTransit(header(child), List.of(textOf(child))))
            .filter(child -> field != Field.UNIT || isAboutRead(child, element, seen))
            .toList();
    return found.isEmpty() ? onRequest(element, field, seen) : found;
  }

  /** Returns false for a unit that belongs to an attribute that is not read. */
  private boolean isAboutRead(Tree unit, Tree element, Set<Tree> seen) {
    String subject = header(unit).withoutUnitWord().plain();
    return element.children().stream()
        .noneMatch(child -> header(child).plain().equals(subject) && !seen.contains(child));
  }

  private List<Tree> onRequest(Tree element, Field field, Set<Tree> seen) {
    List<Tree> asked = new ArrayList<>();
    for (Tree child : element.children()) {
      Optional<OptionalData> extra = field.onRequest(header(child));
      if (extra.isPresent() && child.shape() != Tree.Shape.NULL) {
        seen.add(child);
        if (options.applies(
            extra.get(), field == Field.COST ? "edge weights" : "capacities", child)) {
          asked.add(child);
        }
      }
    }
    asked.sort(Comparator.comparing(child -> !header(child).stem().equals("capacity")));
    return asked;
  }

  private static boolean isFigure(Tree attribute) {
    return Tree.decimal(Quantity.numberIn(attribute.text().strip().replaceFirst(" ?%$", "")))
        .isPresent();
  }

  private Entry.Cell single(List<Tree> found, Field field) {
    Tree best = found.get(0);
    for (Tree other : found) {
      if (!other.text().equals(best.text())) {
        other.warn(
            "An element has two values for its "
                + Text.key(field)
                + ", under "
                + Text.quote(best.key())
                + (other.key().equals(best.key()) ? "" : " and " + Text.quote(other.key()))
                + ". The first is read; remove one, or choose with --column.");
      }
    }
    return cell(best, best.string().strip());
  }

  /** Returns the items of a list, which GML writes as a repeated key. */
  private List<Entry.Cell> listed(List<Tree> found, Field field) {
    List<Entry.Cell> cells = new ArrayList<>();
    for (Tree attribute : found) {
      boolean list = attribute.shape() == Tree.Shape.LIST;
      for (Tree item : list ? attribute.items() : List.of(attribute)) {
        String text =
            field == Field.MODULES && item.shape() == Tree.Shape.MEMBERS
                ? item.string("size") + ":" + item.string("price")
                : item.string().strip();
        // An item of a true list is one name, whatever spaces it has.
        boolean closed = list && field == Field.RISK_GROUPS && !Entry.isNothing(text);
        if (!text.equals("_networkx_list_start")) {
          cells.add(cell(attribute, closed ? text + ";" : text));
        }
      }
    }
    return cells;
  }

  private Entry.Cell cell(Tree attribute, String text) {
    return new Entry.Cell(
        header(attribute),
        text,
        (figure, what) -> {
          OptionalDouble value = Tree.decimal(figure);
          if (value.isEmpty()) {
            attribute.error(
                Text.quote(attribute.key())
                    + " is "
                    + Text.quote(figure)
                    + ". Give a finite number, such as 12.5, or leave it out with --column "
                    + Text.quote(attribute.key() + "=ignored")
                    + ".");
          }
          return value.orElse(0);
        });
  }

  /** Returns the attribute that each field was read from. */
  Map<String, String> used() {
    Map<String, String> keys = new LinkedHashMap<>();
    used.forEach((field, attribute) -> keys.put(Text.key(field), attribute));
    return keys;
  }
}
