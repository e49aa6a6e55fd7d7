package dev.sca.ssr.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomCommodities;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OptionCacheTest {
  private static List<int[]> paths(Problem problem) {
    Commodity commodity = problem.commodities().get(0);
    return PlainModel.paths(
        problem.choices().workingGraph(0).rows(), commodity.source(), commodity.target());
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomCommodities#seeds")
  void itGivesTheOptionOfThePathAndTheLayoutThatAreAskedFor(long seed) {
    Problem first = RandomCommodities.of(seed);
    List<Problem> layouts = RandomCommodities.layouts(first);
    List<int[]> paths = paths(first);
    RouteOption present = first.commodities().get(0).start().option();
    OptionCache cache = new OptionCache(new SearchProblem(first));
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < 60; i++) {
      Problem problem = layouts.get(random.nextInt(layouts.size()));
      int[] path = paths.get(random.nextInt(paths.size())).clone();

      RouteOption option = cache.get(problem.choices(), 0, path, present);

      if (problem.choices().rule(0).allows(path)) {
        assertThat(problem.choices().isCurrent(option)).isTrue();
        assertThat(option.working()).isEqualTo(path);
      } else {
        assertThat(option).isNull();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomCommodities#seeds")
  void itKeepsRecentOptionsUnlessTheyDependOnThePresentOne(long seed) {
    Problem first = RandomCommodities.of(seed);
    RouteOption present = first.commodities().get(0).start().option();
    Problem one = RandomCommodities.layouts(first).get(1);
    OptionCache cache = new OptionCache(new SearchProblem(first));
    RouteOption earlier = cache.get(one.choices(), 0, present.working(), present);
    cache.get(RandomCommodities.layouts(first).get(2).choices(), 0, present.working(), present);

    assertThat(cache.get(one.choices(), 0, present.working(), present).equals(earlier))
        .isEqualTo(first.commodities().get(0).requirement().isExact());
    assertThat(cache.get(first.choices(), 0, present.working().clone(), present)).isSameAs(present);
  }
}
