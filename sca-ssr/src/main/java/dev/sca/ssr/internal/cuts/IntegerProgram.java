package dev.sca.ssr.internal.cuts;

import dev.sca.core.internal.problem.SolveControl;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the least c·x over a box and some inequalities, where some variables are whole numbers. It
 * is a best-first branch and bound, so the least open node is a bound wherever it stops. Rows may
 * be added at any time. A row stays inactive until a point violates it. Not thread-safe.
 */
final class IntegerProgram {
  private static final double WHOLE = 1e-5;

  /** The most rows that move from the pool at once. */
  private static final int ROWS_PER_LOOK = 40;

  /**
   * Part of the box: its parent's, with one variable above or below a whole number.
   *
   * @param variable that variable, or -1 for the whole box
   */
  private record Branch(@Nullable Branch parent, int variable, boolean up, double limit) {}

  /**
   * An open part of the box.
   *
   * @param variable the one to branch on, or -1 if the node must be solved again first
   */
  private record Node(Branch branch, double bound, int variable, double value, int number) {}

  private final double[] cost;
  private final boolean[] whole;
  private final double[] most;
  private final double cutoff;
  private final double grain;
  private final DualSimplex simplex;
  private final List<Inequality> pool = new ArrayList<>();
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(Node::bound).thenComparingInt(node -> -node.number));

  /** By direction and variable: the sum of the bound's past rises per unit, and their number. */
  private final double[][] rises;

  private final int[][] branchings;
  private long poolWork;
  private long nextLook;
  private int nodes;

  /**
   * Makes a program with no rows.
   *
   * @param most the upper bound of each variable. The lower bounds are 0
   * @param cutoff a cost from which on no point is of interest
   * @param grain a divisor of every point's cost, or 0
   */
  IntegerProgram(double[] cost, boolean[] whole, double[] most, double cutoff, double grain) {
    this.cost = cost;
    this.whole = whole;
    this.most = most;
    this.cutoff = cutoff;
    this.grain = grain;
    simplex = new DualSimplex(cost);
    rises = new double[2][cost.length];
    branchings = new int[2][cost.length];
    open.add(new Node(new Branch(null, -1, false, 0), 0, -1, 0, 0));
  }

  void add(Inequality row) {
    pool.add(row.normalised());
  }

  /** Returns the proven bound, which is at most the cutoff. */
  double bound() {
    return open.isEmpty() ? cutoff : rounded(open.element().bound);
  }

  private double rounded(double bound) {
    return Math.min(cutoff, grain > 0 ? Math.ceil(bound / grain - 1e-7) * grain : bound);
  }

  /** Returns the optimum of the least node's relaxation, as of the last search. */
  double[] point() {
    return simplex.point();
  }

  private long work() {
    return simplex.work() + poolWork;
  }

  /**
   * Solves the least node under all the rows, and then branches until the least node's point is
   * whole or some work is done.
   *
   * @param limit the most work, in multiplications
   * @param branchingShare the share of that after which it branches no more
   */
  void search(double limit, double branchingShare, SolveControl control) {
    long start = work();
    BooleanSupplier stopped = () -> work() - start > limit || control.stopped();
    boolean solved = false;
    while (!open.isEmpty() && !stopped.getAsBoolean()) {
      Node node = open.remove();
      boolean branches = node.variable >= 0 && work() - start < branchingShare * limit;
      if (branches) {
        branch(node, stopped);
        solved = false;
      } else if (solved) {
        open.add(node);
        return;
      } else {
        Node again = solve(node.branch, node.bound, true, stopped);
        offer(again);
        solved = !open.isEmpty() && open.element().number == again.number;
      }
    }
  }

  private void offer(Node node) {
    if (rounded(node.bound) < cutoff * (1 - 1e-12)) {
      open.add(node);
    }
  }

  private void branch(Node node, BooleanSupplier stopped) {
    int j = node.variable;
    for (int side = 0; side < 2; side++) {
      double limit = Math.floor(node.value) + side;
      Node child =
          solve(
              new Branch(node.branch, j, side == 1, limit), node.bound, work() > nextLook, stopped);
      rises[side][j] += (Math.min(cutoff, child.bound) - node.bound) / Math.abs(limit - node.value);
      branchings[side][j]++;
      offer(child);
    }
  }

  private Node solve(Branch branch, double known, boolean usesPool, BooleanSupplier stopped) {
    double[] low = new double[cost.length];
    double[] high = most.clone();
    for (Branch at = branch; at.parent != null; at = at.parent) {
      if (at.up) {
        low[at.variable] = Math.max(low[at.variable], at.limit);
      } else {
        high[at.variable] = Math.min(high[at.variable], at.limit);
      }
    }
    double bound = known;
    do {
      bound = Math.max(bound, simplex.solve(low, high, cutoff, stopped));
    } while (usesPool && bound < cutoff && !stopped.getAsBoolean() && addViolatedRows());
    int j = branchingVariable(low, high);
    return new Node(branch, bound, j, j < 0 ? 0 : point()[j], ++nodes);
  }

  /** Moves the most violated rows of the pool into the relaxation, and returns whether any was. */
  private boolean addViolatedRows() {
    if (simplex.rowCount() > 3 * cost.length + 4 * ROWS_PER_LOOK) {
      pool.addAll(simplex.removeSlackRows());
    }
    double[] violation = new double[pool.size()];
    List<Integer> violated = new ArrayList<>();
    long look = 0;
    for (int i = 0; i < violation.length; i++) {
      violation[i] = pool.get(i).violation(point());
      look += 20 + 4L * pool.get(i).columns().length;
      if (violation[i] > 1e-8) {
        violated.add(i);
      }
    }
    poolWork += look;
    // Looking through the pool takes a small share of the work.
    nextLook = work() + 10 * look;
    violated.stream()
        .sorted(Comparator.comparingDouble(i -> -violation[i]))
        .limit(Math.max(ROWS_PER_LOOK, cost.length / 4))
        .sorted(Comparator.reverseOrder())
        .forEach(
            i -> {
              simplex.add(pool.get(i));
              pool.set(i, pool.get(pool.size() - 1));
              pool.remove(pool.size() - 1);
            });
    return !violated.isEmpty();
  }

  /** Returns the fractional variable whose two branches should raise the bound most, or -1. */
  private int branchingVariable(double[] low, double[] high) {
    int chosen = -1;
    double best = 0;
    for (int j = 0; j < cost.length; j++) {
      double value = point()[j];
      double part = value - Math.floor(value);
      if (whole[j] && part > WHOLE && part < 1 - WHOLE && value > low[j] && value < high[j]) {
        double score = rise(0, j) * part * rise(1, j) * (1 - part);
        if (score > best) {
          best = score;
          chosen = j;
        }
      }
    }
    return chosen;
  }

  /** Returns a variable's pseudo-cost. It starts from its price, so that each is tried early. */
  private double rise(int side, int j) {
    return (cost[j] + 1e-9 * cutoff + rises[side][j]) / (1 + branchings[side][j]);
  }
}
