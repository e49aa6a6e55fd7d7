package dev.sca.ssr.internal.routing;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathRule;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.BackupRequirement;
import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RouteChoices;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.RoutingGraph;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds a cheap routing for one flow under a {@link LoadPricer}. It tries the present working path
 * and a few others, each with its cheapest backups. Not thread-safe.
 */
public final class RouteFinder {
  /** How many other working paths a move tries. */
  public static final int TRIES = 2;

  /** The share of the tries that swap the working path with a backup. */
  private static final double SWAPS = 0.15;

  /** The share of the tries that take the cheapest working path for the present backup. */
  private static final double BEST_RESPONSES = 0.35;

  /** The other tries take a shortest path under prices raised at random, by up to this share. */
  private static final double STRETCH = 2;

  private final SearchProblem problem;
  private final LoadPricer loads;
  private final PathFinder paths;
  private final OptionCache options;
  private final SplittableRandom random;
  private final double[] perFailure;
  private double[] workingWeights = {};
  private double noise;
  private @Nullable Routing best;
  private double least;

  public RouteFinder(
      SearchProblem problem, LoadPricer loads, OptionCache options, SplittableRandom random) {
    this.problem = problem;
    this.loads = loads;
    this.options = options;
    this.random = random;
    paths = new PathFinder(problem.rows());
    perFailure = new double[problem.failures()];
  }

  /** Sets by what share, at most, each link's price is raised at random. */
  public void setNoise(double spread) {
    noise = spread;
  }

  /**
   * Returns the cheapest routing that it finds, or null if it finds none. That is the present one
   * itself if no other is cheaper. Unless prices are marginal, the flow must not be in the loads.
   *
   * @param tries how many other working paths to draw
   * @param hint one more working path to try, or null
   */
  public @Nullable Routing find(
      Problem layout, int flow, Routing present, int tries, int @Nullable [] hint) {
    if (problem.isRequest(flow)) {
      PathRequest request = problem.request(flow);
      return present.withPath(PathFinder.cheapest(weigh(request), request, present.path(), 1e-12));
    }
    RouteChoices choices = requireNonNull(layout.choices());
    Commodity commodity = choices.commodities().get(flow);
    RoutingGraph graph = choices.workingGraph(flow).rows();
    double[] weights = weigh(graph, PathRequest.PERMANENT, commodity.volumes()).weights();
    if (workingWeights.length < weights.length) {
      workingWeights = new double[weights.length];
    }
    System.arraycopy(weights, 0, workingWeights, 0, weights.length);
    best = null;
    least = ShortestPaths.NONE;
    int[] own = commodity.isFixed() ? choices.fixedPath(flow) : present.option().working();
    consider(choices, flow, own, present);
    if (hint != null) {
      consider(choices, flow, hint, present);
    }
    int[] last = own;
    // With no backups to price, the shortest path is the cheapest routing.
    boolean plain =
        present.backups().length == 0
            && commodity.requirement().coverage() == BackupRequirement.Coverage.NONE;
    for (int i = 0; i < (plain ? Math.min(1, tries) : tries) && !commodity.isFixed(); i++) {
      int[] path = draw(choices, flow, best == null ? present : best, plain ? 0 : STRETCH);
      if (path != null && !Arrays.equals(path, own) && !Arrays.equals(path, last)) {
        consider(choices, flow, path, present);
        last = path;
      }
    }
    return best;
  }

  private ShortestPaths weigh(PathRequest request) {
    return weigh(request.routingGraph(), request.failures(), request.volumes());
  }

  private ShortestPaths weigh(RoutingGraph graph, int[] failures, double[] volumes) {
    loads.price(graph, failures, volumes, paths.price());
    ShortestPaths search = paths.weigh(graph);
    if (noise > 0) {
      paths.perturb(search.weights(), noise, random.nextInt());
    }
    return search;
  }

  /** Draws another working path, or returns null if it finds none that could be cheaper. */
  private int @Nullable [] draw(RouteChoices choices, int c, Routing from, double stretch) {
    Commodity commodity = choices.commodities().get(c);
    double kind = from.option().ownCount() == 0 ? 1 : random.nextDouble();
    int chosen = kind < BEST_RESPONSES + SWAPS ? random.nextInt(from.option().ownCount()) : -1;
    if (kind < SWAPS) {
      return swapped(choices.workingGraph(c).graph(), commodity, from, chosen);
    }
    PathRule rule = choices.rule(c);
    ShortestPaths search = paths.searchOf(choices.workingGraph(c).graph());
    search.weigh(workingWeights, rule.barred());
    double cutoff = least;
    if (chosen >= 0 && joinsEnds(from.option().requests().get(chosen), commodity)) {
      PathRequest request = from.option().requests().get(chosen);
      addBackupCost(choices, c, request, from.backups()[chosen], search.weights());
      cutoff *= 1.5;
    } else {
      paths.perturb(search.weights(), stretch, random.nextInt());
      cutoff *= 1 + stretch;
    }
    double cost = search.route(commodity.source(), commodity.target(), cutoff, rule.limit());
    return cost == ShortestPaths.NONE ? null : search.path();
  }

