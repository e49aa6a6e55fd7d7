package dev.sca.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.hash.Hashing;
import com.google.common.html.HtmlEscapers;
import dev.sca.core.internal.text.AtomicFiles;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.report.PlanFigures;
import dev.sca.io.internal.report.ReportData;
import dev.sca.multilayer.Plan;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes a plan as one HTML page that works offline: a map of both layers to explore, and sortable
 * tables.
 */
public final class PlanReport {
  private static final ImmutableList<String> SCRIPTS =
      ImmutableList.of("model.js", "map.js", "tables.js", "details.js", "page.js");
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private PlanReport() {}

  /**
   * Writes the page. It loads nothing from anywhere, and shows every name as plain text.
   *
   * @throws IOException if the file cannot be written; an existing one is then left as it was
   */
  public static void write(Plan plan, Path file) throws IOException {
    writePage(plan, "", file);
  }

  /**
   * Writes the page with a section on how the input was read, and the warnings of that reading.
   *
   * @throws IOException if the file cannot be written; an existing one is then left as it was
   */
  public static void write(Plan plan, Reading reading, Path file) throws IOException {
    String warnings =
        reading.warnings().isEmpty()
            ? ""
            : ", with " + Text.count(reading.warnings().size(), "warning");
    writePage(
        plan,
        "<details id=\"reading\"><summary>How the input was read"
            + warnings
            + "</summary><ul>"
            + items(reading.lines(), "<li>")
            + items(reading.warnings(), "<li class=\"warning\">")
            + "</ul></details>",
        file);
  }

  private static String items(List<String> lines, String tag) {
    return lines.stream()
        .map(line -> tag + HtmlEscapers.htmlEscaper().escape(Text.printable(line)) + "</li>")
        .collect(Collectors.joining());
  }

  private static void writePage(Plan plan, String reading, Path file) throws IOException {
    StringBuilder script = new StringBuilder("\"use strict\";\n");
    for (String name : SCRIPTS) {
      script.append(resource(name));
    }
    String hash =
        Base64.getEncoder().encodeToString(Hashing.sha256().hashString(script, UTF_8).asBytes());
    Map<String, String> slots =
        ImmutableMap.of(
            "title",
            HtmlEscapers.htmlEscaper().escape(PlanFigures.title(plan)),
            "reading",
            reading,
            "style",
            resource("report.css"),
            "data",
            ReportData.of(plan),
            "script",
            script.toString(),
            "hash",
            hash);
    String page =
        SLOT.matcher(resource("report.html"))
            .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1)))));
    AtomicFiles.write(file, out -> out.write(page));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in =
        requireNonNull(PlanReport.class.getResourceAsStream("report/" + name), name)) {
      // A browser hashes the script after it has turned line ends into line feeds.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }
}
