package dev.sca.core.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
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

  @Test
  void aChangedCopyLeavesTheOriginalAlone() {
    BitMatrix diagonal = BitMatrix.of(3, 3, i -> new int[] {i});
    BitMatrix column = diagonal.withColumn(1, BitSet.valueOf(new long[] {0b101}));
    assertThat(IntStream.range(0, 3).mapToObj(column::ones))
        .containsExactly(new int[] {0, 1}, new int[] {}, new int[] {1, 2});
    assertThat(diagonal.withRow(0, new int[] {1, 2}).ones(0)).containsExactly(1, 2);
    assertThat(IntStream.range(0, 3).mapToObj(diagonal::ones))
        .containsExactly(new int[] {0}, new int[] {1}, new int[] {2});
  }
}
