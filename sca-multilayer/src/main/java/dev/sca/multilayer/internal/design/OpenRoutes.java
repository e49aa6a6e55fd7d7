package dev.sca.multilayer.internal.design;

import dev.sca.core.FlowKind;
import dev.sca.multilayer.internal.working.DiverseGroup;
import dev.sca.multilayer.internal.working.EarlierPlan;
import dev.sca.multilayer.internal.working.FlowKey;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** The working paths and the routes of top links that the user has left to be chosen. */
public final class OpenRoutes {

  private final Set<FlowKey> names = new HashSet<>();
  private final int[] topLinks;
  private final int mostInOneGroup;

  /** Finds the routes that the network does not give and that no earlier plan keeps. */
  public OpenRoutes(PlanningRequest request, WorkingNetwork working) {
    EarlierPlan kept =
        new EarlierPlan(request.from(request.pinEarlier() ? request.earlier() : null, true));
    for (RoutedFlow flow : working.flows()) {
      if (flow.volume() > 0
          && flow.demand().filter(demand -> demand.route().isEmpty()).isPresent()
          && kept.workingPath(flow.traffic(), flow.arcs())
              .filter(path -> Arrays.equals(path, flow.working()))
              .isEmpty()) {
        names.add(flow.key());
      }
    }
    mostInOneGroup =
        DiverseGroup.among(working.flows()).stream()
            .mapToInt(group -> membersOf(group).length)
            .max()
            .orElse(0);
    topLinks = kept.openTopLinks(working.topology()).stream().toArray();
  }

  boolean contains(RoutedFlow flow) {
    return names.contains(flow.key());
  }

  /** Returns the members of a diverse group whose paths are open. */
  int[] membersOf(DiverseGroup group) {
    return IntStream.range(0, group.members().size())
        .filter(m -> contains(group.members().get(m)))
        .toArray();
  }

  /** Returns the most open paths that one diverse group has. */
  int mostInOneGroup() {
    return mostInOneGroup;
  }

  /** Returns whether the path of some demand of a layer is open. */
  boolean hasAny(FlowKind kind) {
    return names.stream().anyMatch(name -> name.kind() == kind);
  }

  public boolean hasWorkingPaths() {
    return !names.isEmpty();
  }

  public boolean hasTopLinks() {
    return topLinks.length > 0;
  }

  int[] topLinks() {
    return topLinks;
  }
}
