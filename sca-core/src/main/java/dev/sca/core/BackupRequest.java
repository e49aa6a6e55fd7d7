package dev.sca.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.sca.core.internal.text.Text;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A policy's request for one backup path, which the flow takes in any of some failures.
 *
 * <p>The path avoids all that those failures take down. If no single path can, the library splits
 * the failures among as few paths as it can, and says so in the plan.
 */
public final class BackupRequest {
  private final List<Failure> failures;
  private final double share;
  private final boolean isDedicated;
  private final boolean releasesStubs;
  private final BackupLimits limits;

  private BackupRequest(
      List<Failure> failures,
      double share,
      boolean isDedicated,
      boolean releasesStubs,
      BackupLimits limits) {
    this.failures = ImmutableList.copyOf(failures);
    this.share = share;
    this.isDedicated = isDedicated;
    this.releasesStubs = releasesStubs;
    this.limits = requireNonNull(limits, "limits");
  }

  /** Returns a request to restore the whole volume in these failures, on shared spare. */
  public static BackupRequest covering(Collection<Failure> failures) {
    return new BackupRequest(ImmutableList.copyOf(failures), 1, false, false, BackupLimits.none());
  }

  /**
   * Returns a statement that the flow is given up in these failures. The plan lists them as losses.
   */
  public static BackupRequest unprotected(Collection<Failure> failures) {
    return covering(failures).withShare(0);
  }

  /**
   * Returns a copy that restores a share of the volume. The contract of {@link RestorationPolicy}
   * keeps it from 0 to 1.
   */
  public BackupRequest withShare(double share) {
    return new BackupRequest(failures, share, isDedicated, releasesStubs, limits);
  }

  /** Returns a copy whose spare is reserved for this backup alone, at all times. */
  public BackupRequest withDedicatedSpare() {
    return new BackupRequest(failures, share, true, releasesStubs, limits);
  }

  /**
   * Returns a copy under which, in each of its failures, the flow gives its volume back to its pool
   * on the links of its working path that are still up.
   */
  public BackupRequest withStubRelease() {
    return new BackupRequest(failures, share, isDedicated, true, limits);
  }

  /** Returns a copy whose path keeps to these limits. */
  public BackupRequest withLimits(BackupLimits limits) {
    return new BackupRequest(failures, share, isDedicated, releasesStubs, limits);
  }

  /** Returns the failures that the backup serves. */
  public List<Failure> failures() {
    return failures;
  }

  /**
   * Returns the share of the flow's volume that is restored; by default 1, and 0 for {@link
   * #unprotected}.
   */
  public double share() {
    return share;
  }

  /** Returns whether the backup has spare of its own; by default it shares. */
  public boolean isDedicated() {
    return isDedicated;
  }

  /** Returns whether the flow gives back its working capacity; by default it keeps it. */
  public boolean releasesStubs() {
    return releasesStubs;
  }

  /**
   * Returns the policy's limits on the path, which add to the demand's and the network's; by
   * default none.
   */
  public BackupLimits limits() {
    return limits;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BackupRequest that
        && failures.equals(that.failures)
        && Double.compare(share, that.share) == 0
        && isDedicated == that.isDedicated
        && releasesStubs == that.releasesStubs
        && limits.equals(that.limits);
  }

  @Override
  public int hashCode() {
    return Objects.hash(failures, share, isDedicated, releasesStubs, limits);
  }

  @Override
  public String toString() {
    return (share == 0 ? "no backup" : "a backup")
        + " for "
        + failures
        + (share == 0 || share == 1 ? "" : ", share " + Text.number(share))
        + (isDedicated ? ", dedicated" : "")
        + (releasesStubs ? ", releasing stubs" : "")
        + (limits.isNone() ? "" : ", " + limits);
  }
}
