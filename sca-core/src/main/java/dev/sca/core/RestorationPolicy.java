package dev.sca.core;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.text.Text;
import java.util.List;

/**
 * Decides which backups a flow asks for. The built-in policies use nothing that yours cannot.
 *
 * <p>A policy keeps this contract, or the solve ends with a {@link PolicyException}:
 *
 * <ul>
 *   <li>Each of {@link Flow#failures} stands in exactly one request, and no other failure does. To
 *       give a flow up, say so with {@link BackupRequest#unprotected}.
 *   <li>Every request has at least one failure, and a share from 0 to 1.
 *   <li>Its limits name only elements of the network, and no negative amount.
 *   <li>A dedicated backup does not release stubs, since it belongs to no pool.
 *   <li>A pinned route joins the flow's ends, survives its request's failures and keeps to every
 *       limit.
 *   <li>It neither throws nor returns null.
 * </ul>
 *
 * <p>It must also be a pure function of the flow, which the contract test in sca-testkit checks. It
 * is called on the thread that solves, and only for flows with a volume and at least one failure.
 */
@FunctionalInterface
public interface RestorationPolicy {
  /** Returns the backups that a flow asks for. */
  List<BackupRequest> requestsFor(Flow flow);

  /**
   * Returns the name that plans and errors show: by default the class's, or "custom" for a lambda.
   */
  default String name() {
    return getClass().isSynthetic() || getClass().isAnonymousClass()
        ? "custom"
        : getClass().getSimpleName();
  }

  /**
   * Returns the paper's default, "independent": one backup for all the failures that hit a flow.
   */
  static RestorationPolicy failureIndependent() {
    return StandardPolicy.INDEPENDENT;
  }

  /**
   * Returns "dependent", the paper's equation 20: one backup per failure, avoiding only what that
   * failure takes down.
   */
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
    return new PartialPolicy(share);
  }

  /**
   * Returns a built-in policy by its name, such as "stub-release" or "partial:0.5".
   *
   * @throws InvalidInputException if there is no such policy
   */
  static RestorationPolicy named(String name) {
    Double share =
        name.startsWith(PartialPolicy.PREFIX)
            ? Doubles.tryParse(name.substring(PartialPolicy.PREFIX.length()))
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
                        + ". Choose from independent, dependent, stub-release, unprotected,"
                        + " dedicated, or partial:SHARE as in partial:0.5."));
  }
}
