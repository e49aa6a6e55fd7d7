package dev.sca.examples.policy;

import dev.sca.core.BackupRequest;
import dev.sca.core.Failure;
import dev.sca.core.Flow;
import dev.sca.core.RestorationPolicy;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Gives each half of the working path its own backup, which may then use the other half. */
public final class TwoHalves implements RestorationPolicy {
  @Override
  public List<BackupRequest> requestsFor(Flow flow) {
    List<String> path = flow.workingPath();
    Set<Failure> first = new LinkedHashSet<>();
    for (String link : path.subList(0, path.size() / 2)) {
      first.addAll(flow.failuresOn(link));
    }
    List<Failure> second = flow.failures().stream().filter(f -> !first.contains(f)).toList();
    return Stream.of(first, second)
        .filter(half -> !half.isEmpty())
        .map(BackupRequest::covering)
        .toList();
  }
}
