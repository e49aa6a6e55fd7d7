package dev.sca.ssr.internal.cuts;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.StubRelease;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@link CutRequirements} of backups whose working paths are given.
 *
 * <p>Put a price of 1 on the rows of the links across a cut. A backup's shortest path under these
 * prices is then the number of times that it must cross the cut. In each failure and period, those
 * links carry at least the sum of volume times that number. Thread-safe.
 */
final class BackupCuts implements CutRequirements {

  /** What a stub release gives back on a row. */
  private record Credit(int failure, double[] volumes) {}

  private final Problem problem;

  private final ListMultimap<Integer, Credit> credits = ArrayListMultimap.create();

  /**
   * The requests whose starting paths load each row. For any other request, the shortest path has
   * no price.
   */
  private final BitSet[] users;

  /** The resources that the requests of each failure may load. */
  private final BitSet[] usable;

  BackupCuts(Problem problem) {
    this.problem = problem;

    for (StubRelease release : problem.releases()) {
      rowsOf(release.routingGraph(), Arrays.stream(release.links()))
          .forEach(row -> credits.put(row, new Credit(release.failure(), release.volumes())));
    }
    users = Stream.generate(BitSet::new).limit(problem.rowCount()).toArray(BitSet[]::new);
    usable = Stream.generate(BitSet::new).limit(problem.failureCount()).toArray(BitSet[]::new);
    for (int r = 0; r < problem.requests().size(); r++) {
      PathRequest request = problem.requests().get(r);
      for (int row : rowsOf(request.routingGraph(), Arrays.stream(request.start())).toArray()) {
        users[row].set(r);
      }
      BitSet own = usableBy(request);
      Arrays.stream(request.failures()).forEach(k -> usable[k].or(own));
    }
  }

  private static IntStream rowsOf(RoutingGraph graph, IntStream links) {
    return links.flatMap(link -> Arrays.stream(graph.rowsOf(link)));
  }

  private BitSet usableBy(PathRequest request) {
    BitSet links = new BitSet();
    links.set(0, request.isPinned() ? 0 : request.routingGraph().graph().linkCount());
    Arrays.stream(request.tabu()).forEach(links::clear);
    Arrays.stream(request.start()).forEach(links::set);
    BitSet resources = new BitSet();
    for (int link = links.nextSetBit(0); link >= 0; link = links.nextSetBit(link + 1)) {
      for (int row : request.routingGraph().rowsOf(link)) {
        resources.set(problem.resourceOfRow(row));
      }
    }
    return resources;
  }

  @Override
  public int work(int[] rows) {
    return usersOf(rows).cardinality();
  }

  private BitSet usersOf(int[] rows) {
    BitSet requests = new BitSet();
    Arrays.stream(rows).forEach(row -> requests.or(users[row]));
    return requests;
  }

  @Override
  public Found of(int[] rows) {
    Map<BitSet, Double> needs = new LinkedHashMap<>();
    List<LargeFlows> large = new ArrayList<>();
    crossings(rows)
        .forEach(
            (k, requests) -> {
              BitSet left = new BitSet();
              double[] credit = new double[problem.periodCount()];
              for (int row : rows) {
                if (usable[k].get(problem.resourceOfRow(row))) {
                  left.set(problem.resourceOfRow(row));
                  addCredit(row, k, credit);
                }
              }
              for (int h = 0; h < credit.length; h++) {
                DoubleList flows = new DoubleArrayList(requests.size());
                for (PathRequest request : requests) {
                  flows.add(request.volumes()[h]);
                }
                needs.merge(left, flows.doubleStream().sum() - credit[h], Math::max);
                large.addAll(LargeFlows.of(left, flows, credit[h]));
              }
            });
    return new Found(Need.positive(needs), large);
  }

  /** Adds, for each period, a row's slack and what a failure releases on it. */
  private void addCredit(int row, int failure, double[] sum) {
    Arrays.setAll(sum, h -> sum[h] + problem.slack()[h][row]);
    for (Credit credit : credits.get(row)) {
      if (credit.failure == failure) {
        Arrays.setAll(sum, h -> sum[h] + credit.volumes[h]);
      }
    }
  }

  /** Lists each failure's requests, once for each time that they must load some rows. */
  private Map<Integer, List<PathRequest>> crossings(int[] rows) {
    double[] price = new double[problem.rowCount()];
    Arrays.stream(rows).forEach(row -> price[row] = 1);
    Map<Integer, List<PathRequest>> crossings = new TreeMap<>();
    @Nullable RoutingGraph weighed = null;
    @Nullable ShortestPaths search = null;
    double[] weights = {};
    for (int r : BitMatrix.indices(usersOf(rows))) {
      PathRequest request = problem.requests().get(r);
      if (search == null || !request.routingGraph().equals(weighed)) {
        weighed = request.routingGraph();
        search = new ShortestPaths(weighed.graph());
        weights = new double[weighed.graph().linkCount()];
        weighed.sumOverLinks(price, weights);
      }
      double times = Graph.sum(weights, request.start());
      if (!request.isPinned()) {
        search.weigh(weights, request.tabu());
        times = Math.min(times, search.route(request.source(), request.target(), times));
      }
      for (int i = 0; i < request.failures().length && times > 0; i++) {
        crossings
            .computeIfAbsent(request.failures()[i], k -> new ArrayList<>())
            .addAll(Collections.nCopies((int) times, request));
      }
    }
    return crossings;
  }
}
