package dev.sca.io;

import dev.sca.core.internal.text.AtomicFiles;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.json.JsonWriter;
import dev.sca.multilayer.Availability;
import dev.sca.multilayer.AvailabilityInterval;
import dev.sca.multilayer.DemandAvailability;
import dev.sca.multilayer.Downtime;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes availability as JSON in the format sca-availability/1: shares of time from 0 to 1, and
 * minutes down in a year. The same input always gives the same bytes.
 *
 * @since 1.1.0
 */
public final class AvailabilityFiles {
  private AvailabilityFiles() {}

  /**
   * Writes every demand's interval, the means and the assumptions, gzipped if the name ends in
   * ".gz".
   *
   * @throws IOException if the file cannot be written; an existing one is then left as it was
   */
  public static void write(Availability availability, Path file) throws IOException {
    AtomicFiles.write(
        file,
        writer -> JsonWriter.write(writer, out -> out.object(true, () -> all(out, availability))));
  }

  private static void all(JsonWriter out, Availability availability) {
    out.put("format", "sca-availability/1")
        .put("statesReplayed", (double) availability.statesReplayed());
    out.key("assumptions").list(true, availability.assumptions(), out::value);
    out.key("warnings").list(true, availability.warnings(), out::value);
    out.key("overall").object(false, () -> interval(out, availability.overall()));
    out.key("classes")
        .objects(
            true,
            availability.byClass().entrySet(),
            entry -> interval(out.put("class", entry.getKey()), entry.getValue()));
    failures(out, true, availability.worstFailures());
    out.key("demands").objects(true, availability.demands(), demand -> demand(out, demand));
  }

  private static void demand(JsonWriter out, DemandAvailability demand) {
    out.put("kind", Text.key(demand.kind())).put("id", demand.id());
    demand.serviceClass().ifPresent(name -> out.put("class", name));
    interval(out, demand.interval());
    demand
        .target()
        .ifPresent(
            target -> out.put("target", target).key("meetsTarget").value(demand.meetsTarget()));
    failures(out, false, demand.worstFailures());
  }

  private static void interval(JsonWriter out, AvailabilityInterval interval) {
    out.put("atLeast", interval.atLeast())
        .put("atMost", interval.atMost())
        .put("minutesDownAtLeast", interval.minutesDownAtLeast())
        .put("minutesDownAtMost", interval.minutesDownAtMost())
        .put("contested", interval.contested())
        .put("unexplored", interval.unexplored());
  }

  private static void failures(JsonWriter out, boolean isTall, List<Downtime> worst) {
    out.key("worstFailures")
        .objects(
            isTall,
            worst,
            one ->
                out.put("failure", one.failure())
                    .put("minutesDown", one.minutesDown())
                    .put("minutesContested", one.minutesContested()));
  }
}
