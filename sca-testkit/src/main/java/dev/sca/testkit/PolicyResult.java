package dev.sca.testkit;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.sca.core.BackupRequest;
import dev.sca.core.Flow;
import java.util.List;

/**
 * What a policy asked for one flow, within its contract.
 *
 * @since 1.0.0
 */
public final class PolicyResult {
  private final Flow flow;
  private final List<BackupRequest> requests;

  PolicyResult(Flow flow, List<BackupRequest> requests) {
    this.flow = requireNonNull(flow, "flow");
    this.requests = ImmutableList.copyOf(requests);
  }

  /** Returns the flow, as the policy saw it. */
  public Flow flow() {
    return flow;
  }

  /** Returns the policy's requests, in its order. */
  public List<BackupRequest> requests() {
    return requests;
  }

  @Override
  public String toString() {
    return flow + " on " + flow.workingPath() + " asks for " + requests;
  }
}
