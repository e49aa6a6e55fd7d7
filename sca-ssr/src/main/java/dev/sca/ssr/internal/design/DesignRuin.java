package dev.sca.ssr.internal.design;

import dev.sca.core.internal.design.Option;
import dev.sca.core.internal.design.Placement;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.ssr.internal.placing.ExactLedger;
import dev.sca.ssr.internal.search.RuinAndRecreate;
import dev.sca.ssr.internal.smooth.Charges;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * As {@link RuinAndRecreate}, for commodities whose working paths may move too. Not thread-safe.
 */
final class DesignRuin {
  private static final int MOST_REMOVED = 60;
  private static final int MOST_EXTRA = 6;

  private final DesignState state;
  private final ExactLedger ledger;
  private final Charges charges;
  private final SplittableRandom random;
  private final IntArrayList removed = new IntArrayList();
  private final BitSet out = new BitSet();

  DesignRuin(DesignState state, ExactLedger ledger, Charges charges, SplittableRandom random) {
    this.state = state;
    this.ledger = ledger;
    this.charges = charges;
    this.random = random;
  }

  /** Returns how many commodities the last move took out. */
  int lastSize() {
    return removed.size();
  }

  /**
   * Makes one move, and keeps it unless the objective rises by more than an allowance. Returns
   * whether it did.
   */
  boolean move(double allowance) {
    removed.clear();
    out.clear();
    double allowed = ruin() + allowance;
    int[] order = state.order(removed);
    Placement[] were =
        Arrays.stream(order).mapToObj(c -> state.placements()[c]).toArray(Placement[]::new);
    double added = 0;
    int entered = 0;
    for (; entered < order.length && added <= allowed; entered++) {
      added += state.put(order[entered], state.find(order[entered], DesignState.TRIES + 1));
    }
    if (entered == order.length && added <= allowed) {
      return true;
    }
    for (int i = 0; i < order.length; i++) {
      if (i < entered) {
        state.takeOut(order[i]);
      }
      state.put(order[i], were[i]);
    }
    return false;
  }

  private double ruin() {
    int row = pickRow();
    double before = ledger.bill(row);
    double freed = 0;
    for (int c = userOf(row);
        c >= 0;
        c = removed.size() < MOST_REMOVED && ledger.bill(row) >= before ? userOf(row) : -1) {
      freed += takeOut(c);
    }
    // Make room on the links that those commodities use, or anywhere.
    for (int extra = random.nextInt(MOST_EXTRA + 1); extra > 0; extra--) {
      int c =
          userOf(
              removed.isEmpty() || random.nextBoolean()
                  ? random.nextInt(charges.rate().length)
                  : rowOf(removed.getInt(random.nextInt(removed.size())), row));
      freed += c < 0 ? 0 : takeOut(c);
    }
    return freed;
  }

  /** Picks a row at random, and prefers one that must be lowered or costs anything at all. */
  private int pickRow() {
    int row = random.nextInt(charges.rate().length);
    for (int tries = 0; tries < 32 && ledger.bill(row) < Double.MAX_VALUE; tries++) {
      int other = random.nextInt(charges.rate().length);
      row = ledger.bill(row) == 0 || ledger.bill(other) == Double.MAX_VALUE ? other : row;
    }
    return row;
  }

  /** Returns a random row of a commodity's working path, or a fallback. */
  private int rowOf(int c, int fallback) {
    Option option = state.placements()[c].option();
    int[] rows =
        option.routingGraph().rowsOf(option.working()[random.nextInt(option.working().length)]);
    return rows.length == 0 ? fallback : rows[random.nextInt(rows.length)];
  }

  /** Returns a random commodity that has a part in the capacity of a row's resource, or -1. */
  private int userOf(int row) {
    int count = state.placements().length;
    int offset = random.nextInt(count);
    for (int i = 0; i < count; i++) {
      int c = (offset + i) % count;
      if (!out.get(c) && holdsUp(state.placements()[c], charges.resourceOf()[row])) {
        return c;
      }
    }
    return -1;
  }

  private boolean holdsUp(Placement placement, int resource) {
    Option option = placement.option();
    boolean holds = holdsUp(option.routingGraph(), option.working(), null, resource);
    for (int i = 0; i < placement.backups().length && !holds; i++) {
      PathRequest request = option.requests().get(i);
      holds = holdsUp(request.routingGraph(), placement.backups()[i], request.failures(), resource);
    }
    return holds;
  }

  private boolean holdsUp(RoutingGraph graph, int[] path, int @Nullable [] failures, int resource) {
    for (int arc : path) {
      for (int e : graph.rowsOf(arc)) {
        if (charges.resourceOf()[e] == resource && ledger.isAtPeak(e, failures)) {
          return true;
        }
      }
    }
    return false;
  }

  private double takeOut(int c) {
    removed.add(c);
    out.set(c);
    return state.takeOut(c);
  }
}
