package dev.sca.core.internal.policy;

import dev.sca.core.InvalidInputException;
import dev.sca.core.RestorationPolicy;
import java.util.Optional;

/** Tells the library's own policies from a caller's. */
public final class BuiltInPolicies {
  private BuiltInPolicies() {}

  /** Returns the built-in policy of a name, if there is one. */
  public static Optional<RestorationPolicy> named(String name) {
    try {
      return Optional.of(RestorationPolicy.named(name));
    } catch (InvalidInputException e) {
      return Optional.empty();
    }
  }

  /** Returns whether a policy is built in, and does not merely have such a name. */
  public static boolean holds(RestorationPolicy policy) {
    return named(policy.name()).equals(Optional.of(policy));
  }

  /** Returns the share of a flow's volume that a built-in policy restores. */
  public static double shareOf(RestorationPolicy policy) {
    int colon = policy.name().indexOf(':');
    return colon >= 0
        ? Double.parseDouble(policy.name().substring(colon + 1))
        : policy.equals(RestorationPolicy.unprotected()) ? 0 : 1;
  }
}
