package dev.sca.core.internal.cost;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DivisorsTest {
  @Test
  void valuesCountAsDecimalsAndTheDivisorOfZeroIsOne() {
    assertThat(Divisors.greatestCommon(List.of(0.0))).isEqualByComparingTo("1");
    assertThat(Divisors.greatestCommon(List.of(0.0, 2.5, 0.75))).isEqualByComparingTo("0.25");
  }
}
