package dev.sca.io.internal.table;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import com.google.common.io.ByteStreams;
import dev.sca.io.internal.parse.FileBytes;
import dev.sca.io.internal.parse.ReadLimits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/** What the workbook library does not tell of an archive: its true size, and its merged cells. */
final class WorkbookParts implements Closeable {
  private static final Pattern CELL = Pattern.compile("[A-Z]{1,3}[1-9]\\d{0,6}");

  private final ZipFile zip;
  private final List<ZipArchiveEntry> entries;
  private final Map<String, String> partOfSheet = new HashMap<>();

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

  boolean has(String ending) {
    return entries.stream().anyMatch(entry -> endsWith(entry, ending));
  }

  private static boolean endsWith(ZipArchiveEntry entry, String ending) {
    String name = "/" + entry.getName();
    return name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length());
  }

  /** Returns a sheet's merged ranges, having checked that its cells lie within a sheet's bounds. */
  List<CellRangeAddress> mergedRanges(String sheetId) throws IOException, XMLStreamException {
    if (partOfSheet.isEmpty()) {
      scan(
          "/workbook.xml.rels",
          tag ->
              partOfSheet.put(
                  tag.getAttributeValue(null, "Id"), tag.getAttributeValue(null, "Target")));
    }
    List<CellRangeAddress> ranges = new ArrayList<>();
    scan(
        "/" + partOfSheet.getOrDefault(sheetId, "?").replaceFirst("^/", ""),
        tag -> {
          String address = tag.getAttributeValue(null, "r");
          // The library fills a row up to its last cell, however far that is.
          if (tag.getLocalName().equals("c")
              && address != null
              && !CELL.matcher(address).matches()) {
            throw new IllegalArgumentException("there is no cell " + address);
          }
          if (tag.getLocalName().equals("mergeCell")) {
            ranges.add(CellRangeAddress.valueOf(tag.getAttributeValue(null, "ref")));
          }
        });
    return ranges;
  }

  private void scan(String ending, Consumer<XMLStreamReader> onTag)
      throws IOException, XMLStreamException {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    for (ZipArchiveEntry entry : entries) {
      if (endsWith(entry, ending)) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (XMLStreamReader xml = factory.createXMLStreamReader(in); xml.hasNext(); ) {
            if (xml.next() == XMLStreamReader.START_ELEMENT) {
              onTag.accept(xml);
            }
          }
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
