package dev.sca.core;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The built-in policies that take no argument. */
final class StandardPolicy implements RestorationPolicy {
  static final StandardPolicy INDEPENDENT =
      new StandardPolicy("independent", flow -> List.of(BackupRequest.covering(flow.failures())));
  static final StandardPolicy DEPENDENT =
      new StandardPolicy("dependent", flow -> eachAlone(flow).toList());
  static final StandardPolicy STUB_RELEASE =
      new StandardPolicy(
          "stub-release", flow -> eachAlone(flow).map(BackupRequest::withStubRelease).toList());
  static final StandardPolicy UNPROTECTED =
      new StandardPolicy(
          "unprotected", flow -> List.of(BackupRequest.unprotected(flow.failures())));
  static final StandardPolicy DEDICATED =
      new StandardPolicy(
          "dedicated",
          flow -> List.of(BackupRequest.covering(flow.failures()).withDedicatedSpare()));

  private final String name;
  private final RestorationPolicy rule;

  private StandardPolicy(String name, RestorationPolicy rule) {
    this.name = name;
    this.rule = rule;
  }

  static Optional<StandardPolicy> named(String name) {
    return Stream.of(INDEPENDENT, DEPENDENT, STUB_RELEASE, UNPROTECTED, DEDICATED)
        .filter(policy -> policy.name.equals(name))
        .findFirst();
  }

  private static Stream<BackupRequest> eachAlone(Flow flow) {
    return flow.failures().stream().map(failure -> BackupRequest.covering(List.of(failure)));
  }

  @Override
  public List<BackupRequest> requestsFor(Flow flow) {
    return rule.requestsFor(flow);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }
}
