package dev.sca.cli;

import dev.sca.core.FlowKind;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.CapacityExceededException;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scheme;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code sca compare}: plans under each scheme and restoration, and prints one table. */
@Command(
    name = "compare",
    description = "Set the schemes and restorations side by side. A time limit applies to each.")
final class CompareCommand implements Callable<Integer> {
  private static final String ROW = "%-12s %-13s %14s %14s %11s %8s %13s%s%n";

  @Parameters(
      arity = "1..*",
      paramLabel = "NETWORK",
      description = "A network file of any format, CSV tables, or a folder of them.")
  private List<Path> files = new ArrayList<>();

  @Mixin private final ModelOptions model = new ModelOptions();
  @Mixin private final SearchOptions search = new SearchOptions();
  @Mixin private final InputOptions input = new InputOptions();
  @Mixin private final Console console = new Console();

  @Override
  public Integer call() {
    Network network = input.load(files, console).network();
    MultiLayerSca.Builder builder = model.builderFor(network).solver(search.solver(console));
    Set<String> warnings = new LinkedHashSet<>();
    // Report bad input before the table starts.
    builder.flows();
    console
        .out()
        .printf(
            Locale.ROOT,
            ROW,
            "scheme",
            "restoration",
            "working",
            "spare",
            "redundancy",
            "gap",
            "demands lost",
            "");
    for (Scheme scheme : Scheme.availableFor(network)) {
      for (RestorationPolicy policy :
          List.of(
              RestorationPolicy.dedicated(),
              RestorationPolicy.failureIndependent(),
              RestorationPolicy.failureDependent(),
              RestorationPolicy.stubRelease())) {
        if (Thread.currentThread().isInterrupted()) {
          break;
        }
        try {
          Plan plan = search.solve(builder.scheme(scheme).policy(policy), console);
          warnings.addAll(plan.warnings());
          long lost =
              plan.flows().stream()
                  .filter(flow -> flow.kind() != FlowKind.LIGHTPATH && !flow.losses().isEmpty())
                  .count();
          console
              .out()
              .printf(
                  Locale.ROOT,
                  ROW,
                  Text.key(scheme),
                  policy.name(),
                  Text.number(plan.workingCost()),
                  Text.number(plan.spareCost()),
                  Text.percent(plan.redundancy()),
                  plan.gap().isPresent() ? Text.percent(plan.gap().getAsDouble()) : "-",
                  lost,
                  plan.saved().purchases().isEmpty()
                      ? ""
                      : "  to buy " + Text.number(plan.purchaseCost()));
        } catch (CapacityExceededException e) {
          console
              .out()
              .printf(
                  Locale.ROOT,
                  "%-12s %-13s no plan within the ceilings: %s over%n",
                  Text.key(scheme),
                  policy.name(),
                  Text.count(e.overflows().size(), "link"));
        }
      }
    }
    console.warn(List.copyOf(warnings));
    return 0;
  }
}
