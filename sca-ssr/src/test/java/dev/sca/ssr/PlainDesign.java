package dev.sca.ssr;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.ssr.internal.objective.Score;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A {@link Design} read as its Javadoc defines it, in plain loops that keep no state. */
public final class PlainDesign {
  private PlainDesign() {}

  /** Lists every path between two nodes. */
  public static List<int[]> paths(RoutingGraph graph, int source, int target) {
    int[] none = {};
    return PlainModel.paths(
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

  public static Routing[] start(Design design) {
    return IntStream.range(0, design.commodities().size())
        .mapToObj(design::start)
        .toArray(Routing[]::new);
  }

  /** Lists every option of a commodity. */
  public static List<RouteOption> options(Design design, int c) {
    Commodity commodity = design.commodities().get(c);
    RouteOption start = design.start(c).option();
    return commodity.isFixed()
        ? List.of(start)
        : paths(start.routingGraph(), commodity.source(), commodity.target()).stream()
            .map(path -> design.option(c, path, start))
            .filter(Objects::nonNull)
            .toList();
  }

  /** Lists every choice of backups for an option. */
  public static List<Routing> placements(RouteOption option) {
    return Lists.transform(
        Lists.cartesianProduct(
            option.requests().stream()
                .map(r -> r.isPinned() ? List.of(r.start()) : PlainModel.paths(r))
                .toList()),
        backups -> new Routing(option, backups.toArray(int[][]::new)));
  }

  public static List<Routing> placements(Design design, int c) {
    return options(design, c).stream().flatMap(option -> placements(option).stream()).toList();
  }

  public static Routing anyPlacement(Design design, int c, SplittableRandom random) {
    List<List<Routing>> all =
        options(design, c).stream().map(PlainDesign::placements).filter(p -> !p.isEmpty()).toList();
    List<Routing> some = all.get(random.nextInt(all.size()));
    return some.get(random.nextInt(some.size()));
  }

  /** Returns whether a placement has the backups that its working path needs under a layout. */
  public static boolean allows(Design design, int c, Routing placement) {
    Commodity commodity = design.commodities().get(c);
    int[] working = placement.option().working();
    RouteOption option = design.option(c, working, placement.option());
    return option != null
        && design.plane(c).graph().isPath(commodity.source(), commodity.target(), working)
        && (!commodity.isFixed() || Arrays.equals(working, design.fixedPath(c)))
        && option.requests().size() == placement.backups().length
        && IntStream.range(0, placement.backups().length)
            .allMatch(
                i -> {
                  PathRequest request = option.requests().get(i);
                  int[] backup = placement.backups()[i];
                  return Arrays.equals(
                          request.failures(), placement.option().requests().get(i).failures())
                      && (request.isPinned()
                          ? Arrays.equals(backup, request.start())
                          : request.allows(backup));
                });
  }

  public static boolean allows(Design design, Routing[] placements) {
    return IntStream.range(0, design.commodities().size())
        .allMatch(c -> allows(design, c, placements[c]));
  }

  /**
   * Returns w + g by row and column. Each period has a column for each failure, and then one for
   * nothing down. A commodity with no placement loads nothing.
   */
  public static double[][] cells(Design design, Routing... placements) {
    int stride = design.failureCount() + 1;
    double[][] cells =
        new double[design.resourceOf().length * design.directions()][design.periodCount() * stride];
    int[] every = IntStream.range(0, stride).toArray();
    for (int c = 0; c < placements.length; c++) {
      if (placements[c] == null) {
        continue;
      }
      RouteOption option = placements[c].option();
      draw(
          cells,
          option.routingGraph(),
          option.working(),
          every,
          design.commodities().get(c).volumes(),
          1);
      for (StubRelease r : option.releases()) {
        draw(cells, r.routingGraph(), r.links(), new int[] {r.failure()}, r.volumes(), -1);
      }
      for (int i = 0; i < placements[c].backups().length; i++) {
        PathRequest r = option.requests().get(i);
        draw(cells, r.routingGraph(), placements[c].backups()[i], r.failures(), r.volumes(), 1);
      }
    }
    return cells;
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
  public static void draw(
      double[][] cells,
      RoutingGraph graph,
      int[] path,
      int[] columns,
      double[] volumes,
      double multiple) {
    int stride = cells[0].length / volumes.length;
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
  public static double need(Design design, double[][] cells, int row) {
    int first = row - row % design.directions();
    return Math.max(Doubles.max(cells[first]), Doubles.max(cells[first + design.directions() - 1]));
  }

  /** Returns what each resource needs. */
  public static double[] capacities(Design design, double[][] cells) {
    double[] capacities = new double[design.tariffs().size()];
    int[] resourceOf = design.resourceOf();
    for (int reserve = 0; reserve < resourceOf.length; reserve++) {
      capacities[resourceOf[reserve]] += need(design, cells, reserve * design.directions());
    }
    return capacities;
  }

  /** Returns the excess over the ceilings, and the cost. */
  public static Score cost(Design design, Routing... placements) {
    double[] capacities = capacities(design, cells(design, placements));
    double excess = 0;
    double cost = 0;
    for (int j = 0; j < capacities.length; j++) {
      excess += design.tariffs().get(j).overflow(capacities[j]);
      cost += design.tariffs().get(j).total(capacities[j]);
    }
    return new Score(excess, cost);
  }

  /** Returns the capacity on links with nothing installed, and the peak utilisation of the rest. */
  public static Score peak(Design design, Routing... placements) {
    double[] capacities = capacities(design, cells(design, placements));
    double unbuilt = 0;
    double peak = 0;
    for (int j = 0; j < capacities.length; j++) {
      double installed = design.tariffs().get(j).equipment().installed();
      unbuilt += installed == 0 ? capacities[j] : 0;
      peak = Math.max(peak, installed == 0 ? 0 : capacities[j] / installed);
    }
    return new Score(unbuilt, peak);
  }

  /** Returns the best score of any placements, under a measure that more load never improves. */
  public static Score optimum(Design design, BiFunction<Design, Routing[], Score> measure) {
    List<List<Routing>> all =
        IntStream.range(0, design.commodities().size())
            .mapToObj(c -> placements(design, c))
            .toList();
    Score none = new Score(Double.MAX_VALUE, 0);
    return best(all, new Routing[all.size()], all.size(), none, p -> measure.apply(design, p));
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
    for (Routing placement : all.get(left - 1)) {
      chosen[left - 1] = placement;
      best = best(all, chosen, left - 1, best, measure);
    }
    chosen[left - 1] = null;
    return best;
  }
}
