package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Demand;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.solver.Effort;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LinkLoadTest {
  /** With top demands alone each link has one pool, so its busiest load is its capacity. */
  @ParameterizedTest
  @EnumSource(Scheme.class)
  void theBusiestDirectionAndPeriodIsTheCapacity(Scheme scheme) {
    Network mesh = Nets.net0WithMesh().solve().network();
    Layer top = mesh.layer(Level.TOP);
    Random random = new Random(1);
    List<Demand> demands =
        top.demands().stream()
            .map(
                d ->
                    d.withVolumes(
                        Map.of("day", 1.0 + random.nextInt(9), "night", 1.0 + random.nextInt(9))))
            .toList();
    Plan plan =
        MultiLayerSca.builder()
            .network(
                mesh.toBuilder()
                    .duplex(true)
                    .periods(List.of("day", "night"))
                    .topLayer(top.withDemands(demands))
                    .build())
            .scheme(scheme)
            .effort(Effort.QUICK)
            .solve();
    for (Level level : Level.values()) {
      for (Link link : mesh.layer(level).links()) {
        List<LinkLoad> loads = plan.loadsOn(level, link.id());
        double working = plan.workingOn(level, link.id());
        assertThat(loads)
            .extracting(load -> load.direction().orElseThrow() + " " + load.period().orElseThrow())
            .containsExactly("FORWARD day", "FORWARD night", "BACKWARD day", "BACKWARD night");
        assertThat(loads.stream().mapToDouble(LinkLoad::normal).max()).hasValue(working);
        assertThat(loads.stream().mapToDouble(LinkLoad::worst).max())
            .hasValue(working + plan.spareOn(level, link.id()));
      }
    }
  }
}
