package dev.sca.io.internal.parse;

import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses SNDlib's native format into the {@link Tree} of its XML twin, so that one reader serves
 * both.
 */
public final class SndlibParser {
  private static final String SECTION = "a section such as NODES ( ... ).";
  private static final String NODE = "<node_id> [( <longitude> <latitude> )] [( ) ( )]";
  private static final String LINK =
      "<link_id> ( <source> <target> ) <capacity> <capacity_cost> <routing_cost> <setup_cost> ("
          + " {<module_capacity> <module_cost>}* )";
  private static final String DEMAND =
      "<demand_id> ( <source> <target> ) <routing_unit> <demand_value> <max_path_length>";

  private static final Pattern UNIT = Pattern.compile("unit\\h*+=\\h*+(\\w++)");

  private final Source source;
  private final Tokens tokens;

  private SndlibParser(Source source) {
    this.source = source;
    tokens = new Tokens(source, "()", false);
  }

  public static Tree of(Source source) {
    return new SndlibParser(source).network();
  }

  private Tree network() {
    if (tokens.peek('?')) {
      tokens.skipLine();
    }
    List<Tree> structure = new ArrayList<>();
    List<Tree> rest = new ArrayList<>();
    while (!tokens.atEnd()) {
      int line = tokens.line();
      String section = tokens.word(SECTION);
      switch (section) {
        case "NODES" -> structure.add(list("nodes", SECTION, this::node));
        case "LINKS" -> structure.add(list("links", SECTION, this::link));
        case "DEMANDS" -> rest.add(list("demands", SECTION, this::demand));
        case "META" -> rest.add(meta(line));
        case "ADMISSIBLE_PATHS" -> {
          if (skipNested()) {
            rest.add(Tree.value(source, line, "admissiblePaths", ""));
          }
        }
        default ->
            throw source.fatal(
                line,
                "There is no section "
                    + Text.quote(section)
                    + " in an SNDlib network. Use META, NODES, LINKS, DEMANDS or"
                    + " ADMISSIBLE_PATHS.");
      }
    }
    rest.add(group("networkStructure", 1, structure));
    return group("network", 1, rest);
  }

  private Tree node() {
    int line = tokens.line();
    List<Tree> parts = words(NODE, "id");
    if (tokens.take('(') && !tokens.take(')')) {
      parts.add(group("coordinates", line, words(NODE, "x", "y")));
      tokens.expect(')', NODE);
    }
    // The format reserves two more lists, for hardware and options, which must be empty.
    while (tokens.take('(')) {
      tokens.expect(')', NODE);
    }
    return group("node", line, parts);
  }

  private Tree link() {
    int line = tokens.line();
    List<Tree> parts = idAndEnds(LINK);
    parts.add(group("preInstalledModule", line, words(LINK, "capacity", "cost")));
    parts.addAll(words(LINK, "routingCost", "setupCost"));
    parts.add(
        list(
            "additionalModules",
            LINK,
            () -> group("addModule", line, words(LINK, "capacity", "cost"))));
    return group("link", line, parts);
  }

  private Tree demand() {
    int line = tokens.line();
    List<Tree> parts = idAndEnds(DEMAND);
    parts.addAll(words(DEMAND, "routingUnit", "demandValue", "maxPathLength"));
    return group("demand", line, parts);
  }

  private List<Tree> idAndEnds(String layout) {
    List<Tree> parts = words(layout, "id");
    tokens.expect('(', layout);
    parts.addAll(words(layout, "source", "target"));
    tokens.expect(')', layout);
    return parts;
  }

  private List<Tree> words(String layout, String... keys) {
    List<Tree> values = new ArrayList<>();
    for (String key : keys) {
      values.add(Tree.value(source, tokens.line(), key, tokens.word(layout)));
    }
    return values;
  }

  private Tree list(String key, String layout, Supplier<Tree> item) {
    int line = tokens.line();
    tokens.expect('(', layout);
    List<Tree> items = new ArrayList<>();
    while (!tokens.take(')')) {
      items.add(item.get());
    }
    return group(key, line, items);
  }

  /** Reads META for its unit. Its other lines are free text, and may hold brackets. */
  private Tree meta(int line) {
    List<Tree> unit = new ArrayList<>();
    tokens.expect('(', SECTION);
    while (!tokens.take(')')) {
      Matcher match = UNIT.matcher(tokens.word(SECTION) + tokens.skipLine());
      if (match.lookingAt()) {
        unit.add(Tree.value(source, line, "unit", match.group(1)));
      }
    }
    return group("meta", line, unit);
  }

  /** Skips a section, and returns whether it held anything. */
  private boolean skipNested() {
    tokens.expect('(', SECTION);
    boolean any = !tokens.peek(')');
    int depth = 1;
    while (depth > 0) {
      if (tokens.take('(')) {
        depth++;
      } else if (tokens.take(')')) {
        depth--;
      } else {
        tokens.word(SECTION);
      }
    }
    return any;
  }

  private Tree group(String key, int line, List<Tree> children) {
    return new Tree(source, line, key, Tree.Shape.MEMBERS, "", children);
  }
}
