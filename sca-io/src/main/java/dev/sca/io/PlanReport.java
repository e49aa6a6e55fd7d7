package dev.sca.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.AtomicFiles;
import dev.sca.io.internal.report.Alert;
import dev.sca.io.internal.report.PlanAnswers;
import dev.sca.io.internal.report.ReportData;
import dev.sca.io.internal.report.ReportPage;
import dev.sca.multilayer.Availability;
import dev.sca.multilayer.AvailabilityOptions;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.PlanCheck;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Writes a plan as one HTML page that works offline: whether it holds, what to buy, what that costs
 * and what is at risk, then a map of both layers to explore, charts and sortable tables. It loads
 * nothing from anywhere, and shows every name as plain text. A plan that does not hold is marked
 * so, before all else.
 *
 * @since 1.0.0
 */
public final class PlanReport {
  private PlanReport() {}

  /**
   * Writes the page with the {@link Builder}'s defaults.
   *
   * @throws IOException if the file cannot be written; an existing one is then left as it was
   */
  public static void write(Plan plan, Path file) throws IOException {
    builder(plan).write(file);
  }

  /**
   * Writes the page with a section on how the input was read, and the warnings of that reading.
   *
   * @throws IOException if the file cannot be written; an existing one is then left as it was
   * @since 1.1.0
   */
  public static void write(Plan plan, Reading reading, Path file) throws IOException {
    builder(plan).reading(reading).write(file);
  }

  /**
   * Returns a builder of a plan's report.
   *
   * @since 1.1.0
   */
  public static Builder builder(Plan plan) {
    return new Builder(plan, plan.shortfalls(), List.of());
  }

  /**
   * Returns a builder of the report of a check, with its faults and caveats. If the plan lacks more
   * than capacity, the page holds nothing else.
   *
   * @since 1.1.0
   */
  public static Builder builder(PlanCheck check) {
    return new Builder(check.plan().orElse(null), check.faults(), check.caveats());
  }

  /**
   * Collects what a report shows beside its plan. Not thread-safe.
   *
   * @since 1.1.0
   */
  public static final class Builder {
    private static final int QUICK_STATES = 20_000;

    private final @Nullable Plan plan;
    private final boolean holds;
    private final List<String> caveats;
    private final List<Alert> alerts = new ArrayList<>();
    private Optional<Reading> reading = Optional.empty();
    private Optional<Availability> availability = Optional.empty();

    private Builder(@Nullable Plan plan, List<String> faults, List<String> caveats) {
      this.plan = plan;
      this.caveats = caveats;
      holds = faults.isEmpty();
      if (!holds) {
        alerts.add(new Alert("This plan does not hold", faults));
      }
    }

    /** Shows how the input was read, and uses its name and units if the network has none. */
    public Builder reading(Reading reading) {
      this.reading = Optional.of(reading);
      return this;
    }

    /**
     * Shows this availability, which must be the same plan's. By default the report works it out
     * from 20,000 states at the default rates, or says what is missing for that.
     */
    public Builder availability(Availability availability) {
      this.availability = Optional.of(availability);
      return this;
    }

    /** Adds a reason not to rely on the plan, to be shown at the top. */
    public Builder alert(String heading, List<String> details) {
      alerts.add(new Alert(requireNonNull(heading, "heading"), List.copyOf(details)));
      return this;
    }

    /**
     * Writes the page.
     *
     * @throws IOException if the file cannot be written; an existing one is then left as it was
     */
    public void write(Path file) throws IOException {
      Optional<PlanAnswers> answers =
          Optional.ofNullable(plan).map(shown -> new PlanAnswers(shown, reading));
      String page =
          ReportPage.of(
              PlanReport::resource,
              (holds ? "" : "DOES NOT HOLD. ")
                  + answers.map(PlanAnswers::title).orElse("Check of a plan"),
              Lists.transform(
                  alerts,
                  alert ->
                      new Alert(
                          alert.heading(),
                          answers
                              .map(words -> words.inPlannersTerms(alert.details()))
                              .orElse(alert.details()))),
              reading,
              plan == null ? Optional.empty() : Optional.of(data(plan)));
      AtomicFiles.write(file, out -> out.write(page));
    }

    private String data(Plan shown) throws IOException {

      List<String> headings = alerts.stream().skip(holds ? 0 : 1).map(Alert::heading).toList();
      AvailabilityOptions quick = AvailabilityOptions.defaults().withMaxStates(QUICK_STATES);
      Availability found = null;
      List<String> missing = List.of();
      try {
        found = availability.orElseGet(() -> shown.availability(quick));
      } catch (InvalidInputException e) {
        missing = e.problems();
      }
      return ReportData.of(
          shown, new ReportData.Extras(reading, headings, caveats, found, missing));
    }
  }

  static String resource(String name) throws IOException {
    try (InputStream in =
        requireNonNull(PlanReport.class.getResourceAsStream("report/" + name), name)) {
      // A browser hashes the script after it has turned line ends into line feeds.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }
}
