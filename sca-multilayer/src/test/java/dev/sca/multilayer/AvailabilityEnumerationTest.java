package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.FlowKind;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.Reliability;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.RiskGroup;
import dev.sca.core.solver.Effort;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the intervals to every state of small random networks, each replayed by {@code whatIf}. */
class AvailabilityEnumerationTest {
  private static final double ROUNDING = 1e-12;

  /** The time in which a demand is surely down, and in which it has a path that is in doubt. */
  private static final class Truth {
    double down;
    double inDoubt;
  }

  private final Map<Failure, Double> shares = new LinkedHashMap<>();
  private Random random = new Random(0);

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("sca.seeds", 56));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyIntervalHoldsTheTrueValue(int seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    Network network = network();
    List<RestorationPolicy> policies =
        List.of(
            RestorationPolicy.failureIndependent(),
            RestorationPolicy.failureDependent(),
            RestorationPolicy.stubRelease(),
            RestorationPolicy.dedicated(),
            RestorationPolicy.partial(0.5),
            RestorationPolicy.unprotected());
    Plan plan =
        MultiLayerSca.builder()
            .network(
                network.toBuilder()
                    .policyForClass("other", policies.get(random.nextInt(6)))
                    .build())
            .scheme(Scheme.availableFor(network).get(seed % 4))
            .policy(seed % 56 < 48 ? policies.get(seed / 4 % 6) : RestorationPolicy.localRepair())
            .restoreLightpaths(random.nextInt(4) == 0)
            .protectAgainst(
                List.of(
                        Failures.links(),
                        Failures.linkPairs().and(Failures.links()),
                        Failures.links()
                            .and(Failures.riskGroups())
                            .and(Failures.routers())
                            .and(Failures.nodes())
                            .and(Failures.topLinks()))
                    .get(random.nextInt(3)))
            .effort(Effort.QUICK)
            .threads(1)
            .solve();
    Map<String, Truth> truths = enumerate(plan);
    AvailabilityOptions options = AvailabilityOptions.defaults().withTolerance(0);
    Availability full = plan.availability(options);
    assertThat(full.demands()).hasSize(5);
    for (DemandAvailability demand : full.demands()) {
      Truth truth = truths.get(demand.id());
      AvailabilityInterval interval = demand.interval();
      assertThat(interval.atMost()).as(demand.id()).isCloseTo(1 - truth.down, within(1e-10));
      // The replay calls a whole link short, where the analysis knows the direction and the pool.
      assertThat(interval.atLeast())
          .as(demand.id())
          .isGreaterThan(1 - truth.down - truth.inDoubt - 1e-10);
      if (!network.isDuplex() && plan.scheme() != Scheme.CROSS_LAYER) {
        assertThat(interval.atLeast())
            .as(demand.id())
            .isCloseTo(1 - truth.down - truth.inDoubt, within(1e-10));
      }
      for (int states : new int[] {1, 7, 60}) {
        AvailabilityInterval early =
            plan.availability(options.withMaxStates(states)).demand(demand.id()).interval();
        assertThat(early.atLeast()).isLessThanOrEqualTo(interval.atLeast() + ROUNDING);
        assertThat(early.atMost()).isGreaterThanOrEqualTo(interval.atMost() - ROUNDING);
      }
    }
  }

  private Map<String, Truth> enumerate(Plan plan) {
    List<Failure> elements = List.copyOf(shares.keySet());
    Map<String, Truth> truths = new HashMap<>();
    List<FlowPlan> demands =
        plan.flows().stream().filter(f -> f.kind() != FlowKind.LIGHTPATH).toList();
    demands.forEach(flow -> truths.put(flow.id(), new Truth()));
    for (int state = 1; state < 1 << elements.size(); state++) {
      List<Failure> down = new ArrayList<>();
      double probability = 1;
      for (int e = 0; e < elements.size(); e++) {
        double share = shares.get(elements.get(e));
        boolean isDown = (state >> e & 1) == 1;
        probability *= isDown ? share : 1 - share;
        if (isDown) {
          down.add(elements.get(e));
        }
      }
      Outcome outcome = replay(plan, down);
      for (FlowPlan flow : demands) {
        Reroute move = moveOf(outcome, flow.kind(), flow.id());
        Truth truth = truths.get(flow.id());
        if (outcome.losses().stream().anyMatch(loss -> loss.flow().equals(flow.id()))) {
          truth.down += probability;
        } else if (move != null && move.backup().share() < 1) {
          boolean hidden = isHidden(plan, outcome, flow);
          truth.down += hidden ? 0 : probability;
          truth.inDoubt += hidden ? probability : 0;
        } else if (move != null) {
          truth.inDoubt += isInDoubt(plan, outcome, flow.kind(), flow.id()) ? probability : 0;
        } else if (flow.kind() == FlowKind.TOP
            && flow.workingPath().stream()
                .anyMatch(link -> isInDoubt(plan, outcome, FlowKind.LIGHTPATH, link))) {
          truth.inDoubt += probability;
        }
      }
    }
    return truths;
  }

  private static Outcome replay(Plan plan, List<Failure> down) {
    Failure state =
        down.size() == 1 && plan.failures().contains(down.get(0))
            ? down.get(0)
            : plan.failures().stream()
                .filter(planned -> union(List.of(planned)).equals(union(down)))
                .findFirst()
                .orElse(union(down));
    return plan.whatIf(Failures.of(state)).findFirst().orElseThrow();
  }

  private static Failure union(List<Failure> down) {
    Function<Function<Failure, List<String>>, List<String>> all =
        part -> down.stream().flatMap(f -> part.apply(f).stream()).distinct().sorted().toList();
    return Failure.named("state")
        .withLinks(all.apply(Failure::links))
        .withNodes(all.apply(Failure::nodes))
        .withTopLinks(all.apply(Failure::topLinks))
        .withRouters(all.apply(Failure::routers));
  }

  private static Reroute moveOf(Outcome outcome, FlowKind kind, String id) {
    return outcome.reroutes().stream()
        .filter(r -> r.flow().kind() == kind && r.flow().id().equals(id))
        .findFirst()
        .orElse(null);
  }

  /**
   * Returns whether every link that a top demand loses has a restored lightpath and its routers.
   */
  private static boolean isHidden(Plan plan, Outcome outcome, FlowPlan flow) {
    Failure failure = outcome.failure();
    Predicate<String> dead =
        router ->
            failure.routers().contains(router)
                || plan.network().layer(Level.TOP).nodes().stream()
                    .anyMatch(n -> n.id().equals(router) && failure.nodes().contains(n.site()));
    return flow.kind() == FlowKind.TOP
        && plan.network().layer(Level.TOP).links().stream()
            .filter(
                link ->
                    flow.workingPath().contains(link.id())
                        && outcome.topLinksDown().contains(link.id()))
            .allMatch(
                link ->
                    moveOf(outcome, FlowKind.LIGHTPATH, link.id()) != null
                        && !failure.topLinks().contains(link.id())
                        && !dead.test(link.from())
                        && !dead.test(link.to()));
  }

  private static boolean isInDoubt(Plan plan, Outcome outcome, FlowKind kind, String id) {
    return outcome.reroutes().stream()
        .anyMatch(
            r ->
                r.flow().kind() == kind && r.flow().id().equals(id) && isInDoubt(plan, outcome, r));
  }

  private static boolean isInDoubt(Plan plan, Outcome outcome, Reroute move) {
    boolean top = move.flow().kind() == FlowKind.TOP;
    Level level = top && plan.scheme() == Scheme.TOP ? Level.TOP : Level.BOTTOM;
    List<String> links =
        top && level == Level.BOTTOM
            ? move.backup().path().stream()
                .flatMap(link -> plan.saved().layout().get(link).stream())
                .toList()
            : move.backup().path();
    return move.backup().share() < 1
        || (!move.backup().isDedicated()
            && outcome.shortages().stream()
                .anyMatch(s -> s.level() == level && links.contains(s.link())));
  }

  /** Five sites and five routers, two of them at site n0, with nine elements that fail. */
  private Network network() {
    boolean duplex = random.nextBoolean();
    List<String> periods = random.nextBoolean() ? List.of("day", "night") : List.of();
    Equipment equipment =
        List.of(
                Equipment.none(),
                Equipment.none(),
                Equipment.none().withInstalled(15).withModule(10, 1))
            .get(random.nextInt(3));
    Set<Integer> failing =
        random.ints(0, 8).distinct().limit(5).boxed().collect(Collectors.toSet());
    Layer.Builder bottom = Layer.builder();
    Layer.Builder top = Layer.builder();
    int site = random.nextInt(5);
    int router = random.nextInt(5);
    for (int v = 0; v < 5; v++) {
      bottom.node(
          Node.of("n" + v)
              .withReliability(
                  rate(v == site, Failure.named("node:n" + v).withNodes(List.of("n" + v)))));
      top.node(
          Node.of("r" + v)
              .withSite("n" + v % 4)
              .withReliability(
                  rate(v == router, Failure.named("router:r" + v).withRouters(List.of("r" + v)))));
    }
    int card = random.nextInt(8);
    for (int l = 0; l < 8; l++) {
      int from = l < 5 ? l : random.nextInt(5);
      int to = (from + (l < 5 ? 1 : 2)) % 5;
      bottom.link(
          Link.of("f" + l, "n" + from, "n" + to)
              .withLength(0)
              .withCost(1 + random.nextInt(3))
              .withEquipment(equipment)
              .withReliability(
                  rate(
                      failing.contains(l),
                      Failure.named("link:f" + l).withLinks(List.of("f" + l)))));
      top.link(
          Link.of("t" + l, "r" + from, "r" + to)
              .withEquipment(equipment)
              .withReliability(
                  rate(l == card, Failure.named("top-link:t" + l).withTopLinks(List.of("t" + l)))));
    }
    for (int d = 0; d < 5; d++) {
      int[] ends = random.ints(0, 4).distinct().limit(2).toArray();
      String from = (d < 2 || ends[0] == 0 ? "n" : "r") + ends[0];
      Demand demand =
          Demand.of("d" + d, from, (d < 2 ? "n" : "r") + ends[1], 1 + random.nextInt(9));
      demand =
          periods.isEmpty()
              ? demand
              : demand.withVolumes(Map.of("night", (double) random.nextInt(12)));
      (d < 2 ? bottom : top).demand(d == 0 || d == 4 ? demand.withServiceClass("other") : demand);
    }
    List<String> duct = random.ints(0, 8).distinct().limit(2).mapToObj(l -> "f" + l).toList();
    return Network.builder()
        .duplex(duplex)
        .periods(periods)
        .bottomLayer(bottom.build())
        .topLayer(top.build())
        .riskGroup(
            RiskGroup.of("duct", duct)
                .withReliability(rate(true, Failure.named("group:duct").withLinks(duct))))
        .build();
  }

  /** Draws a rate, now and then of an element that is more often down than up. */
  private Reliability rate(boolean fails, Failure failure) {
    if (!fails) {
      return Reliability.unknown();
    }
    double mttr = random.nextInt(12) == 0 ? 100 + random.nextInt(3) * 100 : 1 + random.nextInt(20);
    shares.put(failure, mttr / (100 + mttr));
    return Reliability.of(100, mttr);
  }
}
