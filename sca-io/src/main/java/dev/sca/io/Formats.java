package dev.sca.io;

import com.google.common.base.CharMatcher;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.ReadOptions;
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
import java.util.regex.Pattern;

/** Tells a file's format from its content, and hands it to its reader. */
final class Formats {
  private static final Pattern SNDLIB =
      Pattern.compile("(?m)\\A\\s*+\\?SNDlib|^\\h*+NODES\\s*+\\(\\h*+$");
  private static final Pattern GML = Pattern.compile("(?m)(^\\h*+|\"\\h++)graph\\s*+\\[");

  private Formats() {}

  /**
   * Returns whether a file is none of the formats that hold a whole network, and so a table if
   * anything.
   */
  static boolean isTable(Source source) {
    return "{[/<".indexOf(first(source)) < 0
        && !SNDLIB.matcher(source.text()).find()
        && !GML.matcher(source.text()).find();
  }

  private static char first(Source source) {
    return source
        .text()
        .charAt(Math.max(0, CharMatcher.whitespace().negate().indexIn(source.text())));
  }

  /** Reads a file that is not a table. */
  static NetworkDraft read(Source source, ReadOptions options) {
    NetworkDraft draft = new NetworkDraft(source.findings(), source.place(1));
    draft.settings().name(source.stem());
    switch (first(source)) {
      case '{', '[', '/' -> readJson(JsonTreeParser.of(source), draft, options);
      case '<' -> readXml(XmlParser.of(source), draft, options);
      default -> {
        if (SNDLIB.matcher(source.text()).find()) {
          new SndlibReader(draft, options).read(SndlibParser.of(source));
        } else {
          new GraphReader(draft, options).readGml(GmlParser.of(source));
        }
      }
    }
    return draft;
  }

  private static void readJson(Tree root, NetworkDraft draft, ReadOptions options) {
    if (root.find("nodes").isPresent() && root.find("bottom").isEmpty()) {
      new GraphReader(draft, options).readNodeLink(root);
    } else if (root.find("format").isPresent() || root.find("bottom").isPresent()) {
      NetworkJsonReader.read(root, draft);
    } else {
      throw root.source()
          .fatal(
              root.line(),
              "The JSON is not a network. Give "
                  + NetworkJsonReader.FORMAT
                  + ", with \"format\" and \"bottom\", or node-link JSON, with \"nodes\" and"
                  + " \"links\".");
    }
  }

  private static void readXml(Tree root, NetworkDraft draft, ReadOptions options) {
    if (root.key().equals("graphml")) {
      new GraphReader(draft, options).readGraphMl(root);
    } else if (!root.key().equals("network")) {
      throw root.source()
          .fatal(
              root.line(),
              "The XML's root is "
                  + Text.quote(root.key())
                  + ". Give GraphML, SNDlib XML or a Net2Plan file.");
    } else if (root.find("networkStructure").isPresent()) {
      new SndlibReader(draft, options).read(root);
    } else {
      new Net2PlanReader(draft, options).read(root);
    }
  }
}
