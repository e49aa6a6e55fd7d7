package dev.sca.core.internal.cost;

import dev.sca.core.internal.cost.ModuleMixes.Mix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses a {@linkplain ModuleMixes mix of modules} for every top link of a coupled {@link
 * CostModel}: first for the least excess over the fibres' ceilings, and then for the least price of
 * both layers. Used once.
 *
 * <p>Each link starts with the mix that is cheapest when its footprint is paid at the fibres'
 * prices per unit. That is the answer unless a fibre's ceiling or steps make its links interact.
 * Each group of such links is then improved one link at a time, and searched by branch and bound. A
 * group that is too large to finish keeps the best mixes found, and the order says so.
 */
final class OrderSearch {
  /** The nodes that one group may take. Searches call this often, so it cannot be many. */
  private static final int MOST_NODES = 2000;

  /** Sums of the same prices in another order differ by less than this share. */
  private static final double SAME = 1e-12;

  private static final int OPEN = -1;

  private final CostModel costs;
  private final double[] spare;
  private final int fibres;
  private final List<List<Mix>> mixes = new ArrayList<>();

  /** Each top link's mix, or {@link #OPEN} while the search has not chosen one. */
  private final int[] chosen;

  private final int[] best;

  /** The price per unit of footprint that each fibre charges its links, and each link's sum. */
  private final double[] fibreRate;

  private final double[] routeRate;

  /** Each link's mix that is cheapest at those rates. */
  private final int[] preferred;

  /** Whether a fibre's excess, or its price beyond that rate, depends on the mixes. */
  private final boolean[] binds;

  /**
   * The least excess of each fibre, and its least price beyond its rate, under the choices made.
   */
  private final double[] leastExcess;

  private final double[] leastRest;

  private final IntArrayList groupLinks = new IntArrayList();
  private final IntArrayList groupFibres = new IntArrayList();
  private double bestExcess;
  private double bestPrice;
  private int nodesLeft;
  private boolean complete = true;

  OrderSearch(CostModel costs, double[] spare) {
    this.costs = costs;
    this.spare = spare;
    fibres = costs.fibreCount();
    int links = spare.length - fibres;
    chosen = new int[links];
    best = new int[links];
    preferred = new int[links];
    routeRate = new double[links];
    fibreRate = new double[fibres];
    binds = new boolean[fibres];
    leastExcess = new double[fibres];
    leastRest = new double[fibres];
  }

  Order run() {
    for (int t = 0; t < chosen.length; t++) {
      ModuleMixes.Front front = costs.mixes(fibres + t, spare[fibres + t]);
      mixes.add(front.mixes());
      complete &= front.complete();
      chosen[t] = OPEN;
    }
    for (int f = 0; f < fibres; f++) {
      classify(f);
    }
    for (int t = 0; t < chosen.length; t++) {
      for (int f : costs.fibresOf(fibres + t)) {
        routeRate[t] += fibreRate[f];
      }
      for (int m = 1; m < mixes.get(t).size(); m++) {
        preferred[t] = weight(t, m) < weight(t, preferred[t]) ? m : preferred[t];
      }
      best[t] = preferred[t];
    }
    for (int f = 0; f < fibres; f++) {
      if (binds[f]) {
        collectGroup(f);
        solveGroup();
      }
    }
    System.arraycopy(best, 0, chosen, 0, best.length);
    Mix[] bought = new Mix[best.length];
    for (int t = 0; t < bought.length; t++) {
      bought[t] = mixes.get(t).get(best[t]);
    }
    double[] carried = new double[spare.length];
    for (int f = 0; f < fibres; f++) {
      carried[f] = costs.installedOn(f) + footprint(f, false);
    }
    return new Order(costs, spare, carried, bought, complete);
  }

  private void classify(int fibre) {
    double least = footprint(fibre, false);
    double most = footprint(fibre, true);
    if (least < most) {
      LinkCostFunction own = costs.own(fibre);
      double settled = spare[fibre] + costs.installedOn(fibre);
      boolean flat = own.total(settled + least) == own.total(settled + most);
      fibreRate[fibre] = flat ? 0 : costs.foldedRate(fibre);
      binds[fibre] = own.overflow(settled + most) > 0 || !(flat || costs.isProportional(fibre));
    }
  }

