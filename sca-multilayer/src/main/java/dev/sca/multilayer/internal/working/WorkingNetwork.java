package dev.sca.multilayer.internal.working;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.multilayer.internal.network.WorkingLoads;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The network with everything up: its layout, and each flow on its working path.
 *
 * @param flows the top demands, the bottom demands, then the lightpaths that are restored
 * @param cutShort why the search for the layout or the working paths was not finished, or null
 */
public record WorkingNetwork(
    Layout layout,
    Map<Level, FailureImpact> impacts,
    List<RoutedFlow> flows,
    WorkingLoads loads,
    @Nullable StopReason cutShort) {
  /** Chooses whatever routes a request leaves open. */
  public static WorkingNetwork of(PlanningRequest request, SolveControl control) {
    WorkingNetwork working = route(request, control, true);
    while (!working.sharedFailures().isEmpty()) {
      Optional<WorkingNetwork> better = working.onMoreDiverseLayout(request, control);
      if (better.isEmpty()) {
        break;
      }
      working = better.get();
    }
    return working;
  }

  /** Returns the network on a layout under which its diverse groups share less, if one is found. */
  private Optional<WorkingNetwork> onMoreDiverseLayout(
      PlanningRequest request, SolveControl control) {
    EarlierPlan earlier = new EarlierPlan(request);
    BitSet open = earlier.openTopLinks(topology());
    Overlay moved =
        open.isEmpty()
            ? overlay()
            : new DiverseLayoutSearch(this, open, request.protectsLightpaths(), control).run();
    if (moved.equals(overlay())) {
      return Optional.empty();
    }
    Layout laid = new Layout(moved, moved.splittingFailures(), layout.immunityImpossible());
    try {
      return Optional.of(new FlowRouter(request, laid, earlier, control).routeAll(true))
          .filter(other -> other.isAsDiverseAs(this) && !isAsDiverseAs(other));
    } catch (InvalidInputException tooLong) {
      // The new routes leave some demand no path within its working limits.
      return Optional.empty();
    }
  }

  /** Returns the network on the paths of a request's earlier plan, whatever failures they share. */
  public static WorkingNetwork asPlanned(PlanningRequest request, SolveControl control) {
    return route(request, control, false);
  }

  private static WorkingNetwork route(
      PlanningRequest request, SolveControl control, boolean separates) {
    Topology topology = new Topology(request.network(), request.failures());
    EarlierPlan earlier = new EarlierPlan(request);
    Layout layout = new LayoutChooser(request, topology, control).choose(earlier);
    return new FlowRouter(request, layout, earlier, control).routeAll(separates);
  }

  /** Returns this network with the paths that a request proposes. */
  public WorkingNetwork on(PlanningRequest proposing, SolveControl control) {
    EarlierPlan paths = new EarlierPlan(proposing);
    Layout laid = new LayoutChooser(proposing, topology(), control).choose(paths);
    return new FlowRouter(
            proposing,
            new Layout(laid.overlay(), laid.splittingFailures(), layout.immunityImpossible()),
            paths,
            control)
        .routeAll(false);
  }

  /**
   * Returns the failures that the working paths of each diverse group share, where they share any.
   */
  public Map<String, List<String>> sharedFailures() {
    Map<String, List<String>> shared = new LinkedHashMap<>();
    DiverseGroup.among(flows)
        .forEach(
            group ->
                shared.put(group.name(), topology().failureNames(group.sharedFailures(impacts))));
    shared.values().removeIf(List::isEmpty);
    return shared;
  }

  /** Returns whether no diverse group has more conflicts here than on another network's paths. */
  public boolean isAsDiverseAs(WorkingNetwork other) {
    return Streams.zip(
            DiverseGroup.among(flows).stream(),
            DiverseGroup.among(other.flows).stream(),
            (own, rival) -> own.conflictCount(impacts) <= rival.conflictCount(other.impacts))
        .allMatch(holds -> holds);
  }

  public Overlay overlay() {
    return layout.overlay();
  }

  public Topology topology() {
    return overlay().topology();
  }

  public FailureImpact impact(Level level) {
    return requireNonNull(impacts.get(level));
  }
}
