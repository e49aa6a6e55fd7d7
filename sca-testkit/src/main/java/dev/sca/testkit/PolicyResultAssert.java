package dev.sca.testkit;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.ImmutableSet;
import dev.sca.core.BackupRequest;
import dev.sca.core.Failure;
import dev.sca.core.internal.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.assertj.core.api.AbstractAssert;

/**
 * Assertions on a policy's requests for one flow. Each throws {@link AssertionError} if it fails.
 *
 * @since 1.0.0
 */
public final class PolicyResultAssert extends AbstractAssert<PolicyResultAssert, PolicyResult> {
  PolicyResultAssert(PolicyResult actual) {
    super(actual, PolicyResultAssert.class);
    isNotNull();
  }

  /** Checks how many backups are asked for. A request that gives the flow up is none. */
  public PolicyResultAssert hasBackupCount(int count) {
    return check(backups().size() == count, Text.count(count, "backup"));
  }

  /** Checks that some backup serves each of these failures. */
  public PolicyResultAssert protectsAgainst(String... failures) {
    for (String failure : failures) {
      check(
          backups().stream().anyMatch(request -> names(request).contains(failure)),
          "a backup for " + Text.quote(failure));
    }
    return this;
  }

  /** Checks that one backup serves exactly these failures. */
  public PolicyResultAssert hasBackupFor(String... failures) {
    return check(
        backups().stream()
            .anyMatch(request -> names(request).equals(ImmutableSet.copyOf(failures))),
        "one backup for exactly " + Arrays.toString(failures));
  }

  /**
   * Checks that the backup for a failure is pinned to these links, in order.
   *
   * @since 1.1.0
   */
  public PolicyResultAssert pinsRoute(String failure, String... links) {
    return check(
        backups().stream()
            .anyMatch(
                request ->
                    names(request).contains(failure)
                        && request.route().equals(Optional.of(List.of(links)))),
        "the backup for " + Text.quote(failure) + " to be pinned to " + Arrays.toString(links));
  }

  /**
   * Checks that one bypass leaves and rejoins the working path at these nodes, and serves exactly
   * these failures.
   *
   * @since 1.2.0
   */
  public PolicyResultAssert hasBypass(String from, String to, String... failures) {
    return check(
        backups().stream()
            .anyMatch(
                request ->
                    request.from().equals(Optional.of(from))
                        && request.to().equals(Optional.of(to))
                        && names(request).equals(ImmutableSet.copyOf(failures))),
        "a bypass from "
            + Text.quote(from)
            + " to "
            + Text.quote(to)
            + " for exactly "
            + Arrays.toString(failures));
  }

  /**
   * Checks how many of the backups are bypasses.
   *
   * @since 1.2.0
   */
  public PolicyResultAssert hasBypassCount(int count) {
    return check(
        backups().stream().filter(BackupRequest::isBypass).count() == count,
        count + (count == 1 ? " bypass" : " bypasses"));
  }

  /** Checks that the flow is given up in a failure. */
  public PolicyResultAssert leavesUnprotected(String failure) {
    return check(
        actual.requests().stream()
            .anyMatch(request -> request.share() == 0 && names(request).contains(failure)),
        "the flow to be given up in " + Text.quote(failure));
  }

  /** Checks that there is a backup, and that each restores this share of the volume. */
  public PolicyResultAssert restoresShare(double share) {
    return everyBackup(
        request -> request.share() == share, "to restore share " + Text.number(share));
  }

  /** Checks that there is a backup, and that the limits of each bar a link, of either layer. */
  public PolicyResultAssert avoidsLink(String link) {
    return everyBackup(
        request ->
            request.limits().avoidedLinks().contains(link)
                || request.limits().avoidedTopLinks().contains(link),
        "to bar link " + Text.quote(link));
  }

  /** Checks that there is a backup, and that the limits of each bar a site or a router. */
  public PolicyResultAssert avoidsNode(String node) {
    return everyBackup(
        request ->
            request.limits().avoidedNodes().contains(node)
                || request.limits().avoidedRouters().contains(node),
        "to bar node " + Text.quote(node));
  }

  private PolicyResultAssert everyBackup(Predicate<BackupRequest> test, String expected) {
    return check(
        !backups().isEmpty() && backups().stream().allMatch(test), "every backup " + expected);
  }

  private List<BackupRequest> backups() {
    return actual.requests().stream().filter(request -> request.share() > 0).toList();
  }

  private static Set<String> names(BackupRequest request) {
    return request.failures().stream().map(Failure::id).collect(toImmutableSet());
  }

  private PolicyResultAssert check(boolean holds, String expected) {
    if (!holds) {
      throw failure("Expected %s, but %s.", expected, actual);
    }
    return this;
  }
}
