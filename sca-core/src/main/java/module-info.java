/** The network model, restoration policies and the settings that every solver shares. */
@SuppressWarnings("module") // The modules named in the qualified exports are built later.
module dev.sca.core {
  requires static org.jspecify;
  requires com.google.common;
  requires it.unimi.dsi.fastutil.core;

  exports dev.sca.core;
  exports dev.sca.core.solver;
  exports dev.sca.core.internal.graph to
      dev.sca.ssr,
      dev.sca.multilayer,
      dev.sca.exact,
      dev.sca.io,
      dev.sca.examples;
  exports dev.sca.core.internal.problem to
      dev.sca.ssr,
      dev.sca.multilayer,
      dev.sca.exact,
      dev.sca.examples;
  exports dev.sca.core.internal.cost to
      dev.sca.ssr,
      dev.sca.multilayer,
      dev.sca.exact,
      dev.sca.examples;
  exports dev.sca.core.internal.policy to
      dev.sca.multilayer,
      dev.sca.io,
      dev.sca.testkit;
  exports dev.sca.core.internal.text to
      dev.sca.ssr,
      dev.sca.multilayer,
      dev.sca.exact,
      dev.sca.io,
      dev.sca.testkit,
      dev.sca.cli,
      dev.sca.examples;
}
