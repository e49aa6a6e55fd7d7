package dev.sca.cli;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Reliability;
import dev.sca.core.internal.text.Text;
import dev.sca.io.AvailabilityFiles;
import dev.sca.io.AvailabilitySummary;
import dev.sca.io.LoadedNetwork;
import dev.sca.io.PlanFiles;
import dev.sca.io.PlanReport;
import dev.sca.multilayer.Availability;
import dev.sca.multilayer.AvailabilityOptions;
import dev.sca.multilayer.DemandAvailability;
import dev.sca.multilayer.PlanCheck;
import dev.sca.multilayer.SavedPlan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** {@code sca availability}: bounds the downtime of each demand under a saved plan. */
@Command(
    name = "availability",
    description = "Bound how much of the time a plan carries each demand.")
final class AvailabilityCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "NETWORK",
      description = "A network file of any format, or a folder of CSV tables.")
  private Path file = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "PLAN",
      description = "A plan file, made here or elsewhere.")
  private Path planFile = Path.of("");

  @Option(names = "--out", paramLabel = "OUT.json", description = "Write every demand's interval.")
  private @Nullable Path out;

  @Option(
      names = "--report",
      paramLabel = "PLAN.html",
      description = "Write the plan's page, with these intervals.")
  private @Nullable Path report;

  @Option(
      names = "--target",
      paramLabel = "[CLASS=]SHARE",
      description =
          "The availability to reach, as 99.99%% or 0.9999, for all demands or one class. Exit with 3 unless each is shown to.")
  private List<String> targets = new ArrayList<>();

  @Option(
      names = "--cut-rate",
      paramLabel = "CUTS",
      description =
          "Cuts a year per 1,000 km, for fibres with a length and no mtbf. Default: 2.73.")
  private double cutRate = AvailabilityOptions.defaults().cutRate();

  @Option(
      names = "--length-unit",
      paramLabel = "km|mi|m|ft",
      description = "The unit of the lengths. Default: the one that the input names, or else km.")
  private @Nullable String lengthUnit;

  @Option(
      names = "--repair-hours",
      paramLabel = "HOURS",
      description = "The time to repair what has no mttr. Default: 12.")
  private double repairHours = AvailabilityOptions.defaults().repairHours();

  @Option(
      names = "--fibre-rate",
      paramLabel = "MTBF[:MTTR]",
      converter = Hours.class,
      description = "Hours, for fibres with neither an mtbf nor a length.")
  private @Nullable Reliability fibres;

  @Option(
      names = "--site-rate",
      paramLabel = "MTBF[:MTTR]",
      converter = Hours.class,
      description = "Hours, for sites with no mtbf. Default: they never fail.")
  private @Nullable Reliability sites;

  @Option(
      names = "--router-rate",
      paramLabel = "MTBF[:MTTR]",
      converter = Hours.class,
      description = "Hours, for routers with no mtbf. Default: they never fail.")
  private @Nullable Reliability routers;

  @Option(
      names = "--contested-as-down",
      description = "Count a demand as down whenever its backup crosses a link that is short.")
  private boolean contestedAsDown;

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description = "The most states to replay. Default: 100000.")
  private long maxStates = AvailabilityOptions.defaults().maxStates();

  @Option(
      names = "--tolerance",
      paramLabel = "SHARE",
      converter = Converters.Fraction.class,
      description =
          "Stop once the states not replayed are this share of each demand's time down. Default: 1%%.")
  private double tolerance = AvailabilityOptions.defaults().tolerance();

  @Mixin private final InputOptions input = new InputOptions();
  @Mixin private final Console console = new Console();

  @Override
  public Integer call() throws IOException {
    new OutputPaths(input, List.of(file)).protectingInput(planFile).file(out).file(report);
    AvailabilityOptions options = options();
    LoadedNetwork loaded = input.readAndShow(List.of(file), console);
    Optional<String> named = loaded.reading().lengthUnit();
    if (lengthUnit != null && !named.orElse(lengthUnit).equals(lengthUnit)) {
      throw new InvalidInputException(
          "The input's lengths are in "
              + named.orElseThrow()
              + ", and --length-unit says "
              + Text.quote(lengthUnit)
              + ". Leave the flag out, or correct the input.");
    }
    options = options.withLengthUnit(lengthUnit == null ? named.orElse("km") : lengthUnit);
    SavedPlan saved = PlanFiles.read(planFile);
    PlanCheck check = PlanCheck.of(loaded.network(), saved);
    console.warn(check.caveats());
    console.list("The plan does not hold. Faults", check.faults());
    PlanReport.Builder page = PlanReport.builder(check).reading(loaded.reading());
    if (check.plan().isEmpty()) {
      write(page);
      return Main.CHECK_FAILED;
    }
    Availability availability = check.plan().orElseThrow().availability(options);
    // Clear the interrupt that ended the analysis, so that the result can be written.
    Thread.interrupted();
    console.warn(availability.warnings());
    if (out != null) {
      AvailabilityFiles.write(availability, out);
    }
    List<DemandAvailability> below = availability.notMeetingTarget();
    if (!below.isEmpty()) {
      page.alert(
          "Not shown to meet the target: " + Text.count(below.size(), "demand"),
          Lists.transform(below, DemandAvailability::toString));
    }
    write(page.availability(availability));
    console.out().print(AvailabilitySummary.of(availability));
    List<String> cutOff = check.plan().orElseThrow().cutOffDemands();
    console.list("Demands that the plan's outage cuts off, which are never carried", cutOff);
    return check.holds() && below.isEmpty() && (cutOff.isEmpty() || targets.isEmpty())
        ? 0
        : Main.CHECK_FAILED;
  }

  private void write(PlanReport.Builder page) throws IOException {
    if (report != null) {
      page.write(report);
    }
  }

  private AvailabilityOptions options() {
    AvailabilityOptions options =
        AvailabilityOptions.defaults()
            .withCutRate(cutRate)
            .withRepairHours(repairHours)
            .withContestedAsDown(contestedAsDown)
            .withMaxStates(maxStates)
            .withTolerance(tolerance);
    options = fibres == null ? options : options.withFibreDefault(fibres);
    options = sites == null ? options : options.withSiteDefault(sites);
    options = routers == null ? options : options.withRouterDefault(routers);
    Set<String> seen = new HashSet<>();
    for (String target : targets) {
      int split = target.lastIndexOf('=');
      double share = share(target.substring(split + 1));
      options =
          split < 0
              ? options.withTarget(share)
              : options.withTarget(target.substring(0, split), share);
      if (!seen.add(target.substring(0, split + 1))) {
        console.warn(
            List.of(
                "--target is repeated for the same demands. The last, " + target + ", is used."));
      }
    }
    return options;
  }

  private static double share(String text) {
    try {
      return new Converters.Fraction().convert(text);
    } catch (TypeConversionException e) {
      throw new InvalidInputException(
          "The target " + Text.quote(text) + " is not a share. Write it as 99.99% or 0.9999.");
    }
  }

  /** Parses MTBF:MTTR in hours, such as "50000:4", or the MTBF alone. */
  static final class Hours implements ITypeConverter<Reliability> {
    @Override
    public Reliability convert(String text) {
      double[] hours =
          Splitter.on(':')
              .splitToStream(text)
              .map(Doubles::tryParse)
              .mapToDouble(part -> part == null ? Double.NaN : part)
              .toArray();
      if (hours.length > 2 || Arrays.stream(hours).anyMatch(Double::isNaN)) {
        throw new TypeConversionException(
            Text.quote(text) + " is not a rate. Write MTBF:MTTR in hours, as in 50000:4.");
      }
      return hours.length == 2
          ? Reliability.of(hours[0], hours[1])
          : Reliability.unknown().withMtbf(hours[0]);
    }
  }
}
