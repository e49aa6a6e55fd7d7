package dev.sca.ssr;

import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.graph.PathRule;
import dev.sca.core.internal.problem.BackupRequirement;
import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A small {@link Design} from a seed, with one or two ways and periods, and every kind of
 * protection.
 *
 * <p>Four nodes are all joined, and a fifth hangs on a bridge. Each link fails alone, and up to two
 * fail together in a duct. The last failure takes nothing down, and holds the dedicated backups.
 * Those and the riders draw on a second pool. A layout moves two links into the duct or out of it,
 * which changes their prices.
 */
public final class RandomDesign implements Design {
  public static final int NODES = 5;
  public static final int LINKS = 7;
  private static final int[] TAILS = {0, 1, 2, 3, 0, 1, 3};
  private static final int[] HEADS = {1, 2, 3, 0, 2, 3, 4};
  private static final int BRIDGE = 6;
  private static final int DUCT = LINKS;
  private static final int NO_FAILURE = LINKS + 1;

  /** What the links cost. */
  public enum Prices {
    LINEAR,
    /** Every link has something installed. */
    INSTALLED,
    /** Some links have modules, something installed or a ceiling. */
    EQUIPPED
  }

  /** How a commodity is protected. */
  public enum Kind {
    SHARED,
    DEDICATED,
    UNPROTECTED,
    PER_FAILURE,
    RELEASING,
    WITH_RIDERS;

    /** Returns each kind in turn, for a seed with one way and one with two. */
    public static Kind of(long seed) {
      return values()[(int) (seed / 2 % values().length)];
    }
  }

  private record Terms(
      Kind kind, double share, PathRule rule, PathLimit backupLimit, int[] start) {}

  /** What no layout changes. */
  private record Cast(
      RoutingGraph pool,
      RoutingGraph apart,
      List<Commodity> commodities,
      List<Terms> terms,
      int[] ductable,
      boolean pinsRiders,
      Map<Integer, List<int[]>> known) {
    List<int[]> paths(int source, int target) {
      return known.computeIfAbsent(
          source * NODES + target, key -> PlainDesign.paths(pool, source, target));
    }
  }

  private record Choice(
      Design design,
      int[] working,
      RoutingGraph routingGraph,
      List<PathRequest> requests,
      int ownCount,
      List<StubRelease> releases)
      implements RouteOption {
    @Override
    public List<PathRequest> relaxed() {
      return requests.subList(0, ownCount);
    }
  }

  private final Cast cast;
  private final List<LinkCostFunction> tariffs;
  private final Set<Integer> inDuct;
  private final boolean isMovable;
  private final WorkingGraph plane;

  /** All the commodities of a plane have the same riders, so those with any are on their own. */
  private final WorkingGraph ridden;

  private RandomDesign(
      Cast cast, List<LinkCostFunction> tariffs, Set<Integer> inDuct, boolean isMovable) {
    this.cast = cast;
    this.tariffs = tariffs;
    this.inDuct = inDuct;
    this.isMovable = isMovable;
    int[][] failuresOn =
        arcs()
            .map(arc -> arc / directions())
            .mapToObj(link -> inDuct.contains(link) ? new int[] {link, DUCT} : new int[] {link})
            .toArray(int[][]::new);
    int[][] downIn =
        IntStream.range(0, NO_FAILURE)
            .mapToObj(k -> arcs().filter(arc -> Ints.contains(failuresOn[arc], k)).toArray())
            .toArray(int[][]::new);
    plane = new WorkingGraph(cast.pool, failuresOn, () -> downIn);
    ridden = new WorkingGraph(cast.pool, failuresOn.clone(), () -> downIn);
  }

  public static LongStream seeds() {
    return LongStream.range(0, 36);
  }

  /** Returns a design of three commodities, under any prices. */
  public static RandomDesign of(long seed) {
    return of(seed, Prices.values()[(int) ((seed / 2 + seed / 12) % 3)], 3);
  }

  /**
   * Returns a design whose first commodity is of any kind. The rest are of the kinds with few
   * placements, so that all can be listed.
   */
  public static RandomDesign of(long seed, Prices prices, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    Stream<Kind> first = Stream.of(Kind.of(seed));
    Stream<Kind> rest = random.ints(count - 1, 0, 5).mapToObj(i -> Kind.values()[i % 3]);
    return of(seed, prices, Stream.concat(first, rest).toList());
  }

