package dev.sca.ssr;

import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.StubRelease;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;

/** A {@link Problem} read as its Javadoc defines it, in plain loops that keep no state. */
public final class PlainModel {
  public static final Offset<Double> ROUNDING = within(1e-9);

  private PlainModel() {}

  /** Lists every path that a request allows. */
  public static List<int[]> paths(PathRequest request) {
    List<int[]> found = new ArrayList<>();
    extend(request, new int[0], found);
    return found;
  }

  private static void extend(PathRequest request, int[] path, List<int[]> found) {
    Graph graph = request.routingGraph().graph();
    if (request.allows(path)) {
      found.add(path);
      return;
    }
    int at = graph.nodesOf(request.source(), path)[path.length];
    for (int link = 0; link < graph.linkCount(); link++) {
      int[] longer = Ints.concat(path, new int[] {link});
      if (graph.isPath(request.source(), graph.across(link, at), longer)) {
        extend(request, longer, found);
      }
    }
  }

  public static int[] anyPath(PathRequest request, SplittableRandom random) {
    List<int[]> paths = paths(request);
    return paths.get(random.nextInt(paths.size()));
  }

  /** Returns G less the slack, by row, period and failure. An empty path draws nothing. */
  public static double[][][] cells(Problem problem, int[][] paths) {
    double[][][] g = new double[problem.rowCount()][problem.periodCount()][problem.failureCount()];
    for (int h = 0; h < problem.periodCount(); h++) {
      for (int row = 0; row < g.length; row++) {
        Arrays.fill(g[row][h], -problem.slack()[h][row]);
      }
      for (StubRelease release : problem.releases()) {
        draw(
            g,
            release.routingGraph(),
            release.links(),
            h,
            new int[] {release.failure()},
            -release.volumes()[h]);
      }
      for (int r = 0; r < paths.length; r++) {
        PathRequest request = problem.requests().get(r);
        draw(g, request.routingGraph(), paths[r], h, request.failures(), request.volumes()[h]);
      }
    }
    return g;
  }

  private static void draw(
      double[][][] g, RoutingGraph graph, int[] links, int period, int[] failures, double amount) {
    for (int link : links) {
      for (int row : graph.rowsOf(link)) {
        for (int k : failures) {
          g[row][period][k] += amount;
        }
      }
    }
  }

  /** Returns what each reserve needs. */
  public static double[] needs(Problem problem, int[][] paths) {
    double[][][] g = cells(problem, paths);
    double[] needs = new double[problem.reserveCount()];
    for (int row = 0; row < g.length; row++) {
      for (double[] period : g[row]) {
        needs[row / problem.directions()] =
            Math.max(needs[row / problem.directions()], Doubles.max(period));
      }
    }
    return needs;
  }

  public static double cost(Problem problem, int[][] paths) {
    double[] needs = needs(problem, paths);
    double[] spare = new double[problem.tariffs().size()];
    for (int reserve = 0; reserve < needs.length; reserve++) {
      spare[problem.resourceOf()[reserve]] += needs[reserve];
    }
    // Rounding must not tip a sum of fifths and tenths over the edge of a module.
    return IntStream.range(0, spare.length)
        .mapToDouble(j -> problem.tariffs().get(j).added(Math.rint(spare[j] * 1e6) / 1e6))
        .sum();
  }

  /** Lists every choice of paths that leaves the pinned ones in place. */
  public static List<int[][]> choices(Problem problem) {
    return Lists.transform(
        Lists.cartesianProduct(
            problem.requests().stream()
                .map(r -> r.isPinned() ? List.of(r.start()) : paths(r))
                .toList()),
        choice -> choice.toArray(int[][]::new));
  }

  public static double optimum(Problem problem) {
    return choices(problem).stream().mapToDouble(paths -> cost(problem, paths)).min().orElseThrow();
  }
}
