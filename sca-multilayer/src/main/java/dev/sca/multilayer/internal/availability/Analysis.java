package dev.sca.multilayer.internal.availability;

import com.google.common.primitives.Doubles;
import dev.sca.core.Demand;
import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.AvailabilityOptions;
import dev.sca.multilayer.internal.replay.Playbook;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Replays the likeliest states of a network, and bounds each demand's time down. */
public final class Analysis {
  /** Bounds on a share of the time down, and the part between them that is contested. */
  public record Bounds(double least, double most, double contested) {}

  /** The share of the time in which an element is down and traffic is down, or contested. */
  public record Blame(String failure, double down, double contested) {}

  /** A demand's bounds, with its mean volume over the periods and its worst elements. */
  public record Result(
      FlowKind kind, Demand demand, double volume, Bounds bounds, List<Blame> blame) {}

  private static final long FEWEST_STATES = 10_000;
  private static final int MOST_BLAMED = 5;
  private static final Comparator<Blame> WORST_FIRST =
      Comparator.comparingDouble(blame -> -(blame.down + blame.contested));

  private final AvailabilityOptions options;
  private final List<Playbook.Entry> demands;
  private final Rates rates;
  private final boolean buys;
  private final StatePlayer player;
  private final States states;
  private final Tally[] tallies;
  private final List<String> warnings = new ArrayList<>();
  private long replayed;

  private Analysis(Playbook book, AvailabilityOptions options) {
    this.options = options;
    buys = book.buys();
    demands =
        book.entries().stream().filter(flow -> flow.plan().kind() != FlowKind.LIGHTPATH).toList();
    checkClasses();
    PathIndex paths = new PathIndex(book);
    rates = new Rates(book.network(), options, failure -> !paths.effectOf(failure).isNone());
    Orders orders = new Orders(book, paths);
    List<Risk> risks = Risk.of(rates.elements(), paths, orders);
    player = new StatePlayer(book, paths, orders, risks);
    states = new States(risks.stream().mapToDouble(Risk::down).toArray());
    tallies = new Tally[demands.size()];
    Arrays.setAll(
        tallies,
        f ->
            new Tally(
                f, demands.get(f), paths, risks, player.hasAmpleBackups(f) && !orders.givesUp(f)));
    warnings.addAll(rates.warnings());
    warn(
        book.entries(),
        flow -> flow.plan().isRestoredInPart(),
        "Only a part of the volume is restored for ",
        ". Time on such a backup is not counted as available.");
    warn(
        demands,
        flow -> Doubles.max(flow.volumes()) == 0,
        "There is no volume to lose, so nothing is counted as down, for ",
        ".");
    warn(
        demands,
        flow -> flow.working().overloaded(),
        "Even with nothing down, a link lacks capacity on the working path of ",
        ".");
  }

  /** Runs the analysis, until it is within the tolerance, out of states, or interrupted. */
  public static Analysis of(Playbook book, AvailabilityOptions options) {
    Analysis analysis = new Analysis(book, options);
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
      List<Playbook.Entry> flows, Predicate<Playbook.Entry> which, String before, String after) {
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
    int hit = player.play(down);
    for (int i = 0; i < hit && player.hit(i) < tallies.length; i++) {
      tallies[player.hit(i)].add(player.fate(player.hit(i)), down, probability);
    }
    return ++replayed < options.maxStates();
  }

  /** Returns whether more states would neither narrow an interval much nor prove a target. */
  private boolean isSettled() {
    return replayed >= FEWEST_STATES
        && IntStream.range(0, tallies.length)
            .allMatch(
                f -> {
                  Bounds bounds = bounds(f);
                  double allowed = 1 - options.targetOf(demands.get(f).demand()).orElse(0);
                  boolean mayYetMeet =
                      bounds.most > allowed && bounds.least + bounds.contested <= allowed;
                  return !mayYetMeet
                      && tallies[f].notReplayed() <= options.tolerance() * bounds.most;
                });
  }

  private Bounds bounds(int demand) {
    // A state's probability has a few roundings per element, and each sum one per state.
    double rounding = Math.ulp(1.0) * (replayed + 8.0 * rates.elements().size() + 16);
    Bounds open = tallies[demand].bounds(rounding);
    return options.isContestedAsDown()
        ? new Bounds(open.least + open.contested * (1 - rounding), open.most, 0)
        : open;
  }

  /** Returns the top demands, then the bottom demands. */
  public List<Result> results() {
    return IntStream.range(0, tallies.length)
        .mapToObj(
            f -> {
              List<Blame> blame = new ArrayList<>();
              blame(f, blame::add);
              Playbook.Entry flow = demands.get(f);
              return new Result(
                  flow.plan().kind(),
                  flow.demand(),
                  volume(f),
                  bounds(f),
                  blame.stream().sorted(WORST_FIRST).limit(MOST_BLAMED).toList());
            })
        .toList();
  }

  private void blame(int demand, Consumer<Blame> sink) {
    tallies[demand].blame(
        one ->
            sink.accept(
                options.isContestedAsDown()
                    ? new Blame(one.failure, one.down + one.contested, 0)
                    : one));
  }

  private double volume(int demand) {
    return Arrays.stream(demands.get(demand).volumes()).average().orElseThrow();
  }

  /** Returns each element's part in the time down of the average unit of traffic, worst first. */
  public List<Blame> blame() {
    double total = IntStream.range(0, tallies.length).mapToDouble(this::volume).sum();
    Map<String, Blame> sums = new LinkedHashMap<>();
    for (int f = 0; f < tallies.length; f++) {
      double weight = volume(f) / total;
      blame(
          f,
          one ->
              sums.merge(
                  one.failure,
                  new Blame(one.failure, weight * one.down, weight * one.contested),
                  (a, b) -> new Blame(a.failure, a.down + b.down, a.contested + b.contested)));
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
    if (buys) {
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
