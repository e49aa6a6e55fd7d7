package dev.sca.cli;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.Objects.requireNonNull;

import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.exact.ExactSolver;
import dev.sca.io.LoadedNetwork;
import dev.sca.io.PlanFiles;
import dev.sca.io.PlanReport;
import dev.sca.io.PlanSummary;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.PlanCheck;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.Survivability;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sca check}: finds a network's single points of failure, or replays a saved plan. */
@Command(
    name = "check",
    description = "Find a network's single points of failure, or replay a plan against it.")
final class CheckCommand implements Callable<Integer> {

  @Parameters(
      index = "0",
      paramLabel = "NETWORK",
      description = "A network file of any format, or a folder of CSV tables.")
  private Path file = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PLAN",
      description = "A plan file, made here or elsewhere.")
  private @Nullable Path planFile;

  @Option(
      names = {"--failures", "--against"},
      paramLabel = "KINDS",
      description =
          "Any of links, nodes, groups, routers, top-links, link-pairs. With a plan, these are"
              + " tried beside its own; without one, the default is links,groups.")
  private List<Failures> kinds = new ArrayList<>();

  @Option(
      names = "--solver",
      paramLabel = "default|exact",
      description = "With exact, find an immune layout or prove that there is none.")
  private SearchOptions.SolverName solver = SearchOptions.SolverName.DEFAULT;

  @Mixin private final ReportOptions reports = new ReportOptions();
  @Mixin private final ChangeOptions changes = new ChangeOptions();
  @Mixin private final InputOptions input = new InputOptions();
  @Mixin private final Console console = new Console();

  @Override
  public Integer call() throws IOException {
    if (planFile == null && reports.isAnyGiven()) {
      throw new InvalidInputException(
          "--report and --tables show a plan, and none is given. Name one after the network, or make one with the plan command.");
    }
    reports.claimIn(new OutputPaths(input, List.of(file)).protectingInput(planFile));
    LoadedNetwork loaded = input.readAndShow(List.of(file), console);
    Failures failures = Converters.union(kinds).orElse(null);
    warnIfSolverUnused(loaded.network());
    if (planFile == null) {
      return checkSurvivability(loaded.network(), failures) ? 0 : Main.CHECK_FAILED;
    }
    return replay(loaded, PlanFiles.read(planFile), failures) ? 0 : Main.CHECK_FAILED;
  }

  private boolean replay(LoadedNetwork loaded, SavedPlan given, @Nullable Failures others)
      throws IOException {
    console.warn(given.warnings());
    PlanCheck check = PlanCheck.of(loaded.network(), given);
    SavedPlan saved = check.plan().flatMap(changes::grown).orElse(given);
    if (!saved.equals(given)) {
      check = PlanCheck.of(loaded.network(), saved);
    }
    console.warn(check.caveats());
    console.list("The plan does not hold. Faults", check.faults());
    PlanReport.Builder page = PlanReport.builder(check).reading(loaded.reading());
    boolean passes = check.holds();
    Plan plan = check.plan().orElse(null);
    if (plan == null) {
      console.warnIfGiven("--tables", "where a plan lacks more than capacity");
    } else {
      describe(plan, saved, check.holds());
      if (plan.utilisation().isPresent() && plan.purchaseCost() > 0) {
        console.out().println("The loads below are on what is installed, without the order.");
      }
      console.out().print(PlanSummary.ofUtilisation(plan, loaded.reading()));
      for (WhatIfSummary trial :
          passes
              ? WhatIfSummary.all(plan, changes.changes().outOfService(), others)
              : List.<WhatIfSummary>of()) {
        trial.print(console);
        trial.addTo(page);
        passes &= trial.isSurvived();
      }
      passes &= plan.cutOffDemands().isEmpty();
      reports.writeTables(plan);
    }
    if (!check.holds() && others != null) {
      console.out().println("Not tried, since the plan does not hold: " + others + ".");
    }
    if (!check.holds()) {
      console.warnIfGiven("--out-of-service", "on a plan that does not hold");
    }
    if (plan == null) {
      console.warnIfGiven("--growth", "where a plan lacks more than capacity");
    }
    reports.writeReport(page);
    return passes;
  }

  private void describe(Plan plan, SavedPlan saved, boolean holds) {
    if (holds) {
      boolean loses =
          !plan.losses().isEmpty()
              || !plan.cutOffDemands().isEmpty()
              || plan.flows().stream().anyMatch(FlowPlan::isRestoredInPart);
      console
          .out()
          .println(
              (changes.changes().outOfService().isEmpty()
                      ? "The plan"
                      : "Before the outage, the plan")
                  + (loses ? " is sound under " : " holds under ")
                  + Text.count(plan.failures().size(), "failure")
                  + " ("
                  + Text.printable(saved.failures().toString())
                  + ")"
                  + (saved.purchases().stream().anyMatch(purchase -> purchase.bought() > 0)
                      ? ", once its order of "
                          + Figures.price(saved.purchaseCost(), plan.network())
                          + " is in place"
                      : "")
                  + (loses ? ", but it does not carry all traffic in all of them." : ".")
                  + (saved.purchases().isEmpty()
                      ? " Its working capacity costs "
                          + Figures.price(plan.workingCost(), plan.network())
                          + " and its spare "
                          + Figures.price(plan.spareCost(), plan.network())
                          + "."
                      : ""));
    }
    console.list("Demands that its outage cuts off", plan.cutOffDemands());
    console.list(
        "Losses that it states",
        plan.losses().stream()
            .sorted(Comparator.comparing(loss -> loss.cause() == LossCause.END_DOWN))
            .toList());
    console.list(
        "Flows that it restores only in part",
        plan.flows().stream().filter(FlowPlan::isRestoredInPart).toList());
  }

  /** This command uses the solver only to route the top links that have no route. */
  private void warnIfSolverUnused(Network network) {
    if (planFile != null) {
      console.warnIfGiven("--solver", "with a plan, which is replayed as it stands");
    } else if (network.layer(Level.TOP).links().stream().allMatch(l -> l.route().isPresent())) {
      console.warnIfGiven("--solver", "here, since no top link has an open route to choose");
    } else if (solver == SearchOptions.SolverName.SSR) {
      console.warnIfGiven("--solver", "as ssr, which chooses no layout. Use default or exact");
    }
  }

  /** Returns whether every demand has a path before any failure. */
  private boolean checkSurvivability(Network network, @Nullable Failures failures) {
    if (network.bottom().demands().isEmpty() && network.layer(Level.TOP).demands().isEmpty()) {
      throw new InvalidInputException(
          "The network has no demands, so no failure can cut one off. Supply traffic with --demands"
              + " FILE or --demands full-mesh.");
    }
    MultiLayerSca.Builder builder = changes.applyTo(MultiLayerSca.builder().network(network));
    if (failures != null) {
      builder.protectAgainst(failures);
    }
    if (solver == SearchOptions.SolverName.EXACT) {
      builder.solver(ExactSolver.create());
    }
    Survivability found = builder.survivability();
    Map<String, List<String>> cutOff =
        found.unavoidableLosses().stream()
            .filter(loss -> loss.cause() == LossCause.DISCONNECTED)
            .collect(
                Collectors.groupingBy(
                    Loss::failure,
                    LinkedHashMap::new,
                    Collectors.mapping(Loss::flow, Collectors.toList())));
    console.warn(found.warnings());
    console.list(
        "Demands that the outage cuts off, which are left out below", found.cutOffDemands());
    String tried =
        " among "
            + Text.count(found.failures().size(), "failure")
            + " of kind "
            + (failures == null ? "links,groups" : failures);

    Map<Boolean, List<String>> bySize =
        found.failures().stream()
            .map(Failure::id)
            .filter(cutOff::containsKey)
            .collect(
                Collectors.partitioningBy(
                    pairs(network, failures)::contains,
                    Collectors.mapping(
                        id ->
                            id
                                + " cuts off "
                                + Text.count(requireNonNull(cutOff.get(id)).size(), "demand")
                                + ": "
                                + Text.some(requireNonNull(cutOff.get(id))),
                        Collectors.toList())));
    List<String> kinds = failures == null ? List.of("links", "groups") : failures.kinds();
    if (cutOff.isEmpty()) {
      console
          .out()
          .println(
              (kinds.contains("link-pairs")
                      ? "No demand is cut off by any"
                      : "There is no single point of failure")
                  + tried
                  + ".");
    }
    console.list("Single points of failure" + tried, requireNonNull(bySize.get(false)));
    console.list("Pairs of links that cut a demand off", requireNonNull(bySize.get(true)));
    List<String> untried =
        (network.top().isPresent()
                ? Stream.of("links", "nodes", "groups", "routers", "top-links")
                : Stream.of("links", "nodes", "groups"))
            .filter(kind -> !kinds.contains(kind) && !Failures.named(kind).in(network).isEmpty())
            .toList();
    if (!untried.isEmpty()) {
      console
          .out()
          .println("Not tried: " + String.join(", ", untried) + ". Add them with --failures.");
    }
    if (network.top().isPresent() && found.isImmune()) {
      console
          .out()
          .println("The layout is survivable (immune): none" + tried + " splits the IP layer.");
    }
    console.list(
        "The layout is not survivable (immune). Failures that split the IP layer",
        found.splittingFailures());
    if (found.isImmunityImpossible()) {
      console.out().println("It is proven that no choice of the open routes is survivable.");
    }
    console
        .out()
        .println(
            "Capacity was not checked, only whether paths remain. For each link's load as an IGP"
                + " routes the traffic, use sca simulate.");
    return found.cutOffDemands().isEmpty();
  }

  private static Set<String> pairs(Network network, @Nullable Failures failures) {
    return failures == null || !failures.kinds().contains("link-pairs")
        ? Set.of()
        : Failures.linkPairs().in(network).stream().map(Failure::id).collect(toImmutableSet());
  }
}
