package dev.sca.multilayer.internal.reduce;

import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.capacity.SpareRows;
import dev.sca.multilayer.internal.working.EarlierPlan;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The reduced {@link Problem} of a working network, and the way back from its answer. */
public final class Reduction {
  private final Question question;
  private final WorkingNetwork working;
  private final SpareRows rows;
  private final List<Protection> protections;
  private final List<StubRelease> releases;

  private Reduction(
      Question question,
      WorkingNetwork working,
      SpareRows rows,
      List<Protection> protections,
      List<StubRelease> releases) {
    this.question = question;
    this.working = working;
    this.rows = rows;
    this.protections = protections;
    this.releases = releases;
  }

  /** Calls every flow's policy. */
  public static Reduction of(Question question, WorkingNetwork working) {
    return of(question, working, question::policyOf);
  }

  /** Calls another policy for each flow than the question's. */
  static Reduction of(
      Question question, WorkingNetwork working, Function<RoutedFlow, RestorationPolicy> policyOf) {
    SpareRows rows = new SpareRows(working.overlay(), question.rules());
    Protections all = Protections.of(question, working, rows, policyOf);
    EarlierPlan earlier = new EarlierPlan(question);
    List<Protection> protections = new ArrayList<>();
    List<StubRelease> releases = new ArrayList<>();
    for (RoutedFlow flow : working.flows()) {
      Protection protection =
          flow.volume() > 0 && question.rules().restores(flow.kind())
              ? all.protect(flow, earlier.backupsOf(flow))
              : Protection.none(flow);
      protections.add(protection);
      releases.addAll(all.releases(protection));
    }
    return new Reduction(question, working, rows, protections, releases);
  }

  /**
   * Returns the problem. Its last column stands for no failure, and holds the dedicated backups.
   */
  public Problem problem(Pricing pricing) {
    return new Problem(
        pricing.tariffs(),
        rows.resources(),
        working.topology().directions(),
        rows.slack(working.loads()),
        working.topology().failures().size() + 1,
        protections.stream()
            .flatMap(p -> p.backups().stream())
            .map(Protection.Slot::request)
            .toList(),
        releases,
        protections.stream().anyMatch(Protection::isSplit)
            ? protections.stream().flatMap(p -> p.relaxed().stream()).toList()
            : null);
  }

  /** Returns every flow with the paths that a solver chose. */
  public List<FlowPlan> flows(int[][] paths) {
    return new FlowDecoder(question, working).decode(protections, paths);
  }

  /** Returns every flow with each backup on its starting path. */
  public List<FlowPlan> startingFlows() {
    return flows(
        protections.stream()
            .flatMap(p -> p.backups().stream())
            .map(slot -> slot.request().start())
            .toArray(int[][]::new));
  }
}
