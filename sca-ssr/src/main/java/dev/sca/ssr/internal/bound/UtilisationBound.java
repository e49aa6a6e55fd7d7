package dev.sca.ssr.internal.bound;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.BackupRequirement;
import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RouteChoices;
import dev.sca.core.internal.problem.SearchEngine;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.internal.problem.WorkingGraph;
import dev.sca.ssr.internal.matrix.FastMath;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A bound on the peak utilisation that no routing at all can beat.
 *
 * <p>Take one failure and period, and any lengths y ≥ 0 on the directions of the links. The flows
 * that must be carried then have a total length of at least Σ volume × shortest path, and the peak
 * is at least that over Σ y × installed. Multiplicative weights find good lengths. Not thread-safe.
 */
public final class UtilisationBound {
  /** The work that it may take, in arcs of shortest-path trees: about a second's. */
  private static final double WORK = 1e8;

  private static final int FIRST_ROUNDS = 8;
  private static final int MOST_ROUNDS = 2048;

  /**
   * The best lengths are often 1 on a cut and 0 elsewhere, which is tried for the links within
   * these shares of the fullest.
   */
  private static final double[] CUTS = {0.995, 0.98, 0.95, 0.9, 0.8};

  /** What one source sends in one column, over the arcs that are up or else over any. */
  private record Sender(WorkingGraph workingGraph, int source, boolean avoids) {}

  private final Problem problem;
  private final RouteChoices choices;
  private final int directions;
  private final int[] resourceOf;
  private final double[] installed;
  private final Map<Graph, ShortestPaths> searches = new HashMap<>();
  private final double[] perRow;
  private double work;
  private double bound;

  /**
   * Prepares the bound for a problem's commodities and the capacities of a {@link SearchEngine}.
   */
  public UtilisationBound(Problem problem, double[] capacities) {
    this.problem = problem;
    choices = requireNonNull(problem.choices());
    directions = problem.directions();
    resourceOf = problem.resourceOf();
    installed =
        IntStream.range(0, capacities.length * directions)
            .mapToDouble(i -> capacities[i / directions])
            .map(capacity -> Double.isFinite(capacity) ? capacity : 0)
            .toArray();
    perRow = new double[resourceOf.length * directions];
  }

  /** Gives the columns more and more rounds, and drops each that can no longer raise the bound. */
  public double prove(SolveControl control) {
    List<Column> open = new ArrayList<>();
    for (int k = 0; k <= problem.failureCount(); k++) {
      for (int h = 0; h < problem.periodCount(); h++) {
        open.add(new Column(k, h));
      }
    }
    for (int rounds = FIRST_ROUNDS; rounds <= MOST_ROUNDS && !open.isEmpty(); rounds *= 2) {
      for (Column column : open) {
        if (work > WORK || control.stopped()) {
          return bound;
        }
        if (column.isOpen()) {
          column.advance(rounds);
        }
      }
      open.removeIf(column -> !column.isOpen());
      open.sort(Comparator.comparingDouble(column -> -column.reached));
    }
    return bound;
  }

  private int side(int row) {
    return resourceOf[row / directions] * directions + row % directions;
  }

  /** One failure, or the state with nothing down, in one period. */
  private final class Column {
    private final int failure;
    private final int period;
    private final double[] length = Arrays.stream(installed).map(i -> i > 0 ? 1 / i : 0).toArray();

    /** A peak that some routing reaches here, so that no bound from here can pass it. */
    private double reached = Double.POSITIVE_INFINITY;

    private Map<Sender, Int2DoubleMap> senders = Map.of();
    private double[] fixed = new double[0];

    Column(int failure, int period) {
      this.failure = failure;
      this.period = period;
    }

    boolean isOpen() {
      return reached > bound * (1 + 1e-3);
    }

    private void gather() {
      senders = new LinkedHashMap<>();
      fixed = new double[installed.length];
      for (int c = 0; c < choices.commodities().size(); c++) {
        Commodity commodity = choices.commodities().get(c);
        BackupRequirement requirement = commodity.requirement();
        double volume = commodity.volumes()[period];
        boolean fatal = commodity.isFatal(failure);
        boolean restored = requirement.coverage() != BackupRequirement.Coverage.NONE && !fatal;
        if (!commodity.isFixed()) {
          boolean inFull = restored && requirement.share() == 1;
          send(
              c,
              inFull || fatal || !requirement.releases() ? volume : volume * requirement.share(),
              inFull);
        } else if (!isHit(c) || fatal) {
          hold(c, volume);
        } else {
          hold(c, requirement.releases() ? 0 : volume);
          // A bypass may be shorter than any path between the commodity's ends.
          send(c, requirement.coverage().isEndToEnd() ? volume * requirement.share() : 0, true);
        }
      }
    }

