package dev.sca.ssr;

import com.google.common.collect.Streams;
import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.StubRelease;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/**
 * Makes a small reduced problem from a seed: one or two directions, up to three periods, slack,
 * releases, pinned and permanent requests, and graphs that load one pool or on two.
 */
public final class RandomProblem {
  private static final int NODES = 4;
  private static final int LINKS = 6;
  private static final int[] TAILS = {0, 1, 2, 3, 0, 1};
  private static final int[] HEADS = {1, 2, 3, 0, 2, 3};

  private final SplittableRandom random;
  private final int directions;
  private final int periods;
  private final int failures;
  private final Graph graph;

  private RandomProblem(long seed) {
    random = new SplittableRandom(seed);
    directions = 1 + (int) (seed % 2);
    periods = 1 + (int) (seed / 2 % 3);
    failures = random.nextInt(2, 5);
    graph =
        new Graph(
            NODES,
            IntStream.range(0, LINKS * directions)
                .map(a -> (a % directions == 0 ? TAILS : HEADS)[a / directions])
                .toArray(),
            IntStream.range(0, LINKS * directions)
                .map(a -> (a % directions == 0 ? HEADS : TAILS)[a / directions])
                .toArray(),
            directions == 2);
  }

  public static LongStream seeds() {
    return LongStream.range(0, 48);
  }

  /** Returns a problem with prices per unit, or for one seed in four with equipment. */
  public static Problem of(long seed) {
    return new RandomProblem(seed).build(seed / 6 % 4 == 3, 4);
  }

  /** Lists problems of requests, of commodities and of both, under any prices. */
  public static Stream<Named<Problem>> problems() {
    return Streams.concat(
        named("requests", 48, RandomProblem::of),
        named("commodities", 36, RandomCommodities::of),
        named(
            "mixed", 24, seed -> RandomCommodities.mixed(seed, RandomCommodities.Prices.of(seed))));
  }

  /** As {@link #problems}, under prices per unit. */
  public static Stream<Named<Problem>> linearProblems() {
    return Streams.concat(
        named("requests", 24, RandomProblem::linear),
        named(
            "commodities",
            24,
            seed -> RandomCommodities.of(seed, RandomCommodities.Prices.LINEAR, 3)),
        named("mixed", 12, seed -> RandomCommodities.mixed(seed, RandomCommodities.Prices.LINEAR)));
  }

  private static Stream<Named<Problem>> named(String kind, int count, LongFunction<Problem> maker) {
    return LongStream.range(0, count)
        .mapToObj(seed -> Named.of(kind + " " + seed, maker.apply(seed)));
  }

  /** Returns a problem in which every request starts on the same path, but with another origin. */
  public static Problem withOrigin(Problem problem, PathRequest.Origin origin) {
    return problem.with(
        problem.requests().stream().map(r -> r.startingFrom(r.start(), origin)).toList(),
        problem.releases());
  }

  public static Problem linear(long seed) {
    return new RandomProblem(seed).build(false, 4);
  }

  /** Returns a problem of seven requests and no release, to which tiers apply. */
  public static Problem withoutReleases(long seed) {
    Problem problem = new RandomProblem(seed).build(false, 7);
    return problem.with(problem.requests(), List.of());
  }

  /** Returns a problem of over a thousand requests that may move, all on one pool. */
  public static Problem large(long seed) {
    return onOnePool(seed, 1300);
  }

  public static Problem onOnePool(long seed, int count) {
    RandomProblem maker = new RandomProblem(seed);
    RoutingGraph pool = maker.direct();
    return maker
        .build(false, 0)
        .with(Stream.generate(() -> maker.request(pool)).limit(count).toList(), List.of());
  }

  /** Returns a large problem in which the first few requests are many times their size. */
  public static Problem skewed(long seed, int few, double times) {
    Problem problem = large(seed);
    List<PathRequest> requests = new ArrayList<>(problem.requests());
    for (int r = 0; r < few; r++) {
      PathRequest q = requests.get(r);
      requests.set(
          r,
          new PathRequest(
              q.routingGraph(),
              q.source(),
              q.target(),
              Arrays.stream(q.volumes()).map(v -> v * times).toArray(),
              q.failures(),
              new int[0],
              q.limit(),
              q.start(),
              PathRequest.Origin.FRESH));
    }
    return problem.with(requests, List.of());
  }

  /** Returns the graph whose links are the resources of every problem. */
  public static Graph links() {
    return new Graph(NODES, TAILS, HEADS, false);
  }

  /** Returns a problem in which most links have one to three sizes of module, and some are free. */
  public static Problem modular(long seed) {
    RandomProblem maker = new RandomProblem(seed);
    Problem p = maker.build(false, 4);
    List<LinkCostFunction> costFunctions =
        p.costs().links().stream().map(maker::withModules).toList();
    return p.under(new CostModel(costFunctions), null);
  }

