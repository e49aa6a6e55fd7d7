package dev.sca.ssr;

import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.graph.PathRule;
import dev.sca.core.internal.problem.BackupRequirement;
import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RouteChoices;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.core.internal.problem.WorkingGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The commodities of a small {@link Problem} from a seed, with one or two directions and periods,
 * and every kind of protection.
 *
 * <p>Four nodes are all joined, and a fifth hangs on a bridge. Each link fails alone, and up to two
 * fail together in a duct. Induced backups, and for some seeds dedicated ones, load a second pool.
 * A layout moves two links into the duct or out of it, which changes their prices.
 */
public final class RandomCommodities implements RouteChoices {
  public static final int NODES = 5;
  public static final int LINKS = 7;
  private static final int[] TAILS = {0, 1, 2, 3, 0, 1, 3};
  private static final int[] HEADS = {1, 2, 3, 0, 2, 3, 4};
  private static final int BRIDGE = 6;
  private static final int DUCT = LINKS;
  private static final int FAILURES = LINKS + 1;

  /** What the links cost. */
  public enum Prices {
    LINEAR,
    /** Every link has something installed. */
    INSTALLED,
    /** Some links have modules, something installed or a ceiling. */
    EQUIPPED;

    /** Returns prices that change from seed to seed, out of step with the {@link Kind}. */
    public static Prices of(long seed) {
      return values()[(int) ((seed / 2 + seed / 12) % values().length)];
    }
  }

  /** How a commodity is protected. */
  public enum Kind {
    SHARED,
    DEDICATED,
    UNPROTECTED,
    PER_FAILURE,
    RELEASING,
    WITH_INDUCED;

    /** Returns each kind in turn, for a seed with one direction and one with two. */
    public static Kind of(long seed) {
      return values()[(int) (seed / 2 % values().length)];
    }
  }

  private record Flow(
      int source,
      int target,
      double[] volumes,
      int[] fatal,
      boolean isFixed,
      Kind kind,
      double share,
      PathRule rule,
      PathLimit backupLimit,
      int[] start) {}

  /** What no layout changes. */
  private record Network(
      RoutingGraph pool,
      RoutingGraph secondPool,
      RoutingGraph dedicatedPool,
      List<Flow> flows,
      int[] ductable,
      boolean pinsInduced,
      Map<Integer, List<int[]>> known) {
    List<int[]> paths(int source, int target) {
      return known.computeIfAbsent(
          source * NODES + target, key -> PlainModel.paths(pool, source, target));
    }
  }

  /** The layout under which an option was made. */
  private record Source(Set<Integer> inDuct) {}

  private final Network network;
  private final List<Commodity> commodities;
  private final Set<Integer> inDuct;
  private final boolean isMovable;
  private final WorkingGraph plain;

  /** The commodities of a graph have the same induced backups, so those with any get their own. */
  private final WorkingGraph inducing;

  private RandomCommodities(Network network, Set<Integer> inDuct, boolean isMovable) {
    this.network = network;

    this.inDuct = inDuct;
    this.isMovable = isMovable;
    int[][] failuresOn =
        arcs()
            .map(arc -> arc / directions())
            .mapToObj(link -> inDuct.contains(link) ? new int[] {link, DUCT} : new int[] {link})
            .toArray(int[][]::new);
    int[][] downIn =
        IntStream.range(0, FAILURES)
            .mapToObj(k -> arcs().filter(arc -> Ints.contains(failuresOn[arc], k)).toArray())
            .toArray(int[][]::new);
    plain = new WorkingGraph(network.pool, failuresOn, () -> downIn);
    inducing = new WorkingGraph(network.pool, failuresOn.clone(), () -> downIn);
    commodities = IntStream.range(0, network.flows.size()).mapToObj(this::commodity).toList();
  }

  private Commodity commodity(int c) {
    Flow flow = network.flows.get(c);
    return new Commodity(
        flow.source,
        flow.target,
        flow.fatal,
        flow.isFixed,
        requirement(c),
        optionOn(c, flow.start).start());
  }

  public static LongStream seeds() {
    return LongStream.range(0, 36);
  }

  /** Returns a problem of three commodities, under any prices. */
  public static Problem of(long seed) {
    return of(seed, Prices.of(seed), 3);
  }

