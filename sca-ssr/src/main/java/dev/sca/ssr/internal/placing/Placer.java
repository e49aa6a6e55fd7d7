package dev.sca.ssr.internal.placing;

import dev.sca.core.internal.design.Commodity;
import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Option;
import dev.sca.core.internal.design.Placement;
import dev.sca.core.internal.design.Plane;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathRule;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds a cheap placement for one commodity under a ledger's prices: its present working path with
 * the best backups, or one of a few others. Not thread-safe.
 */
public final class Placer {
  // The shares of the candidates that answer the present backup, and that take it as the working
  // path. The rest are short paths under prices that are stretched at random, by up to three times.
  private static final double ANSWERS = 0.35;
  private static final double SWAPS = 0.15;
  private static final double STRETCH = 2;

  private static final int NOISE_TABLE = 1024;

  private final Ledger ledger;
  private final SplittableRandom random;
  private final OptionCache options;
  private final Map<Graph, ShortestPaths> searches = new HashMap<>();
  private final double[] price;
  private final double[] perFailure;
  private final double[] uniform;
  private final double[] workingWeights;
  private double noise;
  private @Nullable Placement best;
  private double least;

  public Placer(Design design, Ledger ledger, OptionCache options, SplittableRandom random) {
    this.ledger = ledger;
    this.options = options;
    this.random = random;
    price = new double[design.resourceOf().length * design.directions()];
    perFailure = new double[design.failureCount()];
    int arcs = design.mostArcs();
    workingWeights = new double[arcs];
    uniform = random.doubles(arcs + NOISE_TABLE).toArray();
  }

  /** Sets by what share, at most, each arc's price is raised at random. */
  public void setNoise(double spread) {
    noise = spread;
  }

  /**
   * Returns the cheapest placement that it finds, which is the present one itself if that is as
   * good, or null if it finds none. Unless the ledger is additive, the commodity must be out of it.
   *
   * @param tries how many other working paths to draw
   */
  public @Nullable Placement place(Design design, int c, Placement present, int tries) {
    return place(design, c, present, tries, null);
  }

  /** As {@link #place(Design, int, Placement, int)}, with one more working path to try. */
  public @Nullable Placement place(
      Design design, int c, Placement present, int tries, int @Nullable [] hint) {
    Commodity commodity = design.commodities().get(c);
    Plane plane = design.plane(c);
    ShortestPaths search = searchOf(plane.graph());
    ledger.priceWorking(plane.working(), commodity.volumes(), price);
    weigh(plane.working(), search);
    System.arraycopy(search.weights(), 0, workingWeights, 0, search.weights().length);
    best = null;
    least = ShortestPaths.NONE;
    int[] own = commodity.isFixed() ? design.fixedPath(c) : present.option().working();
    consider(design, c, own, present);
    if (hint != null) {
      consider(design, c, hint, present);
    }
    int[] last = own;
    for (int i = 0; i < tries && !commodity.isFixed(); i++) {
      int[] path = draw(design, c, best == null ? present : best, search);
      if (path != null && !Arrays.equals(path, own) && !Arrays.equals(path, last)) {
        consider(design, c, path, present);
        last = path;
      }
    }
    return best;
  }

  private ShortestPaths searchOf(Graph graph) {
    return searches.computeIfAbsent(graph, ShortestPaths::new);
  }

  private void weigh(RoutingGraph graph, ShortestPaths search) {
    graph.sumOverLinks(price, search.weights());
    shake(search.weights(), noise);
  }

  private void shake(double[] weights, double spread) {
    int offset = random.nextInt(NOISE_TABLE);
    double[] table = uniform;
    for (int arc = 0; arc < weights.length; arc++) {
      weights[arc] *= 1 + spread * table[offset + arc];
    }
  }

  /** Draws another working path, or returns null if it finds none that could be cheaper. */
  private int @Nullable [] draw(Design design, int c, Placement from, ShortestPaths search) {
    Commodity commodity = design.commodities().get(c);
    double kind = from.option().ownCount() == 0 ? 1 : random.nextDouble();
    int chosen = kind < ANSWERS + SWAPS ? random.nextInt(from.option().ownCount()) : -1;
    if (kind < SWAPS) {
      return from.backups()[chosen];
    }
    PathRule rule = design.rule(c);
    search.weigh(workingWeights, rule.barred());
    double cutoff = least;
    if (chosen >= 0) {
      answer(
          design,
          c,
          from.option().requests().get(chosen),
          from.backups()[chosen],
          search.weights());
      cutoff *= 1.5;
    } else {
      shake(search.weights(), STRETCH);
      cutoff *= 1 + STRETCH;
    }
    return search.route(commodity.source(), commodity.target(), cutoff, rule.limit())
            == ShortestPaths.NONE
        ? null
        : search.path();
  }

