/**
 * {@link dev.sca.multilayer.MultiLayerSca} makes a {@link dev.sca.multilayer.Plan}, and the other
 * types here are its answers. All but the builders are immutable and safe to share between threads,
 * and no argument may be null.
 */
@NullMarked
package dev.sca.multilayer;

import org.jspecify.annotations.NullMarked;
