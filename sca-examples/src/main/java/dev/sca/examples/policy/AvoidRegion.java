package dev.sca.examples.policy;

import dev.sca.core.BackupLimits;
import dev.sca.core.BackupRequest;
import dev.sca.core.Flow;
import dev.sca.core.PolicyTraits;
import dev.sca.core.RestorationPolicy;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Keeps backups out of a region, such as a flood plain, unless the flow starts or ends there. */
public record AvoidRegion(Set<String> sites) implements RestorationPolicy {
  @Override
  public List<BackupRequest> requestsFor(Flow flow) {
    BackupLimits outside = BackupLimits.none().avoidingNodes(sites);
    return List.of(BackupRequest.covering(flow.failures()).withLimits(outside));
  }

  @Override
  public Optional<PolicyTraits> traits() {
    return Optional.of(PolicyTraits.of(PolicyTraits.Grouping.ONE_BACKUP).withRestrictedPaths());
  }
}
