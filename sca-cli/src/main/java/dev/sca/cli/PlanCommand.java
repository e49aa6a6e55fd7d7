package dev.sca.cli;

import dev.sca.core.InvalidInputException;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.Solver;
import dev.sca.exact.ExactSolver;
import dev.sca.io.LoadedNetwork;
import dev.sca.io.PlanFiles;
import dev.sca.io.PlanReport;
import dev.sca.io.PlanSummary;
import dev.sca.multilayer.CapacityExceededException;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.PlanDiff;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.Scheme;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sca plan}: makes a plan, and writes it as a summary, a file, tables or a report. */
@Command(
    name = "plan",
    description = "Find backup paths and the least spare capacity that carries them.")
final class PlanCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "NETWORK",
      description = "A network file of any format, CSV tables, or a folder of them.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--scheme",
      paramLabel = "SCHEME",
      description =
          "bottom, top, cross-layer or common-pool. Default: top, or bottom for one layer.")
  private @Nullable Scheme scheme;

  @Option(
      names = "--restoration",
      paramLabel = "POLICY",
      description =
          "independent (default), dependent, stub-release, local, dedicated, unprotected or"
              + " partial:SHARE.")
  private RestorationPolicy policy = RestorationPolicy.failureIndependent();

  @Option(names = "--out", paramLabel = "PLAN.json", description = "Write the plan.")
  private @Nullable Path out;

  @Option(
      names = "--export-model",
      paramLabel = "FILE.lp|.mps",
      description = "Write the integer program.")
  private @Nullable Path model;

  @Option(
      names = "--keep",
      paramLabel = "PLAN.json",
      description = "Keep the paths of an earlier plan that are still valid.")
  private @Nullable Path keep;

  @Option(
      names = "--warm-start",
      paramLabel = "PLAN.json",
      description = "Start from an earlier plan, and move its backups where that pays.")
  private @Nullable Path warmStart;

  @Mixin private final ReportOptions reports = new ReportOptions();
  @Mixin private final ModelOptions modelOptions = new ModelOptions();
  @Mixin private final SearchOptions search = new SearchOptions();
  @Mixin private final InputOptions input = new InputOptions();
  @Mixin private final Console console = new Console();

  @Override
  public Integer call() throws IOException {
    // Only --out may overwrite the earlier plan's file.
    reports.claimIn(
        new OutputPaths(input, files)
            .file(out)
            .protectingInput(keep)
            .protectingInput(warmStart)
            .file(model));
    if (keep != null && warmStart != null) {
      throw new InvalidInputException("Both --keep and --warm-start are given. Keep one.");
    }
    Solver solver = search.solver(console);
    LoadedNetwork loaded = input.readAndShow(files, console);
    MultiLayerSca.Builder builder =
        modelOptions
            .builderFor(loaded.network())
            .policy(policy)
            .solver(model == null ? solver : ExactSolver.exportingTo(model, solver));
    if (scheme != null) {
      builder.scheme(scheme);
    }
    Optional<SavedPlan> earlier =
        Optional.ofNullable(keep != null ? keep : warmStart).map(PlanFiles::read);
    earlier.ifPresent(keep != null ? builder::keepBackupsOf : builder::warmStartFrom);
    Plan plan;
    try {
      plan = search.solve(builder, console);
    } catch (CapacityExceededException e) {
      // The best plan shows which links overflow. It does not hold, so it is not saved.
      Thread.interrupted();
      console.warn(e.bestPlan().orElseThrow().warnings());
      show(e.bestPlan().orElseThrow(), loaded);
      throw e;
    }
    // Clear the interrupt that ended the search, so that the result can be written.
    Thread.interrupted();
    console.warn(plan.warnings());
    if (plan.flows().isEmpty()) {
      console.warn(List.of("Supply traffic with --demands FILE or --demands full-mesh."));
    }
    if (out != null && plan.shortfalls().isEmpty()) {
      PlanFiles.write(plan.saved(), out);
    } else if (out != null) {
      console.warn(List.of("The plan does not hold, so " + out + " is not written."));
    }
    show(plan, loaded);
    earlier.ifPresent(
        before ->
            console
                .out()
                .println("Since the earlier plan: " + PlanDiff.between(before, plan.saved())));
    return plan.shortfalls().isEmpty() ? 0 : Main.CHECK_FAILED;
  }

  private void show(Plan plan, LoadedNetwork loaded) throws IOException {
    reports.writeReport(PlanReport.builder(plan).reading(loaded.reading()));
    reports.writeTables(plan);
    console.out().print(PlanSummary.of(plan, loaded.reading()));
    if (search.needsMoreEffort(plan)) {
      console
          .out()
          .println(
              "At quick effort the plan and its bound are rough. Use --effort normal before you"
                  + " buy.");
    }
    console.out().flush();
  }
}
