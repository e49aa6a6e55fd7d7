package dev.sca.core.internal.graph;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntFunction;

/** An immutable binary matrix with bit-packed rows, and the Boolean product, in which 1 + 1 = 1. */
public final class BitMatrix {
  private final BitSet[] rows;
  private final int columns;

  private BitMatrix(BitSet[] rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** Returns the matrix whose row i has ones in the columns that {@code ones} gives for i. */
  public static BitMatrix of(int rows, int columns, IntFunction<int[]> ones) {
    BitSet[] packed = new BitSet[rows];
    for (int i = 0; i < rows; i++) {
      packed[i] = new BitSet();
      for (int column : ones.apply(i)) {
        packed[i].set(Objects.checkIndex(column, columns));
      }
    }
    return new BitMatrix(packed, columns);
  }

  /** Returns the columns of the ones in a set, in ascending order. */
  public static int[] indices(BitSet bits) {
    int[] ones = new int[bits.cardinality()];
    for (int i = 0, bit = -1; i < ones.length; i++) {
      bit = bits.nextSetBit(bit + 1);
      ones[i] = bit;
    }
    return ones;
  }

  public int rowCount() {
    return rows.length;
  }

  public int columnCount() {
    return columns;
  }

  public boolean get(int row, int column) {
    return rows[row].get(column);
  }

  /** Returns a copy of a row. */
  public BitSet row(int row) {
    return (BitSet) rows[row].clone();
  }

  /** Returns the columns of a row's ones, in ascending order. */
  public int[] ones(int row) {
    return indices(rows[row]);
  }

  /** Returns v ⊙ this, for the row vector v that has ones at the given places. */
  public BitSet union(int... selectedRows) {
    BitSet product = new BitSet();
    for (int row : selectedRows) {
      product.or(rows[row]);
    }
    return product;
  }

  /** Returns this ⊙ right, the product in which 1 + 1 = 1. */
  public BitMatrix times(BitMatrix right) {
    checkArgument(
        columns == right.rowCount(), "%s columns cannot meet %s rows", columns, right.rowCount());
    BitSet[] product = new BitSet[rows.length];
    Arrays.setAll(product, i -> right.union(ones(i)));
    return new BitMatrix(product, right.columns);
  }

  /** Returns the Boolean sum. */
  public BitMatrix or(BitMatrix other) {
    checkArgument(
        columns == other.columns && rows.length == other.rows.length, "the shapes differ");
    BitSet[] sum = new BitSet[rows.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = row(i);
      sum[i].or(other.rows[i]);
    }
    return new BitMatrix(sum, columns);
  }

  /** Returns a copy in which one row has ones in just some columns. */
  public BitMatrix withRow(int row, int[] ones) {
    BitSet[] copy = rows.clone();
    copy[row] = new BitSet();
    Arrays.stream(ones).forEach(copy[row]::set);
    return new BitMatrix(copy, columns);
  }

  /** Returns a copy in which one column has ones in just some rows. */
  public BitMatrix withColumn(int column, BitSet ones) {
    BitSet[] copy = rows.clone();
    for (int i = 0; i < copy.length; i++) {
      if (copy[i].get(column) != ones.get(i)) {
        copy[i] = row(i);
        copy[i].flip(column);
      }
    }
    return new BitMatrix(copy, columns);
  }

  public BitMatrix transpose() {
    BitSet[] flipped = new BitSet[columns];
    Arrays.setAll(flipped, j -> new BitSet());
    for (int i = 0; i < rows.length; i++) {
      for (int j : ones(i)) {
        flipped[j].set(i);
      }
    }
    return new BitMatrix(flipped, rows.length);
  }
}
