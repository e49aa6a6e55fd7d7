package dev.sca.examples.policy;

import dev.sca.core.BackupRequest;
import dev.sca.core.Failure;
import dev.sca.core.Flow;
import dev.sca.core.PolicyTraits;
import dev.sca.core.RestorationPolicy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Segment protection: one bypass for each half of the working path, so that a cut reroutes only the
 * half that it hits.
 *
 * <p>The failures that the halves cannot repair, such as that of the middle node, get a backup from
 * end to end.
 */
public final class SegmentProtection implements RestorationPolicy {
  /** Makes the policy. */
  public SegmentProtection() {}

  @Override
  public List<BackupRequest> requestsFor(Flow flow) {
    List<String> links = flow.workingPath();
    List<String> nodes = flow.workingNodes();
    int middle = links.size() / 2;
    // A failure of a node where a bypass starts or ends leaves it no path.
    Set<Failure> endToEnd = new HashSet<>();
    for (int node : List.of(0, middle, links.size())) {
      endToEnd.addAll(flow.failuresAt(nodes.get(node)));
    }
    List<BackupRequest> requests = new ArrayList<>();
    for (int[] half : new int[][] {{0, middle}, {middle, links.size()}}) {
      List<Failure> failures =
          links.subList(half[0], half[1]).stream()
              .flatMap(link -> flow.failuresOn(link).stream())
              .filter(failure -> !endToEnd.contains(failure))
              .distinct()
              .toList();
      String from = nodes.get(half[0]);
      String to = nodes.get(half[1]);
      if (failures.isEmpty()) {
        continue;
      }
      if (flow.shortestPath(from, to, failures).isEmpty()) {
        return List.of(BackupRequest.covering(flow.failures()));
      }
      requests.add(BackupRequest.covering(failures).between(from, to));
    }
    if (!endToEnd.isEmpty()) {
      requests.add(
          BackupRequest.covering(flow.failures().stream().filter(endToEnd::contains).toList()));
    }
    return requests;
  }

  @Override
  public Optional<PolicyTraits> traits() {
    return Optional.of(PolicyTraits.of(PolicyTraits.Grouping.ANY_WITH_BYPASSES));
  }
}
