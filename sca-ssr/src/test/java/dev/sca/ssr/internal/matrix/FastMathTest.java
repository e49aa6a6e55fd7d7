package dev.sca.ssr.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FastMathTest {
  @Test
  void exponentialsAndLogarithmsAreAsCloseAsTheSearchNeeds() {
    double[] exponents = IntStream.rangeClosed(0, 300).mapToDouble(i -> -i / 10.0).toArray();
    double[] values = exponents.clone();
    FastMath.expAll(values);
    for (int i = 0; i < values.length; i++) {
      assertThat(values[i]).isCloseTo(Math.exp(exponents[i]), withinPercentage(0.01));
    }
    for (double y = 1e-30; y < 1e12; y *= 1.3) {
      assertThat(FastMath.log1p(y)).isCloseTo(Math.log1p(y), withinPercentage(0.3));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 1e8})
  void logarithmsOfARangeAreRightToThreePerCent(double most) {
    double[] values = IntStream.range(0, 40).mapToDouble(i -> most * Math.pow(0.6, i)).toArray();
    double[] logs = values.clone();
    FastMath.log1pAll(logs, 1, 39, most);
    for (int i = 0; i < values.length; i++) {
      assertThat(logs[i])
          .isCloseTo(i == 0 || i == 39 ? values[i] : Math.log1p(values[i]), withinPercentage(3));
    }
  }

  @Test
  void anyNumberOfColumnsIsSummedOverARange() {
    double[][] columns =
        IntStream.range(0, 12).mapToObj(c -> new double[] {7, 1 << c, 7}).toArray(double[][]::new);
    for (int count = 1; count <= 10; count++) {
      double[] sum = {-1, -1, -1};
      FastMath.sumColumns(columns, 2, IntStream.range(0, count).toArray(), sum, 1, 2);
      assertThat(sum).containsExactly(-1, 4 * ((1 << count) - 1), -1);
    }
  }
}
