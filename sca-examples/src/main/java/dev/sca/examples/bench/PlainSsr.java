package dev.sca.examples.bench;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.core.solver.StopReason;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The benchmark's baseline: the published SSR written plainly, on a dense G with {@link
 * PriorityQueue} and one thread. It handles linear costs and no limits on paths.
 *
 * <p>It is plain and not slowed: it prices only a request's own failures, keeps each row's maximum,
 * and stops each search at its target.
 */
public record PlainSsr(int orderings) implements BackupSolver {
  private record Label(int node, double cost) {}

  @Override
  public String name() {
    return "plain-ssr";
  }

  @Override
  public Solution solve(Problem problem, SolveControl control) {
    checkArgument(
        problem.costs().isLinear()
            && problem.directions() * problem.periodCount() == 1
            && problem.requests().stream()
                .allMatch(r -> !r.limit().limitsHops() && !r.limit().limitsLength()),
        "the baseline knows no equipment or limits");
    Random random = new Random(control.settings().seed());
    double[] costs = new double[orderings];
    Run best = null;
    for (int i = 0; i < orderings; i++) {
      Run run = new Run(problem);
      run.converge(random);
      costs[i] = run.total();
      best = best == null || costs[i] < best.total() ? run : best;
    }
    return new Solution(
        requireNonNull(best).paths,
        best.total(),
        OptionalDouble.empty(),
        true,
        StopReason.FINISHED,
        costs);
  }

  private static final class Run {
    private final List<PathRequest> requests;
    private final double[] cost;
    private final double[][] g;
    private final double[] s;
    private final int[][] paths;

    Run(Problem problem) {
      requests = problem.requests();
      cost =
          Arrays.stream(problem.resourceOf())
              .mapToDouble(j -> problem.costs().link(j).rate())
              .toArray();
      g = new double[cost.length][problem.failureCount()];
      s = new double[cost.length];
      paths = new int[requests.size()][0];
      for (StubRelease release : problem.releases()) {
        for (int link : release.links()) {
          for (int e : release.routingGraph().rowsOf(link)) {
            g[e][release.failure()] -= release.volumes()[0];
          }
        }
      }
    }

    double total() {
      double total = 0;
      for (int e = 0; e < s.length; e++) {
        total += cost[e] * s[e];
      }
      return total;
    }

    void converge(Random random) {
      List<Integer> order = new ArrayList<>(IntStream.range(0, paths.length).boxed().toList());
      Collections.shuffle(order, random);
      for (boolean changed = true; changed; ) {
        changed = false;
        for (int r : order) {
          changed |= reroute(r);
        }
      }
    }

    private boolean reroute(int r) {
      PathRequest request = requests.get(r);
      double before = paths[r].length == 0 ? Double.POSITIVE_INFINITY : total();
      addLoad(request, paths[r], -request.volume());
      int[] path = shortest(request, metric(request));
      addLoad(request, path, request.volume());
      if (total() < before * (1 - 1e-12)) {
        paths[r] = path;
        return true;
      }
      addLoad(request, path, -request.volume());
      addLoad(request, paths[r], request.volume());
      return false;
    }

    private void addLoad(PathRequest request, int[] path, double volume) {
      for (int link : path) {
        for (int e : request.routingGraph().rowsOf(link)) {
          for (int k : request.failures()) {
            g[e][k] += volume;
          }
          s[e] = 0;
          for (double cell : g[e]) {
            if (cell > s[e]) {
              s[e] = cell;
            }
          }
        }
      }
    }

    private double[] metric(PathRequest request) {
      double[] metric = new double[request.routingGraph().graph().linkCount()];
      for (int link = 0; link < metric.length; link++) {
        for (int e : request.routingGraph().rowsOf(link)) {
          double most = s[e];
          for (int k : request.failures()) {
            if (g[e][k] + request.volume() > most) {
              most = g[e][k] + request.volume();
            }
          }
          metric[link] += cost[e] * (most - s[e] + 1e-9 * request.volume());
        }
      }
      for (int link : request.tabu()) {
        metric[link] = Double.POSITIVE_INFINITY;
      }
      return metric;
    }

    private static int[] shortest(PathRequest request, double[] metric) {
      Graph graph = request.routingGraph().graph();
      double[] distance = new double[graph.nodeCount()];
      int[] via = new int[graph.nodeCount()];
      Arrays.fill(distance, Double.POSITIVE_INFINITY);
      distance[request.source()] = 0;
      PriorityQueue<Label> open = new PriorityQueue<>(Comparator.comparingDouble(Label::cost));
      for (Label at = new Label(request.source(), 0);
          at.node != request.target();
          at = open.remove()) {
        for (int a = graph.out().first()[at.node];
            a < graph.out().first()[at.node + 1] && at.cost == distance[at.node];
            a++) {
          int next = graph.out().head()[a];
          int link = graph.out().link()[a];
          if (at.cost + metric[link] < distance[next]) {
            distance[next] = at.cost + metric[link];
            via[next] = link;
            open.add(new Label(next, distance[next]));
          }
        }
      }
      Deque<Integer> path = new ArrayDeque<>();
      for (int at = request.target(); at != request.source(); at = graph.across(via[at], at)) {
        path.push(via[at]);
      }
      return Ints.toArray(path);
    }
  }
}