  /** Returns a design with one commodity for each of some kinds. */
  public static RandomDesign of(long seed, Prices prices, List<Kind> kinds) {
    SplittableRandom random = new SplittableRandom(seed).split();
    int directions = 1 + (int) (seed % 2);
    int periods = random.nextInt(1, 3);
    Graph graph =
        new Graph(
            NODES, ends(TAILS, HEADS, directions), ends(HEADS, TAILS, directions), directions == 2);
    Cast cast =
        new Cast(
            drawing(graph, 0, false),
            drawing(graph, graph.linkCount(), directions == 2 && random.nextBoolean()),
            new ArrayList<>(),
            new ArrayList<>(),
            random.ints(0, BRIDGE).distinct().limit(2).toArray(),
            random.nextBoolean(),
            new ConcurrentHashMap<>());
    kinds.forEach(kind -> addCommodity(cast, kind, periods, random));
    return new RandomDesign(
        cast,
        Stream.generate(() -> tariff(prices, random)).limit(LINKS).toList(),
        Set.copyOf(Ints.asList(cast.ductable)),
        false);
  }

  /** Returns this design with two links that may be laid otherwise. */
  public RandomDesign movable() {
    return new RandomDesign(cast, tariffs, inDuct, true);
  }

  /** Lists the layouts that moves can reach, this one first. */
  public List<Design> layouts() {
    RandomDesign other = (RandomDesign) toggle(0).design();
    return List.of(this, other, toggle(1).design(), other.toggle(1).design());
  }

  public RandomDesign with(List<LinkCostFunction> others) {
    return new RandomDesign(cast, others, inDuct, isMovable);
  }

  private static int[] ends(int[] forwards, int[] backwards, int directions) {
    return IntStream.range(0, LINKS * directions)
        .map(arc -> (arc % directions == 0 ? forwards : backwards)[arc / directions])
        .toArray();
  }

  private static RoutingGraph drawing(Graph graph, int first, boolean bothWays) {
    return new RoutingGraph(
        graph,
        IntStream.range(first, first + graph.linkCount())
            .mapToObj(row -> bothWays ? new int[] {row & -2, row | 1} : new int[] {row})
            .toArray(int[][]::new),
        bothWays);
  }

  private static void addCommodity(Cast cast, Kind kind, int periods, SplittableRandom random) {
    int source = random.nextInt(NODES);
    int target = (source + random.nextInt(1, NODES)) % NODES;
    // Quarters add up without rounding, so no sum tips over the edge of a module.
    double[] volumes = random.ints(periods, 1, 24).mapToDouble(v -> v / 4.0).toArray();
    int[] fatal = Math.max(source, target) == NODES - 1 ? new int[] {BRIDGE} : new int[0];
    cast.commodities.add(new Commodity(source, target, volumes, fatal, random.nextInt(5) == 0));

    // A shortest path has a backup whatever is in the duct, and a rule always allows it.
    int[] start =
        Collections.min(cast.paths(source, target), Comparator.comparingInt(path -> path.length));
    PathLimit fewHops = new PathLimit(start.length + 1, Double.POSITIVE_INFINITY, new double[0]);
    int[] barred =
        random
            .ints(random.nextInt(2), 0, cast.pool.graph().linkCount())
            .filter(arc -> !Ints.contains(start, arc))
            .toArray();
    cast.terms.add(
        new Terms(
            kind,
            random.nextInt(4) == 0 ? 0.5 : 1,
            new PathRule(barred, random.nextInt(4) == 0 ? fewHops : PathLimit.ANY),
            random.nextInt(4) == 0 ? fewHops : PathLimit.ANY,
            start));
  }

  private static LinkCostFunction tariff(Prices prices, SplittableRandom random) {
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
    return IntStream.range(0, mostArcs());
  }

  @Override
  public List<LinkCostFunction> tariffs() {
    return tariffs;
  }

  @Override
  public int[] resourceOf() {
    return IntStream.range(0, 2 * LINKS).map(reserve -> reserve % LINKS).toArray();
  }

  @Override
  public int directions() {
    return mostArcs() / LINKS;
  }

  @Override
  public int periodCount() {
    return cast.commodities.get(0).volumes().length;
  }

  @Override
  public int failureCount() {
    return NO_FAILURE + 1;
  }

  @Override
  public int mostArcs() {
    return cast.pool.graph().linkCount();
  }

  @Override
  public List<Commodity> commodities() {
    return cast.commodities;
  }

  @Override
  public WorkingGraph plane(int commodity) {
    return cast.terms.get(commodity).kind == Kind.WITH_RIDERS ? ridden : plane;
  }

  @Override
  public PathRule rule(int commodity) {
    return cast.terms.get(commodity).rule;
  }

  @Override
  public int[] fixedPath(int commodity) {
    return cast.terms.get(commodity).start;
  }

  @Override
  public Routing start(int commodity) {
    RouteOption option = choice(commodity, fixedPath(commodity));
    return new Routing(
        option, option.requests().stream().map(PathRequest::start).toArray(int[][]::new));
  }

  @Override
  public RouteOption option(int commodity, int[] path, RouteOption present) {
    return rule(commodity).allows(path) ? choice(commodity, path) : null;
  }

