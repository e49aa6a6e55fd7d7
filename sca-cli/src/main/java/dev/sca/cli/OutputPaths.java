package dev.sca.cli;

import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks, before any work, that each output path can be written and overwrites no input. */
final class OutputPaths {
  private final InputOptions input;
  private final List<Path> inputs;
  private final List<Path> claimed = new ArrayList<>();
  private final List<Path> spared = new ArrayList<>();

  OutputPaths(InputOptions input, List<Path> inputs) {
    this.input = input;
    this.inputs = inputs;
  }

  /** Adds an input file, if given, that outputs claimed from now on must not overwrite. */
  OutputPaths protectingInput(@Nullable Path file) {
    if (file != null) {
      spared.add(file);
    }
    return this;
  }

  /** Claims a file, if it is given, and throws if it cannot or must not be written. */
  OutputPaths file(@Nullable Path name) throws IOException {
    if (name != null) {
      claim(name, Destination.ofFile(name).path());
    }
    return this;
  }

  /** Claims some files in a folder, if it is given. The folder need not exist yet. */
  OutputPaths folder(@Nullable Path name, List<String> files) throws IOException {
    if (name != null) {
      Path folder = Destination.ofFolder(name).path();
      input.requireNotInput(name, inputs);
      for (String file : files) {
        if (Files.exists(folder)) {
          file(name.resolve(file));
        } else {
          claim(name, folder.resolve(file));
        }
      }
    }
    return this;
  }

  private void claim(Path name, Path destination) throws IOException {
    for (Path output : List.of(name, destination)) {
      input.requireNotInput(output, inputs);
      input.requireNotInput(output, spared);
    }
    if (claimed.stream().anyMatch(destination::startsWith)) {
      throw new InvalidInputException("Two outputs go to " + name + ". Give each its own name.");
    }
    claimed.add(destination);
  }
}
