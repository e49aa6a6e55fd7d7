package dev.sca.cli;

import static java.util.Objects.requireNonNull;

import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.CapacityExceededException;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.IgpSimulation;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.Utilisation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/**
 * {@code sca compare}: simulates the IGP, plans under each scheme and restoration, and prints one
 * table.
 */
@Command(
    name = "compare",
    description =
        "Set the IGP, the schemes and the restorations side by side. A time limit applies to each.")
final class CompareCommand implements Callable<Integer> {
  private static final String ROW = "%-12s %-13s %14s %14s %11s %8s %13s%s%n";

  @Parameters(
      arity = "1..*",
      paramLabel = "NETWORK",
      description = "A network file of any format, CSV tables, or a folder of them.")
  private List<Path> files = new ArrayList<>();

  @Mixin private final ModelOptions model = new ModelOptions();
  @Mixin private final MetricOptions metrics = new MetricOptions();
  @Mixin private final SearchOptions search = new SearchOptions();
  @Mixin private final InputOptions input = new InputOptions();
  @Mixin private final Console console = new Console();

  @Override
  public Integer call() {
    Network network = input.load(files, console).network();
    MultiLayerSca.Builder builder = model.builderFor(network).solver(search.solver(console));
    Set<String> warnings = new LinkedHashSet<>();
    InvalidInputException failed = null;
    boolean answered = false;
    Map<Scheme, InvalidInputException> refusals = refusals(builder, network);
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
    IgpSaving saving = simulate(network, warnings);
    for (Scheme scheme : Scheme.availableFor(network)) {
      InvalidInputException refusal = refusals.get(scheme);
      if (refusal != null) {
        printNoPlan(scheme, "-", "not planned, for the reason in the warnings");
        warnings.add("Scheme " + Text.key(scheme) + " was " + notPlanned(refusal));
        continue;
      }
      for (RestorationPolicy policy :
          List.of(
              RestorationPolicy.dedicated(),
              RestorationPolicy.localRepair(),
              RestorationPolicy.failureIndependent(),
              RestorationPolicy.failureDependent(),
              RestorationPolicy.stubRelease())) {
        if (Thread.currentThread().isInterrupted()) {
          break;
        }
        try {
          Plan plan = search.solve(builder.scheme(scheme).policy(policy), console);
          warnings.addAll(plan.warnings());
          if (plan.shortfalls().isEmpty()) {
            print(plan, policy);
            if (saving != null) {
              saving.offer(plan, policy.name());
            }
          } else {
            printNoPlan(scheme, policy.name(), overCeilings(plan.shortfalls().size()));
          }
        } catch (CapacityExceededException e) {
          printNoPlan(scheme, policy.name(), overCeilings(e.overflows().size()));
        } catch (InvalidInputException e) {
          printNoPlan(scheme, policy.name(), notPlanned(e));
          failed = e;
          continue;
        }
        answered = true;
      }
    }
    console.warn(List.copyOf(warnings));
    if (failed != null && !answered) {
      throw failed;
    }
    if (saving != null) {
      console.out().println();
      saving.sentences().forEach(console.out()::println);
    }
    return 0;
  }

  /** Prints the row of the IGP. It returns null if the IGP cannot be simulated. */
  private @Nullable IgpSaving simulate(Network network, Set<String> warnings) {
    IgpSimulation igp;
    try {
      igp = metrics.simulate(model.networkOptions().builderFor(network));
    } catch (InvalidInputException e) {
      String why = "not simulated: " + Text.printable(String.join(" ", e.problems()));
      console.out().printf(Locale.ROOT, "%-12s %-13s %s%n", "IGP", "ECMP", why);
      return null;
    }
    warnings.addAll(igp.warnings());
    IgpSaving saving = new IgpSaving(igp);
    console
        .out()
        .printf(
            Locale.ROOT,
            ROW,
            "IGP",
            "ECMP",
            Figures.amount(igp.workingCost()),
            Figures.amount(igp.spareCost()),
            Figures.percent(igp.workingCost() == 0 ? 0 : igp.spareCost() / igp.workingCost()),
            "-",
            saving.demandsLost(),
            (igp.isPricedWithEquipment()
                    ? "  to buy " + Figures.price(igp.purchaseCost(), network)
                    : "")
                + igp.utilisation().map(use -> "  peak " + Figures.percentUp(use.peak())).orElse("")
                + (igp.ceilingShortages().isEmpty()
                    ? ""
                    : "  "
                        + Text.count(igp.ceilingShortages().size(), "link")
                        + " over the ceiling"));
    return saving;
  }

  /** Returns the schemes that refuse the input. If all do, the input is bad, and this throws. */
  private static Map<Scheme, InvalidInputException> refusals(
      MultiLayerSca.Builder builder, Network network) {
    Map<Scheme, InvalidInputException> refusals = new EnumMap<>(Scheme.class);
    for (Scheme scheme : Scheme.availableFor(network)) {
      try {
        builder.scheme(scheme).flows();
      } catch (InvalidInputException e) {
        refusals.put(scheme, e);
      }
    }
    if (refusals.size() == Scheme.availableFor(network).size()) {
      throw requireNonNull(refusals.get(network.top().isPresent() ? Scheme.TOP : Scheme.BOTTOM));
    }
    return refusals;
  }

  private static String notPlanned(InvalidInputException refusal) {
    return "not planned: " + Text.printable(String.join(" ", refusal.problems()));
  }

  private static String overCeilings(int links) {
    return "no plan within the ceilings: " + Text.count(links, "link") + " over";
  }

  private void printNoPlan(Scheme scheme, String policy, String why) {
    console.out().printf(Locale.ROOT, "%-12s %-13s %s%n", Text.key(scheme), policy, why);
  }

  private void print(Plan plan, RestorationPolicy policy) {
    long lost =
        plan.flows().stream()
                .filter(flow -> flow.kind() != FlowKind.LIGHTPATH && !flow.losses().isEmpty())
                .count()
            + plan.cutOffDemands().size();
    console
        .out()
        .printf(
            Locale.ROOT,
            ROW,
            Text.key(plan.scheme()),
            policy.name(),
            Figures.amount(plan.workingCost()),
            Figures.amount(plan.spareCost()),
            Figures.percent(plan.redundancy()),
            plan.gap().isPresent() ? Figures.percentUp(plan.gap().getAsDouble()) : "-",
            lost,
            notes(plan));
  }

  /** Returns what the columns do not show: the order, the peak, and traffic that is dropped. */
  private static String notes(Plan plan) {
    StringBuilder notes = new StringBuilder();
    if (!plan.saved().purchases().isEmpty()) {
      notes.append("  to buy ").append(Figures.price(plan.purchaseCost(), plan.network()));
    }
    if (plan.objective() == Objective.UTILISATION) {
      Utilisation use = plan.utilisation().orElseThrow();
      notes.append("  peak ").append(Figures.percentUp(use.peak()));
      if (!use.linksWithoutCapacity().isEmpty()) {
        notes
            .append("  ")
            .append(Text.count(use.linksWithoutCapacity().size(), "link"))
            .append(" not built");
      }
    }
    List<FlowPlan> partial = plan.flows().stream().filter(FlowPlan::isRestoredInPart).toList();
    partial.stream()
        .flatMap(flow -> flow.backups().stream())
        .mapToDouble(Backup::share)
        .min()
        .ifPresent(
            least ->
                notes
                    .append("  ")
                    .append(Text.count(partial.size(), "flow"))
                    .append(" restored only in part, up to ")
                    .append(Figures.percentUp(1 - least))
                    .append(" dropped"));
    return notes.toString();
  }
}
