/** From policies to the reduced problem, and from its answer back to flows. Not API. */
@NullMarked
package dev.sca.multilayer.internal.reduce;

import org.jspecify.annotations.NullMarked;
