package dev.sca.examples.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.sca.core.CapacityModule;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.FibreCapacity;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.solver.StopReason;
import dev.sca.exact.ExactSolver;
import dev.sca.multilayer.CapacityExceededException;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.PlanCheck;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.Scope;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds an order of both layers, its bound and "no plan fits" to every choice of paths and modules.
 * The networks are a ring of four fibres with a chord, under five top links and two demands.
 */
class TwoLayerOrderBruteForceTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final double SLACK = 1e-6;
  private static final ImmutableList<String> FIBRES =
      ImmutableList.of("ab", "bc", "cd", "da", "ac");

  /** {@code -Dseeds=N} tries more. */
  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 24));
  }

  private static Network draw(SplittableRandom random, boolean channels) {
    Layer.Builder fibres = Layer.builder().nodes("a", "b", "c", "d");
    Layer.Builder top = Layer.builder().nodes("a", "b", "c", "d");
    for (String id : FIBRES) {
      String from = id.substring(0, 1);
      String to = id.substring(1);
      fibres.link(Link.of(id, from, to).withEquipment(fibre(random, channels ? 1 : 100)));
      List<String> route =
          id.equals("ac") && random.nextBoolean() ? List.of("ab", "bc") : List.of(id);
      top.link(Link.of("ip-" + id, from, to).withRoute(route).withEquipment(ports(random)));
    }
    top.demand(Demand.of("one", "a", "c", 10 * random.nextInt(3, 30)));
    top.demand(Demand.of("two", "b", random.nextBoolean() ? "d" : "a", 10 * random.nextInt(3, 30)));
    return Network.builder()
        .bottomLayer(fibres.build())
        .topLayer(top.build())
        .fibreCapacity(channels ? FibreCapacity.CHANNELS : FibreCapacity.TRAFFIC)
        .build();
  }

  private static Equipment fibre(SplittableRandom random, double unit) {
    Equipment equipment =
        Equipment.none()
            .withInstalled(unit * random.nextInt(3))
            .withModule(unit * (random.nextBoolean() ? 1 : 4), random.nextInt(1, 30));
    equipment = random.nextInt(3) == 0 ? equipment.withFixedCost(random.nextInt(60)) : equipment;
    return random.nextInt(3) == 0 ? equipment.withCeiling(unit * random.nextInt(1, 7)) : equipment;
  }

  private static Equipment ports(SplittableRandom random) {
    int installed = random.nextInt(4) == 0 ? 1 : 0;
    Equipment equipment =
        Equipment.none()
            .withInstalled(100 * installed)
            .withInstalledChannels(installed)
            .withModule(100, random.nextInt(4, 12))
            .withModule(
                CapacityModule.of(400, random.nextInt(15, 50)).withChannels(random.nextInt(1, 3)));
    equipment =
        random.nextInt(8) == 0 ? equipment.withCeiling(100 * random.nextInt(2, 6)) : equipment;
    return random.nextInt(3) == 0 ? equipment.withFixedCost(random.nextInt(60)) : equipment;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theOrderAndItsBoundAgreeWithEveryOtherChoice(long seed) {
    boolean pooled = seed % 3 == 2;
    Scope scope = seed % 2 == 0 ? Scope.SPARE : Scope.ROUTES;
    boolean exact = seed % 4 == 0;
    Network network = draw(new SplittableRandom(seed), seed % 3 == 0);
    MultiLayerSca.Builder builder =
        MultiLayerSca.builder()
            .network(network)
            .scheme(pooled ? Scheme.CROSS_LAYER : Scheme.TOP)
            .optimise(scope)
            .threads(1);
    Plan plan;
    try {
      plan = (exact ? builder.solver(ExactSolver.create()) : builder).solve();
    } catch (CapacityExceededException refused) {
      assertThat(new Enumeration(network, pooled, null).optimum())
          .as("a plan that fits")
          .isEqualTo(NONE);
      assertThat(PlanCheck.of(network, refused.bestPlan().orElseThrow().saved()).holds()).isFalse();
      return;
    }
    assertThat(plan.losses()).isEmpty();
    assertThat(PlanCheck.of(network, plan.saved()).faults()).isEmpty();
    Enumeration all =
        new Enumeration(network, pooled, plan.boundScope() == Scope.SPARE ? plan : null);
    assertThat(plan.purchaseCost())
        .as("the order for the plan's paths")
        .isCloseTo(all.priceOf(plan), within(SLACK));
    double optimum = all.optimum();
    assertThat(plan.purchaseBound().orElseThrow()).isLessThan(optimum + SLACK);

    if (exact && plan.boundScope() == Scope.SPARE) {
      assertThat(plan.stopReason()).isEqualTo(StopReason.OPTIMAL);
    }
    double excess = plan.stopReason() == StopReason.OPTIMAL ? 0 : 0.1 * optimum;
    assertThat(plan.purchaseCost()).isBetween(optimum - SLACK, optimum + excess + SLACK);
  }

  /** A demand's working path and backup, as top links. */
  private record Pair(double volume, List<Link> working, List<Link> backup) {}

  /** Tries every pair of paths, and for each choice every order. */
  private record Enumeration(Network network, boolean pooled, @Nullable Plan fixedPaths) {
    private List<Link> top() {
      return network.layer(Level.TOP).links();
    }

    double priceOf(Plan plan) {
      return cheapest(
          plan.flows().stream()
              .map(
                  flow ->
                      new Pair(
                          flow.volume(),
                          links(flow.workingPath()),
                          links(flow.backups().get(0).path())))
              .toList());
    }

    private List<Link> links(List<String> ids) {
      return ids.stream()
          .flatMap(id -> top().stream().filter(link -> link.id().equals(id)))
          .toList();
    }

    double optimum() {
      return Lists.cartesianProduct(
              network.layer(Level.TOP).demands().stream().map(this::pairs).toList())
          .stream()
          .mapToDouble(this::cheapest)
          .min()
          .orElseThrow();
    }

    private List<Pair> pairs(Demand demand) {
      List<List<Link>> paths = paths(List.of(demand.from()), demand.to()).toList();
      List<List<Link>> working =
          fixedPaths == null
              ? paths
              : fixedPaths.flows().stream()
                  .filter(flow -> flow.id().equals(demand.id()))
                  .map(flow -> links(flow.workingPath()))
                  .toList();
      return working.stream()
          .flatMap(
              first ->
                  paths.stream()
                      .filter(second -> Collections.disjoint(fibres(first), fibres(second)))
                      .map(second -> new Pair(demand.volume(), first, second)))
          .toList();
    }

    private Stream<List<Link>> paths(List<String> visited, String target) {
      String at = visited.get(visited.size() - 1);
      if (at.equals(target)) {
        return Stream.of(List.of());
      }
      return top().stream()
          .filter(link -> link.from().equals(at) || link.to().equals(at))
          .flatMap(
              link -> {
                String next = link.from().equals(at) ? link.to() : link.from();
                return visited.contains(next)
                    ? Stream.empty()
                    : paths(Stream.concat(visited.stream(), Stream.of(next)).toList(), target)
                        .map(rest -> Stream.concat(Stream.of(link), rest.stream()).toList());
              });
    }

    private static List<String> fibres(List<Link> path) {
      return path.stream().flatMap(link -> link.route().orElseThrow().stream()).toList();
    }

    /** Returns the working load plus the worst failure's, given how often a path loads the link. */
    private static double load(List<Pair> pairs, ToIntFunction<List<Link>> uses) {
      return pairs.stream().mapToDouble(pair -> pair.volume * uses.applyAsInt(pair.working)).sum()
          + FIBRES.stream()
              .mapToDouble(
                  cut ->
                      pairs.stream()
                          .filter(pair -> fibres(pair.working).contains(cut))
                          .mapToDouble(pair -> pair.volume * uses.applyAsInt(pair.backup))
                          .sum())
              .max()
              .orElseThrow();
    }

    private double cheapest(List<Pair> pairs) {
      List<List<double[]>> mixes =
          top().stream()
              .map(
                  link ->
                      mixes(
                          link.equipment(), load(pairs, path -> Collections.frequency(path, link))))
              .toList();
      List<Link> fibres = network.bottom().links();
      double[] pool =
          fibres.stream()
              .mapToDouble(
                  fibre ->
                      pooled
                          ? load(pairs, path -> Collections.frequency(fibres(path), fibre.id()))
                          : 0)
              .toArray();
      double best = NONE;
      for (List<double[]> order : Lists.cartesianProduct(mixes)) {
        double[] loads = pool.clone();
        double price = 0;
        for (int t = 0; t < order.size(); t++) {
          price += order.get(t)[0];
          for (String fibre : top().get(t).route().orElseThrow()) {
            loads[FIBRES.indexOf(fibre)] += pooled ? 0 : order.get(t)[1];
          }
        }
        for (int f = 0; f < loads.length; f++) {
          price += fibrePrice(fibres.get(f).equipment(), loads[f]);
        }
        best = Math.min(best, price);
      }
      return best;
    }

    /** Returns the price and the use of a fibre for each count of large ports that holds a load. */
    private List<double[]> mixes(Equipment ports, double load) {
      CapacityModule small = ports.modules().get(0);
      CapacityModule large = ports.modules().get(1);
      double lacking = Math.max(0, load - ports.installed());
      List<double[]> mixes = new ArrayList<>();
      for (int many = 0;
          many <= Math.ceil(lacking / large.size()) && load <= ports.ceiling().orElse(NONE);
          many++) {
        double few = Math.ceil(Math.max(0, lacking - many * large.size()) / small.size());
        mixes.add(
            new double[] {
              many * large.price() + few * small.price() + (lacking > 0 ? ports.fixedCost() : 0),
              network.fibreCapacity() == FibreCapacity.CHANNELS
                  ? ports.installedChannels().orElseThrow() + many * large.channels() + few
                  : ports.installed() + many * large.size() + few * small.size()
            });
      }
      return mixes;
    }

    private static double fibrePrice(Equipment fibre, double load) {
      CapacityModule module = fibre.modules().get(0);
      return load > fibre.ceiling().orElse(NONE)
          ? NONE
          : load <= fibre.installed()
              ? 0
              : fibre.fixedCost()
                  + module.price() * Math.ceil((load - fibre.installed()) / module.size());
    }
  }
}
