package dev.sca.io;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.InputNote;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.foreign.GraphFile;
import dev.sca.io.internal.foreign.GraphReader;
import dev.sca.io.internal.foreign.Net2PlanReader;
import dev.sca.io.internal.foreign.SndlibReader;
import dev.sca.io.internal.json.NetworkJsonReader;
import dev.sca.io.internal.parse.GmlParser;
import dev.sca.io.internal.parse.JsonTreeParser;
import dev.sca.io.internal.parse.SndlibParser;
import dev.sca.io.internal.parse.Source;
import dev.sca.io.internal.parse.Tree;
import dev.sca.io.internal.parse.XmlParser;
import java.util.Map;
import java.util.regex.Pattern;

/** Tells a file's format from its content, and hands it to its reader. */
final class Formats {
  private static final Pattern SNDLIB =
      Pattern.compile("(?m)\\A\\s*+\\?SNDlib|^\\h*+NODES\\s*+\\(\\h*+(#|$)");
  private static final Pattern GML = Pattern.compile("(?m)(^\\h*+|\"\\h++)graph\\s*+\\[");

  /** A name in angle brackets above a tab-separated header, as in the plan files of Cisco WAE. */
  private static final Pattern SECTIONS =
      Pattern.compile("(?m)^<\\w++>\\h*+\\R[^<\\s][^<\\t\\r\\n]*+\\t");

  /** Text formats that are not read, and would pass for a table with many errors. */
  private static final ImmutableMap<String, Pattern> UNREAD =
      ImmutableMap.of(
          "a text file of several tables, each headed by a name such as <Nodes>",
          SECTIONS,
          "a pyNTM model",
          Pattern.compile("(?m)^INTERFACES_TABLE\\W*$"),
          "a Graphviz graph",
          Pattern.compile("(?m)^\\h*+(strict\\h++)?(di)?graph(\\h++[^\\s{]++)?\\s*+\\{"),
          "a Pajek network",
          Pattern.compile("(?im)^\\*vertices\\h++\\d"),
          "a REPETITA topology",
          Pattern.compile("\\ANODES \\d++\\R"),
          "YAML",
          Pattern.compile("(?m)^\\h*+(nodes|links|edges):\\h*+\\R\\h*+(- |[\\w-]++:)"));

  private final Source source;
  private final NetworkDraft draft;
  private final ReadOptions options;

  private Formats(Source source, NetworkDraft draft, ReadOptions options) {
    this.source = source;
    this.draft = draft;
    this.options = options;
  }

  /**
   * Returns whether a file is none of the formats that hold a whole network, and so a table if
   * anything.
   */
  static boolean isTable(Source source) {
    if (first(source) == '<') {
      return !source.text().contains("</") && SECTIONS.matcher(source.text()).find();
    }
    return "{[/".indexOf(first(source)) < 0
        && !SNDLIB.matcher(source.text()).find()
        && !GML.matcher(source.text()).find();
  }

  /** Throws if what seems a table is of a known format that is not read. */
  static void refuseUnread(Source source) {
    UNREAD.forEach(
        (name, mark) -> {
          if (mark.matcher(source.text()).find()) {
            throw unread(source, name);
          }
        });
  }

  private static InvalidInputException unread(Source source, String what) {
    return source.fatal(
        1,
        "The file is "
            + what
            + ", a format that is not read. Export its links and its traffic as tables, with the"
            + " headers from,to and from,to,volume, or as GML or GraphML.");
  }

  private static char first(Source source) {
    return source
        .text()
        .charAt(Math.max(0, CharMatcher.whitespace().negate().indexIn(source.text())));
  }

  /** Reads a file that is not a table into an empty draft, and notes what it was taken as. */
  static void read(Source source, NetworkDraft draft, ReadOptions options) {
    draft.settings().name(source.stem());
    Formats formats = new Formats(source, draft, options);
    switch (first(source)) {
      case '{', '[', '/' -> formats.readJson(JsonTreeParser.of(source));
      case '<' -> formats.readXml(XmlParser.of(source));
      default -> {
        if (SNDLIB.matcher(source.text()).find()) {
          formats.readSndlib(SndlibParser.of(source));
        } else {
          formats.readGraph("GML", GraphFile.ofGml(GmlParser.of(source)));
        }
      }
    }
  }

  private void readJson(Tree root) {
    if (root.find("nodes").isPresent() && root.find("bottom").isEmpty()) {
      readGraph("node-link JSON", GraphFile.ofNodeLink(root));
    } else if (root.find("format").isPresent() || root.find("bottom").isPresent()) {
      NetworkJsonReader.read(root, draft);
      draft.keepVerbatim();
      note(NetworkJsonReader.FORMAT, Map.of());
    } else if (root.find("connections").isPresent() || root.find("path-request").isPresent()) {
      throw unread(source, "GNPy's JSON");
    } else if (root.find("type")
        .filter(type -> type.text().matches("Feature.*|Topology|.*LineString"))
        .isPresent()) {
      throw unread(source, "GeoJSON");
    } else {
      throw source.fatal(
          root.line(),
          "The JSON is not a network of a format that is read. Give "
              + NetworkJsonReader.FORMAT
              + ", with \"format\" and \"bottom\", or node-link JSON, with \"nodes\" and"
              + " \"links\".");
    }
  }

  private void readXml(Tree root) {
    if (root.key().equals("graphml")) {
      readGraph("GraphML", GraphFile.ofGraphMl(root));
    } else if (!root.key().equals("network")) {
      throw unread(source, "XML with the root " + Text.quote(root.key()));
    } else if (root.find("networkStructure").isPresent()) {
      readSndlib(root);
    } else {
      Net2PlanReader.read(root, draft, options);
      note("Net2Plan", Map.of());
    }
  }

  private void readSndlib(Tree root) {
    new SndlibReader(draft, options).read(root);
    note("SNDlib", Map.of());
  }

  private void readGraph(String format, GraphFile file) {
    note(format, new GraphReader(draft, options).read(file));
  }

  private void note(String format, Map<String, String> columns) {
    String part =
        switch (draft.role()) {
          case NETWORK -> "";
          case TOP_LAYER -> ", for the top layer";
          case TRAFFIC, PERIOD -> ", for the traffic";
        };
    draft.inputs().add(new InputNote(source.name(), format + part, columns));
  }
}
