package dev.sca.multilayer.internal.reduce;

import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.internal.capacity.MatrixRows;
import dev.sca.multilayer.internal.working.EarlierPlan;
import dev.sca.multilayer.internal.working.FlowKey;
import dev.sca.multilayer.internal.working.IndexedRoutes;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns a network on its working paths into the {@link Problem} of its backups, and back. */
public final class Reduction {
  private final PlanningRequest request;
  private final WorkingNetwork working;
  private final MatrixRows rows;
  private final List<Protection> protections;
  private final List<StubRelease> releases;
  private final Map<String, List<Protection.Unserved>> lightpathLosses = new HashMap<>();

  private Reduction(
      PlanningRequest request,
      WorkingNetwork working,
      MatrixRows rows,
      List<Protection> protections,
      List<StubRelease> releases) {
    this.request = request;
    this.working = working;
    this.rows = rows;
    this.protections = protections;
    this.releases = releases;
    for (Protection protection : protections) {
      if (protection.flow().kind() == FlowKind.LIGHTPATH) {
        lightpathLosses.put(protection.flow().id(), protection.losses());
      }
    }
  }

  /** Calls every flow's policy. */
  public static Reduction of(PlanningRequest request, WorkingNetwork working) {
    return of(request, working, request::policyOf);
  }

  /** Takes each flow's policy from a function, and not from the request. */
  static Reduction of(
      PlanningRequest request,
      WorkingNetwork working,
      Function<RoutedFlow, RestorationPolicy> policyOf) {
    MatrixRows rows = new MatrixRows(working.overlay(), request.rules());
    ProtectionFactory all = ProtectionFactory.of(request, working, rows, policyOf);
    EarlierPlan earlier = new EarlierPlan(request);
    List<Protection> protections = new ArrayList<>();
    List<StubRelease> releases = new ArrayList<>();
    for (RoutedFlow flow : working.flows()) {
      Protection protection =
          flow.volume() > 0 && request.rules().restores(flow.kind())
              ? all.protect(flow, earlier.backupsOf(flow))
              : Protection.none(flow);
      protections.add(protection);
      releases.addAll(all.releases(protection));
    }
    return new Reduction(request, working, rows, protections, releases);
  }

  /** Returns the protection of each flow, in the order of the working network. */
  public List<Protection> protections() {
    return protections;
  }

  /** Returns what a flow loses once both layers have done their part. */
  public List<Protection.Unserved> losses(Protection protection) {
    return FlowLosses.of(
        request,
        working.impact(Level.TOP),
        protection,
        link -> lightpathLosses.getOrDefault(link, List.of()));
  }

  private Stream<PathRequest> requests() {
    return protections.stream().flatMap(p -> p.backups().stream()).map(Protection.Slot::request);
  }

  /** Returns the problem of choosing the backups under some prices. */
  public Problem problem(CostModel costs) {
    Problem problem =
        new Problem(
            costs,
            rows.resources(),
            working.topology().directions(),
            rows.slack(working.loads()),
            working.topology().failures().size(),
            requests().toList(),
            releases);
    if (protections.stream().noneMatch(Protection::isRelaxed)) {
      return problem;
    }
    List<PathRequest> relaxed = protections.stream().flatMap(p -> p.relaxed().stream()).toList();
    return problem.relaxedTo(problem.with(relaxed, releases));
  }

  /** Returns all the routes, given the path that a solver chose for each request. */
  public IndexedRoutes routes(int[][] paths) {
    Map<FlowKey, IndexedRoutes.Paths> flows = new HashMap<>();
    int next = 0;
    for (Protection protection : protections) {
      List<int[]> own = Arrays.asList(paths).subList(next, next + protection.backups().size());
      flows.put(protection.flow().key(), protection.paths(own));
      next += own.size();
    }
    return new IndexedRoutes(working.overlay().layout(), flows);
  }

  /** Returns the routes in which each backup takes its starting path. */
  public IndexedRoutes startingRoutes() {
    return routes(requests().map(PathRequest::start).toArray(int[][]::new));
  }

  /** Returns every flow on some of these routes, by name. */
  public List<FlowPlan> flows(IndexedRoutes routes) {
    return new FlowDecoder(working).decode(this, routes);
  }
}
