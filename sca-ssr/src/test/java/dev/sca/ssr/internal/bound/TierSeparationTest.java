package dev.sca.ssr.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.routing.SearchProblem;
import it.unimi.dsi.fastutil.ints.Int2DoubleArrayMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMaps;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TierSeparationTest {
  /** Returns the share of each request on each link of a row, if it takes all its paths alike. */
  private static Map<Integer, Int2DoubleMap> evenShares(SearchProblem prepared, int row) {
    Map<Integer, Int2DoubleMap> shares = new TreeMap<>();
    for (int r = 0; r < prepared.flowCount(); r++) {
      PathRequest request = prepared.request(r);
      List<int[]> paths = PlainModel.paths(request);
      for (int link : Ints.concat(paths.toArray(int[][]::new))) {
        if (Ints.contains(request.routingGraph().rowsOf(link), row)) {
          shares
              .computeIfAbsent(r, key -> new Int2DoubleArrayMap())
              .mergeDouble(link, 1.0 / paths.size(), Double::sum);
        }
      }
    }
    return shares;
  }

  /** Returns the most that some requests, by their bits, load a row with in any failure. */
  private static double need(
      SearchProblem prepared, List<TierTerm> tiers, int crossing, int period) {
    double[] loads = new double[prepared.failures()];
    for (int i = 0; i < tiers.size(); i++) {
      int r = tiers.get(i).request();
      for (int k : prepared.request(r).failures()) {
        loads[k] +=
            (crossing >> i & 1) * prepared.units().ofLoad(prepared.request(r).volumes()[period]);
      }
    }
    return Doubles.max(loads);
  }

  /** Returns requests between the ends of two parallel links, each in one failure. */
  private static SearchProblem onTwoLinks(double[] volumes, int[] failures) {
    RoutingGraph graph =
        new RoutingGraph(
            new Graph(2, new int[2], new int[] {1, 1}, false), new int[][] {{0}, {1}}, false);
    List<PathRequest> requests =
        IntStream.range(0, volumes.length)
            .mapToObj(
                r ->
                    new PathRequest(
                        graph,
                        0,
                        1,
                        new double[] {volumes[r]},
                        new int[] {failures[r]},
                        new int[0],
                        PathLimit.ANY,
                        new int[] {0},
                        PathRequest.Origin.FRESH))
            .toList();
    return new SearchProblem(
        new Problem(
            new CostModel(Collections.nCopies(2, LinkCostFunction.linear("l", 1))),
            new int[] {0, 1},
            1,
            new double[1][2],
            Ints.max(failures) + 1,
            requests,
            List.of()));
  }

  @Test
  void whicheverRequestsCrossARowItNeedsTheSumOfTheirTiers() {
    int stacks = 0;
    for (long seed = 0; seed < 48; seed++) {
      SearchProblem prepared = new SearchProblem(RandomProblem.withoutReleases(seed));
      int period = prepared.periods() - 1;
      for (int row = 0; row < prepared.rows(); row++) {
        Map<Integer, Int2DoubleMap> shares = evenShares(prepared, row);
        TierSeparation.Found found =
            new TierSeparation(prepared, row, period, shares).find(0).orElse(null);
        if (found == null) {
          continue;
        }
        stacks++;
        List<TierTerm> tiers = found.tiers();
        double load = 0;
        for (TierTerm tier : tiers) {
          assertThat(prepared.request(tier.request()).routingGraph().rowsOf(tier.link()))
              .contains(row);
          load +=
              tier.size()
                  * shares.getOrDefault(tier.request(), Int2DoubleMaps.EMPTY_MAP).get(tier.link());
        }
        assertThat(tiers).extracting(TierTerm::request).doesNotHaveDuplicates();
        assertThat(found.load()).as("seed %d", seed).isLessThanOrEqualTo(load + 1e-9);
        for (int crossing = 0; crossing < 1 << tiers.size(); crossing++) {
          int bits = crossing;
          double sum =
              IntStream.range(0, tiers.size())
                  .mapToDouble(i -> (bits >> i & 1) * tiers.get(i).size())
                  .sum();
          assertThat(sum)
              .as("seed %d", seed)
              .isLessThanOrEqualTo(need(prepared, tiers, crossing, period));
        }
      }
    }

    assertThat(stacks).isGreaterThan(10);
  }

  @Test
  void aLargeRequestThatIsSplitStandsOnASmallOneThatIsSure() {
    // Requests of 2 and 9 in different failures cross the first of two links in full and by a half.
    // They load it with 2 + (9 - 2) / 2. One of 5 in the second failure is elsewhere for now, and
    // one of 1 is too small to stand on the first.
    SearchProblem prepared = onTwoLinks(new double[] {2, 9, 5, 1}, new int[] {0, 1, 1, 1});
    Map<Integer, Int2DoubleMap> shares =
        Map.of(0, Int2DoubleMaps.singleton(0, 1), 1, Int2DoubleMaps.singleton(0, 0.5));

    TierSeparation.Found found = new TierSeparation(prepared, 0, 0, shares).find(7).orElseThrow();

    assertThat(found.load()).isEqualTo(5.5);
    assertThat(found.tiers())
        .containsExactlyInAnyOrder(
            new TierTerm(0, 0, 0, 7, 2), new TierTerm(1, 0, 0, 7, 7), new TierTerm(2, 0, 0, 7, 3));
    assertThat(new TierSeparation(prepared, 0, 0, Map.of(1, shares.get(1))).find(7)).isEmpty();
  }

  @Test
  void aThirdTierStandsOnTheHeightOfBothBelowIt() {
    // 2 + 0.8 × (5 - 2) + 0.5 × (9 - 5) beats any two of them. The last request is too small.
    SearchProblem prepared = onTwoLinks(new double[] {2, 5, 9, 1}, new int[] {0, 1, 2, 2});
    double[] onTheRow = {1, 0.8, 0.5, 0.6};
    Map<Integer, Int2DoubleMap> shares =
        Maps.toMap(List.of(0, 1, 2, 3), r -> Int2DoubleMaps.singleton(0, onTheRow[r]));

    TierSeparation.Found found = new TierSeparation(prepared, 0, 0, shares).find(7).orElseThrow();

    assertThat(found.load()).isCloseTo(6.4, PlainModel.ROUNDING);
    assertThat(found.tiers())
        .extracting(TierTerm::request, TierTerm::size)
        .containsExactlyInAnyOrder(tuple(0, 2.0), tuple(1, 3.0), tuple(2, 4.0));
  }
}
