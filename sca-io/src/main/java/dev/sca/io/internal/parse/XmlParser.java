package dev.sca.io.internal.parse;

import com.google.common.base.CharMatcher;
import dev.sca.core.internal.text.Text;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Parses XML into a {@link Tree}. It reads no DTD, and so expands and fetches no entity. */
public final class XmlParser {
  private XmlParser() {}

  public static Tree of(Source source) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // These differ between JDKs, and later ones count each &quot; against them. ReadLimits stands
    // in their place.
    for (String limit :
        List.of("maxElementDepth", "totalEntitySizeLimit", "maxGeneralEntitySizeLimit")) {
      factory.setProperty("jdk.xml." + limit, "0");
    }
    String text = source.text().stripLeading();
    int skipped =
        CharMatcher.is('\n')
            .countIn(source.text().substring(0, source.text().length() - text.length()));
    // The JDK's parser prints to standard error when a file ends inside a DTD, so it never gets
    // one.
    Matcher subset = Pattern.compile("<!DOCTYPE[^>\\[]*+(\\[|\\z)").matcher(text);
    if (subset.find()) {
      throw source.fatal(
          1 + CharMatcher.is('\n').countIn(text.substring(0, subset.start())) + skipped,
          "The XML has a DOCTYPE with declarations of its own. Entities are not read: remove it,"
              + " and write their text in place.");
    }
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text));
      Tree root = null;
      while (reader.hasNext()) {
        if (reader.next() == XMLStreamConstants.START_ELEMENT) {
          root = read(source, reader, skipped, 0);
        }
      }
      if (root == null) {
        throw source.fatal(1, "The XML has no element. Give a whole file.");
      }
      return root;
    } catch (XMLStreamException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      throw source.fatal(
          line + skipped,
          "The XML is broken: "
              + Text.printable(String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", ""))
              + " Mend it at or just before this line.");
    }
  }

  private static Tree read(Source source, XMLStreamReader reader, int skipped, int depth)
      throws XMLStreamException {
    int line = reader.getLocation().getLineNumber() + skipped;
    source.count(line, depth);
    String name = reader.getLocalName();
    List<Tree> children = new ArrayList<>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      source.count(line, depth);
      children.add(
          Tree.value(source, line, reader.getAttributeLocalName(i), reader.getAttributeValue(i)));
    }
    StringBuilder text = new StringBuilder();
    for (int event = reader.next();
        event != XMLStreamConstants.END_ELEMENT;
        event = reader.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        children.add(read(source, reader, skipped, depth + 1));
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(reader.getText());
      } else if (event == XMLStreamConstants.ENTITY_REFERENCE) {
        throw source.fatal(
            line,
            "The XML uses the entity "
                + Text.quote(reader.getLocalName())
                + ". Entities are not read: write its text in place.");
      }
    }
    return new Tree(
        source,
        line,
        name,
        children.isEmpty() ? Tree.Shape.VALUE : Tree.Shape.MEMBERS,
        text.toString().strip(),
        List.copyOf(children));
  }
}