  /**
   * Bars what fails with a backup, and charges each arc for what its failures would put on that
   * backup.
   */
  private void answer(Design design, int c, PathRequest request, int[] backup, double[] weights) {
    Plane plane = design.plane(c);
    if (design.guard(c).column() < 0) {
      ledger.blame(request, backup, perFailure);
    } else {
      Arrays.fill(perFailure, 0);
    }
    for (int arc : backup) {
      for (int k : plane.failuresOn()[arc]) {
        perFailure[k] = ShortestPaths.NONE;
      }
    }
    for (int k : design.commodities().get(c).fatal()) {
      perFailure[k] = 0;
    }
    for (int arc = 0; arc < weights.length; arc++) {
      for (int k : plane.failuresOn()[arc]) {
        weights[arc] += perFailure[k];
      }
    }
  }

  private void consider(Design design, int c, int[] path, Placement present) {
    double working = Graph.sum(workingWeights, path);
    // Released stubs can make a commodity cheaper than its working path.
    if (working >= least && !design.guard(c).releases()) {
      return;
    }
    Option option = options.get(design, c, path, present.option());
    if (option == null) {
      return;
    }
    int[][] known = option == present.option() ? present.backups() : null;
    int[][] backups = new int[option.requests().size()][];
    boolean apart = ledger.isAdditive() || (backups.length <= 1 && option.releases().isEmpty());
    double cost =
        apart
            ? priceApart(option, working, known, backups)
            : priceTogether(option, design.commodities().get(c), known, backups);
    if (cost < least) {
      least = cost * (1 - 1e-9);
      best = Arrays.equals(backups, known) ? present : new Placement(option, backups);
    }
  }

  private double priceApart(
      Option option, double working, int @Nullable [][] known, int[][] backups) {
    double cost = working - ledger.slopeOfReleases(option);
    for (int i = 0; i < backups.length && cost < least; i++) {
      cost +=
          route(
              option.requests().get(i), known == null ? null : known[i], least - cost, backups, i);
    }
    return cost;
  }

  /**
   * Prices several loads by entering them one by one, since they share spare, and takes them out
   * again.
   */
  private double priceTogether(
      Option option, Commodity commodity, int @Nullable [][] known, int[][] backups) {
    double cost = ledger.add(option, commodity.volumes(), 1);
    int entered = 0;
    while (entered < backups.length && cost < least) {
      PathRequest request = option.requests().get(entered);
      if (route(
              request, known == null ? null : known[entered], ShortestPaths.NONE, backups, entered)
          == ShortestPaths.NONE) {
        cost = ShortestPaths.NONE;
      } else {
        cost += ledger.add(request, backups[entered++], 1);
      }
    }
    while (entered-- > 0) {
      ledger.add(option.requests().get(entered), backups[entered], -1);
    }
    ledger.add(option, commodity.volumes(), -1);
    return cost;
  }

  /**
   * Sets a request's cheapest path, and returns its price; or returns infinity if none is below a
   * cutoff.
   */
  private double route(
      PathRequest request, int @Nullable [] known, double cutoff, int[][] backups, int place) {
    ShortestPaths search = searchOf(request.routingGraph().graph());
    ledger.priceBackup(request, price);
    weigh(request.routingGraph(), search);
    int[] fallback = request.isPinned() ? request.start() : known;
    double cost = fallback == null ? ShortestPaths.NONE : Graph.sum(search.weights(), fallback);
    if (!request.isPinned()) {
      search.bar(request.tabu());
      double found =
          search.route(
              request.source(),
              request.target(),
              Math.min(cutoff, cost * (1 - 1e-9)),
              request.limit());
      if (found != ShortestPaths.NONE) {
        backups[place] = search.path();
        return found;
      }
    }
    if (fallback != null) {
      backups[place] = fallback;
    }
    return cost;
  }
}
