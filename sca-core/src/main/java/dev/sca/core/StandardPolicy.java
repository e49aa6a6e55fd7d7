package dev.sca.core;

import dev.sca.core.PolicyTraits.Grouping;
import dev.sca.core.internal.text.Text;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A built-in restoration policy. Its {@link PolicyTraits} say all about it, such as one shared
 * backup for all failures, and it builds each flow's requests from them.
 */
record StandardPolicy(String name, PolicyTraits declared) implements RestorationPolicy {
  private static final PolicyTraits ONE = PolicyTraits.of(Grouping.ONE_BACKUP);
  private static final PolicyTraits EACH = PolicyTraits.of(Grouping.PER_FAILURE);

  static final String PARTIAL_PREFIX = "partial:";
  static final StandardPolicy INDEPENDENT = new StandardPolicy("independent", ONE);
  static final StandardPolicy DEPENDENT = new StandardPolicy("dependent", EACH);
  static final StandardPolicy STUB_RELEASE =
      new StandardPolicy("stub-release", EACH.withStubRelease());
  static final StandardPolicy UNPROTECTED = new StandardPolicy("unprotected", ONE.withShare(0));
  static final StandardPolicy DEDICATED = new StandardPolicy("dedicated", ONE.withDedicatedSpare());

  static final StandardPolicy LOCAL =
      new StandardPolicy("local", PolicyTraits.of(Grouping.LOCAL_REPAIR));

  static StandardPolicy partial(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new InvalidInputException(
          "Partial restoration has share "
              + Text.number(share)
              + ". Give a share above 0 and at most 1, such as 0.5 for half.");
    }
    return new StandardPolicy(
        PARTIAL_PREFIX + BigDecimal.valueOf(share).stripTrailingZeros().toPlainString(),
        ONE.withShare(share));
  }

  static Optional<StandardPolicy> named(String name) {
    return Stream.of(INDEPENDENT, DEPENDENT, STUB_RELEASE, UNPROTECTED, DEDICATED, LOCAL)
        .filter(policy -> policy.name.equals(name))
        .findFirst();
  }

  @Override
  public List<BackupRequest> requestsFor(Flow flow) {
    if (declared.grouping() == Grouping.LOCAL_REPAIR) {
      return LocalRepair.bypassesOf(flow);
    }
    return declared.grouping() == Grouping.ONE_BACKUP
        ? List.of(request(flow.failures()))
        : flow.failures().stream().map(failure -> request(List.of(failure))).toList();
  }

  private BackupRequest request(List<Failure> failures) {
    BackupRequest request = BackupRequest.covering(failures);
    request = declared.share() == 1 ? request : request.withShare(declared.share());
    request = declared.isDedicated() ? request.withDedicatedSpare() : request;
    return declared.releasesStubs() ? request.withStubRelease() : request;
  }

  @Override
  public Optional<PolicyTraits> traits() {
    return Optional.of(declared);
  }

  @Override
  public String toString() {
    return name;
  }
}