  private RouteOption choice(int c, int[] path) {
    Commodity commodity = cast.commodities.get(c);
    BackupRequirement guard = guard(c);
    int[] hits =
        Arrays.stream(path)
            .flatMap(arc -> Arrays.stream(plane.failuresOn()[arc]))
            .filter(k -> !commodity.isFatal(k))
            .distinct()
            .sorted()
            .toArray();
    List<PathRequest> requests = new ArrayList<>();
    List<StubRelease> releases = new ArrayList<>();
    if (guard.shape() == BackupRequirement.Shape.ONE && hits.length > 0) {
      requests.add(backup(c, hits));
    }
    for (int k : guard.shape() == BackupRequirement.Shape.EACH ? hits : new int[0]) {
      requests.add(backup(c, new int[] {k}));
      if (guard.releases()) {
        int[] stubs =
            Arrays.stream(path).filter(arc -> !Ints.contains(plane.failuresOn()[arc], k)).toArray();
        releases.add(new StubRelease(cast.pool, k, stubs, commodity.volumes()));
      }
    }
    int own = requests.size();
    for (int arc : path) {
      requests.addAll(riders(c, arc, commodity.volumes()));
    }
    return new Choice(this, path, cast.pool, requests, own, releases);
  }

  private PathRequest backup(int c, int[] failures) {
    Commodity commodity = cast.commodities.get(c);
    BackupRequirement guard = guard(c);
    return started(
        new PathRequest(
            guard.backups(),
            commodity.source(),
            commodity.target(),
            Arrays.stream(commodity.volumes()).map(volume -> volume * guard.share()).toArray(),
            guard.column() < 0 ? failures : new int[] {guard.column()},
            Arrays.stream(failures)
                .flatMap(k -> Arrays.stream(plane.downIn()[k]))
                .distinct()
                .sorted()
                .toArray(),
            // The duct may leave only a long way round.
            Ints.contains(failures, DUCT) ? PathLimit.ANY : cast.terms.get(c).backupLimit,
            new int[0],
            PathRequest.Origin.FRESH));
  }

  /** Starts a request on its first path, if it has any. */
  private PathRequest started(PathRequest request) {
    return request.startingFrom(
        cast.paths(request.source(), request.target()).stream()
            .filter(request::allows)
            .findFirst()
            .orElse(new int[0]),
        request.origin());
  }

  @Override
  public BackupRequirement guard(int commodity) {
    Terms terms = cast.terms.get(commodity);
    return new BackupRequirement(
        switch (terms.kind) {
          case UNPROTECTED -> BackupRequirement.Shape.NONE;
          case PER_FAILURE, RELEASING -> BackupRequirement.Shape.EACH;
          case SHARED, DEDICATED, WITH_RIDERS -> BackupRequirement.Shape.ONE;
        },
        terms.kind == Kind.DEDICATED ? cast.apart : cast.pool,
        terms.share,
        terms.kind == Kind.DEDICATED ? NO_FAILURE : -1,
        terms.kind == Kind.RELEASING,
        terms.kind != Kind.WITH_RIDERS);
  }

  @Override
  public List<PathRequest> riders(int commodity, int arc) {
    return riders(commodity, arc, DoubleStream.generate(() -> 1).limit(periodCount()).toArray());
  }

  private List<PathRequest> riders(int c, int arc, double[] volumes) {
    int link = arc / directions();
    if (cast.terms.get(c).kind != Kind.WITH_RIDERS || link == BRIDGE) {
      return List.of();
    }
    return List.of(
        started(
            new PathRequest(
                cast.apart,
                plane.graph().from(arc),
                plane.graph().to(arc),
                volumes,
                new int[] {link},
                plane.downIn()[link],
                PathLimit.ANY,
                new int[0],
                cast.pinsRiders ? PathRequest.Origin.PINNED : PathRequest.Origin.FRESH)));
  }

  @Override
  public boolean isPredictable() {
    return true;
  }

  @Override
  public int movableCount() {
    return isMovable ? cast.ductable.length : 0;
  }

  @Override
  public Change change(int movable, SplittableRandom random) {
    return random.nextInt(8) == 0 ? null : toggle(movable);
  }

  /**
   * Moves a link into the duct or out of it. Outside, the first costs double and the second half.
   */
  private Change toggle(int movable) {
    int link = cast.ductable[movable];
    double factor = inDuct.contains(link) == (movable == 0) ? 2 : 0.5;
    List<LinkCostFunction> repriced = new ArrayList<>(tariffs);
    LinkCostFunction old = tariffs.get(link);
    repriced.set(link, old.atUnitCost(factor * old.rate()));
    return new Change(
        new RandomDesign(
            cast, repriced, Set.copyOf(Sets.symmetricDifference(inDuct, Set.of(link))), isMovable),
        (c, placement) ->
            Arrays.stream(
                    Ints.concat(placement.option().working(), Ints.concat(placement.backups())))
                .anyMatch(arc -> arc / directions() == link),
        factor < 1);
  }
}
