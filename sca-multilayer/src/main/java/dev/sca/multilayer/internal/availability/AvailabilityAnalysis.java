package dev.sca.multilayer.internal.availability;

import dev.sca.core.Demand;
import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.AvailabilityOptions;
import dev.sca.multilayer.internal.replay.IndexedPlan;
import dev.sca.multilayer.internal.replay.ValidatedFlow;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Bounds each demand's downtime by replaying the likeliest states of the network. */
public final class AvailabilityAnalysis {
  /** Bounds on the share of the time down, and how much of their distance is contested time. */
  public record DowntimeBounds(double least, double most, double contested) {}

  /** The share of the time in which an element is down and traffic is down or contested. */
  public record Contribution(String failure, double down, double contested) {}

  /** A demand's bounds, with its mean volume over the periods and its worst elements. */
  public record Result(
      FlowKind kind,
      Demand demand,
      double volume,
      DowntimeBounds bounds,
      List<Contribution> contributions) {}

  private static final long FEWEST_STATES = 10_000;
  private static final int MOST_CONTRIBUTIONS = 5;
  private static final Comparator<Contribution> WORST_FIRST =
      Comparator.comparingDouble(contributions -> -(contributions.down + contributions.contested));

  private final AvailabilityOptions options;
  private final List<ValidatedFlow> demands;
  private final FailureRates rates;
  private final boolean countsPurchases;
  private final StateEvaluator evaluator;
  private final StateEnumerator states;
  private final DemandDowntime[] downtimes;
  private final List<String> warnings = new ArrayList<>();
  private long replayed;

  private AvailabilityAnalysis(IndexedPlan plan, AvailabilityOptions options) {
    this.options = options;
    countsPurchases = plan.countsPurchases();
    demands =
        plan.flows().stream().filter(flow -> flow.plan().kind() != FlowKind.LIGHTPATH).toList();
    checkClasses();
    CutIndex paths = new CutIndex(plan);
    rates = new FailureRates(plan.network(), options, failure -> !paths.effectOf(failure).isNone());
    PlannedOverrides overrides = new PlannedOverrides(plan, paths);
    List<ElementGroup> groups = ElementGroup.of(rates.elements(), paths, overrides);
    evaluator = new StateEvaluator(plan, paths, overrides, groups);
    states = new StateEnumerator(groups.stream().mapToDouble(ElementGroup::down).toArray());
    downtimes = new DemandDowntime[demands.size()];
    Arrays.setAll(
        downtimes,
        f ->
            new DemandDowntime(
                plan, f, groups, evaluator.hasAmpleBackups(f) && !overrides.losesDespiteBackup(f)));
    warnings.addAll(rates.warnings());
    warn(
        plan.flows(),
        flow -> flow.plan().isRestoredInPart(),
        "Only a part of the volume is restored for ",
        ". Time on such a backup is not counted as available.");
    warn(
        demands,
        flow -> flow.volume() == 0,
        "There is no volume to lose, so nothing is counted as down, for ",
        ".");
    warn(
        demands,
        flow -> plan.isOverloaded(flow, flow.working()),
        "Even with nothing down, a link lacks capacity on the working path of ",
        ".");
  }

  /** Runs the analysis, until it is within the tolerance, out of states, or interrupted. */
  public static AvailabilityAnalysis of(IndexedPlan plan, AvailabilityOptions options) {
    AvailabilityAnalysis analysis = new AvailabilityAnalysis(plan, options);
    boolean goOn = true;
    while (goOn && analysis.states.hasMore() && !analysis.isSettled()) {
      goOn = analysis.states.visitBand(analysis::replay);
    }
    return analysis;
  }

  private void checkClasses() {
    Set<String> known = new LinkedHashSet<>();
    demands.forEach(flow -> flow.demand().serviceClass().ifPresent(known::add));
    for (String name : options.classTargets().keySet()) {
      if (!known.contains(name)) {
        throw new InvalidInputException(
            "There is a target for class "
                + Text.quote(name)
                + ", and no demand is in it. "
                + (known.isEmpty()
                    ? "Give the demands classes, or set one target for all."
                    : "Name one of " + Text.some(known) + "."));
      }
    }
  }