    private boolean isHit(int c) {
      return Arrays.stream(choices.fixedPath(c))
          .anyMatch(arc -> Ints.contains(choices.workingGraph(c).failuresOn()[arc], failure));
    }

    private void hold(int c, double volume) {
      for (int arc : choices.fixedPath(c)) {
        for (int row : choices.workingGraph(c).rows().rowsOf(arc)) {
          fixed[side(row)] += volume;
        }
      }
    }

    private void send(int c, double volume, boolean avoids) {
      Commodity commodity = choices.commodities().get(c);
      if (volume > 0) {
        senders
            .computeIfAbsent(
                new Sender(choices.workingGraph(c), commodity.source(), avoids),
                key -> new Int2DoubleOpenHashMap())
            .mergeDouble(commodity.target(), volume, Double::sum);
      }
    }

    /** Routes everything some times, each on lengths that have grown with the load before it. */
    void advance(int rounds) {
      gather();
      double[] total = new double[installed.length];
      double[] meanLength = new double[installed.length];
      double[] load = new double[installed.length];
      double scale = Math.min(reached, Math.max(bound, peak(route(length), 1)));
      double pace = scale > 0 ? Math.min(1, 4 / Math.sqrt(rounds)) / scale : 0;
      for (int round = 0; round < rounds; round++) {
        lengthen(fixed, pace, total);
        senders.forEach(
            (sender, targets) -> {
              Arrays.fill(load, 0);
              route(sender, targets, length, load);
              lengthen(load, pace, total);
            });
        double sum = weighted(length, installed);
        for (int i = 0; i < length.length; i++) {
          length[i] =
              installed[i] > 0
                  ? Math.max(1e-6 / (installed[i] * length.length), length[i] / sum)
                  : 0;
          meanLength[i] += length[i];
        }
      }
      double peak = peak(total, rounds);
      reached = Math.min(reached, peak);
      certify(meanLength);
      for (double share : CUTS) {
        certify(
            IntStream.range(0, total.length)
                .mapToDouble(
                    i ->
                        installed[i] > 0 && total[i] >= share * peak * rounds * installed[i]
                            ? 1
                            : 0)
                .toArray());
      }
      senders = Map.of();
    }

    private void lengthen(double[] load, double pace, double[] total) {
      for (int i = 0; i < load.length; i++) {
        if (load[i] > 0 && installed[i] > 0) {
          total[i] += load[i];
          length[i] *= FastMath.exp(Math.min(2, pace * load[i] / installed[i]));
        }
      }
    }

    private double peak(double[] load, int rounds) {
      return IntStream.range(0, load.length)
          .mapToDouble(i -> installed[i] > 0 ? load[i] / (rounds * installed[i]) : 0)
          .max()
          .orElse(0);
    }

    private void certify(double[] lengths) {
      double capacity = weighted(lengths, installed);
      if (capacity > 0) {
        bound = Math.max(bound, weighted(lengths, route(lengths)) / capacity * (1 - 1e-11));
      }
    }

    /** Returns the load with everything on its shortest path. */
    private double[] route(double[] lengths) {
      double[] load = fixed.clone();
      senders.forEach((sender, targets) -> route(sender, targets, lengths, load));
      return load;
    }

    private void route(Sender sender, Int2DoubleMap targets, double[] lengths, double[] load) {
      Graph graph = sender.workingGraph.graph();
      ShortestPaths search = searches.computeIfAbsent(graph, ShortestPaths::new);
      Arrays.setAll(perRow, row -> lengths[side(row)]);
      sender.workingGraph.rows().sumOverLinks(perRow, search.weights());
      if (sender.avoids && failure < sender.workingGraph.downIn().length) {
        search.bar(sender.workingGraph.downIn()[failure]);
      }
      double[] distance = search.growTree(sender.source);
      work += graph.linkCount() + perRow.length + 4 * targets.size();
      for (Int2DoubleMap.Entry target : targets.int2DoubleEntrySet()) {

        for (int at = target.getIntKey();
            at != sender.source && distance[at] != ShortestPaths.NONE;
            at = graph.across(search.linkInto(at), at)) {
          for (int row : sender.workingGraph.rows().rowsOf(search.linkInto(at))) {
            load[side(row)] += target.getDoubleValue();
          }
        }
      }
    }
  }

  private static double weighted(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
