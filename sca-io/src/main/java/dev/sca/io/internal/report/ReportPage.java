package dev.sca.io.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.hash.Hashing;
import com.google.common.html.HtmlEscapers;
import dev.sca.core.internal.text.Text;
import dev.sca.io.Reading;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills the report's template. All that comes from a user is escaped, or is data for the script.
 */
public final class ReportPage {
  private static final ImmutableList<String> SCRIPTS =
      ImmutableList.of(
          "model.js",
          "labels.js",
          "shading.js",
          "map.js",
          "tables.js",
          "charts.js",
          "details.js",
          "igp.js",
          "page.js");
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
  private static final int MOST_OPEN = 5;

  /** Reads one of the files that the page is made of. */
  public interface Parts {
    String read(String name) throws IOException;
  }

  private ReportPage() {}

  /** Returns the page. With no data it holds only the alerts and the reading. */
  public static String of(
      Parts parts,
      String title,
      List<Alert> alerts,
      Optional<Reading> reading,
      Optional<String> data)
      throws IOException {
    StringBuilder script = new StringBuilder("\"use strict\";\n");
    for (String name : data.isPresent() ? SCRIPTS : List.<String>of()) {
      script.append(parts.read(name));
    }
    Map<String, String> slots =
        ImmutableMap.of(
            "title", escape(title),
            "alerts", alerts.stream().map(ReportPage::alert).collect(joining()),
            "reading", reading.map(ReportPage::reading).orElse(""),
            "style", parts.read("report.css"),
            "main", data.isPresent() ? parts.read("main.html") : "",
            "data", data.orElse("null"),
            "script", script.toString(),
            "hash",
                Base64.getEncoder()
                    .encodeToString(Hashing.sha256().hashString(script, UTF_8).asBytes()));
    return SLOT.matcher(parts.read("report.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1)))));
  }

  private static String alert(Alert alert) {
    List<String> all = alert.details();
    int open = Math.min(MOST_OPEN, all.size());
    return "<section class=\"alert\" role=\"alert\"><h2>"
        + escape(alert.heading())
        + "</h2><ul>"
        + items(all.subList(0, open), "<li>")
        + "</ul>"
        + (open == all.size()
            ? ""
            : "<details><summary>and "
                + NumberFormats.amount(all.size() - open)
                + " more</summary><ul>"
                + items(all.subList(open, all.size()), "<li>")
                + "</ul></details>")
        + "</section>";
  }

  private static String reading(Reading reading) {
    return "<details id=\"reading\"><summary>How the input was read"
        + (reading.warnings().isEmpty()
            ? ""
            : ", with " + Text.count(reading.warnings().size(), "warning"))
        + "</summary><ul>"
        + items(reading.lines(), "<li>")
        + items(reading.warnings(), "<li class=\"warning\">")
        + "</ul></details>";
  }

  private static String items(List<String> lines, String tag) {
    return lines.stream().map(line -> tag + escape(line) + "</li>").collect(joining());
  }

  private static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(Text.printable(text));
  }
}
