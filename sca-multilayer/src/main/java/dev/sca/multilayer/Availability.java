package dev.sca.multilayer;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.availability.AvailabilityAnalysis;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How much of the time each demand of a plan is carried in full, as intervals that hold the true
 * values for the rates given. Read the {@link #assumptions} before making a promise.
 *
 * <p>Each element is down for a share mttr / (mtbf + mttr) of the time, independently of the rest.
 * Flows do in each state what {@link Plan#whatIf(Failures)} says, and switch at once. A flow on its
 * working path keeps its capacity. Where backups need more than a link has, the intervals are valid
 * whichever backups are served. Time on a backup for part of the volume counts as down.
 *
 * @since 1.1.0
 */
public final class Availability {
  private final List<DemandAvailability> demands;
  private final AvailabilityInterval overall;
  private final Map<String, AvailabilityInterval> byClass;
  private final List<Downtime> worstFailures;
  private final long statesReplayed;
  private final List<String> assumptions;
  private final List<String> warnings;

  Availability(AvailabilityAnalysis analysis, AvailabilityOptions options) {
    List<AvailabilityAnalysis.Result> results = analysis.results();
    demands =
        results.stream()
            .map(result -> new DemandAvailability(result, options.targetOf(result.demand())))
            .toList();
    overall = mean(results);
    Map<String, List<AvailabilityAnalysis.Result>> classes = new LinkedHashMap<>();
    for (AvailabilityAnalysis.Result result : results) {
      result
          .demand()
          .serviceClass()
          .ifPresent(name -> classes.computeIfAbsent(name, key -> new ArrayList<>()).add(result));
    }
    byClass = ImmutableMap.copyOf(Maps.transformValues(classes, Availability::mean));
    worstFailures = analysis.contributions().stream().map(Downtime::new).toList();
    statesReplayed = analysis.statesReplayed();
    assumptions = ImmutableList.copyOf(analysis.assumptions());
    warnings = ImmutableList.copyOf(analysis.warnings());
  }

  private static AvailabilityInterval mean(List<AvailabilityAnalysis.Result> results) {
    double total = 0;
    double least = 0;
    double most = 0;
    double contested = 0;
    for (AvailabilityAnalysis.Result result : results) {
      total += result.volume();
      least += result.volume() * result.bounds().least();
      most += result.volume() * result.bounds().most();
      contested += result.volume() * result.bounds().contested();
    }
    double rounding = Math.ulp(1.0) * (2.0 * results.size() + 4);
    return new AvailabilityInterval(
        total == 0
            ? new AvailabilityAnalysis.DowntimeBounds(0, 0, 0)
            : new AvailabilityAnalysis.DowntimeBounds(
                least / total * (1 - rounding),
                Math.min(1, most / total * (1 + rounding)),
                contested / total));
  }

  /** Returns the top demands, then the bottom demands, each in the network's order. */
  public List<DemandAvailability> demands() {
    return demands;
  }

  /**
   * Returns one demand.
   *
   * @throws InvalidInputException if there is none of that name, or each layer has one
   */
  public DemandAvailability demand(String id) {
    List<DemandAvailability> found =
        demands.stream().filter(demand -> demand.id().equals(id)).toList();
    if (found.size() != 1) {
      throw new InvalidInputException(
          found.isEmpty()
              ? "The plan has no demand "
                  + Text.quote(id)
                  + ". Name one of its own."
                  + Text.suggestion(id, Lists.transform(demands, DemandAvailability::id))
              : "Both layers have a demand "
                  + Text.quote(id)
                  + ". Pick one from demands() by its kind.");
    }
    return found.get(0);
  }

  /** Returns the mean over all demands, weighted by traffic. */
  public AvailabilityInterval overall() {
    return overall;
  }

  /** Returns the mean over each service class, weighted by traffic. */
  public Map<String, AvailabilityInterval> byClass() {
    return byClass;
  }

  /** Returns every element that costs traffic any time, weighted by traffic, the worst first. */
  public List<Downtime> worstFailures() {
    return worstFailures;
  }

  /**
   * Returns the demands that are not shown to {@linkplain DemandAvailability#meetsTarget meet}
   * their targets, the lowest first.
   */
  public List<DemandAvailability> notMeetingTarget() {
    return demands.stream()
        .filter(demand -> !demand.meetsTarget())
        .sorted(Comparator.comparingDouble(demand -> demand.interval().atLeast()))
        .toList();
  }

  /** Returns how many states were replayed. Elements that cut the same paths count as one. */
  public long statesReplayed() {
    return statesReplayed;
  }

  /** Returns, as sentences, each default that was used and what was taken never to fail. */
  public List<String> assumptions() {
    return assumptions;
  }

  /** Returns what else a planner should know, such as options that had no effect. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return overall + " over " + Text.count(demands.size(), "demand");
  }
}
