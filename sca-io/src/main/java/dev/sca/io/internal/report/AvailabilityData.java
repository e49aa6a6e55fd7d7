package dev.sca.io.internal.report;

import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.json.JsonWriter;
import dev.sca.multilayer.Availability;
import dev.sca.multilayer.AvailabilityInterval;
import dev.sca.multilayer.Downtime;
import java.util.List;

/** Writes availability as JSON for the report's script. */
final class AvailabilityData {
  private static final int WORST = 10;

  private AvailabilityData() {}

  /** Writes the members of the JSON object. A demand is identified by its kind and name. */
  static void write(JsonWriter out, PlanAnswers words, Availability availability) {
    out.put("assumptions", words.inPlannersTerms(availability.assumptions()))
        .put("warnings", words.inPlannersTerms(availability.warnings()))
        .put("states", (double) availability.statesReplayed());
    out.key("overall").object(false, () -> interval(out, availability.overall()));
    out.key("classes")
        .objects(
            false,
            availability.byClass().entrySet(),
            entry -> interval(out.put("id", entry.getKey()), entry.getValue()));
    failures(out, availability.worstFailures().stream().limit(WORST).toList());
    out.key("demands")
        .objects(
            false,
            availability.demands(),
            demand -> {
              interval(
                  out.put("kind", Text.key(demand.kind())).put("id", demand.id()),
                  demand.interval());
              demand
                  .target()
                  .ifPresent(
                      target ->
                          out.put("target", target)
                              .put(
                                  "verdict",
                                  demand.meetsTarget()
                                      ? "meets"
                                      : demand.missesTarget() ? "misses" : "may miss"));
              failures(out, demand.worstFailures());
            });
  }

  private static void interval(JsonWriter out, AvailabilityInterval interval) {
    out.put("text", interval.toString())
        .put("atLeast", interval.atLeast())
        .put("minutes", NumberFormats.minutes(interval))
        .put("least", interval.minutesDownAtLeast())
        .put("most", interval.minutesDownAtMost());
  }

  private static void failures(JsonWriter out, List<Downtime> worst) {
    out.key("worst")
        .objects(
            false,
            worst,
            one ->
                out.put("id", one.failure())
                    .put("least", one.minutesDown())
                    .put("most", one.minutesDown() + one.minutesContested()));
  }
}
