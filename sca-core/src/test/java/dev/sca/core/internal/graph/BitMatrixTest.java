package dev.sca.core.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BitMatrixTest {
  @Test
  void productsMatchDenseOnesAcrossWordBoundaries() {
    Random random = new Random(1);
    for (int size : new int[] {1, 63, 64, 65, 130}) {
      BitMatrix a = sparse(7, size, random);
      BitMatrix b = sparse(size, size + 2, random);
      BitMatrix product = a.times(b);
      BitMatrix flipped = product.transpose();
      for (int i = 0; i < 7; i++) {
        for (int j = 0; j < size + 2; j++) {
          boolean any = false;
          for (int k = 0; k < size; k++) {
            any |= a.get(i, k) && b.get(k, j);
          }
          assertThat(product.get(i, j)).isEqualTo(any).isEqualTo(flipped.get(j, i));
        }
      }
    }
  }

  @Test
  void shapesMustMeet() {
    BitMatrix a = sparse(2, 3, new Random(1));
    assertThatThrownBy(() -> a.times(a)).hasMessage("3 columns cannot meet 2 rows");
  }

  private static BitMatrix sparse(int rows, int columns, Random random) {
    return BitMatrix.of(rows, columns, i -> random.ints(1 + columns / 8, 0, columns).toArray());
  }
}
