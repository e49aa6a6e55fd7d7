package dev.sca.io.internal.table;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import com.google.common.collect.Maps;
import com.google.common.io.ByteStreams;
import dev.sca.io.internal.parse.FileBytes;
import dev.sca.io.internal.parse.ReadLimits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The XML parts of a workbook's archive. It reads no DTD, and so expands and fetches no entity. */
final class WorkbookParts implements Closeable {
  /** Acts on a start tag, and may read on to the end of its element. */
  interface TagHandler {
    void accept(XMLStreamReader tag) throws XMLStreamException;
  }

  private final ZipFile zip;
  private final List<ZipArchiveEntry> entries;

  WorkbookParts(byte[] bytes) throws IOException {
    zip = ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
    entries = Collections.list(zip.getEntries());
  }

  /** Unpacks every part to count its bytes, since the sizes that an archive states may be false. */
  void requireWithinLimit(Path file) throws IOException {
    long room = ReadLimits.bytes();
    for (ZipArchiveEntry entry : entries) {
      try (InputStream in = zip.getInputStream(entry)) {
        room -= ByteStreams.exhaust(ByteStreams.limit(in, room + 1));
      }
      if (room < 0) {
        throw FileBytes.tooLarge(file);
      }
    }
  }

  boolean has(String part) {
    return find(part).isPresent();
  }

  /** Finds a part by the end of its path, in any case. */
  private Optional<ZipArchiveEntry> find(String part) {
    String ending = "/" + part.replaceFirst("^[./]+", "").toLowerCase(Locale.ROOT);
    return entries.stream()
        .filter(
            entry ->
                ("/" + entry.getName().replace('\\', '/'))
                    .toLowerCase(Locale.ROOT)
                    .endsWith(ending))
        .min(Comparator.comparing(entry -> entry.getName().length()));
  }

  /** Hands over each start tag of a part, if the archive has that part. */
  void scan(String part, TagHandler handler) throws IOException, XMLStreamException {
    Optional<ZipArchiveEntry> entry = find(part);
    if (entry.isEmpty()) {
      return;
    }
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (InputStream in = zip.getInputStream(entry.get())) {
      for (XMLStreamReader xml = factory.createXMLStreamReader(in); xml.hasNext(); ) {
        if (xml.next() == XMLStreamReader.START_ELEMENT) {
          handler.accept(xml);
        }
      }
    }
  }

  /** Returns an attribute in any namespace, since Strict Open XML has its own; or else "". */
  static String attribute(XMLStreamReader tag, String name) {
    for (int i = 0; i < tag.getAttributeCount(); i++) {
      if (tag.getAttributeLocalName(i).equals(name)) {
        return tag.getAttributeValue(i);
      }
    }
    return "";
  }

  static boolean isSet(XMLStreamReader tag, String flag) {
    return List.of("1", "true").contains(attribute(tag, flag));
  }

  /**
   * Reads to the end of a cell or a shared string, and returns the text of its values (v), formulas
   * (f) and runs (t) by those names. Phonetic guides (rPh) are no part of the text.
   */
  static Map<String, String> textsWithin(XMLStreamReader xml) throws XMLStreamException {
    Map<String, StringBuilder> texts = new HashMap<>();
    boolean isPhonetic = false;
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      boolean starts = event == XMLStreamReader.START_ELEMENT;
      if (starts && !isPhonetic && List.of("v", "f", "t").contains(xml.getLocalName())) {
        texts
            .computeIfAbsent(xml.getLocalName(), first -> new StringBuilder())
            .append(xml.getElementText());
      } else if (starts || event == XMLStreamReader.END_ELEMENT) {
        depth += starts ? 1 : -1;
        isPhonetic = xml.getLocalName().equals("rPh") ? starts : isPhonetic;
      }
    }
    return Maps.transformValues(texts, StringBuilder::toString);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