  private static boolean joinsEnds(PathRequest request, Commodity commodity) {
    return request.source() == commodity.source() && request.target() == commodity.target();
  }

  /** Returns the working path with a backup in place of the stretch that the backup protects. */
  private static int[] swapped(Graph graph, Commodity commodity, Routing from, int backup) {
    PathRequest request = from.option().requests().get(backup);
    if (joinsEnds(request, commodity)) {
      return from.backups()[backup];
    }
    int[] working = from.option().working();
    int[] nodes = graph.nodesOf(commodity.source(), working);
    return graph.withoutLoops(
        commodity.source(),
        Ints.concat(
            Arrays.copyOf(working, Ints.indexOf(nodes, request.source())),
            from.backups()[backup],
            Arrays.copyOfRange(working, Ints.indexOf(nodes, request.target()), working.length)));
  }

  /**
   * Bars the arcs that fail together with a backup, and charges every other arc for the load that
   * its failures would put on that backup.
   */
  private void addBackupCost(
      RouteChoices choices, int c, PathRequest request, int[] backup, double[] weights) {
    int[][] failuresOn = choices.workingGraph(c).failuresOn();
    if (request.isPermanent()) {
      Arrays.fill(perFailure, 0);
    } else {
      loads.costByFailure(request, backup, perFailure);
    }
    for (int arc : backup) {
      for (int k : failuresOn[arc]) {
        perFailure[k] = ShortestPaths.NONE;
      }
    }
    for (int k : choices.commodities().get(c).fatal()) {
      perFailure[k] = 0;
    }
    for (int arc = 0; arc < weights.length; arc++) {
      for (int k : failuresOn[arc]) {
        weights[arc] += perFailure[k];
      }
    }
  }

  private void consider(RouteChoices choices, int c, int[] path, Routing present) {
    double working = Graph.sum(workingWeights, path);
    // Released stubs can make a commodity cheaper than its working path.
    if (working >= least && !choices.commodities().get(c).requirement().releases()) {
      return;
    }
    RouteOption option = options.get(choices, c, path, present.option());
    if (option == null) {
      return;
    }
    int[][] known = option.source() == present.option().source() ? present.backups() : null;
    int[][] backups = new int[option.requests().size()][];
    boolean apart = loads.isMarginal() || (backups.length <= 1 && option.releases().isEmpty());
    double cost =
        apart ? priceApart(option, working, known, backups) : priceTogether(option, known, backups);
    if (cost < least) {
      least = cost * (1 - 1e-9);
      best = Arrays.equals(backups, known) ? present : new Routing(option, backups);
    }
  }

  private double priceApart(
      RouteOption option, double working, int @Nullable [][] known, int[][] backups) {
    double cost = working - loads.releaseSaving(option);
    for (int i = 0; i < backups.length && cost < least; i++) {
      cost += route(option.requests().get(i), known, least - cost, backups, i);
    }
    return cost;
  }

  /** Prices loads that share spare by adding them one by one, and then takes them out again. */
  private double priceTogether(RouteOption option, int @Nullable [][] known, int[][] backups) {
    double cost = loads.add(option, 1);
    int added = 0;
    while (added < backups.length && cost < least) {
      PathRequest request = option.requests().get(added);
      if (route(request, known, ShortestPaths.NONE, backups, added) == ShortestPaths.NONE) {
        cost = ShortestPaths.NONE;
      } else {
        cost += loads.add(request, backups[added++], 1);
      }
    }
    while (added-- > 0) {
      loads.add(option.requests().get(added), backups[added], -1);
    }
    loads.add(option, -1);
    return cost;
  }

  /**
   * Puts the cheapest path of an option's request in its place among the backups, and returns its
   * price. The price is infinite if the request has no known path and none below the cutoff.
   */
  private double route(
      PathRequest request, int @Nullable [][] known, double cutoff, int[][] backups, int place) {
    ShortestPaths search = weigh(request);
    int[] fallback = request.isPinned() ? request.start() : known == null ? null : known[place];
    double cost = fallback == null ? ShortestPaths.NONE : Graph.sum(search.weights(), fallback);
    if (!request.isPinned()) {
      search.bar(request.tabu());
      double below = Math.min(cutoff, cost * (1 - 1e-9));
      double found = search.route(request.source(), request.target(), below, request.limit());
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
