/** Successive survivable routing as published, and the default search with its lower bound. */
module dev.sca.ssr {
  requires static org.jspecify;
  requires transitive dev.sca.core;
  requires com.google.common;
  requires it.unimi.dsi.fastutil.core;

  exports dev.sca.ssr;
}
