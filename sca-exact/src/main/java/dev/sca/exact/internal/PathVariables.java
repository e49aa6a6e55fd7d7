package dev.sca.exact.internal;

import com.google.ortools.linearsolver.MPConstraintProto;
import dev.sca.core.internal.graph.Graph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The variables and constraints of one path in an integer program: a binary for each direction of
 * each link that it may use, and flow conservation at each node.
 */
final class PathVariables {
  private final Graph graph;
  private final int source;
  private final int target;

  /** The variable of link l forwards is at 2l, backwards at 2l + 1; −1 where there is none. */
  private final int[] arcs;

  PathVariables(
      Program program,
      String name,
      Graph graph,
      int source,
      int target,
      int[] tabu,
      IntToDoubleFunction cost) {
    this.graph = graph;
    this.source = source;
    this.target = target;
    arcs = new int[2 * graph.linkCount()];
    Arrays.fill(arcs, -1);
    MPConstraintProto.Builder[] balance = new MPConstraintProto.Builder[graph.nodeCount()];
    Arrays.setAll(
        balance,
        v -> {
          double net = v == source ? 1 : v == target ? -1 : 0;
          return Program.row(name + "_node" + v, net, net);
        });
    for (int a = 0; a < arcs.length; a += graph.directed() ? 2 : 1) {
      if (Arrays.binarySearch(tabu, a / 2) < 0 && head(a) != source && tail(a) != target) {
        arcs[a] =
            program.variable(
                name + "_link" + a / 2 + (a % 2 == 0 ? "f" : "b"),
                1,
                true,
                cost.applyAsDouble(a / 2));
        balance[tail(a)].addVarIndex(arcs[a]).addCoefficient(1);
        balance[head(a)].addVarIndex(arcs[a]).addCoefficient(-1);
      }
    }
    Arrays.stream(balance).filter(row -> row.getVarIndexCount() > 0).forEach(program::add);
  }

  private int tail(int arc) {
    return arc % 2 == 0 ? graph.from(arc / 2) : graph.to(arc / 2);
  }

  private int head(int arc) {
    return tail(arc ^ 1);
  }

  /** Adds coefficient × "the path uses this link" to a row. */
  void addUse(MPConstraintProto.Builder row, int link, double coefficient) {
    for (int a = 2 * link; a <= 2 * link + 1; a++) {
      if (arcs[a] >= 0) {
        row.addVarIndex(arcs[a]).addCoefficient(coefficient);
      }
    }
  }

  /** Sets the values of a path in a solution. */
  void write(int[] walk, double[] values) {
    int at = source;
    for (int link : graph.withoutLoops(source, walk)) {
      values[arcs[2 * link + (graph.from(link) == at ? 0 : 1)]] = 1;
      at = graph.across(link, at);
    }
  }

  /**
   * Returns the path in a solution. A flow may carry loops that cost nothing; they are left out.
   */
  int[] read(double[] values) {
    IntArrayList walk = new IntArrayList();
    BitSet taken = new BitSet();
    for (int at = source; at != target; at = graph.across(walk.topInt(), at)) {
      int here = at;
      int arc =
          IntStream.range(0, arcs.length)
              .filter(
                  a -> arcs[a] >= 0 && values[arcs[a]] > 0.5 && tail(a) == here && !taken.get(a))
              .findFirst()
              .orElseThrow(() -> new IllegalStateException("the solver's flow is not conserved"));
      taken.set(arc);
      walk.add(arc / 2);
    }
    return graph.withoutLoops(source, walk.toIntArray());
  }
}
