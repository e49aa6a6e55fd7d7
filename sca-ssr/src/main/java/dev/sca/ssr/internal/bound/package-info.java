/** Lower bounds from the linear relaxation. Not API. */
@NullMarked
package dev.sca.ssr.internal.bound;

import org.jspecify.annotations.NullMarked;
