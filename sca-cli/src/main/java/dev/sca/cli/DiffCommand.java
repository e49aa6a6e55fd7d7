package dev.sca.cli;

import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.io.PlanFiles;
import dev.sca.multilayer.PlanDiff;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code sca diff}: lists what changes between two saved plans. */
@Command(
    name = "diff",
    description = "List the paths moved, and the spare added and freed, between two plans.")
final class DiffCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "BEFORE", description = "The earlier plan file.")
  private Path before = Path.of("");

  @Parameters(index = "1", paramLabel = "AFTER", description = "The later plan file.")
  private Path after = Path.of("");

  @Mixin private final Console console = new Console();

  @Override
  public Integer call() {
    PlanDiff diff = PlanDiff.between(PlanFiles.read(before), PlanFiles.read(after));
    console.out().println(diff);
    print("added", diff.addedFlows());
    print("removed", diff.removedFlows());
    print("moved", diff.moves());
    print("rerouted top link", diff.movedLightpaths());
    if (!diff.comparesSpare(Level.TOP)) {
      console.warn(
          List.of(
              "The spare on top links is not compared, since a plan does not record it. Restate"
                  + " that plan with plan --keep."));
    }
    for (Level level : Level.values()) {
      print("spare added on " + Text.key(level) + " link", amounts(diff.spareAdded(level)));
      print("spare freed on " + Text.key(level) + " link", amounts(diff.spareFreed(level)));
      print(
          "change in the order on " + Text.key(level) + " link",
          amounts(diff.purchaseChange(level)));
    }
    return 0;
  }

  private static List<String> amounts(Map<String, Double> perLink) {
    return perLink.entrySet().stream()
        .map(link -> Text.quote(link.getKey()) + ": " + Text.number(link.getValue()))
        .toList();
  }

  private void print(String what, List<?> items) {
    items.forEach(item -> console.out().println(what + " " + Text.printable(item.toString())));
  }
}
