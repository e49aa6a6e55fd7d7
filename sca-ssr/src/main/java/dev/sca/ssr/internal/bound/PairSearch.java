package dev.sca.ssr.internal.bound;

import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.BackupRequirement;
import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RouteChoices;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.WorkingGraph;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the price of one commodity's cheapest working path with its backups.
 *
 * <p>It is a best-first search over the prefixes of working paths. A longer prefix is hit by more
 * failures and bars more arcs, so its backup costs no less. So the price of a prefix, its shortest
 * way to the target and its own cheapest backup is a bound on every path that starts with it. If
 * the budget runs out, the least open prefix is still a bound. Not thread-safe.
 */
final class PairSearch {
  /** A working path so far. Until it is priced, its backup is its parent's. */
  private record Prefix(
      int node,
      int arc,
      @Nullable Prefix parent,
      double working,
      double backup,
      double bound,
      boolean isPriced) {}

  /**
   * What a search found.
   *
   * @param bound a price that no routing is below
   * @param cost the lowest price that it reached
   * @param better the option at that price, if it is cheaper than the present one
   * @param searches how many shortest backups it looked for
   */
  record Result(double bound, double cost, @Nullable RouteOption better, int searches) {}

  private final RouteChoices choices;
  private final PricedPaths paths;
  private final int c;
  private final Commodity commodity;
  private final WorkingGraph workingGraph;
  private final BackupRequirement requirement;
  private final RouteOption present;
  private final double[] volumes;
  private final Int2DoubleMap singles = new Int2DoubleOpenHashMap();
  private final PriorityQueue<Prefix> open =
      new PriorityQueue<>(Comparator.comparingDouble(Prefix::bound));
  private final double[] weights;
  private final double[] unreleased;
  private double least;
  private @Nullable RouteOption better;
  private int searches;

  /** Prepares a search for an option that is cheaper than a present one. */
  PairSearch(PricedPaths paths, int c, RouteOption present) {
    choices = paths.choices();
    this.paths = paths;
    this.c = c;
    this.present = present;
    commodity = choices.commodities().get(c);
    workingGraph = choices.workingGraph(c);
    requirement = commodity.requirement();
    volumes =
        Arrays.stream(commodity.volumes()).map(volume -> volume * requirement.share()).toArray();
    weights = paths.workingWeights(c, false);
    unreleased = requirement.releases() ? paths.workingWeights(c, true) : weights;
  }

  /** Returns the price of an option with its cheapest backups, or at least a cutoff. */
  private double price(RouteOption option, double cutoff) {
    double working = Graph.sum(weights, option.working());
    return working + paths.backups(option, cutoff - working);
  }

  Result run(int mostSearches) {
    least = price(present, ShortestPaths.NONE);
    if (commodity.isFixed()) {
      return new Result(least, least, null, 1);
    }
    ShortestPaths search = paths.searchOf(workingGraph.graph());
    search.weigh(withBypasses(unreleased), choices.rule(c).barred());
    double[] allowed = search.weights().clone();
    double[] rest = search.distancesTo(commodity.target());
    open.add(new Prefix(commodity.source(), -1, null, 0, 0, rest[commodity.source()], true));
    // Prefixes that need no backup search are cheap, but not free.
    for (int steps = 0; !open.isEmpty() && open.element().bound < least; steps++) {
      if (searches >= mostSearches || steps >= 8 * mostSearches) {
        double floor = mostSearches > 0 ? floor(allowed, rest) : 0;
        double bound = Math.min(least, Math.max(open.element().bound, floor));
        return new Result(bound, least, better, searches);
      }
      Prefix prefix = open.remove();
      if (!prefix.isPriced) {
        reprice(prefix);
      } else if (prefix.node == commodity.target()) {
        complete(prefix);
      } else {
        extend(prefix, allowed, rest);
      }
    }
    double bound =
        requirement.isExact() || !requirement.releases()
            ? least
            : Math.max(least, floor(allowed, rest));
    return new Result(bound, bound, better, searches);
  }

