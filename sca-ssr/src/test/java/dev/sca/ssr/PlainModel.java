package dev.sca.ssr;

import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RouteChoices;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.ssr.internal.objective.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;

/**
 * A {@link Problem} read as its Javadoc defines it, in plain loops that keep no state. Its flows
 * are the commodities and then the requests, and a plan has a routing for each.
 */
public final class PlainModel {
  public static final Offset<Double> ROUNDING = within(1e-9);

  private PlainModel() {}

  /** Lists every path between two nodes. */
  public static List<int[]> paths(RoutingGraph graph, int source, int target) {
    int[] none = {};
    return paths(
        new PathRequest(
            graph,
            source,
            target,
            new double[0],
            none,
            none,
            PathLimit.ANY,
            none,
            PathRequest.Origin.FRESH));
  }

  public static Routing[] start(Problem problem) {
    return plan(
        problem, Lists.transform(problem.commodities(), Commodity::start), problem.starts());
  }

  /** Returns the plan with some routings of the commodities and some paths of the requests. */
  public static Routing[] plan(Problem problem, List<Routing> routings, int[][] paths) {
    return Stream.concat(
            routings.stream(),
            IntStream.range(0, paths.length)
                .mapToObj(
                    r -> RouteOption.of(problem.requests().get(r)).start().withPath(paths[r])))
        .toArray(Routing[]::new);
  }

