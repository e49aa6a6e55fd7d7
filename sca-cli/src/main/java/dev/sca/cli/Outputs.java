package dev.sca.cli;

import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The places that a command will write to, each checked before the work and not after it. */
final class Outputs {
  private final InputOptions input;
  private final List<Path> inputs;
  private final List<Path> claimed = new ArrayList<>();
  private final List<Path> spared = new ArrayList<>();

  Outputs(InputOptions input, List<Path> inputs) {
    this.input = input;
    this.inputs = inputs;
  }

  /** Keeps the outputs that are claimed from now on off one more input, if it is given. */
  Outputs sparing(@Nullable Path file) {
    if (file != null) {
      spared.add(file);
    }
    return this;
  }

  /** Claims a file, if it is given, and throws if it cannot or must not be written. */
  Outputs file(@Nullable Path name) throws IOException {
    if (name != null) {
      claim(name, Destination.ofFile(name).path());
    }
    return this;
  }

  /** Claims some files in a folder, if it is given. The folder need not exist yet. */
  Outputs folder(@Nullable Path name, List<String> files) throws IOException {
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
