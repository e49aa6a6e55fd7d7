/** The load matrix, exact and smoothed. Not API. */
@NullMarked
package dev.sca.ssr.internal.matrix;

import org.jspecify.annotations.NullMarked;