  /** Lists every option of a flow. */
  public static List<RouteOption> options(Problem problem, int flow) {
    if (flow >= problem.commodities().size()) {
      return List.of(RouteOption.of(problem.requests().get(flow - problem.commodities().size())));
    }
    Commodity commodity = problem.commodities().get(flow);
    RouteOption start = commodity.start().option();
    List<int[]> paths =
        commodity.isFixed()
            ? List.of(start.working())
            : paths(start.workingGraph(), commodity.source(), commodity.target());
    return paths.stream()
        .map(path -> problem.choices().option(flow, path, start))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Lists every choice of backups for an option that leaves the pinned ones in place. */
  public static List<Routing> routings(RouteOption option) {
    return Lists.transform(
        Lists.cartesianProduct(
            option.requests().stream()
                .map(r -> r.isPinned() ? List.of(r.start()) : paths(r))
                .toList()),
        backups -> new Routing(option, backups.toArray(int[][]::new)));
  }

  public static List<Routing> routings(Problem problem, int flow) {
    return options(problem, flow).stream().flatMap(option -> routings(option).stream()).toList();
  }

  private static List<List<Routing>> routingsByFlow(Problem problem) {
    return IntStream.range(0, start(problem).length)
        .mapToObj(flow -> routings(problem, flow))
        .toList();
  }

  public static List<Routing[]> plans(Problem problem) {
    return Lists.transform(
        Lists.cartesianProduct(routingsByFlow(problem)), plan -> plan.toArray(Routing[]::new));
  }

  public static Routing anyRouting(Problem problem, int flow, SplittableRandom random) {
    List<List<Routing>> all =
        options(problem, flow).stream()
            .map(PlainModel::routings)
            .filter(some -> !some.isEmpty())
            .toList();
    List<Routing> some = all.get(random.nextInt(all.size()));
    return some.get(random.nextInt(some.size()));
  }

  public static Routing[] anyPlan(Problem problem, SplittableRandom random) {
    Routing[] plan = start(problem);
    Arrays.setAll(plan, flow -> anyRouting(problem, flow, random));
    return plan;
  }

  /** Returns a copy of a plan in which one flow has another routing. */
  public static Routing[] with(Routing[] plan, int flow, Routing routing) {
    Routing[] copy = plan.clone();
    copy[flow] = routing;
    return copy;
  }

  /** Returns whether a routing has the backups that its flow needs under the problem's layout. */
  public static boolean allows(Problem problem, int flow, Routing routing) {
    int[] working = routing.option().working();
    RouteOption option;
    if (flow < problem.commodities().size()) {
      Commodity commodity = problem.commodities().get(flow);
      RouteChoices choices = problem.choices();
      if (!choices
              .workingGraph(flow)
              .graph()
              .isPath(commodity.source(), commodity.target(), working)
          || (commodity.isFixed() && !Arrays.equals(working, choices.fixedPath(flow)))) {
        return false;
      }
      option = choices.option(flow, working, routing.option());
    } else {
      option = options(problem, flow).get(0);
    }
    return option != null
        && option.requests().size() == routing.backups().length
        && IntStream.range(0, routing.backups().length)
            .allMatch(
                i -> {
                  PathRequest request = option.requests().get(i);
                  int[] backup = routing.backups()[i];
                  return Arrays.equals(
                          request.failures(), routing.option().requests().get(i).failures())
                      && (request.isPinned()
                          ? Arrays.equals(backup, request.start())
                          : request.allows(backup));
                });
  }

  public static boolean allows(Problem problem, Routing[] plan) {
    return plan.length == start(problem).length
        && IntStream.range(0, plan.length).allMatch(flow -> allows(problem, flow, plan[flow]));
  }

  /**
   * Returns the load of some routings by row and column. Each period has a column for each failure,
   * and then one for nothing down. A null routing loads nothing.
   */
  public static double[][] loads(Problem problem, Routing... routings) {
    double[][] cells =
        new double[problem.rowCount()][problem.periodCount() * (problem.failureCount() + 1)];
    for (Routing routing : routings) {
      if (routing == null) {
        continue;
      }
      RouteOption option = routing.option();
      addLoad(
          cells,
          option.workingGraph(),
          option.working(),
          PathRequest.PERMANENT,
          option.volumes(),
          1);
      release(cells, option.releases());
      for (int i = 0; i < routing.backups().length; i++) {
        PathRequest r = option.requests().get(i);
        addLoad(cells, r.routingGraph(), routing.backups()[i], r.failures(), r.volumes(), 1);
      }
    }
    return cells;
  }

  /** Returns the {@link #loads}, less the problem's slack and releases. */
  public static double[][] cells(Problem problem, Routing... routings) {
    double[][] cells = loads(problem, routings);
    release(cells, problem.releases());
    for (int row = 0; row < cells.length; row++) {
      for (int column = 0; column < cells[row].length; column++) {
        cells[row][column] -= problem.slack()[column / (problem.failureCount() + 1)][row];
      }
    }
    return cells;
  }

  private static void release(double[][] cells, List<StubRelease> releases) {
    for (StubRelease r : releases) {
      addLoad(cells, r.routingGraph(), r.links(), new int[] {r.failure()}, r.volumes(), -1);
    }
  }

  /** Returns what each resource needs. */
  public static double[] amounts(Problem problem, double[][] cells) {
    double[] amounts = new double[problem.costs().size()];
    for (int row = 0; row < cells.length; row += problem.directions()) {
      amounts[problem.resourceOfRow(row)] += need(problem, cells, row);
    }
    // Rounding must not tip a sum of fifths and tenths over the edge of a module.
    Arrays.setAll(amounts, j -> Math.rint(amounts[j] * 1e6) / 1e6);
    return amounts;
  }

  /** Returns the excess over the ceilings, and the cost. */
  public static Score score(Problem problem, Routing... routings) {
    double[] amounts = amounts(problem, cells(problem, routings));
    double excess = 0;
    double cost = 0;
    for (int j = 0; j < amounts.length; j++) {
      excess += problem.costs().link(j).overflow(amounts[j]);
      cost += problem.costs().link(j).added(amounts[j]);
    }
    return new Score(excess, cost);
  }

  public static double cost(Problem problem, Routing... routings) {
    return score(problem, routings).cost();
  }

  /** Returns what is installed on each resource. */
  public static double[] installed(Problem problem) {
    return problem.costs().links().stream()
        .mapToDouble(link -> link.equipment().installed())
        .toArray();
  }

  /**
   * Returns the load on resources with a capacity of 0, and the highest utilisation of the rest.
   */
  public static Score utilisation(Problem problem, double[] capacities, Routing... routings) {
    double[] amounts = amounts(problem, cells(problem, routings));
    double excess = 0;
    double highest = 0;
    for (int j = 0; j < amounts.length; j++) {
      excess += capacities[j] == 0 ? amounts[j] : 0;
      highest = Math.max(highest, capacities[j] == 0 ? 0 : amounts[j] / capacities[j]);
    }
    return new Score(excess, highest);
  }

  /** Returns the least cost of the plans that pass the ceilings least. */
  public static double optimum(Problem problem) {
    return optimum(problem, plan -> score(problem, plan)).cost();
  }

  /** Returns the best score of any plan, under a measure that more load never improves. */
  public static Score optimum(Problem problem, Function<Routing[], Score> measure) {
    List<List<Routing>> all = routingsByFlow(problem);
    return best(all, new Routing[all.size()], all.size(), new Score(Double.MAX_VALUE, 0), measure);
  }

  /** Lists every path that a request allows. */
  public static List<int[]> paths(PathRequest request) {
    List<int[]> found = new ArrayList<>();
    extend(request, new int[0], found);
    return found;
  }

  private static void extend(PathRequest request, int[] path, List<int[]> found) {
    Graph graph = request.routingGraph().graph();
    if (request.allows(path)) {
      found.add(path);
      return;
    }
    int at = graph.nodesOf(request.source(), path)[path.length];
    for (int link = 0; link < graph.linkCount(); link++) {
      int[] longer = Ints.concat(path, new int[] {link});
      if (graph.isPath(request.source(), graph.across(link, at), longer)) {
        extend(request, longer, found);
      }
    }
  }

  /** Returns the price of some {@link #cells}, given that of each by column and row. */
  public static double price(double[][] cells, double[][] prices) {
    double price = 0;
    for (int row = 0; row < cells.length; row++) {
      for (int column = 0; column < cells[row].length; column++) {
        price += cells[row][column] * prices[column][row];
      }
    }
    return price;
  }

  /** Adds a multiple of each period's volume to some {@link #cells}, along a path. */
  public static void addLoad(
      double[][] cells,
      RoutingGraph graph,
      int[] path,
      int[] failures,
      double[] volumes,
      double multiple) {
    int stride = cells[0].length / volumes.length;
    int[] columns = failures.length == 0 ? IntStream.range(0, stride).toArray() : failures;
    for (int arc : path) {
      for (int row : graph.rowsOf(arc)) {
        for (int h = 0; h < volumes.length; h++) {
          for (int k : columns) {
            cells[row][h * stride + k] += multiple * volumes[h];
          }
        }
      }
    }
  }

  /** Returns what the reserve of a row needs. */
  public static double need(Problem problem, double[][] cells, int row) {
    int first = row - row % problem.directions();
    return Doubles.max(
        0, Doubles.max(cells[first]), Doubles.max(cells[first + problem.directions() - 1]));
  }

  private static Score best(
      List<List<Routing>> all,
      Routing[] chosen,
      int left,
      Score known,
      Function<Routing[], Score> measure) {
    Score score = measure.apply(chosen);
    if (!score.beats(known)) {
      return known;
    }
    if (left == 0) {
      return score;
    }
    Score best = known;
    for (Routing routing : all.get(left - 1)) {
      chosen[left - 1] = routing;
      best = best(all, chosen, left - 1, best, measure);
    }
    chosen[left - 1] = null;
    return best;
  }
}
