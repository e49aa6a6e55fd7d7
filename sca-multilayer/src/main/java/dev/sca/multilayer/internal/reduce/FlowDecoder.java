package dev.sca.multilayer.internal.reduce;

import static java.util.Objects.requireNonNull;

import dev.sca.core.BackupRequest;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.internal.network.ArcGraph;
import dev.sca.multilayer.internal.network.Lengths;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.multilayer.internal.working.IndexedRoutes;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;

/** Turns indexed routes into each flow's backups and losses, by name. */
final class FlowDecoder {

  private final Topology topology;
  private final Lengths lengths;

  FlowDecoder(WorkingNetwork working) {
    topology = working.topology();
    lengths = new Lengths(working.overlay());
  }

  List<FlowPlan> decode(Reduction reduction, IndexedRoutes routes) {
    List<FlowPlan> flows = new ArrayList<>();
    for (Protection protection : reduction.protections()) {
      RoutedFlow flow = protection.flow();
      Iterator<int[]> paths = requireNonNull(routes.flows().get(flow.key())).backups().iterator();
      FlowPlan.Builder plan =
          FlowPlan.builder(flow.kind(), flow.id(), flow.volume(), flow.workingPath())
              .workingNodes(flow.workingNodes())
              .split(protection.isSplit());
      for (Protection.Slot slot : protection.backups()) {
        plan.backup(backup(flow, slot, paths.next()));
      }
      lengths
          .of(flow.kind().level(), flow.arcs().links(flow.working()))
          .ifPresent(plan::workingLength);
      for (Protection.Unserved loss : reduction.losses(protection)) {
        plan.loss(topology.failures().get(loss.failure()).id(), loss.cause(), loss.limits());
      }
      flows.add(plan.build());
    }
    return flows;
  }

  private Backup backup(RoutedFlow flow, Protection.Slot slot, int[] path) {
    ArcGraph arcs = flow.arcs();
    BackupRequest asked = slot.ask().request();
    Backup backup =
        Backup.of(arcs.names(path), topology.failureNames(slot.ask().failures()))
            .withNodes(arcs.nodeNames(slot.ask().stretch().source(), path))
            .withShare(asked.share())
            .withLimits(slot.ask().limits());
    if (asked.isBypass()) {
      backup = backup.between(asked.from().orElseThrow(), asked.to().orElseThrow());
    }
    OptionalDouble length = lengths.of(flow.kind().level(), arcs.links(path));
    backup = length.isPresent() ? backup.withLength(length.getAsDouble()) : backup;
    return asked.isDedicated()
        ? backup.withDedicatedSpare()
        : asked.releasesStubs() ? backup.withStubRelease() : backup;
  }
}