  /** Returns what is bought on the links of a fibre, with the least or the most for open ones. */
  private double footprint(int fibre, boolean most) {
    double sum = 0;
    for (int resource : costs.topLinksOn(fibre)) {
      int t = resource - fibres;
      List<Mix> own = mixes.get(t);
      sum += own.get(chosen[t] != OPEN ? chosen[t] : most ? own.size() - 1 : 0).footprint();
    }
    return sum;
  }

  private double weight(int link, int mix) {
    Mix bought = mixes.get(link).get(mix);
    return bought.price() + routeRate[link] * bought.footprint();
  }

  /** Finds the links and binding fibres that are connected to one, and marks those as done. */
  private void collectGroup(int first) {
    groupLinks.clear();
    groupFibres.clear();
    groupFibres.add(first);
    binds[first] = false;
    for (int i = 0; i < groupFibres.size(); i++) {
      for (int resource : costs.topLinksOn(groupFibres.getInt(i))) {
        int t = resource - fibres;
        if (mixes.get(t).size() > 1 && !groupLinks.contains(t)) {
          groupLinks.add(t);
          for (int f : costs.fibresOf(resource)) {
            if (binds[f]) {
              binds[f] = false;
              groupFibres.add(f);
            }
          }
        }
      }
    }
  }

  private void solveGroup() {
    bestExcess = Double.POSITIVE_INFINITY;
    bestPrice = Double.POSITIVE_INFINITY;
    groupLinks.forEach((int t) -> choose(t, best[t]));
    keep();
    for (boolean gained = true; gained; ) {
      gained = false;
      for (int i = 0; i < groupLinks.size(); i++) {
        int t = groupLinks.getInt(i);
        for (int m = 0; m < mixes.get(t).size(); m++) {
          choose(t, m);
          if (mayBeatBest()) {
            keep();
            gained = true;
          }
        }
        choose(t, best[t]);
      }
    }
    groupLinks.forEach((int t) -> choose(t, OPEN));
    nodesLeft = MOST_NODES;
    branch(0);
  }

  private void branch(int depth) {
    if (!mayBeatBest()) {
      return;
    }
    if (depth == groupLinks.size()) {
      keep();
      return;
    }
    int t = groupLinks.getInt(depth);
    int count = mixes.get(t).size();
    for (int i = 0; i < count; i++) {
      if (nodesLeft-- <= 0) {
        complete = false;
        break;
      }
      choose(t, (preferred[t] + count - i) % count);
      branch(depth + 1);
    }
    choose(t, OPEN);
  }

  private void choose(int link, int mix) {
    chosen[link] = mix;
    for (int f : costs.fibresOf(fibres + link)) {
      LinkCostFunction own = costs.own(f);
      double least = spare[f] + costs.installedOn(f) + footprint(f, false);
      leastExcess[f] = own.overflow(least);
      leastRest[f] =
          Math.max(
              costs.link(f).total(spare[f]), own.total(least) - fibreRate[f] * footprint(f, true));
    }
  }

  private double excess() {
    double sum = 0;
    for (int i = 0; i < groupFibres.size(); i++) {
      sum += leastExcess[groupFibres.getInt(i)];
    }
    return sum;
  }

  /** Returns a bound on the group's price, which is exact once no link is open. */
  private double price() {
    double sum = 0;
    for (int i = 0; i < groupFibres.size(); i++) {
      sum += leastRest[groupFibres.getInt(i)];
    }
    for (int i = 0; i < groupLinks.size(); i++) {
      int t = groupLinks.getInt(i);
      sum += weight(t, chosen[t] == OPEN ? preferred[t] : chosen[t]);
    }
    return sum;
  }

  private boolean mayBeatBest() {
    double excess = excess();
    return excess < bestExcess * (1 - SAME)
        || (excess <= bestExcess && price() < bestPrice * (1 - SAME));
  }

  private void keep() {
    bestExcess = excess();
    bestPrice = price();
    groupLinks.forEach((int t) -> best[t] = chosen[t]);
  }
}
