package dev.sca.io.internal.parse;

import static dev.sca.io.internal.parse.FileBytes.startsWith;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One file's text, whatever its compression and encoding, with a count of what is parsed from it.
 */
public final class Source {
  private static final Pattern DECLARED =
      Pattern.compile("\\A\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.:-]+)");

  private final Path file;
  private final String sheet;
  private final String text;
  private final Diagnostics diagnostics;
  private final Map<String, String> known = new HashMap<>();
  private long values;

  private Source(Path file, String sheet, Diagnostics diagnostics) {
    this.file = file;
    this.sheet = sheet;
    this.diagnostics = diagnostics;
    text = "";
  }

  /** Returns the source of a sheet, which has no text. With no name, it is the whole workbook's. */
  public static Source ofSheet(Path workbook, String name, Diagnostics diagnostics) {
    return new Source(workbook, name, diagnostics);
  }

  public Source(Path file, @Nullable Charset encoding, Diagnostics diagnostics) {
    this(file, FileBytes.of(file), encoding, diagnostics);
  }

  public Source(Path file, byte[] bytes, @Nullable Charset encoding, Diagnostics diagnostics) {
    this.file = file;
    this.sheet = "";
    this.diagnostics = diagnostics;
    String decoded = decode(bytes, encoding);
    // A DOS end-of-file mark and byte-order marks are not content.
    String content =
        CharMatcher.is('\u001a')
            .trimTrailingFrom(CharMatcher.is('\ufeff').trimLeadingFrom(decoded));
    // An accent typed in two ways is one name. JSON is left as it is, since programs match its
    // names byte for byte.
    text =
        content.stripLeading().startsWith("{")
            ? content
            : Normalizer.normalize(content, Normalizer.Form.NFC);
    if (text.isBlank()) {
      throw fatal(1, "The file is empty. Give one with content.");
    }
    if (text.indexOf('\0') >= 0) {
      throw fatal(
          (int) text.substring(0, text.indexOf('\0') + 1).lines().count(),
          "The file has a NUL character, so it is not text. Remove it, or export the file as CSV,"
              + " JSON, GML, GraphML, SNDlib or Net2Plan.");
    }
  }

  public String text() {
    return text;
  }

  public Diagnostics diagnostics() {
    return diagnostics;
  }

  public boolean isSheet() {
    return !sheet.isEmpty();
  }

  private String withSheet(Object path) {
    return path + (isSheet() ? "[" + sheet + "]" : "");
  }

  /** Returns the file's name without its folder, and the sheet's in brackets. */
  public String name() {
    return withSheet(String.valueOf(file.getFileName()));
  }

  /** Returns whether a caller may mean this by a name: its path, its name or its stem. */
  public boolean isCalled(String name) {
    return Stream.of(
            withSheet(file),
            withSheet(file.normalize()),
            name(),
            stem(),
            fileStem(),
            String.valueOf(file.getFileName()))
        .anyMatch(name::equalsIgnoreCase);
  }

  public String place(int line) {
    return Text.printable(withSheet(file)) + ":" + line;
  }

  public InvalidInputException fatal(int line, String problem) {
    return new InvalidInputException(place(line) + ": " + problem);
  }

  public void error(int line, String problem) {
    diagnostics.error(place(line), problem);
  }

  public void warn(int line, String warning) {
    diagnostics.warn(place(line), warning);
  }

  /** Returns the sheet's name, or else the file's without its endings. */
  public String stem() {
    return isSheet() ? sheet : fileStem();
  }

  public String fileStem() {
    return String.valueOf(file.getFileName()).replaceFirst("(\\.\\w+)?(\\.gz)?$", "");
  }

  /** Counts one more value, at some depth of nesting. */
  public void count(int line, int depth) {
    if (depth > ReadLimits.DEPTH) {
      throw fatal(
          line,
          "The file nests more than "
              + ReadLimits.DEPTH
              + " levels deep. Check that its brackets or tags close.");
    }
    if (++values > ReadLimits.values()) {
      throw fatal(
          line,
          "The file has more than "
              + ReadLimits.values()
              + " values, the limit for this heap. Give Java more with -Xmx, or use a smaller"
              + " file.");
    }
  }

  /** Returns one shared copy of a text, since names repeat a great deal. */
  public String intern(String value) {
    return known.computeIfAbsent(value, Function.identity());
  }

  private String decode(byte[] bytes, @Nullable Charset given) {
    if (FileBytes.isZip(bytes)) {
      throw fatal(1, "The file is a workbook or an archive, where text is needed. Name another.");
    }
    if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw fatal(
          1,
          "The file is an old (.xls) or password-protected workbook, which is not read. Save it as"
              + " .xlsx with no password, or each sheet as CSV.");
    }
    Charset marked = marked(bytes);
    Charset named = marked != null ? marked : given != null ? given : declared(bytes);
    Charset charset = named == null ? UTF_8 : named;
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    try {
      return charset.newDecoder().decode(buffer).toString();
    } catch (CharacterCodingException e) {
      int line =
          (int)
              Math.max(
                  1,
                  new String(bytes, 0, Math.min(bytes.length, buffer.position() + 1), charset)
                      .lines()
                      .count());
      if (named != null) {
        throw fatal(
            line,
            "The text is not valid "
                + charset.name()
                + ". Save the file as UTF-8, or name its encoding with --encoding.");
      }
      warn(
          line,
          "The text is not UTF-8, so it is read as Windows-1252. If names look wrong, name the"
              + " encoding with --encoding.");
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /**
   * Returns the encoding that a byte-order mark shows, or the zero bytes of wide text without one.
   */
  public static @Nullable Charset marked(byte[] b) {
    if (startsWith(b, 0xef, 0xbb, 0xbf)) {
      return UTF_8;
    }
    if (b.length < 4) {
      return null;
    }
    if (startsWith(b, 0xff, 0xfe, 0, 0) || (b[0] != 0 && b[1] == 0 && b[2] == 0 && b[3] == 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (b[0] == 0 && b[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(b, 0xff, 0xfe) || (b[1] == 0 && b[3] == 0)) {
      return UTF_16LE;
    }
    return startsWith(b, 0xfe, 0xff) || (b[0] == 0 && b[2] == 0) ? UTF_16BE : null;
  }

  private @Nullable Charset declared(byte[] bytes) {
    Matcher matcher =
        DECLARED.matcher(new String(bytes, 0, Math.min(bytes.length, 200), ISO_8859_1));
    // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
    if (!matcher.find() || matcher.group(1).matches("(?i)utf-?(16|32).*")) {
      return null;
    }
    try {
      return Charset.forName(matcher.group(1));
    } catch (IllegalArgumentException e) {
      throw fatal(
          1,
          "The encoding " + Text.quote(matcher.group(1)) + " is unknown. Save the file as UTF-8.");
    }
  }
}