  private void warn(
      List<ValidatedFlow> flows, Predicate<ValidatedFlow> which, String before, String after) {
    List<String> names = flows.stream().filter(which).map(flow -> flow.plan().id()).toList();
    if (!names.isEmpty()) {
      warnings.add(before + Text.some(names) + after);
    }
  }

  private boolean replay(IntList down, double probability) {
    if (Thread.currentThread().isInterrupted()) {
      warnings.add("Interrupted: the intervals hold, and are wider than they need be.");
      return false;
    }
    BitSet hit = evaluator.evaluate(down);
    for (int f = hit.nextSetBit(0); f >= 0 && f < downtimes.length; f = hit.nextSetBit(f + 1)) {
      downtimes[f].add(evaluator.status(f), down, probability);
    }
    return ++replayed < options.maxStates();
  }

  /** Returns whether more states would neither narrow an interval much nor prove a target. */
  private boolean isSettled() {
    return replayed >= FEWEST_STATES
        && IntStream.range(0, downtimes.length)
            .allMatch(
                f -> {
                  DowntimeBounds bounds = bounds(f);
                  double allowed = 1 - options.targetOf(demands.get(f).demand()).orElse(0);
                  boolean mayYetMeet =
                      bounds.most > allowed && bounds.least + bounds.contested <= allowed;
                  return !mayYetMeet
                      && downtimes[f].notReplayed() <= options.tolerance() * bounds.most;
                });
  }

  private DowntimeBounds bounds(int demand) {
    // A state's probability has a few roundings per element, and each sum one per state.
    double rounding = Math.ulp(1.0) * (replayed + 8.0 * rates.elements().size() + 16);
    DowntimeBounds open = downtimes[demand].bounds(rounding);
    return options.isContestedAsDown()
        ? new DowntimeBounds(open.least + open.contested * (1 - rounding), open.most, 0)
        : open;
  }

  /** Returns the top demands, then the bottom demands. */
  public List<Result> results() {
    return IntStream.range(0, downtimes.length)
        .mapToObj(
            f -> {
              List<Contribution> contributions = new ArrayList<>();
              contributions(f, contributions::add);
              ValidatedFlow flow = demands.get(f);
              return new Result(
                  flow.plan().kind(),
                  flow.demand(),
                  volume(f),
                  bounds(f),
                  contributions.stream().sorted(WORST_FIRST).limit(MOST_CONTRIBUTIONS).toList());
            })
        .toList();
  }

  private void contributions(int demand, Consumer<Contribution> sink) {
    downtimes[demand].contributions(
        one ->
            sink.accept(
                options.isContestedAsDown()
                    ? new Contribution(one.failure, one.down + one.contested, 0)
                    : one));
  }

  private double volume(int demand) {
    return Arrays.stream(demands.get(demand).volumes()).average().orElseThrow();
  }

  /** Returns each element's part in the time down of the average unit of traffic, worst first. */
  public List<Contribution> contributions() {
    double total = IntStream.range(0, downtimes.length).mapToDouble(this::volume).sum();
    Map<String, Contribution> sums = new LinkedHashMap<>();
    for (int f = 0; f < downtimes.length; f++) {
      double weight = volume(f) / total;
      contributions(
          f,
          one ->
              sums.merge(
                  one.failure,
                  new Contribution(one.failure, weight * one.down, weight * one.contested),
                  (a, b) ->
                      new Contribution(a.failure, a.down + b.down, a.contested + b.contested)));
    }
    return sums.values().stream().sorted(WORST_FIRST).toList();
  }

  public long statesReplayed() {
    return replayed;
  }

  public List<String> assumptions() {
    List<String> all = new ArrayList<>(rates.assumptions());
    all.add(
        "Elements fail independently, backups take over at once, and a flow on its working path keeps its capacity.");
    if (countsPurchases) {
      all.add("What the plan buys is in place.");
    }
    if (options.isContestedAsDown()) {
      all.add("A demand is down whenever its backup crosses a link that is short of capacity.");
    }
    return all;
  }

  public List<String> warnings() {
    return warnings;
  }
}
