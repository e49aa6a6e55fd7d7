package dev.sca.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.sca.core.internal.text.Text;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A policy's request for one backup path, which the flow takes in any of some failures.
 *
 * <p>The path avoids all that those failures take down. If no single path can, the library splits
 * the failures among as few paths as it can, and says so in the plan. A {@linkplain #between
 * bypass} is never split.
 *
 * @since 1.0.0
 */
public final class BackupRequest {
  private record Fields(
      List<Failure> failures,
      double share,
      boolean isDedicated,
      boolean releasesStubs,
      BackupLimits limits,
      @Nullable List<String> route,
      @Nullable String from,
      @Nullable String to) {}

  private final Fields fields;

  private BackupRequest(
      List<Failure> failures,
      double share,
      boolean isDedicated,
      boolean releasesStubs,
      BackupLimits limits,
      @Nullable List<String> route,
      @Nullable String from,
      @Nullable String to) {
    fields =
        new Fields(
            ImmutableList.copyOf(failures),
            share,
            isDedicated,
            releasesStubs,
            requireNonNull(limits, "limits"),
            route == null ? null : ImmutableList.copyOf(route),
            from,
            to);
  }

  /** Returns a request to restore the whole volume in these failures, on shared spare. */
  public static BackupRequest covering(Collection<Failure> failures) {
    return new BackupRequest(
        ImmutableList.copyOf(failures), 1, false, false, BackupLimits.none(), null, null, null);
  }

  /**
   * Returns a statement that the flow is given up in these failures. The plan lists them as losses.
   */
  public static BackupRequest unprotected(Collection<Failure> failures) {
    return covering(failures).withShare(0);
  }

  /**
   * Returns a copy that restores a share of the volume. A share outside 0 to 1 ends the solve with
   * a {@link PolicyException}.
   */
  public BackupRequest withShare(double share) {
    return edit(copy -> copy.share = share);
  }

  /** Returns a copy whose spare is reserved for this backup alone, at all times. */
  public BackupRequest withDedicatedSpare() {
    return edit(copy -> copy.isDedicated = true);
  }

  /**
   * Returns a copy under which, in each of its failures, the flow gives its volume back to its pool
   * on the links of its working path that are still up.
   */
  public BackupRequest withStubRelease() {
    return edit(copy -> copy.releasesStubs = true);
  }

  /** Returns a copy whose path keeps to these limits. */
  public BackupRequest withLimits(BackupLimits limits) {
    return edit(copy -> copy.limits = limits);
  }

  /**
   * Returns a copy that is pinned to these links of the flow's layer, in order. The route must join
   * the ends of the flow or of the bypass, survive the request's failures and keep to every limit,
   * or the solve ends with a {@link PolicyException}.
   *
   * @since 1.1.0
   */
  public BackupRequest withRoute(List<String> route) {
    requireNonNull(route, "route");
    return edit(copy -> copy.route = route);
  }

  /**
   * Returns the route that the backup is pinned to; by default the solver chooses one.
   *
   * @since 1.1.0
   */
  public Optional<List<String>> route() {
    return Optional.ofNullable(fields.route);
  }

  /**
   * Returns a copy that is a bypass: it replaces only the stretch of the working path between two
   * of the {@link Flow#workingNodes}. It may cross the working path, whose other links keep their
   * load. Limits apply to the bypass alone, and measure it against the stretch that it replaces.
   *
   * <p>Several bypasses may serve one failure, if their stretches do not overlap and together hold
   * every working link that is down. If no path survives all the failures of a bypass, it serves as
   * many as it can, and the plan lists the rest as losses.
   *
   * @param from where it leaves the working path. The site {@link Flow#from} of a dual-homed demand
   *     lets it start at any router there
   * @param to where it rejoins further on, which may be the site {@link Flow#to}
   * @since 1.2.0
   */
  public BackupRequest between(String from, String to) {
    requireNonNull(from, "from");
    requireNonNull(to, "to");
    return edit(
        copy -> {
          copy.from = from;
          copy.to = to;
        });
  }

  /**
   * Returns whether it replaces a stretch of the working path; by default it runs end to end.
   *
   * @since 1.2.0
   */
  public boolean isBypass() {
    return fields.from != null;
  }

  /**
   * Returns the node or site where a bypass leaves the working path; empty for an end-to-end
   * backup.
   *
   * @since 1.2.0
   */
  public Optional<String> from() {
    return Optional.ofNullable(fields.from);
  }

  /**
   * Returns the node or site where a bypass rejoins the working path; empty for an end-to-end
   * backup.
   *
   * @since 1.2.0
   */
  public Optional<String> to() {
    return Optional.ofNullable(fields.to);
  }

  /** Returns the failures that the backup serves. */
  public List<Failure> failures() {
    return fields.failures;
  }

  /**
   * Returns the share of the flow's volume that is restored; by default 1, and 0 for {@link
   * #unprotected}.
   */
  public double share() {
    return fields.share;
  }

  /** Returns whether the backup has spare of its own; by default it shares. */
  public boolean isDedicated() {
    return fields.isDedicated;
  }

  /** Returns whether the flow gives back its working capacity; by default it keeps it. */
  public boolean releasesStubs() {
    return fields.releasesStubs;
  }

  /**
   * Returns the policy's limits on the path, which add to the demand's and the network's; by
   * default none.
   */
  public BackupLimits limits() {
    return fields.limits;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BackupRequest that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return (isBypass()
            ? "a bypass from " + fields.from + " to " + fields.to
            : fields.share == 0 ? "no backup" : "a backup")
        + " for "
        + fields.failures
        + (fields.share == 0 || fields.share == 1 ? "" : ", share " + Text.number(fields.share))
        + (fields.route == null ? "" : ", on " + fields.route)
        + (fields.isDedicated ? ", dedicated" : "")
        + (fields.releasesStubs ? ", releasing stubs" : "")
        + (fields.limits.isNone() ? "" : ", " + fields.limits);
  }

  private BackupRequest edit(Consumer<Copy> change) {
    Copy copy = new Copy();
    change.accept(copy);
    return new BackupRequest(
        fields.failures,
        copy.share,
        copy.isDedicated,
        copy.releasesStubs,
        copy.limits,
        copy.route,
        copy.from,
        copy.to);
  }

  /** The fields that a with method may change. */
  private final class Copy {
    double share = fields.share;
    boolean isDedicated = fields.isDedicated;
    boolean releasesStubs = fields.releasesStubs;
    BackupLimits limits = fields.limits;
    @Nullable List<String> route = fields.route;
    @Nullable String from = fields.from;
    @Nullable String to = fields.to;
  }
}
