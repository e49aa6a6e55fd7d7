package dev.sca.io;

import dev.sca.core.BackupLimits;
import dev.sca.core.Failures;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.Scheme;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/** A saved plan with every field open to change. */
final class PlanDraft {
  /** One flow, likewise. */
  static final class FlowDraft {
    FlowKind kind;
    String id;
    double volume;
    boolean split;
    OptionalDouble length;
    final List<String> working;
    final List<Backup> backups;
    final Map<String, LossCause> lost = new LinkedHashMap<>();
    private final Map<String, BackupLimits> limits = new HashMap<>();

    FlowDraft(FlowPlan flow) {
      kind = flow.kind();
      id = flow.id();
      volume = flow.volume();
      split = flow.isSplit();
      length = flow.workingLength();
      working = new ArrayList<>(flow.workingPath());
      backups = new ArrayList<>(flow.backups());
      for (Loss loss : flow.losses()) {
        lost.put(loss.failure(), loss.cause());
        limits.put(loss.failure(), loss.limits());
      }
    }

    FlowPlan build() {
      FlowPlan.Builder flow = FlowPlan.builder(kind, id, volume, working).split(split);
      length.ifPresent(flow::workingLength);
      backups.forEach(flow::backup);
      lost.forEach(
          (failure, cause) ->
              flow.loss(failure, cause, limits.getOrDefault(failure, BackupLimits.none())));
      return flow.build();
    }
  }

  final SavedPlan original;
  Scheme scheme;
  String restoration;
  Failures failures;
  final Map<String, List<String>> layout;
  final Map<Level, Map<String, Double>> spare = new EnumMap<>(Level.class);
  final List<FlowDraft> flows = new ArrayList<>();
  final List<Purchase> purchases;

  /** Changes to the fields that the builder can set again. */
  UnaryOperator<SavedPlan.Builder> last = builder -> builder;

  PlanDraft(SavedPlan plan) {
    original = plan;
    scheme = plan.scheme();
    restoration = plan.restoration();
    failures = plan.failures();
    layout = new LinkedHashMap<>(plan.layout());
    spare.put(Level.BOTTOM, new LinkedHashMap<>(plan.bottomSpare()));
    spare.put(Level.TOP, new LinkedHashMap<>(plan.topSpare()));
    plan.flows().forEach(flow -> flows.add(new FlowDraft(flow)));
    purchases = new ArrayList<>(plan.purchases());
  }

  /** Returns the plan with no bounds, and with the cost of its purchases added up anew. */
  SavedPlan build() {
    SavedPlan.Builder plan =
        SavedPlan.builder(scheme, restoration, failures)
            .restoreLightpaths(original.restoresLightpaths())
            .duplex(original.isDuplex())
            .periods(original.periods())
            .workingCost(original.workingCost())
            .spareCost(original.spareCost());
    original.addedSettings().ifPresent(plan::addedSettings);
    layout.forEach(plan::lightpath);
    spare.forEach(
        (level, links) -> links.forEach((link, amount) -> plan.spare(level, link, amount)));
    flows.forEach(flow -> plan.flow(flow.build()));
    purchases.forEach(plan::purchase);
    return last.apply(plan).build();
  }
}
