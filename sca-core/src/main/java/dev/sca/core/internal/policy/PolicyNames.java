package dev.sca.core.internal.policy;

import dev.sca.core.InvalidInputException;
import dev.sca.core.RestorationPolicy;
import java.util.Optional;

/** Converts between policies and the names that files hold. Only built-in ones can be read back. */
public final class PolicyNames {
  private PolicyNames() {}

  /** Returns the built-in policy of a name, if there is one. */
  public static Optional<RestorationPolicy> parse(String name) {
    try {
      return Optional.of(RestorationPolicy.named(name));
    } catch (InvalidInputException e) {
      return Optional.empty();
    }
  }

  /** Returns whether parsing a policy's name gives that policy back. */
  public static boolean isReadable(RestorationPolicy policy) {
    return parse(policy.name()).equals(Optional.of(policy));
  }

  /** Returns the name to save, which is never that of a different, built-in policy. */
  public static String savedName(RestorationPolicy policy) {
    boolean clashes = parse(policy.name()).isPresent() && !isReadable(policy);
    return clashes ? policy.name() + " (custom)" : policy.name();
  }
}