  /**
   * Returns a problem whose first commodity is of any kind. The rest are of the kinds with few
   * routings, so that all can be listed.
   */
  public static Problem of(long seed, Prices prices, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    Stream<Kind> first = Stream.of(Kind.of(seed));
    Stream<Kind> rest = random.ints(count - 1, 0, 5).mapToObj(i -> Kind.values()[i % 3]);
    return of(seed, prices, Stream.concat(first, rest).toList());
  }

  /** Returns a problem with one commodity for each of some kinds. */
  public static Problem of(long seed, Prices prices, List<Kind> kinds) {
    SplittableRandom random = new SplittableRandom(seed).split();
    int directions = 1 + (int) (seed % 2);
    int periods = random.nextInt(1, 3);
    Graph graph =
        new Graph(
            NODES, ends(TAILS, HEADS, directions), ends(HEADS, TAILS, directions), directions == 2);
    RoutingGraph pool = graphOn(graph, 0, false);
    RoutingGraph second =
        graphOn(graph, graph.linkCount(), directions == 2 && random.nextBoolean());
    Network network =
        new Network(
            pool,
            second,
            seed / 12 % 2 == 0 ? second : pool,
            new ArrayList<>(),
            random.ints(0, BRIDGE).distinct().limit(2).toArray(),
            random.nextBoolean(),
            new ConcurrentHashMap<>());
    kinds.forEach(kind -> addCommodity(network, kind, periods, random));
    return new Problem(
        new CostModel(Stream.generate(() -> costFunction(prices, random)).limit(LINKS).toList()),
        IntStream.range(0, 2 * LINKS).map(reserve -> reserve % LINKS).toArray(),
        directions,
        new double[periods][2 * LINKS * directions],
        FAILURES,
        List.of(),
        List.of(),
        new RandomCommodities(network, Set.copyOf(Ints.asList(network.ductable)), false),
        null);
  }

  /** Returns a problem of two commodities and two requests, with slack and a release. */
  public static Problem mixed(long seed, Prices prices) {
    Problem p = of(seed, prices, 2);
    SplittableRandom random = new SplittableRandom(~seed);
    RoutingGraph pool = p.choices().workingGraph(0).rows();
    List<PathRequest> requests =
        Stream.generate(() -> RandomProblem.request(pool, p.periodCount(), FAILURES, random))
            .limit(2)
            .toList();
    StubRelease release =
        new StubRelease(
            pool, random.nextInt(FAILURES), requests.get(0).start(), requests.get(1).volumes());
    return new Problem(
        p.costs(),
        p.resourceOf(),
        p.directions(),
        RandomProblem.slack(p.rowCount(), p.directions(), p.periodCount(), random),
        FAILURES,
        requests,
        List.of(release),
        p.choices(),
        null);
  }

  /** Returns one of these problems with two links that may move. */
  public static Problem movable(Problem problem) {
    RandomCommodities own = (RandomCommodities) problem.choices();
    return problem.under(problem.costs(), new RandomCommodities(own.network, own.inDuct, true));
  }

  /** Lists the layouts that moves can reach, the present one first. */
  public static List<Problem> layouts(Problem problem) {
    Problem other = toggle(problem, 0).problem();
    return List.of(problem, other, toggle(problem, 1).problem(), toggle(other, 1).problem());
  }

  public static Problem priced(Problem problem, IntFunction<LinkCostFunction> links) {
    return problem.under(
        new CostModel(IntStream.range(0, LINKS).mapToObj(links).toList()), problem.choices());
  }

  private static int[] ends(int[] forwards, int[] backwards, int directions) {
    return IntStream.range(0, LINKS * directions)
        .map(arc -> (arc % directions == 0 ? forwards : backwards)[arc / directions])
        .toArray();
  }

  private static RoutingGraph graphOn(Graph graph, int first, boolean bothDirections) {
    return new RoutingGraph(
        graph,
        IntStream.range(first, first + graph.linkCount())
            .mapToObj(row -> bothDirections ? new int[] {row & -2, row | 1} : new int[] {row})
            .toArray(int[][]::new),
        bothDirections);
  }

