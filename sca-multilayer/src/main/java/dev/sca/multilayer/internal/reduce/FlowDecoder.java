package dev.sca.multilayer.internal.reduce;

import dev.sca.core.BackupRequest;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.internal.network.ArcGraph;
import dev.sca.multilayer.internal.network.Lengths;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Turns a solver's paths into each flow's backups and losses, by name. */
final class FlowDecoder {
  private final Question question;
  private final WorkingNetwork working;
  private final Topology topology;
  private final Lengths lengths;

  FlowDecoder(Question question, WorkingNetwork working) {
    this.question = question;
    this.working = working;
    topology = working.topology();
    lengths = new Lengths(working.overlay());
  }

  List<FlowPlan> decode(List<Protection> protections, int[][] paths) {
    Map<String, List<Protection.Unserved>> lightpathLosses = new HashMap<>();
    protections.stream()
        .filter(p -> p.flow().kind() == FlowKind.LIGHTPATH)
        .forEach(p -> lightpathLosses.put(p.flow().id(), p.losses()));
    List<FlowPlan> flows = new ArrayList<>();
    int next = 0;
    for (Protection protection : protections) {
      RoutedFlow flow = protection.flow();
      FlowPlan.Builder plan =
          FlowPlan.builder(flow.kind(), flow.id(), flow.volume(), flow.workingPath())
              .split(protection.isSplit());
      for (Protection.Slot slot : protection.backups()) {
        plan.backup(backup(flow, slot, paths[next++]));
      }
      lengths
          .of(flow.kind().level(), flow.arcs().links(flow.working()))
          .ifPresent(plan::workingLength);
      for (Protection.Unserved loss :
          FlowLosses.of(
              question,
              working.impact(Level.TOP),
              protection,
              link -> lightpathLosses.getOrDefault(link, List.of()))) {
        plan.loss(topology.failures().get(loss.failure()).id(), loss.cause(), loss.limits());
      }
      flows.add(plan.build());
    }
    return flows;
  }

  private Backup backup(RoutedFlow flow, Protection.Slot slot, int[] walk) {
    ArcGraph arcs = flow.arcs();
    int[] path =
        slot.request().isPinned() ? walk : arcs.shortcut(walk, flow.source(), flow.target());
    BackupRequest asked = slot.ask().request();
    Backup backup =
        Backup.of(arcs.names(path), topology.failureNames(slot.ask().failures()))
            .withShare(asked.share())
            .withLimits(slot.ask().limits());
    OptionalDouble length = lengths.of(flow.kind().level(), arcs.links(path));
    backup = length.isPresent() ? backup.withLength(length.getAsDouble()) : backup;
    return asked.isDedicated()
        ? backup.withDedicatedSpare()
        : asked.releasesStubs() ? backup.withStubRelease() : backup;
  }
}
