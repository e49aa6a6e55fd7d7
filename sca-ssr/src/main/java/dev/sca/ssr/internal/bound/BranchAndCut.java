package dev.sca.ssr.internal.bound;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Raises the bound above that of the linear relaxation, which is weak where it splits a few large
 * requests. It first adds {@link TierInequalities}, and then branches on those requests' paths. The
 * branch with the least bound is split first.
 *
 * <p>A branch follows a request as far as all its paths agree, and there either takes one link or
 * bars it. Every plan lies in one open branch, so the least of their bounds is proven. Not
 * thread-safe.
 */
public final class BranchAndCut {
  /** The sweeps that a branch gets. */
  private static final int BRANCH_SWEEPS = 20;

  /** A branch: a request with its first links settled, under a parent. */
  private record Restriction(
      int place, PathRequest request, int[] prefix, @Nullable Restriction parent) {}

  /** An open branch, with the split of it that its own relaxation suggested. */
  private record Branch(double bound, int number, List<Restriction> children) {}

  private final SearchProblem base;
  private final TieredRelaxation relaxation;
  private final SplitRouting routing;
  private final boolean branches;
  private final PriorityQueue<Branch> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(Branch::bound).thenComparingInt(Branch::number));
  private int left;
  private int stacked;
  private int made;
  private int idle;
  private double bound;
  private boolean done;

  public BranchAndCut(
      SearchProblem problem,
      Routing[] start,
      double known,
      Budget budget,
      SplittableRandom random) {
    base = problem;
    relaxation = new TieredRelaxation(problem, start, random);
    routing = relaxation.solver().routing();
    branches = budget.branches();
    left = budget.tierSweeps();
    bound = known;
  }

  public double bound() {
    return bound;
  }

  public boolean isDone() {
    return done || (left <= 0 && stacked % Budget.TIER_SWEEPS == 0);
  }

  /** Does one sweep with tiers, or splits one branch. Returns the work done, in sweeps. */
  public int step(SolveControl control) {
    int work = open.isEmpty() ? stack(control) : split(control);
    left -= work;
    return work;
  }

  private int stack(SolveControl control) {
    // The last sweeps before a proof give the new tiers their prices.
    relaxation.sweep(stacked % Budget.TIER_SWEEPS < Budget.TIER_SWEEPS * 3 / 5, control);
    if (++stacked % Budget.TIER_SWEEPS != 0) {
      return 1;
    }
    double proven = relaxation.solver().prove(0, control);
    // Tiers are given up when three rounds running gain under 0.02% each.
    idle = proven > bound * (1 + 2e-4) ? 0 : idle + 1;
    bound = Math.max(bound, proven);
    if (idle >= 3) {
      done = !branches;
      if (branches) {
        open.add(new Branch(bound, made++, children(null)));
      }
    }
    return 1;
  }

  private int split(SolveControl control) {
    Branch least = open.remove();
    done = least.children.isEmpty();
    for (Restriction child : least.children) {
      enter(child, control);
      for (int i = 0; i < BRANCH_SWEEPS && !control.stopped(); i++) {
        relaxation.sweep(false, control);
      }
      double proven = relaxation.solver().prove(0, control);
      open.add(new Branch(Math.max(least.bound, proven), made++, children(child)));
    }
    bound = done ? bound : open.element().bound;
    return Math.max(1, least.children.size()) * BRANCH_SWEEPS;
  }

  private void enter(Restriction branch, SolveControl control) {
    PathRequest[] wanted = base.problem().requests().toArray(PathRequest[]::new);
    BitSet seen = new BitSet();
    for (Restriction at = branch; at != null; at = at.parent) {
      wanted[at.place] = seen.get(at.place) ? wanted[at.place] : at.request;
      seen.set(at.place);
    }
    for (int r = 0; r < wanted.length; r++) {
      if (wanted[r].tabu() != relaxation.problem().request(r).tabu()) {
        relaxation.solver().restrict(r, wanted[r], control);
      }
    }
  }

  /**
   * Splits the present relaxation on the request with the most volume off its main path, times its
   * volume.
   */
  private List<Restriction> children(@Nullable Restriction parent) {

    int chosen = -1;
    double most = 0;
    for (int r : base.movable()) {
      double offMainPath = base.size(r) * base.size(r) * (1 - Doubles.max(routing.shares(r)));
      if (offMainPath > most && !routing.isWhole(r)) {
        most = offMainPath;
        chosen = r;
      }
    }
    if (chosen < 0) {
      return List.of();
    }
    Restriction own = parent;
    while (own != null && own.place != chosen) {
      own = own.parent;
    }
    PathRequest request = relaxation.problem().request(chosen);
    int[] prefix = own == null ? new int[0] : own.prefix;
    int[] main = routing.main(chosen).path();
    List<Restriction> children = new ArrayList<>();
    // One branch leaves the main path at each link up to the first where much of the request does.
    int taken = prefix.length;
    do {
      int[] before = Arrays.copyOf(main, taken);
      int place = chosen;
      restricted(request, before, main[taken++])
          .ifPresent(other -> children.add(new Restriction(place, other, before, parent)));
    } while (taken < main.length
        && shareOn(chosen, main, taken) > 0.5 + Doubles.max(routing.shares(chosen)) / 2);
    int[] settled = Arrays.copyOf(main, taken);
    children.add(
        new Restriction(chosen, restricted(request, settled, -1).orElseThrow(), settled, parent));
    return children;
  }

  /** Returns the share of a request whose paths start with the first few links of one. */
  private double shareOn(int r, int[] path, int count) {
    int[][] paths = Arrays.stream(routing.parts(r)).map(Routing::path).toArray(int[][]::new);
    return IntStream.range(0, paths.length)
        .filter(i -> paths[i].length >= count && Arrays.equals(paths[i], 0, count, path, 0, count))
        .mapToDouble(i -> routing.shares(r)[i])
        .sum();
  }

  /**
   * Returns a request that must start with some links, and may not take another if that is not -1;
   * or none if it has no path.
   */
  private static Optional<PathRequest> restricted(PathRequest request, int[] prefix, int barred) {
    Graph graph = request.routingGraph().graph();
    BitSet tabu = new BitSet();
    int[] nodes = graph.nodesOf(request.source(), prefix);
    for (int i = 0; i < prefix.length; i++) {
      graph.addLinksAt(nodes[i], tabu);
    }
    Arrays.stream(prefix).forEach(tabu::clear);
    IntStream.concat(Arrays.stream(request.tabu()), IntStream.of(barred).filter(link -> link >= 0))
        .forEach(tabu::set);
    ShortestPaths search = new ShortestPaths(graph);
    Arrays.fill(search.weights(), 1);
    search.bar(BitMatrix.indices(tabu));
    return search.route(request.source(), request.target(), ShortestPaths.NONE, request.limit())
            == ShortestPaths.NONE
        ? Optional.empty()
        : Optional.of(
            new PathRequest(
                request.routingGraph(),
                request.source(),
                request.target(),
                request.volumes(),
                request.failures(),
                BitMatrix.indices(tabu),
                request.limit(),
                search.path(),
                request.origin()));
  }
}
