package dev.sca.ssr.internal.placing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.ssr.PlainDesign;
import dev.sca.ssr.RandomDesign;
import dev.sca.ssr.internal.routing.OptionCache;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OptionCacheTest {
  private static List<int[]> paths(Design design) {
    Commodity commodity = design.commodities().get(0);
    return PlainDesign.paths(design.plane(0).working(), commodity.source(), commodity.target());
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void itGivesTheOptionOfThePathAndTheLayoutThatAreAskedFor(long seed) {
    RandomDesign first = RandomDesign.of(seed);
    List<Design> layouts = first.layouts();
    List<int[]> paths = paths(first);
    RouteOption present = first.start(0).option();
    OptionCache cache = new OptionCache(1);
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < 60; i++) {
      Design design = layouts.get(random.nextInt(layouts.size()));
      int[] path = paths.get(random.nextInt(paths.size())).clone();

      RouteOption option = cache.get(design, 0, path, present);

      if (design.rule(0).allows(path)) {
        assertThat(option.design()).isSameAs(design);
        assertThat(option.working()).isEqualTo(path);
      } else {
        assertThat(option).isNull();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void itKeepsRecentOptionsUnlessTheyDependOnThePresentOne(long seed) {
    RandomDesign first = RandomDesign.of(seed);
    RouteOption present = first.start(0).option();
    Design one = first.layouts().get(1);
    OptionCache cache = new OptionCache(1);
    RouteOption earlier = cache.get(one, 0, present.working(), present);
    cache.get(first.layouts().get(2), 0, present.working(), present);

    assertThat(cache.get(one, 0, present.working(), present) == earlier)
        .isEqualTo(first.guard(0).isWhole());
    assertThat(cache.get(first, 0, present.working().clone(), present)).isSameAs(present);
  }
}