  /** Adds the least price of each arc's own bypass to its price, where every arc has one. */
  private double[] withBypasses(double[] working) {
    if (requirement.coverage() != BackupRequirement.Coverage.BYPASS_PER_ARC) {
      return working;
    }
    double[] sum = paths.bypassWeights(c);
    Arrays.setAll(sum, arc -> sum[arc] + working[arc]);
    return sum;
  }

  /** Returns a second bound, for a search whose prefixes have not proven enough. */
  private double floor(double[] allowed, double[] rest) {
    if (requirement.coverage() == BackupRequirement.Coverage.NONE || requirement.isDedicated()) {
      return 0;
    }
    if (!requirement.coverage().isEndToEnd()) {
      // In each failure, the working path and its bypasses together hold a path that survives.
      return requirement.graph().equals(workingGraph.rows())
          ? requirement.share() * paths.onAnyRouting(c)
          : 0;
    }
    return requirement.releases()
        ? requirement.share() * paths.onAnyRouting(c)
        : paths.perFailure(c, allowed, rest);
  }

  private void extend(Prefix prefix, double[] allowed, double[] rest) {
    Graph.Arcs arcs = workingGraph.graph().out();
    for (int a = arcs.first()[prefix.node]; a < arcs.first()[prefix.node + 1]; a++) {
      int next = arcs.head()[a];
      double working = prefix.working + allowed[arcs.link()[a]];
      double bound = working + rest[next] + prefix.backup;
      if (bound < least && !visitsNode(prefix, next)) {
        open.add(new Prefix(next, arcs.link()[a], prefix, working, prefix.backup, bound, false));
      }
    }
  }

  private static boolean visitsNode(Prefix last, int node) {
    for (Prefix at = last; at != null; at = at.parent) {
      if (at.node == node) {
        return true;
      }
    }
    return false;
  }

  private static int[] pathOf(Prefix last) {
    IntArrayList path = new IntArrayList();
    for (Prefix at = last; at.parent != null; at = at.parent) {
      path.add(at.arc);
    }
    return IntArrays.reverse(path.toIntArray());
  }

  private void reprice(Prefix prefix) {
    double others = prefix.bound - prefix.backup;
    double backup =
        requirement.releases() || !requirement.coverage().isEndToEnd()
            ? 0
            : backup(failuresOf(prefix), least - others);
    if (others + backup < least) {
      open.add(
          new Prefix(
              prefix.node,
              prefix.arc,
              prefix.parent,
              prefix.working,
              backup,
              others + backup,
              true));
    }
  }

  private int[] failuresOf(Prefix last) {
    BitSet failures = new BitSet();
    for (Prefix at = last; at.parent != null; at = at.parent) {
      for (int k : workingGraph.failuresOn()[at.arc]) {
        failures.set(k, !commodity.isFatal(k));
      }
    }
    return BitMatrix.indices(failures);
  }

  private double backup(int[] failures, double cutoff) {
    if (requirement.coverage() == BackupRequirement.Coverage.ONE_BACKUP) {
      return failures.length == 0 ? 0 : oneBackup(failures, cutoff);
    }
    double sum = 0;
    for (int k : failures) {
      sum +=
          singles.computeIfAbsent(
              k, (int failure) -> oneBackup(new int[] {failure}, ShortestPaths.NONE));
    }
    return sum;
  }

  private double oneBackup(int[] failures, double cutoff) {
    searches++;
    ShortestPaths search =
        paths.weigh(
            requirement.graph(),
            requirement.isDedicated() ? PathRequest.PERMANENT : failures,
            volumes);
    for (int k : failures) {
      search.bar(workingGraph.downIn()[k]);
    }
    return search.route(commodity.source(), commodity.target(), cutoff);
  }

  /** Prices a whole working path as it truly is, with its limits, where that is known. */
  private void complete(Prefix prefix) {
    if (!requirement.isExact()) {
      least = prefix.bound;
      return;
    }
    RouteOption option = choices.option(c, pathOf(prefix), present);
    searches += option == null ? 1 : 1 + option.relaxed().size();
    double cost = option == null ? ShortestPaths.NONE : price(option, least);
    if (cost < least) {
      least = cost;
      better = option;
    }
  }
}
