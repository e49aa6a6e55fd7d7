/**
 * Unit tests for restoration policies: {@link dev.sca.testkit.PolicyTester} runs one on one flow,
 * {@link dev.sca.testkit.ScaAssertions} checks requests and plans, and {@link
 * dev.sca.testkit.RestorationPolicyContract} tries one on random networks.
 */
@NullMarked
package dev.sca.testkit;

import org.jspecify.annotations.NullMarked;
