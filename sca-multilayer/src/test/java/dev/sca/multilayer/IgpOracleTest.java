package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.RiskGroup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Holds the simulation to an {@link IgpOracle} on random networks with every feature. */
class IgpOracleTest {
  private static final int DRAWS = Integer.getInteger("sca.draws", 120);
  private static final Offset<Double> CLOSE = within(1e-8);
  private static final Failure NONE = Failure.named("none");

  /** What the draws have shown, so that the test cannot pass for want of cases. */
  private final Set<Object> seen = new HashSet<>();

  @Test
  void loadsLossesAndTheOrderAreThoseOfTheDefinition() {
    for (int seed = 0; seed < DRAWS; seed++) {
      Random random = new Random(seed * 7919L);
      Network network;
      try {
        network = draw(random);
      } catch (InvalidInputException e) {
        assertThat(e.problems()).allMatch(problem -> problem.contains("no path at all"));
        continue;
      }
      MultiLayerSca.Builder builder =
          MultiLayerSca.builder().network(network).protectAgainst(Failures.elements());
      if (random.nextInt(4) == 0) {
        builder.protectAgainst(Failures.elements(), Failures.linkPairs()).growth(0.3);
      }
      try {
        check(builder.simulate());
      } catch (AssertionError e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(seen)
        .contains(LossCause.END_DOWN, LossCause.DISCONNECTED, "split", "overload", "fit");
  }

  private static Network draw(Random random) {
    boolean directed = random.nextInt(6) == 0;
    boolean layered = random.nextInt(3) > 0;
    List<String> periods = random.nextBoolean() ? List.of("day", "night") : List.of();
    int sites = 3 + random.nextInt(3);
    Layer.Builder routed = Layer.builder();
    List<String> ends = new ArrayList<>();
    int count = layered ? sites + random.nextInt(3) : sites;
    String prefix = layered ? "r" : "s";
    for (int n = 0; n < count; n++) {
      routed.node(Node.of(prefix + n).withSite("s" + n % sites).withTransit(random.nextInt(6) > 0));
      ends.addAll(List.of(prefix + n, "s" + n % sites));
    }
    for (int l = 0; l < count + 3; l++) {
      int from = l < count ? l : random.nextInt(count);
      int to = (from + 1 + (l < count ? 0 : random.nextInt(count - 1))) % count;
      Link link =
          Link.of("f" + l, prefix + from, prefix + to)
              .withEquipment(
                  Equipment.none().withInstalled(20 * random.nextInt(8)).withModule(10, 3));
      link = random.nextBoolean() ? link.withMetric(1 + random.nextInt(3)) : link;
      routed.link(random.nextInt(4) == 0 ? link.withReverseMetric(1 + random.nextInt(3)) : link);
    }
    for (int d = 0; d < 5; d++) {
      String from = ends.get(random.nextInt(ends.size()));
      String to = ends.get(random.nextInt(ends.size()));
      if (from.charAt(1) % sites != to.charAt(1) % sites) {
        Demand demand = Demand.of("d" + d, from, to, 6 * random.nextInt(8));
        routed.demand(
            periods.isEmpty()
                ? demand
                : demand.withVolumes(Map.of("night", 7.0 * random.nextInt(5))));
      }
    }
    routed.demand(Demand.of("first", "s0", "s1", 10));
    RiskGroup group = RiskGroup.of("duct", List.of("f0", "f2"));
    Network.Builder network =
        Network.builder()
            .directed(directed)
            .duplex(!directed && random.nextBoolean())
            .periods(periods);
    if (!layered) {
      return network.bottomLayer(routed.build()).riskGroup(group).build();
    }
    Layer.Builder ring = Layer.builder();
    for (int s = 0; s < sites; s++) {
      ring.nodes("s" + s).link("f" + s, "s" + s, "s" + (s + 1) % sites);
    }
    return network
        .bottomLayer(ring.build())
        .topLayer(routed.build())
        .riskGroup(group)
        .riskGroup(
            RiskGroup.of("card", List.of()).withRouters(List.of("r1")).withTopLinks(List.of("f3")))
        .build();
  }

  private void check(IgpSimulation simulation) {
    Map<String, Double> worst = new HashMap<>();
    List<IgpState> states = new ArrayList<>(simulation.failureStates());
    states.add(simulation.normalState());
    for (IgpState state : states) {
      check(simulation, state).forEach((link, load) -> worst.merge(link, load, Math::max));
    }
    double price = 0;
    for (IgpLink link : simulation.links()) {
      double load = worst.getOrDefault(link.id(), 0.0);
      double lacking = load - 1e-9 - link.link().equipment().installed();
      assertThat(link.worst()).isCloseTo(load, CLOSE);
      assertThat(link.normal()).isEqualTo(simulation.normalState().loadOn(link.id()));
      assertThat(link.isOverloaded()).isEqualTo(lacking > 0);
      price += 3 * Math.ceil(Math.max(0, lacking) / 10);
      checkDemandsBehind(simulation, link);
    }
    assertThat(simulation.purchaseCost()).isCloseTo(price, CLOSE);
    assertThat(simulation.shortages().isEmpty()).isEqualTo(price == 0);
    seen.add(price == 0 ? "fit" : "overload");
    assertThat(
            simulation.failureStates().stream()
                .map(state -> -state.cutOffVolume() - state.overloadVolume())
                .toList())
        .isSorted();
  }

  /** Checks one state, and returns each link's load in it. */
  private Map<String, Double> check(IgpSimulation simulation, IgpState state) {
    Network network = simulation.network();
    IgpOracle oracle = new IgpOracle(network, state.failure().orElse(NONE));
    Map<List<Object>, Double> cells = new HashMap<>();
    Map<String, LossCause> lost = new HashMap<>();
    for (Demand demand : network.layer(simulation.level()).demands()) {
      Map<List<Object>, Double> shares = oracle.shares(demand);
      Map<String, Double> stated = state.sharesOf(demand.id());
      assertThat(stated).hasSameSizeAs(shares);
      shares.forEach(
          (way, share) -> {
            assertThat(stated.get((String) way.get(0))).isCloseTo(share, CLOSE);
            seen.add(share < 1 ? "split" : "whole");
            for (String period : List.of("day", "night")) {
              cells.merge(
                  List.of(way.get(0), way.get(1), period),
                  share * demand.volumeIn(period),
                  Double::sum);
            }
          });
      if (oracle.loss(demand) != null && network.peakVolume(demand) > 0) {
        lost.put(demand.id(), oracle.loss(demand));
      }
    }
    seen.addAll(lost.values());
    assertThat(state.losses())
        .hasSameSizeAs(lost.keySet())
        .allMatch(loss -> lost.get(loss.flow()) == loss.cause());
    Map<String, Double> loads = new HashMap<>();
    cells.forEach((cell, load) -> loads.merge((String) cell.get(0), load, Math::max));
    for (IgpLink link : simulation.links()) {
      assertThat(state.loadOn(link.id())).isCloseTo(loads.getOrDefault(link.id(), 0.0), CLOSE);
    }
    return loads;
  }

  private static void checkDemandsBehind(IgpSimulation simulation, IgpLink link) {
    Failure failure =
        link.worstFailure().flatMap(id -> simulation.whatIf(id).failure()).orElse(NONE);
    IgpOracle oracle = new IgpOracle(simulation.network(), failure);
    List<Object> way =
        List.of(link.id(), link.busiest().direction().orElse(null) == Direction.BACKWARD);
    Map<String, Double> behind = link.demandsAtWorst();
    for (Demand demand : simulation.network().layer(simulation.level()).demands()) {
      double volume = demand.volumeIn(link.busiest().period().orElse("day"));
      assertThat(behind.getOrDefault(demand.id(), 0.0))
          .isCloseTo(volume * oracle.shares(demand).getOrDefault(way, 0.0), CLOSE);
    }
    assertThat(behind.values().stream().mapToDouble(load -> load).sum())
        .isCloseTo(link.worst(), CLOSE);
  }
}