  private static void addCommodity(
      Network network, Kind kind, int periods, SplittableRandom random) {
    int source = random.nextInt(NODES);
    int target = (source + random.nextInt(1, NODES)) % NODES;
    // Quarters add up without rounding, so no sum tips over the edge of a module.
    double[] volumes = random.ints(periods, 1, 24).mapToDouble(v -> v / 4.0).toArray();
    int[] fatal = Math.max(source, target) == NODES - 1 ? new int[] {BRIDGE} : new int[0];
    boolean isFixed = random.nextInt(5) == 0;

    // A shortest path has a backup whatever is in the duct, and a rule always allows it.
    int[] start =
        Collections.min(
            network.paths(source, target), Comparator.comparingInt(path -> path.length));
    PathLimit fewHops = new PathLimit(start.length + 1, Double.POSITIVE_INFINITY, new double[0]);
    int[] barred =
        random
            .ints(random.nextInt(2), 0, network.pool.graph().linkCount())
            .filter(arc -> !Ints.contains(start, arc))
            .toArray();
    network.flows.add(
        new Flow(
            source,
            target,
            volumes,
            fatal,
            isFixed,
            kind,
            random.nextInt(4) == 0 ? 0.5 : 1,
            new PathRule(barred, random.nextInt(4) == 0 ? fewHops : PathLimit.ANY),
            random.nextInt(4) == 0 ? fewHops : PathLimit.ANY,
            start));
  }

  private static LinkCostFunction costFunction(Prices prices, SplittableRandom random) {
    Equipment equipment = Equipment.none();
    if (prices == Prices.INSTALLED) {
      equipment = equipment.withInstalled(random.nextInt(1, 7));
    } else if (prices == Prices.EQUIPPED) {
      equipment = equipment.withInstalled(random.nextInt(3) * 2);
      equipment = random.nextBoolean() ? equipment.withModule(4, random.nextInt(3, 20)) : equipment;
      equipment = random.nextInt(4) == 0 ? equipment.withCeiling(random.nextInt(4, 9)) : equipment;
    }
    return new LinkCostFunction("l", random.nextInt(1, 8), 0, equipment);
  }

  private IntStream arcs() {
    return IntStream.range(0, network.pool.graph().linkCount());
  }

  @Override
  public WorkingGraph workingGraph(int commodity) {
    return network.flows.get(commodity).kind == Kind.WITH_INDUCED ? inducing : plain;
  }

  @Override
  public PathRule rule(int commodity) {
    return network.flows.get(commodity).rule;
  }

  @Override
  public int[] fixedPath(int commodity) {
    return network.flows.get(commodity).start;
  }

  @Override
  public RouteOption option(int commodity, int[] path, RouteOption present) {
    return rule(commodity).allows(path) ? optionOn(commodity, path) : null;
  }

  private RouteOption optionOn(int c, int[] path) {
    Flow commodity = network.flows.get(c);
    BackupRequirement requirement = requirement(c);
    int[] hits =
        Arrays.stream(path)
            .flatMap(arc -> Arrays.stream(plain.failuresOn()[arc]))
            .filter(k -> !Ints.contains(commodity.fatal, k))
            .distinct()
            .sorted()
            .toArray();
    List<PathRequest> requests = new ArrayList<>();
    List<StubRelease> releases = new ArrayList<>();
    if (requirement.coverage() == BackupRequirement.Coverage.ONE_BACKUP && hits.length > 0) {
      requests.add(backup(c, hits));
    }
    for (int k :
        requirement.coverage() == BackupRequirement.Coverage.EACH_FAILURE ? hits : new int[0]) {
      requests.add(backup(c, new int[] {k}));
      if (requirement.releases()) {
        int[] stubs =
            Arrays.stream(path).filter(arc -> !Ints.contains(plain.failuresOn()[arc], k)).toArray();
        releases.add(new StubRelease(network.pool, k, stubs, commodity.volumes()));
      }
    }
    int own = requests.size();
    for (int arc : path) {
      requests.addAll(inducedBackups(c, arc, commodity.volumes()));
    }
    return new RouteOption(
        path,
        network.pool,
        commodity.volumes,
        requests,
        own,
        requests.subList(0, own),
        releases,
        new Source(inDuct));
  }

