package dev.sca.multilayer.internal.reduce;

import dev.sca.core.BackupLimits;
import dev.sca.core.BackupRequest;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.internal.network.ArcGraph;
import dev.sca.multilayer.internal.network.Lengths;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
      for (Protection.Unserved loss : losses(protection, lightpathLosses)) {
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

  /** A top demand is not lost where its lightpaths are restored, and may be lost with them. */
  private List<Protection.Unserved> losses(
      Protection protection, Map<String, List<Protection.Unserved>> lightpathLosses) {
    RoutedFlow flow = protection.flow();
    if (flow.kind() != FlowKind.TOP || !question.protectsLightpaths() || flow.volume() == 0) {
      return protection.losses();
    }
    if (!question.rules().topRestores()) {
      return inherited(flow, lightpathLosses);
    }
    return protection.losses().stream()
        .filter(
            loss ->
                !flow.isHiddenFrom(
                    loss.failure(),
                    link ->
                        lightpathLosses.getOrDefault(link, List.of()).stream()
                            .anyMatch(below -> below.failure() == loss.failure())))
        .toList();
  }

  /** Returns the failures that the bottom layer cannot hide from a top demand. */
  private List<Protection.Unserved> inherited(
      RoutedFlow flow, Map<String, List<Protection.Unserved>> lightpathLosses) {
    Map<Integer, Protection.Unserved> lost = new LinkedHashMap<>();
    for (int k : working.impact(Level.TOP).hitting(flow.working())) {
      if (!flow.isHiddenFrom(k, link -> false)) {
        LossCause cause =
            flow.causeOf(k) == LossCause.END_DOWN
                ? LossCause.END_DOWN
                : LossCause.ABOVE_BOTTOM_LAYER;
        lost.put(k, new Protection.Unserved(k, cause, BackupLimits.none()));
      }
    }
    for (String link : flow.workingPath()) {
      lightpathLosses
          .getOrDefault(link, List.of())
          .forEach(loss -> lost.putIfAbsent(loss.failure(), loss));
    }
    return List.copyOf(lost.values());
  }
}
