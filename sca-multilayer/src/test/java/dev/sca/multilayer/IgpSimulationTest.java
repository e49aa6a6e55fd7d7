package dev.sca.multilayer;

import static dev.sca.multilayer.Nets.layer;
import static dev.sca.multilayer.Nets.oneLayer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.FibreCapacity;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Node;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

class IgpSimulationTest {
  private static final Equipment PORTS = Equipment.none().withInstalled(100).withModule(100, 8);

  /** Returns the triangle ab, ac, cb with a value on each link, and 10 from a to b. */
  private static MultiLayerSca.Builder triangle(
      BiFunction<Link, Double, Link> set, double... values) {
    Layer layer = layer("ab ac cb").build();
    List<Link> links = layer.links();
    return MultiLayerSca.builder()
        .bottomLayer(
            layer.withLinks(
                links.stream().map(l -> set.apply(l, values[links.indexOf(l)])).toList()))
        .demand("a", "b", 10);
  }

  /** Three IP links from a to b, of which two ride the fibre abE and one the fibre abW. */
  private static MultiLayerSca.Builder threeLinks(Equipment fibres, double volume) {
    Layer bottom = layer("abE abW").build();
    return MultiLayerSca.builder()
        .bottomLayer(
            bottom.withLinks(bottom.links().stream().map(l -> l.withEquipment(fibres)).toList()))
        .topLayer(layer("ab1 ab2 ab3").build())
        .lightpath("ab1", "abE")
        .lightpath("ab2", "abE")
        .lightpath("ab3", "abW")
        .demand("a", "b", volume);
  }

  @Test
  void portsAndTheirChannelsAreOneOrder() {
    IgpSimulation simulation =
        threeLinks(Equipment.none().withInstalled(2).withCeiling(3).withModule(1, 5), 240)
            .fibreCapacity(FibreCapacity.CHANNELS)
            .equipment(PORTS)
            .simulate();
    // Four ports at 8. The east fibre then needs 4 channels and the west 3: three more at 5.
    assertThat(simulation.purchaseCost()).isEqualTo(47);
    assertThat(simulation.ceilingShortages())
        .containsExactly(new Shortage(Level.BOTTOM, "abE", null, 1));
    assertThat(simulation.shortages())
        .hasSize(5)
        .startsWith(new Shortage(Level.TOP, "ab3", "link:abE", 140))
        .endsWith(new Shortage(Level.BOTTOM, "abW", null, 1));
    assertThat(simulation.utilisation().orElseThrow().growthFactor()).isEqualTo(100 / 240.0);
    assertThat(simulation.failureStates())
        .extracting(IgpState::overloadVolume)
        .containsExactly(140.0, 40.0);
    assertThat(List.of(simulation.workingCost(), simulation.spareCost()))
        .containsExactly(240.0, 240.0);
  }

  @Test
  void fibresAreCheckedWhereOnlyTheyStateACapacity() {
    assertThat(threeLinks(Equipment.none().withInstalled(100), 100).simulate().shortages())
        .isEmpty();
    assertThat(threeLinks(Equipment.none().withInstalled(100), 101).simulate().shortages())
        .hasSize(2);
  }

  @Test
  void theFibresOwnDemandsAreInTheOrder() {
    IgpSimulation simulation =
        threeLinks(Equipment.none(), 60)
            .bottomLayer(layer("abE abW").demand(Nets.demand("ab", 7, "abW")).build())
            .simulate();
    assertThat(simulation.purchaseCost()).isEqualTo(127);
    assertThat(simulation.fibreLoads().get("abW").normal()).isEqualTo(27);
    assertThat(simulation.warnings())
        .anyMatch(warning -> warning.contains("the fibres' own demands"));
    assertThat(simulation.linksWithChosenRoutes()).isEmpty();
  }

  @Test
  void roundingNeitherOverloadsALinkNorBreaksATie() {
    IgpSimulation thirds =
        oneLayer("ab1 ab2 ab3 bc")
            .demand("a", "c", 0.1)
            .demand("a", "c", 0.2)
            .equipment(Equipment.none().withInstalled(0.3).withModule(1, 1))
            .simulate();
    assertThat(thirds.shortages()).isEmpty();
    assertThat(thirds.purchaseCost()).isZero();
    assertThat(triangle(Link::withMetric, 0.3, 0.1, 0.2).simulate().normalState().sharesOf("a-b"))
        .isEqualTo(Map.of("ab", 0.5, "ac", 0.5, "cb", 0.5));
  }

