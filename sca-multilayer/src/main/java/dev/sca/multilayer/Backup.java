package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.sca.core.BackupLimits;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A path that a flow takes in some failures: a row of the paper's Q. */
public final class Backup {
  private final List<String> path;
  private final List<String> failures;
  private final double share;
  private final boolean isDedicated;
  private final boolean releasesStubs;
  private final BackupLimits limits;

  private Backup(
      List<String> path,
      List<String> failures,
      double share,
      boolean isDedicated,
      boolean releasesStubs,
      BackupLimits limits) {
    this.path = ImmutableList.copyOf(path);
    this.failures = ImmutableList.copyOf(failures);
    this.share = share;
    this.isDedicated = isDedicated;
    this.releasesStubs = releasesStubs;
    this.limits = requireNonNull(limits, "limits");
  }

  /** Returns the links, in order and in the flow's own layer. */
  public List<String> path() {
    return path;
  }

  /** Returns the names of the failures in which the flow takes it. */
  public List<String> failures() {
    return failures;
  }

  /** Returns the share of the flow's volume that it carries; by default 1. */
  public double share() {
    return share;
  }

  /** Returns whether it has spare of its own; by default it shares. */
  public boolean isDedicated() {
    return isDedicated;
  }

  /** Returns whether the flow gives back its working capacity; by default it keeps it. */
  public boolean releasesStubs() {
    return releasesStubs;
  }

  /** Returns the limits that the path keeps to; by default none. */
  public BackupLimits limits() {
    return limits;
  }

  /** Returns a backup with the defaults, for a {@link SavedPlan} made elsewhere. */
  public static Backup of(List<String> path, List<String> failures) {
    return new Backup(path, failures, 1, false, false, BackupLimits.none());
  }

  /** Returns a copy that carries a share of the volume. */
  public Backup withShare(double share) {
    return new Backup(path, failures, share, isDedicated, releasesStubs, limits);
  }

  /** Returns a copy with spare of its own. */
  public Backup withDedicatedSpare() {
    return new Backup(path, failures, share, true, releasesStubs, limits);
  }

  /** Returns a copy under which the flow gives back its working capacity. */
  public Backup withStubRelease() {
    return new Backup(path, failures, share, isDedicated, true, limits);
  }

  /** Returns a copy that claims to keep to some limits. */
  public Backup withLimits(BackupLimits limits) {
    return new Backup(path, failures, share, isDedicated, releasesStubs, limits);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Backup that
        && path.equals(that.path)
        && failures.equals(that.failures)
        && Double.compare(share, that.share) == 0
        && isDedicated == that.isDedicated
        && releasesStubs == that.releasesStubs
        && limits.equals(that.limits);
  }

  @Override
  public int hashCode() {
    return Objects.hash(path, failures, share, isDedicated, releasesStubs, limits);
  }

  @Override
  public String toString() {
    return path + " in " + failures;
  }
}
