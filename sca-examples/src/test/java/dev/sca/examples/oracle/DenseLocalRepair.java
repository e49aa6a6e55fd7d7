package dev.sca.examples.oracle;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Failure;
import dev.sca.core.Level;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Plan;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Local repair of one flow in plain loops: it follows the traffic through each failure. */
final class DenseLocalRepair {
  private record Ends(String from, String to) {}

  private final DenseNetwork net;
  private final FlowPlan flow;
  private final Level level;
  private final BackupLimits limits;

  /** The bypasses that the traffic needs in each failure that hits the flow and leaves a path. */
  private final Map<Failure, List<Ends>> needed = new LinkedHashMap<>();

  DenseLocalRepair(Plan plan, FlowPlan flow) {
    this.flow = flow;
    net = new DenseNetwork(plan.network());
    level = flow.kind().level();
    limits = plan.network().limits();
    List<Failure> failures =
        plan.failures().stream()
            .filter(k -> net.cuts(level, flow.workingPath(), k))
            .filter(
                k ->
                    !net.backups(
                            flow.kind(),
                            flow.id(),
                            flow.workingPath(),
                            List.of(k),
                            BackupLimits.none())
                        .isEmpty())
            .toList();
    Demand demand = net.demandOf(flow.kind(), flow.id());
    List<String> nodes = net.nodes(flow);
    for (Failure failure : failures) {
      List<Ends> used = new ArrayList<>();
      int at = 0;
      if (net.isNodeDown(level, nodes.get(0), failure)) {
        used.add(new Ends(demand.from(), nodes.get(++at)));
      }
      while (at < nodes.size() - 1) {
        String here = nodes.get(at);
        String next = nodes.get(at + 1);
        if (net.isDown(level, flow.workingPath().get(at++), failure)) {
          at += failures.stream().anyMatch(k -> net.isNodeDown(level, next, k)) ? 1 : 0;
          used.add(new Ends(here, at < nodes.size() ? nodes.get(at) : demand.to()));
        }
      }
      needed.put(failure, used);
    }
  }

  private List<Failure> failuresOf(Ends bypass, Collection<Failure> served) {
    return served.stream().filter(k -> needed.get(k).contains(bypass)).toList();
  }

  private List<List<String>> paths(Ends bypass, Collection<Failure> served) {
    return net.bypasses(flow, bypass.from, bypass.to, failuresOf(bypass, served), limits);
  }

  private Stream<Ends> bypassesOf(Collection<Failure> served) {
    return served.stream().flatMap(k -> needed.get(k).stream()).distinct();
  }

  /** Lists each way to serve as many failures as can be, as the flow with those bypasses. */
  List<FlowPlan> bestChoices() {
    for (int size = needed.size(); ; size--) {
      List<FlowPlan> choices =
          Sets.combinations(needed.keySet(), size).stream()
              .filter(served -> bypassesOf(served).noneMatch(b -> paths(b, served).isEmpty()))
              .map(this::serving)
              .toList();
      if (!choices.isEmpty()) {
        return choices;
      }
    }
  }

  private FlowPlan serving(Set<Failure> served) {
    FlowPlan.Builder choice =
        FlowPlan.builder(flow.kind(), flow.id(), flow.volume(), flow.workingPath());
    bypassesOf(served)
        .map(
            b ->
                Backup.of(
                        paths(b, served).get(0),
                        Lists.transform(failuresOf(b, served), Failure::id))
                    .between(b.from, b.to)
                    .withLimits(limits))
        .forEach(choice::backup);
    return choice.build();
  }

  /** Checks that the flow has the bypasses of one of the best choices. */
  void assertServesTheMost() {
    assertThat(Lists.transform(bestChoices(), DenseLocalRepair::shape))
        .as("%s", flow)
        .contains(shape(flow));
  }

  private static Set<Object> shape(FlowPlan flow) {
    return flow.backups().stream()
        .map(backup -> List.of(backup.from(), backup.to(), Set.copyOf(backup.failures())))
        .collect(toImmutableSet());
  }
}
