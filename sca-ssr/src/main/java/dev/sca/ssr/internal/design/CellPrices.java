package dev.sca.ssr.internal.design;

import dev.sca.core.internal.design.Design;
import dev.sca.ssr.internal.smooth.Charges;
import dev.sca.ssr.internal.smooth.SmoothMax;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Prices on the cells of a {@link Design}, whose sum over each reserve is at most that reserve's
 * price per unit. Any such prices give a bound. Immutable.
 */
final class CellPrices {
  private final int stride;
  private final double[][] cells;
  private final double[][] working;
  private final double[][] idle;
  private final double credit;

  /** Makes prices in proportion to some shares. */
  CellPrices(double[][] shares, int periods, int stride, Charges charges) {
    this.stride = stride;
    int rows = charges.rate().length;
    double[] scale = new double[rows];
    double[] paid = new double[charges.tariffs().length];
    for (int first = 0; first < rows; first += charges.directions()) {
      int j = charges.resourceOf()[first];
      double used = 0;
      double free = 0;
      for (int e = first; e < first + charges.directions(); e++) {
        for (int c = 0; c < periods * stride; c++) {
          used += shares[c][e];
        }
        free +=
            shares.length > periods * stride && charges.free(j) > 0
                ? shares[periods * stride][e]
                : 0;
      }
      Arrays.fill(
          scale,
          first,
          first + charges.directions(),
          charges.tariffs()[j].rate() / Math.max(1e-200, used + free));
      paid[j] = Math.max(paid[j], scale[first] * used * charges.free(j));
    }
    credit = Arrays.stream(paid).sum();
    cells = new double[periods * stride][rows];
    working = new double[periods][rows];
    for (int c = 0; c < cells.length; c++) {
      for (int e = 0; e < rows; e++) {
        cells[c][e] = shares[c][e] * scale[e];
        working[c / stride][e] += cells[c][e];
      }
    }
    idle =
        IntStream.range(0, periods)
            .mapToObj(h -> cells[h * stride + stride - 1])
            .toArray(double[][]::new);
  }

  int stride() {
    return stride;
  }

  /** Returns the prices, in the columns of a {@link SmoothMax}. */
  double[][] cells() {
    return cells;
  }

  /** Returns, for each period and row, the price of working load: the sum of its cells. */
  double[][] working() {
    return working;
  }

  /** Returns, for each period and row, the price of the state with nothing down. */
  double[][] idle() {
    return idle;
  }

  /** Returns the price of the capacity that costs nothing. */
  double credit() {
    return credit;
  }
}
