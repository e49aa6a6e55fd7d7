package dev.sca.io;

import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.report.NumberFormats;
import dev.sca.io.internal.report.TextColumns;
import dev.sca.multilayer.Availability;
import dev.sca.multilayer.AvailabilityInterval;
import dev.sca.multilayer.DemandAvailability;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Availability in a few lines, for a terminal or a log. The wording may change; read figures from
 * the {@link Availability}.
 *
 * @since 1.1.0
 */
public final class AvailabilitySummary {
  private static final int WORST = 5;
  private static final int MOST_BELOW_TARGET = 20;

  private AvailabilitySummary() {}

  /**
   * Returns the means, the least available demands, the failures that cost most, the demands below
   * their targets, and what was assumed.
   */
  public static String of(Availability availability) {
    List<List<String>> means = new ArrayList<>();
    means.add(row("all", availability.overall(), ""));
    availability.byClass().forEach((name, mean) -> means.add(row("class " + name, mean, "")));
    List<List<String>> lowest =
        availability.demands().stream()
            .sorted(Comparator.comparingDouble(demand -> demand.interval().atLeast()))
            .limit(WORST)
            .map(
                demand ->
                    row(
                        name(demand, availability),
                        demand.interval(),
                        demand.worstFailures().stream()
                            .findFirst()
                            .map(worst -> "most with " + worst.failure())
                            .orElse("")))
            .toList();
    List<List<String>> worst =
        availability.worstFailures().stream()
            .limit(WORST)
            .map(
                one ->
                    List.of(
                        one.failure(),
                        minutes(one.minutesDown()) + " down",
                        minutes(one.minutesContested()) + " contested"))
            .toList();
    return TextColumns.of(
            "Availability of "
                + NumberFormats.count(availability.demands().size(), "demand")
                + ", weighted by traffic",
            "lrll",
            means,
            0)
        + width(availability)
        + TextColumns.of("Least available", "lrll", lowest, 0)
        + TextColumns.of(
            "Failures that cost most, in minutes a year weighted by traffic", "lrr", worst, 0)
        + targets(availability)
        + TextColumns.of(
            "Assumed", "l", availability.assumptions().stream().map(List::of).toList(), 0);
  }

  private static List<String> row(String name, AvailabilityInterval interval, String remark) {
    return List.of(
        name,
        interval.toString(),
        "down " + NumberFormats.minutes(interval) + " minutes a year",
        remark);
  }

  private static String name(DemandAvailability demand, Availability all) {
    boolean mixed = all.demands().stream().anyMatch(other -> other.kind() != demand.kind());
    return demand.id() + (mixed ? " (" + Text.key(demand.kind()) + ")" : "");
  }

  private static String minutes(double minutes) {
    return Text.format("%,.2f", minutes);
  }

  private static String width(Availability availability) {
    AvailabilityInterval all = availability.overall();
    return "  Left open: "
        + minutes(all.contested() * NumberFormats.MINUTES_A_YEAR)
        + " minutes contested, on a path that is short of capacity, and "
        + minutes(all.unexplored() * NumberFormats.MINUTES_A_YEAR)
        + " beyond the "
        + NumberFormats.count(availability.statesReplayed(), "state")
        + " replayed.\n";
  }

  private static String targets(Availability availability) {
    long held =
        availability.demands().stream().filter(demand -> demand.target().isPresent()).count();
    List<DemandAvailability> below = availability.notMeetingTarget();
    if (below.isEmpty()) {
      return held == 0
          ? ""
          : "The target is met by every demand that has one: "
              + NumberFormats.amount((double) held)
              + " of "
              + NumberFormats.amount(availability.demands().size())
              + ".\n";
    }
    long surely = below.stream().filter(DemandAvailability::missesTarget).count();
    return TextColumns.of(
        Text.format(
            "Below target: %,d of %s (%,d surely, %,d not shown to meet it)",
            below.size(), NumberFormats.count(held, "demand"), surely, below.size() - surely),
        "lrll",
        below.stream()
            .limit(MOST_BELOW_TARGET)
            .map(
                demand ->
                    row(
                        name(demand, availability),
                        demand.interval(),
                        (demand.missesTarget() ? "misses " : "may miss ")
                            + Text.number(100 * demand.target().orElseThrow())
                            + "%"))
            .toList(),
        below.size());
  }
}
