/**
 * Spare capacity planning for one or two layers. Start at {@link dev.sca.multilayer.MultiLayerSca}.
 */
@SuppressWarnings("module") // The module named in the qualified export is built later.
module dev.sca.multilayer {
  requires static org.jspecify;
  requires transitive dev.sca.core;
  requires transitive dev.sca.ssr;
  requires com.google.common;
  requires it.unimi.dsi.fastutil.core;

  exports dev.sca.multilayer;
  exports dev.sca.multilayer.internal.scheme to
      dev.sca.io;
}
