package dev.sca.core;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * What all the requests of a {@link RestorationPolicy} have in common, for every flow on every
 * working path. Lower bounds rely on it for the working paths that were never tried. A policy
 * declares its traits in {@link RestorationPolicy#traits}, for example as {@code
 * PolicyTraits.of(Grouping.ONE_BACKUP).withShare(0.5)}.
 *
 * <p>By default each request restores the whole volume on shared spare, does not release stubs, and
 * has no limits or route of its own. Immutable.
 *
 * @since 1.2.0
 */
public final class PolicyTraits {
  /**
   * How a policy divides a flow's failures among requests.
   *
   * @since 1.2.0
   */
  public enum Grouping {
    /** One request holds all the failures. */
    ONE_BACKUP,
    /** Each failure has a request of its own. */
    PER_FAILURE,
    /** The failures may be divided in any way among backups that run end to end. */
    ANY,
    /**
     * The requests have the stretches and failures of {@link RestorationPolicy#localRepair}, in its
     * order.
     */
    LOCAL_REPAIR,
    /** The failures may be divided in any way, and any request may be a bypass. */
    ANY_WITH_BYPASSES
  }

  private record Fields(
      Grouping grouping, double share, boolean dedicated, boolean releases, boolean restricts) {}

  private final Fields fields;

  private PolicyTraits(
      Grouping grouping, double share, boolean dedicated, boolean releases, boolean restricts) {
    if (!(share >= 0 && share <= 1)) {
      throw new InvalidInputException(
          "A policy's traits have share " + Text.number(share) + ". Give a share from 0 to 1.");
    }
    if (dedicated && releases) {
      throw new InvalidInputException(
          "A policy's traits have both dedicated spare and stub release. Choose one of the two.");
    }
    fields = new Fields(grouping, share + 0.0, dedicated, releases, restricts);
  }

  /** Returns the default traits of a policy that groups failures in this way. */
  public static PolicyTraits of(Grouping grouping) {
    return new PolicyTraits(requireNonNull(grouping, "grouping"), 1, false, false, false);
  }

  /**
   * Returns a copy in which every request has exactly this {@linkplain BackupRequest#share share}.
   *
   * @throws InvalidInputException unless the share is from 0 to 1
   */
  public PolicyTraits withShare(double share) {
    return new PolicyTraits(grouping(), share, isDedicated(), releasesStubs(), restrictsPaths());
  }

  /**
   * Returns a copy in which every request has {@linkplain BackupRequest#withDedicatedSpare
   * dedicated spare}.
   *
   * @throws InvalidInputException if these traits release stubs
   */
  public PolicyTraits withDedicatedSpare() {
    return new PolicyTraits(grouping(), share(), true, releasesStubs(), restrictsPaths());
  }

  /**
   * Returns a copy in which every request {@linkplain BackupRequest#withStubRelease releases
   * stubs}.
   *
   * @throws InvalidInputException if these traits have dedicated spare
   */
  public PolicyTraits withStubRelease() {
    return new PolicyTraits(grouping(), share(), isDedicated(), true, restrictsPaths());
  }

  /** Returns a copy in which a request may have its own limits or a pinned route. */
  public PolicyTraits withRestrictedPaths() {
    return new PolicyTraits(grouping(), share(), isDedicated(), releasesStubs(), true);
  }

  /** Returns how failures are divided among requests. */
  public Grouping grouping() {
    return fields.grouping;
  }

  /** Returns the share of the volume that every request restores, from 0 to 1. */
  public double share() {
    return fields.share;
  }

  /** Returns true if every request has dedicated spare, and false if none has. */
  public boolean isDedicated() {
    return fields.dedicated;
  }

  /** Returns true if every request releases stubs, and false if none does. */
  public boolean releasesStubs() {
    return fields.releases;
  }

  /** Returns whether a request may have its own limits or a pinned route. */
  public boolean restrictsPaths() {
    return fields.restricts;
  }

  /** Returns whether a request may be a {@linkplain BackupRequest#between bypass}. */
  public boolean allowsBypasses() {
    return grouping() == Grouping.LOCAL_REPAIR || grouping() == Grouping.ANY_WITH_BYPASSES;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PolicyTraits that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return grouping()
        + ", share "
        + share()
        + (isDedicated() ? ", dedicated" : ", shared spare")
        + (releasesStubs() ? ", releasing stubs" : "")
        + (restrictsPaths() ? ", restricted paths" : "");
  }
}
