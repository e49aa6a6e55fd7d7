package dev.sca.multilayer.internal.reduce;

import dev.sca.core.BackupLimits;
import dev.sca.core.FlowKind;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.RoutedFlow;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Lists the failures in which a flow is lost, after restoration in both layers. */
public final class FlowLosses {
  private FlowLosses() {}

  /**
   * Returns a flow's losses. A top demand is not lost where its lightpaths are restored, and may be
   * lost with them.
   *
   * @param below gives the losses of a top link's lightpath
   */
  public static List<Protection.Unserved> of(
      PlanningRequest request,
      FailureImpact top,
      Protection protection,
      Function<String, List<Protection.Unserved>> below) {
    RoutedFlow flow = protection.flow();
    if (flow.kind() != FlowKind.TOP || !request.protectsLightpaths() || flow.volume() == 0) {
      return protection.losses();
    }
    if (!request.rules().topRestores()) {
      return inherited(flow, top, below);
    }
    return protection.losses().stream()
        .filter(
            loss ->
                !flow.isHiddenFrom(
                    loss.failure(),
                    link ->
                        below.apply(link).stream()
                            .anyMatch(other -> other.failure() == loss.failure())))
        .toList();
  }

  /** Returns the failures that the bottom layer cannot hide from a top demand. */
  private static List<Protection.Unserved> inherited(
      RoutedFlow flow, FailureImpact top, Function<String, List<Protection.Unserved>> below) {
    Map<Integer, Protection.Unserved> lost = new LinkedHashMap<>();
    for (int k : top.hitting(flow.working())) {
      if (!flow.isHiddenFrom(k, link -> false)) {
        LossCause cause =
            flow.causeOf(k) == LossCause.END_DOWN
                ? LossCause.END_DOWN
                : LossCause.ABOVE_BOTTOM_LAYER;
        lost.put(k, new Protection.Unserved(k, cause, BackupLimits.none()));
      }
    }
    for (String link : flow.workingPath()) {
      below.apply(link).forEach(loss -> lost.putIfAbsent(loss.failure(), loss));
    }
    return List.copyOf(lost.values());
  }
}
