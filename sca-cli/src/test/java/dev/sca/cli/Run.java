package dev.sca.cli;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;

/** What the command returned and printed. */
record Run(int status, String out, String err) {
  /** Runs a command line, in which @ stands for a folder. */
  static Run of(Path folder, String line) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args = words(folder, line).toArray(String[]::new);
    int status = Main.run(args, new PrintWriter(out), new PrintWriter(err));
    return new Run(status, out.toString(), err.toString());
  }

  static List<String> words(Path folder, String line) {
    return Splitter.on(' ')
        .omitEmptyStrings()
        .splitToStream(line)
        .map(word -> word.replace("@", folder + File.separator))
        .toList();
  }

  /** Returns the output in one line, so that a test does not depend on where lines break. */
  String said() {
    return out.replaceAll("\\s+", " ");
  }
}
