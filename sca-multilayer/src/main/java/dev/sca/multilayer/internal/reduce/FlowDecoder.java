package dev.sca.multilayer.internal.reduce;

import dev.sca.core.BackupLimits;
import dev.sca.core.BackupRequest;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.internal.network.IndexedLayer;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns a solver's paths into each flow's backups and losses, by name. */
final class FlowDecoder {
  private final Question question;
  private final WorkingNetwork working;
  private final Topology topology;

  FlowDecoder(Question question, WorkingNetwork working) {
    this.question = question;
    this.working = working;
    topology = working.topology();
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
        plan.backup(backup(flow, slot.ask(), paths[next++]));
      }
      boolean rides = !question.rules().restores(flow.kind()) && flow.volume() > 0;
      for (Protection.Unserved loss :
          rides ? inherited(flow, lightpathLosses) : protection.losses()) {
        plan.loss(topology.failures().get(loss.failure()).id(), loss.cause(), loss.limits());
      }
      flows.add(plan.build());
    }
    return flows;
  }

  private Backup backup(RoutedFlow flow, PolicyCalls.Ask ask, int[] path) {
    IndexedLayer layer = flow.layer();
    BackupRequest asked = ask.request();
    Backup backup =
        Backup.of(
                layer.names(layer.graph().withoutLoops(flow.source(), path)),
                topology.failureNames(ask.failures()))
            .withShare(asked.share())
            .withLimits(ask.limits());
    return asked.isDedicated()
        ? backup.withDedicatedSpare()
        : asked.releasesStubs() ? backup.withStubRelease() : backup;
  }

  /** Returns the failures that the bottom layer cannot hide from a top demand. */
  private List<Protection.Unserved> inherited(
      RoutedFlow flow, Map<String, List<Protection.Unserved>> lightpathLosses) {
    Map<Integer, Protection.Unserved> lost = new LinkedHashMap<>();
    for (int k : working.impact(Level.TOP).hitting(flow.working())) {
      if (Arrays.stream(flow.working()).anyMatch(topology.cuts().get(k).topLinks()::get)) {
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