  private LinkCostFunction withModules(LinkCostFunction plain) {
    Equipment equipment = plain.equipment().withInstalled(random.nextInt(4) == 0 ? 2.5 : 0);
    for (double size : new double[] {2, 5, 8}) {
      if (random.nextInt(3) > 0) {
        equipment =
            equipment.withModule(
                size,
                random.nextInt(60) == 0 ? 0 : Math.ceil(Math.sqrt(size) * random.nextInt(2, 5)));
      }
    }
    return new LinkCostFunction(plain.link(), random.nextInt(1, 5), plain.working(), equipment);
  }

  private Problem build(boolean equipped, int requestCount) {
    List<RoutingGraph> graphs =
        List.of(direct(), random.nextBoolean() ? overlay() : bothDirections());
    List<PathRequest> requests =
        Stream.generate(() -> request(graphs.get(random.nextInt(2)))).limit(requestCount).toList();
    List<StubRelease> releases = new ArrayList<>();
    for (PathRequest request : requests) {
      if (random.nextInt(4) == 0) {
        int[] links = random.ints(2, 0, graph.linkCount()).distinct().toArray();
        releases.add(
            new StubRelease(
                request.routingGraph(),
                request.isPermanent() ? 0 : request.failures()[0],
                links,
                request.volumes()));
      }
    }
    return new Problem(
        new CostModel(
            IntStream.range(0, LINKS).mapToObj(l -> costFunction("l" + l, equipped)).toList()),
        IntStream.range(0, 2 * LINKS).map(reserve -> reserve % LINKS).toArray(),
        directions,
        slack(2 * LINKS * directions, directions, periods, random),
        failures,
        requests,
        releases);
  }

  private RoutingGraph direct() {
    return graphOn(arc -> new int[] {arc}, false);
  }

  private RoutingGraph bothDirections() {
    int first = random.nextInt(2) * LINKS * directions;
    return graphOn(
        arc ->
            IntStream.range(0, directions)
                .map(direction -> first + arc / directions * directions + direction)
                .toArray(),
        directions == 2);
  }

  /** Each link is routed over one or two others, so that a path may cross one of them twice. */
  private RoutingGraph overlay() {
    int first = random.nextInt(2) * LINKS * directions;
    int[][] rows =
        Stream.generate(
                () ->
                    random
                        .ints(2, 0, LINKS)
                        .distinct()
                        .map(l -> first + l * directions + random.nextInt(directions))
                        .toArray())
            .limit(LINKS)
            .toArray(int[][]::new);
    return graphOn(
        arc -> Arrays.stream(rows[arc / directions]).map(row -> row ^ (arc % directions)).toArray(),
        false);
  }

  private RoutingGraph graphOn(IntFunction<int[]> rows, boolean bothDirections) {
    return new RoutingGraph(
        graph,
        IntStream.range(0, graph.linkCount()).mapToObj(rows).toArray(int[][]::new),
        bothDirections);
  }

  private PathRequest request(RoutingGraph routingGraph) {
    return request(routingGraph, periods, failures, random);
  }

  static PathRequest request(
      RoutingGraph routingGraph, int periods, int failures, SplittableRandom random) {
    int source = random.nextInt(NODES);
    int target = (source + random.nextInt(1, NODES)) % NODES;
    double[] volumes = random.ints(periods, 0, 30).mapToDouble(v -> v / 5.0).toArray();
    volumes[random.nextInt(periods)] = random.nextInt(1, 30) / 5.0;
    PathRequest request =
        new PathRequest(
            routingGraph,
            source,
            target,
            volumes,
            // One request in five has no failures, so it is permanent.
            random.ints(random.nextInt(5), 0, failures).distinct().sorted().toArray(),
            random.ints(2, 0, routingGraph.graph().linkCount()).distinct().sorted().toArray(),
            PathLimit.ANY,
            new int[0],
            PathRequest.Origin.FRESH);
    List<int[]> paths = PlainModel.paths(request);
    int origin = random.nextInt(6);
    return request.startingFrom(
        paths.get(random.nextInt(paths.size())),
        origin == 0
            ? PathRequest.Origin.PINNED
            : origin == 1 ? PathRequest.Origin.WARM : PathRequest.Origin.FRESH);
  }

  /** Each reserve has one row and period with no slack. */
  static double[][] slack(int rows, int directions, int periods, SplittableRandom random) {
    double[][] slack = new double[periods][rows];
    boolean some = random.nextInt(4) > 0;
    for (int first = 0; some && first < slack[0].length; first += directions) {
      int fullest = random.nextInt(directions * periods);
      for (int i = 0; i < directions * periods; i++) {
        slack[i / directions][first + i % directions] = i == fullest ? 0 : random.nextInt(3) * 1.3;
      }
    }
    return slack;
  }

  private LinkCostFunction costFunction(String link, boolean equipped) {
    Equipment equipment = Equipment.none().withMaxUtilisation(random.nextInt(4) == 0 ? 0.5 : 1);
    if (equipped) {
      equipment = equipment.withInstalled(random.nextInt(3) * 4);
      equipment = random.nextBoolean() ? equipment.withModule(4, random.nextInt(3, 9)) : equipment;
    }
    return new LinkCostFunction(link, random.nextInt(1, 5), random.nextInt(6), equipment);
  }
}
