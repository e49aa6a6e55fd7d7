package dev.sca.testkit;

import dev.sca.multilayer.Plan;

/**
 * The entry to this kit's AssertJ assertions. Import {@code assertThat} statically, beside
 * AssertJ's own.
 *
 * @since 1.0.0
 */
public final class ScaAssertions {
  private ScaAssertions() {}

  /** Returns assertions on a plan. */
  public static PlanAssert assertThat(Plan plan) {
    return new PlanAssert(plan);
  }

  /** Returns assertions on a policy's requests for one flow. */
  public static PolicyResultAssert assertThat(PolicyResult result) {
    return new PolicyResultAssert(result);
  }
}
