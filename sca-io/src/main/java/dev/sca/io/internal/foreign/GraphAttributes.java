package dev.sca.io.internal.foreign;

import com.google.common.collect.ImmutableSet;
import dev.sca.core.internal.text.Text;
import dev.sca.io.OptionalData;
import dev.sca.io.internal.draft.Entry;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.parse.Tree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;

/** Reads the attributes of a graph's nodes and edges as a table's columns are read. */
final class GraphAttributes {
  private static final ImmutableSet<String> STRUCTURE =
      ImmutableSet.of("id", "source", "target", "directed", "data");

  private final NetworkDraft draft;
  private final ReadOptions options;
  private final Map<String, Header> headers = new HashMap<>();
  private final Map<String, Boolean> bearing = new HashMap<>();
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

  /** Returns an element by some fields, having warned of what is left out and could matter. */
  Entry entry(Tree element, String kind, List<Field> fields) {
    Map<Field, List<Entry.Cell>> cells = new EnumMap<>(Field.class);
    Set<Tree> seen = new HashSet<>();
    for (Field field : fields) {
      List<Tree> found =
          matching(element, field).stream()
              .filter(
                  child -> !field.isNumeric() || field.isSurely(header(child)) || isFigure(child))
              .toList();
      if (found.isEmpty()) {
        found = onRequest(element, field, seen);
      }
      seen.addAll(found);
      if (!found.isEmpty()) {
        used.putIfAbsent(field, found.get(0).key());
        cells.put(
            field,
            field.type() == Field.Type.LIST ? listed(found, field) : List.of(single(found, field)));
      }
    }
    for (Tree child : element.children()) {
      if (!seen.contains(child) && child.shape() != Tree.Shape.NULL && bearsOnPlan(child, kind)) {
        child.warn(
            "The "
                + kind
                + " attribute "
                + Text.quote(child.key())
                + " is left out. If it should count, say what it is with --column.");
      }
    }
    return new Entry(draft, element.place(), field -> cells.getOrDefault(field, List.of()));
  }

  private boolean bearsOnPlan(Tree attribute, String kind) {
    Header header = header(attribute);
    return bearing.computeIfAbsent(
        kind + " " + attribute.key(),
        key ->
            header.isDeclared()
                ? header.declared() != null
                : !STRUCTURE.contains(attribute.key()) && Field.bearsOnPlan(header));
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
    return Tree.decimal(Entry.withoutUnit(attribute.text().strip())).isPresent();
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
