package dev.sca.io;

import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.InputRole;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.parse.Diagnostics;
import dev.sca.io.internal.parse.FileBytes;
import dev.sca.io.internal.parse.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Opens the files of one read, each once, and sorts them into tables and whole networks. */
final class InputFiles {
  enum Form {
    TABLE,
    WORKBOOK,
    WHOLE
  }

  /** An open file. Only a workbook keeps its bytes. */
  record Input(Path file, InputRole role, Form form, Source source, byte[] bytes) {}

  private final ReadOptions options;
  private final Diagnostics diagnostics;
  private final List<Input> inputs = new ArrayList<>();
  private final Set<List<Object>> seen = new HashSet<>();

  InputFiles(ReadOptions options, Diagnostics diagnostics) {
    this.options = options;
    this.diagnostics = diagnostics;
  }

  List<Input> all() {
    return inputs;
  }

  List<Source> whole(InputRole role) {
    return inputs.stream()
        .filter(input -> input.form == Form.WHOLE && input.role == role)
        .map(Input::source)
        .toList();
  }

  /** Opens files and folders. A table named for a part is no longer one of its folder's. */
  void open(List<Path> paths, InputRole role) {
    for (Path file : paths.stream().flatMap(path -> expand(path, role)).toList()) {
      Path real = real(file);
      if (!seen.add(List.of(real, role))) {
        diagnostics.warn(
            file + ":1", Text.quote(file.toString()) + " is given twice, and read once.");
        continue;
      }
      Input input = open(file, role);
      inputs.removeIf(
          earlier ->
              earlier.form == Form.TABLE
                  && earlier.role == InputRole.NETWORK
                  && real(earlier.file).equals(real));
      inputs.add(input);
    }
  }

  private Input open(Path file, InputRole role) {
    byte[] bytes = FileBytes.of(file);
    if (FileBytes.isZip(bytes)) {
      return new Input(file, role, Form.WORKBOOK, Source.ofSheet(file, "", diagnostics), bytes);
    }
    if (Source.marked(bytes) == null) {
      options.reached(ReadOptions.Setting.ENCODING);
    }
    Source source = new Source(file, bytes, options.encoding().orElse(null), diagnostics);
    return new Input(
        file, role, Formats.isTable(source) ? Form.TABLE : Form.WHOLE, source, new byte[0]);
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      return file.toAbsolutePath().normalize();
    }
  }

  /** A workbook beside text tables is as likely their source or their result as one more input. */
  private Stream<Path> expand(Path path, InputRole role) {
    if (!Files.isDirectory(path)) {
      return Stream.of(path);
    }
    List<Path> tables =
        list(path, (role == InputRole.PERIOD ? "([ct]sv|txt|xml|json)" : "[ct]sv") + "(\\.gz)?");
    List<Path> workbooks = list(path, "xls[xm]");
    if (tables.isEmpty() && workbooks.isEmpty()) {
      throw new InvalidInputException(
          path
              + ": The folder has no .csv, .tsv or .xlsx file. Name a network file, or a folder of"
              + " tables.");
    }
    for (Path workbook : tables.isEmpty() ? List.<Path>of() : workbooks) {
      diagnostics.warn(
          workbook + ":1",
          "The folder's tables are read, and "
              + Text.quote(String.valueOf(workbook.getFileName()))
              + " is not. Name it to have it read.");
    }
    return (tables.isEmpty() ? workbooks : tables).stream();
  }

  private static List<Path> list(Path folder, String ending) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(file -> String.valueOf(file.getFileName()).matches("(?i)[^.~].*\\." + ending))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InvalidInputException(
          folder
              + ": The folder cannot be listed ("
              + e.getMessage()
              + "). Check its permissions.");
    }
  }
}
