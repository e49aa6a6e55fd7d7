package dev.sca.core;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.text.Text;
import java.util.List;
import java.util.Optional;

/**
 * Decides which backups a flow asks for. The built-in policies use nothing that yours cannot.
 *
 * <p>A policy keeps this contract, or the solve ends with a {@link PolicyException}:
 *
 * <ul>
 *   <li>Each of {@link Flow#failures} is in exactly one end-to-end request, or else in {@linkplain
 *       BackupRequest#between bypasses}. No other failure is in any. To give a flow up, say so with
 *       {@link BackupRequest#unprotected}.
 *   <li>Every request has at least one failure, and a share from 0 to 1.
 *   <li>Its limits name only elements of the network, and no negative amount.
 *   <li>A dedicated backup does not release stubs, since it belongs to no pool.
 *   <li>A bypass leaves the working path and rejoins it further on. It has a share above 0 and
 *       releases no stubs.
 *   <li>A failure takes down a link in the stretch of each of its bypasses. Those stretches do not
 *       overlap, and hold every working link that it takes down.
 *   <li>A pinned route joins the ends of the flow or the bypass without a loop, survives its
 *       request's failures and keeps to every limit. From a site, it does not start with a link
 *       between two of that site's routers.
 *   <li>It neither throws nor returns null.
 * </ul>
 *
 * <p>It must also be a pure function of the flow, which the contract test in sca-testkit checks. It
 * is called only for flows with a volume and at least one failure, and only on the thread that
 * solves unless it declares {@link #traits}.
 *
 * @since 1.0.0
 */
@FunctionalInterface
public interface RestorationPolicy {
  /** Returns the backups that a flow asks for. */
  List<BackupRequest> requestsFor(Flow flow);

  /**
   * Returns the name that plans and errors show: by default the class's, or "custom" for a lambda.
   * A plan adds " (custom)" to a name that belongs to a built-in policy.
   */
  default String name() {
    return getClass().isSynthetic() || getClass().isAnonymousClass()
        ? "custom"
        : getClass().getSimpleName();
  }

  /**
   * Returns what all of this policy's requests have in common; by default nothing is declared.
   *
   * <p>Where working paths are chosen, a declaration tightens the lower bound, which must otherwise
   * allow for any request on a path that was never tried. It also lets the search call the policy
   * from several threads at once. Every answer is checked against the declaration, and one that
   * differs ends the solve with an {@link InvalidInputException}.
   *
   * @since 1.2.0
   */
  default Optional<PolicyTraits> traits() {
    return Optional.empty();
  }

  /** Returns the default, "independent": one backup for all the failures that hit a flow. */
  static RestorationPolicy failureIndependent() {
    return StandardPolicy.INDEPENDENT;
  }

  /** Returns "dependent": one backup per failure, avoiding only what that failure takes down. */
  static RestorationPolicy failureDependent() {
    return StandardPolicy.DEPENDENT;
  }

  /**
   * Returns "stub-release": as {@link #failureDependent}, and backups may use the working capacity
   * that restored flows leave.
   */
  static RestorationPolicy stubRelease() {
    return StandardPolicy.STUB_RELEASE;
  }

  /**
   * Returns "local", which repairs as MPLS fast reroute does (RFC 4090). On lightpaths it is span
   * restoration.
   *
   * <p>Each node of the working path has one {@linkplain BackupRequest#between bypass}, which it
   * uses whenever traffic reaches it and its next link is down. The bypass rejoins at the next
   * node, or at the one after if one of the flow's failures takes the next node down. The site of a
   * dual-homed demand counts as one more node at that end of the path.
   *
   * @since 1.2.0
   */
  static RestorationPolicy localRepair() {
    return StandardPolicy.LOCAL;
  }

  /** Returns "unprotected": no backups, and every failure that hits a flow is listed as a loss. */
  static RestorationPolicy unprotected() {
    return StandardPolicy.UNPROTECTED;
  }

  /** Returns "dedicated", which is 1+1 protection: one backup whose spare is not shared. */
  static RestorationPolicy dedicated() {
    return StandardPolicy.DEDICATED;
  }

  /**
   * Returns "partial:SHARE": one backup that restores a share of the volume.
   *
   * @throws InvalidInputException unless the share is above 0 and at most 1
   */
  static RestorationPolicy partial(double share) {
    return StandardPolicy.partial(share);
  }

  /**
   * Returns a built-in policy by its name, such as "stub-release" or "partial:0.5".
   *
   * @throws InvalidInputException if there is no such policy
   */
  static RestorationPolicy named(String name) {
    Double share =
        name.startsWith(StandardPolicy.PARTIAL_PREFIX)
            ? Doubles.tryParse(name.substring(StandardPolicy.PARTIAL_PREFIX.length()))
            : null;
    if (share != null) {
      return partial(share);
    }
    return StandardPolicy.named(name)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "There is no restoration policy "
                        + Text.quote(name)
                        + ". Choose from independent, dependent, stub-release, local, unprotected,"
                        + " dedicated, or partial:SHARE as in partial:0.5."));
  }
}
