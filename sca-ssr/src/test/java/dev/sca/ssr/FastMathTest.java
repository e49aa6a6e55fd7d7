package dev.sca.ssr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sca.core.InvalidInputException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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

  @Test
  void orderingsMustBePositive() {
    assertThatThrownBy(() -> Solvers.publishedSsr(0))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("0 orderings");
  }
}
