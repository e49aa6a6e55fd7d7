package dev.sca.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the Java in the docs. The blocks of one page make up one program, whose output must be the
 * page's "output" blocks. A block under a comment "from: FILE" is an excerpt of a file that the
 * build compiles and tests.
 */
class DocsTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern BLOCK =
      Pattern.compile("(?s)(?:<!-- from: (\\S+) -->\\s*)?```(java|text output)\\n(.*?)```");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");
  private static final String IMPORTS =
      "dev.sca.core dev.sca.core.solver dev.sca.exact dev.sca.io dev.sca.multilayer dev.sca.ssr"
          + " java.nio.file java.time java.util";

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md")),
              docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theCodeRunsAndPrintsWhatThePageSays(Path page) throws Exception {
    StringBuilder code = new StringBuilder();
    StringBuilder expected = new StringBuilder();
    for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
      if (block.group(1) != null) {
        assertThat(
                CharMatcher.whitespace().removeFrom(Files.readString(ROOT.resolve(block.group(1)))))
            .contains(CharMatcher.whitespace().removeFrom(block.group(3)));
      } else {
        (block.group(2).equals("java") ? code : expected).append(block.group(3));
      }
    }
    assertThat(code.isEmpty() ? "" : run(code.toString()))
        .isEqualToNormalizingNewlines(expected.toString());
  }

  private String run(String code) throws Exception {
    for (String network : List.of("iberia.xlsx", "iberia.json", "iberia-plain.json")) {
      Files.copy(Path.of("networks", network), folder.resolve(network));
    }
    String imports =
        Splitter.on(' ')
            .splitToStream(IMPORTS)
            .map(name -> "import " + name + ".*;\n")
            .collect(joining());
    // The page runs in this JVM, so it gets its own folder and its own standard output.
    Path source =
        Files.writeString(
            folder.resolve("Page.java"),
            imports
                + "public class Page {"
                + " public static void run(Path pageFolder, java.io.PrintStream pageOutput) throws Exception {\n"
                + code.replace("Path.of(", "pageFolder.resolve(")
                    .replace("System.out", "pageOutput")
                + "}}");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                errors,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString());
    assertThat(status).as(errors.toString(UTF_8)).isZero();
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass("Page")
          .getMethod("run", Path.class, PrintStream.class)
          .invoke(null, folder, new PrintStream(output, true, UTF_8));
    }
    return output.toString(UTF_8);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchorsOf(target)).as(link.group()).contains(link.group(2));
      }
    }
  }

  private static List<String> anchorsOf(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip())
        .map(heading -> heading.replace(' ', '-'))
        .toList();
  }
}
