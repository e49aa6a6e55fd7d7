package dev.sca.multilayer.internal.working;

import dev.sca.core.Level;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathRule;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.multilayer.internal.network.FailureImpact;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the working paths of a {@link DiverseGroup} with the fewest conflicts and, among those, the
 * least cost. One instance runs once.
 *
 * <p>Even two paths that share no risk group are NP-hard to find, so Suurballe's method does not
 * apply. This is a branch and bound after conflict-based search (Sharon, Stern, Felner and
 * Sturtevant, 2015). Each member takes its cheapest path. While a member conflicts in a failure,
 * either it must avoid that failure, or it is taken to be hit by it. The conflicts among the
 * failures so taken are a lower bound.
 *
 * <p>The result is exact if the search ends within its budget. For larger networks, a local search
 * improves some of the routings that it meets.
 */
final class DiversePathSearch {
  /** A branch takes about one step for each arc of the graph and each pair of members. */
  private static final int MOST_STEPS = 2_000_000;

  /**
   * How one member is routed.
   *
   * @param weights the cost of each arc of its layer
   * @param isOpen whether it may leave its present path
   */
  record Freedom(
      WorkingPathChooser chooser,
      double[] weights,
      PathRule rule,
      boolean isOpen,
      boolean avoidsTraps) {}

  /** A path for each member, with the failures that hit it. */
  private record Routing(int[][] paths, BitSet[] hits, double cost) {}

  /**
   * The routings in which each member avoids some failures and is hit by some others.
   *
   * @param cheapest the cheapest paths that avoid those
   * @param bound the conflicts among the failures that are taken to hit
   */
  private record Branch(Routing cheapest, BitSet[] avoided, BitSet[] taken, int bound) {}

  private final DiverseGroup group;
  private final List<Freedom> freedoms;
  private final Map<Level, FailureImpact> impacts;
  private final SolveControl control;
  private final int size;
  private final PriorityQueue<Branch> open =
      new PriorityQueue<>(
          Comparator.comparingInt(Branch::bound).thenComparingDouble(b -> b.cheapest.cost));

  DiversePathSearch(
      DiverseGroup group,
      List<Freedom> freedoms,
      Map<Level, FailureImpact> impacts,
      SolveControl control) {
    this.group = group;
    this.freedoms = freedoms;
    this.impacts = impacts;
    this.control = control;
    size = freedoms.size();
  }

  /** Returns a path for each member, if it finds some with fewer conflicts than their own. */
  Optional<int[][]> run() {
    int[][] paths = group.members().stream().map(RoutedFlow::working).toArray(int[][]::new);
    Routing present =
        new Routing(
            paths,
            IntStream.range(0, size)
                .mapToObj(m -> impact(m).hittingSet(paths[m]))
                .toArray(BitSet[]::new),
            cost(paths));
    if (conflicts(present) == 0) {
      return Optional.empty();
    }
    Routing best = search(present);
    return conflicts(best) < conflicts(present)
        ? Optional.of(withoutTraps(best).paths)
        : Optional.empty();
  }

  private Routing search(Routing present) {
    Routing best = improved(present);
    int fewest = conflicts(best);
    open.add(root(present));
    long steps =
        (long) size * size + freedoms.stream().mapToInt(f -> f.weights.length).max().orElseThrow();
    for (int count = 1;
        !open.isEmpty() && count * steps <= MOST_STEPS && !control.stopped();
        count++) {
      Branch branch = open.remove();
      if (branch.bound > fewest || (branch.bound == fewest && branch.cheapest.cost >= best.cost)) {
        break;
      }
      Routing found = Integer.bitCount(count) == 1 ? improved(branch.cheapest) : branch.cheapest;
      int conflicts = conflicts(found);
      if (conflicts < fewest || (conflicts == fewest && found.cost < best.cost)) {
        best = found;
        fewest = conflicts;
      }
      split(branch);
    }
    return best;
  }

  /** Returns the branch of all routings, in which a member is hit by what it cannot avoid. */
  private Branch root(Routing present) {
    Routing cheapest = present;
    BitSet[] none = new BitSet[size];
    Arrays.fill(none, new BitSet());
    BitSet[] taken = new BitSet[size];
    for (int m = 0; m < size; m++) {
      Routing moved = avoiding(cheapest, m, none[m], false);
      cheapest = moved == null ? cheapest : moved;
      taken[m] = new BitSet();
      for (int k : BitMatrix.indices(cheapest.hits[m])) {
        taken[m].set(k, avoiding(cheapest, m, with(none, m, k)[m], false) == null);
      }
    }
    return new Branch(cheapest, none, taken, group.conflictCount(taken));
  }