  private PathRequest backup(int c, int[] failures) {
    Flow commodity = network.flows.get(c);
    BackupRequirement requirement = requirement(c);
    return started(
        new PathRequest(
            requirement.graph(),
            commodity.source(),
            commodity.target(),
            Arrays.stream(commodity.volumes())
                .map(volume -> volume * requirement.share())
                .toArray(),
            requirement.isDedicated() ? PathRequest.PERMANENT : failures,
            Arrays.stream(failures)
                .flatMap(k -> Arrays.stream(plain.downIn()[k]))
                .distinct()
                .sorted()
                .toArray(),
            // The duct may leave only a long way round.
            Ints.contains(failures, DUCT) ? PathLimit.ANY : network.flows.get(c).backupLimit,
            new int[0],
            PathRequest.Origin.FRESH));
  }

  /** Starts a request on its first path, if it has any. */
  private PathRequest started(PathRequest request) {
    return request.startingFrom(
        network.paths(request.source(), request.target()).stream()
            .filter(request::allows)
            .findFirst()
            .orElse(new int[0]),
        request.origin());
  }

  private BackupRequirement requirement(int commodity) {
    Flow flow = network.flows.get(commodity);
    return new BackupRequirement(
        switch (flow.kind) {
          case UNPROTECTED -> BackupRequirement.Coverage.NONE;
          case PER_FAILURE, RELEASING -> BackupRequirement.Coverage.EACH_FAILURE;
          case SHARED, DEDICATED, WITH_INDUCED -> BackupRequirement.Coverage.ONE_BACKUP;
        },
        flow.kind == Kind.DEDICATED ? network.dedicatedPool : network.pool,
        flow.share,
        flow.kind == Kind.DEDICATED,
        flow.kind == Kind.RELEASING,
        flow.kind != Kind.WITH_INDUCED);
  }

  @Override
  public List<PathRequest> inducedBackups(int commodity, int arc) {
    return inducedBackups(
        commodity,
        arc,
        DoubleStream.generate(() -> 1).limit(network.flows.get(0).volumes.length).toArray());
  }

  private List<PathRequest> inducedBackups(int c, int arc, double[] volumes) {
    int link = arc / directions();
    if (network.flows.get(c).kind != Kind.WITH_INDUCED || link == BRIDGE) {
      return List.of();
    }
    return List.of(
        started(
            new PathRequest(
                network.secondPool,
                plain.graph().from(arc),
                plain.graph().to(arc),
                volumes,
                new int[] {link},
                plain.downIn()[link],
                PathLimit.ANY,
                new int[0],
                network.pinsInduced ? PathRequest.Origin.PINNED : PathRequest.Origin.FRESH)));
  }

  private int directions() {
    return network.pool.graph().linkCount() / LINKS;
  }

  @Override
  public List<Commodity> commodities() {
    return commodities;
  }

  @Override
  public boolean isCurrent(RouteOption option) {
    return ((Source) option.source()).inDuct.equals(inDuct);
  }

  @Override
  public boolean hasWholeVolumes() {
    return network.flows.stream().allMatch(flow -> flow.share == 1);
  }

  @Override
  public boolean isThreadSafe() {
    return true;
  }

  @Override
  public boolean movesLayout() {
    return isMovable;
  }

  @Override
  public LayoutChange drawLayoutChange(Problem present, SplittableRandom random) {
    return random.nextInt(8) == 0 ? null : toggle(present, random.nextInt(2));
  }

  /**
   * Moves a link into the duct or out of it. Outside, the first costs double and the second half.
   */
  private static LayoutChange toggle(Problem present, int movable) {
    RandomCommodities own = (RandomCommodities) present.choices();
    int link = own.network.ductable[movable];
    double factor = own.inDuct.contains(link) == (movable == 0) ? 2 : 0.5;
    LinkCostFunction old = present.costs().link(link);
    return new LayoutChange(
        present.under(
            new CostModel(
                IntStream.range(0, present.costs().size())
                    .mapToObj(
                        j ->
                            j == link
                                ? old.atUnitCost(factor * old.rate())
                                : present.costs().link(j))
                    .toList()),
            new RandomCommodities(
                own.network,
                Set.copyOf(Sets.symmetricDifference(own.inDuct, Set.of(link))),
                own.isMovable)),
        (c, routing) ->
            Arrays.stream(Ints.concat(routing.option().working(), Ints.concat(routing.backups())))
                .anyMatch(arc -> arc / own.directions() == link),
        factor < 1);
  }
}
