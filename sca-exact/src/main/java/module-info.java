/** Spare capacity allocation as an integer program, through OR-Tools. */
@SuppressWarnings("module") // The module named in the qualified export is built later.
module dev.sca.exact {
  requires static org.jspecify;
  requires transitive dev.sca.core;
  requires dev.sca.ssr;
  requires com.google.common;
  requires com.google.protobuf;
  requires it.unimi.dsi.fastutil.core;
  requires ortools.java;

  exports dev.sca.exact;
  exports dev.sca.exact.internal to
      dev.sca.examples;
}