  @Test
  void aUtilisationLimitAndAStatedZeroAreCapacities() {
    MultiLayerSca.Builder builder = oneLayer("ab1 ab2").demand("a", "b", 90).equipment(PORTS);
    assertThat(builder.simulate().shortages()).isEmpty();
    assertThat(builder.maxUtilisation(0.8).simulate().shortages())
        .extracting(Shortage::amount)
        .containsExactly(10.0, 10.0);
    assertThat(
            builder
                .equipment("ab1", PORTS.withInstalled(0))
                .simulate()
                .normalState()
                .overloadVolume())
        .isEqualTo(45);
  }

  @Test
  void metricsComeFromLengthsOnlyIfAsked() {
    MultiLayerSca.Builder builder = triangle(Link::withLength, 900, 10, 0);
    assertThat(builder.simulate().metrics()).isEqualTo(IgpMetrics.HOPS);
    assertThat(builder.simulate().warnings())
        .singleElement()
        .asString()
        .contains("every hop counts 1");
    assertThat(builder.simulate().normalState().sharesOf("a-b")).containsOnlyKeys("ab");
    assertThat(builder.simulate(IgpMetrics.LENGTH).normalState().sharesOf("a-b"))
        .containsOnlyKeys("ac", "cb");
    assertThat(builder.simulate(IgpMetrics.LENGTH).link("cb").metric(Direction.FORWARD))
        .isEqualTo(0.01);
  }

  @Test
  void whatCannotBeSimulatedIsRefused() {
    assertThatThrownBy(triangle(Link::withMetric, 1, 0, 1)::simulate)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("\"ac\"", "above 0");
    assertThatThrownBy(() -> oneLayer("ab").demand("a", "b", 1).simulate(IgpMetrics.LENGTH))
        .hasMessageContaining("no length for link \"ab\"");
    assertThatThrownBy(oneLayer("ab")::simulate).hasMessageContaining("no demands");
    assertThatThrownBy(() -> oneLayer("ab").demand("a", "b", 1).simulate().whatIf("node:a"))
        .hasMessageContaining("was not simulated");
  }

  @Test
  void whatIsAssumedOrIgnoredIsSaid() {
    Layer top =
        Layer.builder()
            .node(Node.of("a"))
            .node(Node.of("b"))
            .link(Link.of("x", "a", "b").withMetric(5))
            .link(Link.of("y", "a", "b").withRoute(List.of("abW")))
            .demand(Demand.of("d", "a", "b", 1).withRoute(List.of("x")).withDiverseGroup("g"))
            .build();
    MultiLayerSca.Builder builder =
        MultiLayerSca.builder().bottomLayer(layer("abE abW").build()).topLayer(top);
    assertThat(builder.simulate().linksWithChosenRoutes()).containsExactly("x");
    assertThat(builder.survivability().warnings())
        .anyMatch(warning -> warning.contains("explicit paths"));
    assertThat(String.join("\n", builder.scheme(Scheme.CROSS_LAYER).simulate().warnings()))
        .contains(
            "ignores the scheme",
            "taken to be 1, since none is given, on link \"y\"",
            "the fibres were chosen, for IP link \"x\".",
            "given route is ignored for demand \"d\"",
            "diverse groups are ignored")
        .doesNotContain("explicit paths");
  }

  @Test
  void anOutageAndGrowthComeBeforeTheFailures() {
    IgpSimulation tonight =
        threeLinks(Equipment.none(), 100).outOfService("link:abE").growth(0.3).simulate();
    assertThat(tonight.links()).extracting(IgpLink::normal).containsExactly(130.0);
    assertThat(tonight.failureStates()).extracting(IgpState::cutOffVolume).containsExactly(130.0);
    assertThat(
            threeLinks(Equipment.none(), 100)
                .outOfService("link:abE", "link:abW")
                .simulate()
                .cutOffDemands())
        .containsExactly("a-b");
  }
}
