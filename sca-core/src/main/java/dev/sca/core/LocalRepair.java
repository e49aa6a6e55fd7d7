package dev.sca.core;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** Finds the bypasses of {@link RestorationPolicy#localRepair}, by public API alone. */
final class LocalRepair {
  private LocalRepair() {}

  /** Returns a flow's bypasses, in order along its working path. */
  static List<BackupRequest> bypassesOf(Flow flow) {
    List<String> links = flow.workingPath();
    List<String> nodes = flow.workingNodes();
    List<BackupRequest> bypasses = new ArrayList<>(links.size() + 1);
    // The failures in which an earlier bypass takes the traffic round the present node.
    List<Failure> skipping = flow.failuresAt(nodes.get(0));
    if (!skipping.isEmpty()) {
      // Only a dual-homed demand survives the loss of its first router. Its site repairs that.
      bypasses.add(BackupRequest.covering(skipping).between(flow.from(), nodes.get(1)));
    }
    for (int i = 0; i < links.size(); i++) {
      List<Failure> failures = new ArrayList<>(flow.failuresOn(links.get(i)));
      failures.removeAll(new HashSet<>(skipping));
      boolean skipsNext = !flow.failuresAt(nodes.get(i + 1)).isEmpty();
      int end = skipsNext ? i + 2 : i + 1;
      if (!failures.isEmpty()) {
        bypasses.add(
            BackupRequest.covering(failures)
                .between(nodes.get(i), end < nodes.size() ? nodes.get(end) : flow.to()));
      }
      skipping = skipsNext ? failures : List.of();
    }
    return bypasses;
  }
}