  /** Splits a branch on a conflict that its bound does not count, if it has one. */
  private void split(Branch branch) {
    BitSet[] hits = branch.cheapest.hits;
    for (int m = 0; m < size; m++) {
      for (int other = 0; other < size; other++) {
        BitSet undecided = group.conflicts(m, hits[m], other, hits[other]);
        undecided.andNot(branch.taken[m]);
        if (!undecided.isEmpty()) {
          int k = undecided.nextSetBit(0);
          BitSet[] taken = with(branch.taken, m, k);
          open.add(new Branch(branch.cheapest, branch.avoided, taken, group.conflictCount(taken)));
          BitSet[] avoided = with(branch.avoided, m, k);
          Routing moved = avoiding(branch.cheapest, m, avoided[m], false);
          if (moved != null) {
            open.add(new Branch(moved, avoided, branch.taken, branch.bound));
          }
          return;
        }
      }
    }
  }

  private static BitSet[] with(BitSet[] failures, int member, int failure) {
    BitSet[] more = failures.clone();
    more[member] = (BitSet) failures[member].clone();
    more[member].set(failure);
    return more;
  }

  /** Moves one member at a time, with a heavy weight on its conflicts, while that lowers them. */
  private Routing improved(Routing start) {
    Routing now = start;
    for (int m = 0, idle = 0; idle < size && !control.stopped(); m = (m + 1) % size, idle++) {
      Routing moved = route(now, m, penalised(m, now.hits), new BitSet(), false);
      if (moved != null
          && group.conflictCount(m, moved.hits[m], now.hits)
              < group.conflictCount(m, now.hits[m], now.hits)) {
        now = moved;
        idle = 0;
      }
    }
    return now;
  }

  private double[] penalised(int member, BitSet[] hits) {
    double[] weights = freedoms.get(member).weights.clone();
    double heavy = Arrays.stream(weights).sum();
    for (int other = 0; other < size; other++) {
      for (int k : BitMatrix.indices(group.conflicts(member, hits[other], other, hits[other]))) {
        impact(member).tabu(k).stream().forEach(arc -> weights[arc] += heavy);
      }
    }
    return weights;
  }

  /** Moves each member to a path that leaves it one backup, where that adds no conflict. */
  private Routing withoutTraps(Routing start) {
    Routing now = start;
    for (int m = 0; m < size; m++) {
      Routing moved =
          avoiding(now, m, group.newConflicts(m, now.hits), freedoms.get(m).avoidsTraps);
      now = moved == null ? now : moved;
    }
    return now;
  }

  private @Nullable Routing avoiding(
      Routing from, int member, BitSet failures, boolean avoidTraps) {
    return route(from, member, freedoms.get(member).weights, failures, avoidTraps);
  }

  /** Moves one member to its lightest path that avoids some failures. Returns null if it cannot. */
  private @Nullable Routing route(
      Routing from, int member, double[] weights, BitSet avoided, boolean avoidTraps) {
    Freedom freedom = freedoms.get(member);
    if (!freedom.isOpen) {
      return null;
    }
    RoutedFlow flow = group.members().get(member);
    PathRule rule = freedom.rule.barring(impact(member).tabu(BitMatrix.indices(avoided)));
    int[] walk =
        freedom
            .chooser
            .choose(flow.source(), flow.target(), weights, rule, avoidTraps)
            .orElse(null);
    if (walk == null) {
      return null;
    }
    int[][] paths = from.paths.clone();
    BitSet[] hits = from.hits.clone();
    paths[member] = flow.arcs().shortcut(walk, flow.source(), flow.target());
    hits[member] = impact(member).hittingSet(paths[member]);
    return new Routing(paths, hits, cost(paths));
  }

  private double cost(int[][] paths) {
    double cost = 0;
    for (int m = 0; m < size; m++) {
      cost += group.members().get(m).volume() * Graph.sum(freedoms.get(m).weights, paths[m]);
    }
    return cost;
  }

  private int conflicts(Routing routing) {
    return group.conflictCount(routing.hits);
  }

  private FailureImpact impact(int member) {
    return group.impactOn(member, impacts);
  }
}
