package dev.sca.core.internal.problem;

import static dev.sca.core.internal.problem.Problems.ints;
import static dev.sca.core.internal.problem.Problems.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VolumeUnitsTest {
  private static final RoutingGraph LINK = Problems.graphOn(ints(0));

  private static Problem problem(double slack, double... volumes) {
    return Problems.of(
        1,
        new double[][] {{slack}},
        List.of(),
        Arrays.stream(volumes)
            .mapToObj(v -> request(LINK, ints(0), v))
            .toArray(PathRequest[]::new));
  }

  @ParameterizedTest
  @ValueSource(ints = {-20, -9, -1, 0, 6, 20})
  void theUnitIsTheGreatestCommonDivisorInAnyMeasure(int exponent) {
    IntToDoubleFunction volume = digits -> Double.parseDouble(digits + "e" + exponent);
    Problem problem =
        problem(volume.applyAsDouble(9), volume.applyAsDouble(6), volume.applyAsDouble(12));
    VolumeUnits units = new VolumeUnits(problem);
    assertThat(units.isExact()).isTrue();
    assertThat(units.ofLoad(problem.requests().get(1).volumes(), new double[1])).containsExactly(4);
    assertThat(units.ofCredit(volume.applyAsDouble(9))).isEqualTo(3);
    assertThat(units.toVolume(5)).isEqualTo(volume.applyAsDouble(15));
    assertThat(units.fromVolume(volume.applyAsDouble(15))).isCloseTo(5, within(1e-12));
  }

  @Test
  void whereTheDigitsDoNotFitLoadsRoundUpAndCreditsDown() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 100; trial++) {
      double small = random.nextDouble() * 1e-6;
      double large = Math.pow(10, random.nextDouble(3, 20));
      // The large amount is in turn a request, the slack and a release.
      Problem problem =
          Problems.of(
              1,
              new double[][] {{small}, {trial % 3 == 1 ? large : 0}},
              List.of(
                  new StubRelease(LINK, 0, ints(0), new double[] {trial % 3 == 2 ? large : 0, 0})),
              request(LINK, ints(0), small, trial % 3 == 0 ? large : 0));
      VolumeUnits units = new VolumeUnits(problem);
      double up = units.ofLoad(small);
      assertThat(units.isExact()).isFalse();
      assertThat(up)
          .isEqualTo(Math.ceil(units.fromVolume(small)))
          .isEqualTo(units.ofCredit(small) + 1);
      assertThat(units.fromVolume(large)).isBetween(0x1p49 / 11, 0x1p49);
    }
  }

  @Test
  void theRoundingErrorOfAConversionNeverCountsAsAUnit() {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 2000; trial++) {
      long divisor = random.nextInt(1, 100);
      long count = random.nextLong(1, 1L << random.nextInt(1, 42));
      String exponent = "e" + random.nextInt(-12, 1);
      double volume = Double.parseDouble(divisor * count + exponent);
      VolumeUnits units =
          new VolumeUnits(problem(0, Double.parseDouble(divisor + exponent), volume));

      assertThat(units.isExact()).isTrue();
      assertThat(units.ofLoad(volume))
          .as("%s", volume)
          .isEqualTo((double) count)
          .isEqualTo(units.ofCredit(volume));
    }
  }

  @Test
  void aVolumeBetweenTwoUnitsIsRoundedUpAsALoadAndDownAsACredit() {
    VolumeUnits units = new VolumeUnits(problem(0, 0.2, 0.6));

    assertThat(units.ofLoad(0.5)).isEqualTo(3);
    assertThat(units.ofCredit(0.5)).isEqualTo(2);
    assertThat(units.ofLoad(1e-30)).isOne();
    assertThat(units.ofLoad(0)).isZero();
  }
}
