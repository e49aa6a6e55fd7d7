package dev.sca.ssr.internal.design;

import dev.sca.core.internal.design.Commodity;
import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Placement;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.LinkCostFunction;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.placing.Goal;
import dev.sca.ssr.internal.placing.Ledger;
import dev.sca.ssr.internal.placing.OptionCache;
import dev.sca.ssr.internal.placing.Placer;
import dev.sca.ssr.internal.smooth.RandomOrder;
import dev.sca.ssr.internal.smooth.Score;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The present placements of a search over working paths, kept in one ledger, with the moves on
 * them. Not thread-safe.
 */
final class DesignState {
  /** The other working paths that a move tries. The present one is priced too. */
  static final int TRIES = 2;

  private final Ledger ledger;
  private final Placer placer;
  private final Placement[] placements;
  private final List<Commodity> commodities;
  private final Goal goal;
  private final SplittableRandom random;
  private Design design;

  DesignState(
      Design design, Goal goal, Ledger ledger, OptionCache options, SplittableRandom random) {
    this.design = design;
    this.goal = goal;
    this.ledger = ledger;
    this.random = random;
    commodities = design.commodities();
    placements = new Placement[commodities.size()];
    placer = new Placer(design, ledger, options, random);
  }

  Placer placer() {
    return placer;
  }

  Placement[] placements() {
    return placements;
  }

  /** Takes over an arrangement and its prices. The ledger must be started on it next. */
  void adopt(Arrangement from) {
    use(from.design());
    System.arraycopy(from.placements(), 0, placements, 0, placements.length);
  }

  Arrangement snapshot(Score score) {
    return new Arrangement(design, placements.clone(), score);
  }

  /** Takes a commodity out of the ledger, and returns the fall in the objective. */
  double takeOut(int c) {
    return -ledger.add(placements[c], commodities.get(c).volumes(), -1);
  }

  /** Enters a commodity that is out, and returns the rise in the objective. */
  double put(int c, Placement placement) {
    placements[c] = placement;
    return ledger.add(placement, commodities.get(c).volumes(), 1);
  }

  /** Returns a cheap placement for a commodity that is out: its last, unless it finds a better. */
  Placement find(int c, int tries) {
    Placement found = placer.place(design, c, placements[c], tries);
    return found == null ? placements[c] : found;
  }

  /** Moves a commodity to the placement with the least price. */
  void move(int c) {
    takeOut(c);
    put(c, find(c, TRIES));
  }

  /** Moves a commodity unless the objective truly rises, and returns whether it fell. */
  boolean improve(int c) {
    Placement old = placements[c];
    double gain = takeOut(c);
    Placement found = find(c, TRIES);
    double cost = put(c, found);
    if (!found.isSame(old) && cost > gain) {
      takeOut(c);
      put(c, old);
    }
    return cost < gain - 1e-10 * Math.abs(gain);
  }

  /** Shuffles some commodities, and half the time puts the largest first. */
  int[] order(IntArrayList some) {
    int[] order = RandomOrder.shuffle(some.toIntArray(), random);
    if (random.nextBoolean()) {
      IntArrays.stableSort(
          order,
          (a, b) -> Double.compare(commodities.get(b).volume(), commodities.get(a).volume()));
    }
    return order;
  }

  /**
   * Draws another route for a link. It takes out all that use the link, puts them back under the
   * new route and under the old, and keeps the cheapest. Returns how many placements that took.
   *
   * @param allowance by how much the objective may rise
   */
  int relay(double allowance, SolveControl control) {
    Design.Change change = design.change(random.nextInt(design.movableCount()), random);
    if (change == null) {
      return 0;
    }
    IntArrayList users = new IntArrayList();
    for (int c = 0; c < placements.length; c++) {
      if (change.affects().test(c, placements[c])) {
        users.add(c);
      }
    }
    Design old = design;
    if (users.isEmpty()) {
      // An idle link gains nothing yet, but may draw traffic from where it goes.
      use(change.isShorter() || random.nextInt(4) == 0 ? change.design() : old);
      return 1;
    }
    int[] order = order(users);
    Placement[] were = Arrays.stream(order).mapToObj(c -> placements[c]).toArray(Placement[]::new);
    double present = Arrays.stream(order).mapToDouble(this::takeOut).sum();
    Placement[] moved = were.clone();
    use(change.design());

    double fresh = trial(order, moved, present + allowance, control);
    use(old);
    int work = order.length;
    if (fresh < present + allowance) {
      Placement[] again = were.clone();
      double retried = trial(order, again, Math.min(present, fresh - allowance), control);
      work += order.length;
      if (retried < Math.min(present, fresh - allowance)) {
        were = again;
      } else {
        use(change.design());
        were = moved;
      }
    }
    for (int i = 0; i < order.length; i++) {
      put(order[i], were[i]);
    }
    return work;
  }

  private void use(Design other) {
    design = other;
    List<LinkCostFunction> tariffs = other.tariffs();
    for (int j = 0; j < tariffs.size(); j++) {
      if (tariffs.get(j) != goal.charges().tariffs()[j]) {
        goal.reprice(j, tariffs.get(j));
      }
    }
  }

  /**
   * Places some commodities one by one and takes them out again. Returns their cost, or infinity
   * past a cutoff.
   */
  private double trial(int[] order, Placement[] found, double cutoff, SolveControl control) {
    double cost = 0;
    int entered = 0;
    while (entered < order.length && cost < cutoff) {
      int c = order[entered];
      Placement placement =
          entered % 32 == 31 && control.stopped()
              ? null
              : placer.place(design, c, found[entered], TRIES);
      if (placement == null) {
        placement = control.stopped() ? null : placer.place(design, c, found[entered], 4 * TRIES);
      }
      if (placement == null) {
        break;
      }
      found[entered++] = placement;
      cost += put(c, placement);
    }
    for (int i = 0; i < entered; i++) {
      takeOut(order[i]);
    }
    return entered == order.length ? cost : ShortestPaths.NONE;
  }
}
