package dev.sca.core;

import dev.sca.core.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * Says that a {@link RestorationPolicy} broke its contract, and names the policy, the flow and the
 * rule.
 *
 * @since 1.0.0
 */
public final class PolicyException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Makes the exception.
   *
   * @param breach what the policy did, and the rule against it
   * @param cause what the policy threw, or null
   */
  public PolicyException(
      RestorationPolicy policy, Flow flow, String breach, @Nullable Throwable cause) {
    super(
        "Policy "
            + Text.quote(policy.name())
            + " broke its contract on "
            + Text.key(flow.kind())
            + " flow "
            + Text.quote(flow.id())
            + ": "
            + breach,
        cause);
  }
}
