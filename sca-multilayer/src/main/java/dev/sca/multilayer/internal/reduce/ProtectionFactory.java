package dev.sca.multilayer.internal.reduce;

import dev.sca.core.Level;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.multilayer.internal.capacity.MatrixRows;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.working.EarlierPlan;
import dev.sca.multilayer.internal.working.LimitRules;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Works out any flow's {@link Protection} under one layout. Thread-safe. */
public final class ProtectionFactory {
  private final PolicyCalls policies;
  private final PathRequestFactory searching;
  private final PathRequestFactory trusting;

  private ProtectionFactory(
      PolicyCalls policies, Overlay overlay, Map<Level, FailureImpact> impacts, MatrixRows rows) {
    this.policies = policies;
    LimitRules rules = new LimitRules(overlay);
    searching = new PathRequestFactory(overlay, impacts, rows, rules, true);
    trusting = new PathRequestFactory(overlay, impacts, rows, rules, false);
  }

  public static ProtectionFactory of(
      PlanningRequest request,
      WorkingNetwork working,
      MatrixRows rows,
      Function<RoutedFlow, RestorationPolicy> policyOf) {
    return new ProtectionFactory(
        new PolicyCalls(request, working.topology(), policyOf),
        working.overlay(),
        working.impacts(),
        rows);
  }

  /** Returns the same policies under another layout. */
  public ProtectionFactory under(
      Overlay overlay, Map<Level, FailureImpact> impacts, MatrixRows rows) {
    return new ProtectionFactory(policies, overlay, impacts, rows);
  }

  /** Calls a flow's policy, and fits backups to what it asks. */
  public Protection protect(RoutedFlow flow, EarlierPlan.Backups earlier) {
    return new BackupFitter(flow, searching, earlier).protect(policies.asksOf(flow));
  }

  /** Returns just what a flow's policy asks, without looking whether there are paths for it. */
  public Protection asAsked(RoutedFlow flow) {
    return new BackupFitter(flow, trusting, EarlierPlan.Backups.NONE)
        .protect(policies.asksOf(flow));
  }

  public List<StubRelease> releases(Protection protection) {
    List<StubRelease> releases = new ArrayList<>(0);
    protection
        .backups()
        .forEach(slot -> releases.addAll(trusting.releases(protection.flow(), slot.ask())));
    return releases;
  }
}
