/** Fixtures, assertions and a contract test for restoration policies. */
module dev.sca.testkit {
  requires static org.jspecify;
  requires transitive dev.sca.multilayer;
  requires transitive org.assertj.core;
  requires transitive org.junit.jupiter.api;
  requires com.google.common;

  exports dev.sca.testkit;
}
