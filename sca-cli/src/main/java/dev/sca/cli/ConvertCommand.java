package dev.sca.cli;

import dev.sca.io.NetworkFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command that reads a network in any format and writes it as a network file. */
@Command(
    name = "convert",
    description = "Write a network of any format as sca-network/1, with its units.")
final class ConvertCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "IN",
      description = "A network file of any format, tables, workbooks, or a folder of them.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "NETWORK.json",
      description = "The file to write.")
  private Path out = Path.of("");

  @Mixin private final ChangeOptions changes = new ChangeOptions();
  @Mixin private final InputOptions input = new InputOptions();
  @Mixin private final Console console = new Console();

  @Override
  public Integer call() throws IOException {
    new OutputPaths(input, files).file(out);
    NetworkFiles.write(changes.applyTo(input.read(files, console), console), out);
    return 0;
  }
}
