package dev.sca.ssr;

import dev.sca.core.Equipment;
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
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Makes a small reduced problem from a seed: one or two ways, up to three periods, slack, releases,
 * pinned requests, and graphs that draw on one pool or on two.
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

  public static Problem linear(long seed) {
    return new RandomProblem(seed).build(false, 4);
  }

  /** Returns a problem of seven requests and no release, to which tiers apply. */
  public static Problem crowded(long seed) {
    Problem problem = new RandomProblem(seed).build(false, 7);
    return problem.with(problem.requests(), List.of(), null);
  }

  /** Returns a problem of over a thousand requests that may move, all on one pool. */
  public static Problem large(long seed) {
    RandomProblem maker = new RandomProblem(seed);
    RoutingGraph pool = maker.direct();
    return maker
        .build(false, 0)
        .with(Stream.generate(() -> maker.request(pool)).limit(1300).toList(), List.of(), null);
  }

  /** Returns a large problem in which the first few requests are many times their size. */
  public static Problem lopsided(long seed, int few, double times) {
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
    return problem.with(requests, List.of(), null);
  }

  /** Returns the graph whose links are the resources of every problem. */
  public static Graph links() {
    return new Graph(NODES, TAILS, HEADS, false);
  }

  /** Returns a problem in which most links have one to three sizes of module, and some are free. */
  public static Problem modular(long seed) {
    RandomProblem maker = new RandomProblem(seed);
    Problem p = maker.build(false, 4);
    List<LinkCostFunction> tariffs = p.tariffs().stream().map(maker::withModules).toList();
    return new Problem(
        tariffs,
        p.resourceOf(),
        p.directions(),
        p.slack(),
        p.failureCount(),
        p.requests(),
        p.releases(),
        null);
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
    List<RoutingGraph> graphs = List.of(direct(), random.nextBoolean() ? overlay() : bothWays());
    List<PathRequest> requests =
        Stream.generate(() -> request(graphs.get(random.nextInt(2)))).limit(requestCount).toList();
    List<StubRelease> releases = new ArrayList<>();
    for (PathRequest request : requests) {
      if (random.nextInt(4) == 0) {
        int[] links = random.ints(2, 0, graph.linkCount()).distinct().toArray();
        releases.add(
            new StubRelease(
                request.routingGraph(), request.failures()[0], links, request.volumes()));
      }
    }
    return new Problem(
        IntStream.range(0, LINKS).mapToObj(l -> tariff("l" + l, equipped)).toList(),
        IntStream.range(0, 2 * LINKS).map(reserve -> reserve % LINKS).toArray(),
        directions,
        slack(),
        failures,
        requests,
        releases,
        null);
  }

  private RoutingGraph direct() {
    return drawing(arc -> new int[] {arc}, false);
  }

  private RoutingGraph bothWays() {
    int first = random.nextInt(2) * LINKS * directions;
    return drawing(
        arc ->
            IntStream.range(0, directions)
                .map(way -> first + arc / directions * directions + way)
                .toArray(),
        directions == 2);
  }

  /** Each link rides one or two others, so that a path may cross one of them twice. */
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
    return drawing(
        arc -> Arrays.stream(rows[arc / directions]).map(row -> row ^ (arc % directions)).toArray(),
        false);
  }

  private RoutingGraph drawing(IntFunction<int[]> rows, boolean bothWays) {
    return new RoutingGraph(
        graph,
        IntStream.range(0, graph.linkCount()).mapToObj(rows).toArray(int[][]::new),
        bothWays);
  }

  private PathRequest request(RoutingGraph routingGraph) {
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
            random.ints(random.nextInt(1, 5), 0, failures).distinct().sorted().toArray(),
            random.ints(2, 0, graph.linkCount()).distinct().sorted().toArray(),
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
  private double[][] slack() {
    double[][] slack = new double[periods][2 * LINKS * directions];
    boolean some = random.nextInt(4) > 0;
    for (int first = 0; some && first < slack[0].length; first += directions) {
      int fullest = random.nextInt(directions * periods);
      for (int i = 0; i < directions * periods; i++) {
        slack[i / directions][first + i % directions] = i == fullest ? 0 : random.nextInt(3) * 1.3;
      }
    }
    return slack;
  }

  private LinkCostFunction tariff(String link, boolean equipped) {
    Equipment equipment = Equipment.none().withMaxUtilisation(random.nextInt(4) == 0 ? 0.5 : 1);
    if (equipped) {
      equipment = equipment.withInstalled(random.nextInt(3) * 4);
      equipment = random.nextBoolean() ? equipment.withModule(4, random.nextInt(3, 9)) : equipment;
    }
    return new LinkCostFunction(link, random.nextInt(1, 5), random.nextInt(6), equipment);
  }
}
