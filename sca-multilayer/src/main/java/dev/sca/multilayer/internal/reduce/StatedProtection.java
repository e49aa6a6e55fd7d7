package dev.sca.multilayer.internal.reduce;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.sca.core.BackupRequest;
import dev.sca.core.Failure;
import dev.sca.core.Flow;
import dev.sca.core.RestorationPolicy;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a finished plan's protection back as a policy, so that its question can be asked again. */
public final class StatedProtection {
  private StatedProtection() {}

  /** Returns the reduction in which each flow asks for what a plan gives it, on any paths. */
  public static Reduction reduction(
      Question question, WorkingNetwork working, List<FlowPlan> flows) {
    Map<List<Object>, FlowPlan> byName =
        Maps.uniqueIndex(flows, flow -> List.of(flow.kind(), flow.id()));
    RestorationPolicy asStated =
        flow -> requests(flow, requireNonNull(byName.get(List.of(flow.kind(), flow.id()))));
    return Reduction.of(question, working, flow -> asStated);
  }

  private static List<BackupRequest> requests(Flow flow, FlowPlan plan) {
    Map<String, Failure> open = new LinkedHashMap<>(Maps.uniqueIndex(flow.failures(), Failure::id));
    List<BackupRequest> requests = new ArrayList<>();
    for (Backup backup : plan.backups()) {
      List<Failure> failures = backup.failures().stream().map(open::remove).toList();
      // A trap's split was the planner's choice, so only what any split needs is asked.
      if (!plan.isSplit()) {
        requests.add(request(backup, failures));
      } else if (!backup.isDedicated()) {
        failures.forEach(failure -> requests.add(request(backup, List.of(failure))));
      } else {
        int asked = requests.isEmpty() ? 1 : 0;
        failures.subList(0, asked).forEach(first -> requests.add(request(backup, List.of(first))));
        failures.stream().skip(asked).forEach(failure -> open.put(failure.id(), failure));
      }
    }
    if (!open.isEmpty()) {
      requests.add(BackupRequest.unprotected(open.values()));
    }
    return requests;
  }

  private static BackupRequest request(Backup backup, List<Failure> failures) {
    BackupRequest request =
        BackupRequest.covering(failures).withShare(backup.share()).withLimits(backup.limits());
    return backup.isDedicated()
        ? request.withDedicatedSpare()
        : backup.releasesStubs() ? request.withStubRelease() : request;
  }
}
