package dev.sca.exact.internal;

import com.google.ortools.Loader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Properties;

/** Names the jar that holds the native code of OR-Tools for a platform. */
public final class NativeJar {
  private static final String BUILD =
      "/META-INF/maven/com.google.ortools/ortools-java/pom.properties";
  private static final String SAME_VERSION = "<the version of ortools-java>";

  private NativeJar() {}

  /** Says what to do if the code does not load, given Java's os.name and os.arch. */
  public static String advice(String system, String processor) {
    String name = system.toLowerCase(Locale.ROOT);
    String platform =
        (name.startsWith("mac") ? "darwin" : name.startsWith("windows") ? "win32" : name)
            + "-"
            + processor.replaceAll("^(amd64|x86_64)$", "x86-64");
    return platform.matches("(linux|darwin)-(x86-64|aarch64)|win32-x86-64")
        ? "Add the runtime dependency com.google.ortools:ortools-"
            + platform
            + ":"
            + version()
            + " to the class path and check that the temporary folder allows execution, or use the"
            + " default solver."
        : "OR-Tools has no code for this platform, so use the default solver.";
  }

  private static String version() {
    Properties build = new Properties();
    try (InputStream in = Loader.class.getResourceAsStream(BUILD)) {
      if (in != null) {
        build.load(in);
      }
    } catch (IOException | LinkageError e) {
      return SAME_VERSION;
    }
    return build.getProperty("version", SAME_VERSION);
  }
}
