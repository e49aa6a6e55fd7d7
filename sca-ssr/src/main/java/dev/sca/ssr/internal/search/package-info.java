/** Annealing, local search and rounding, and the loop that runs them. Not API. */
@NullMarked
package dev.sca.ssr.internal.search;

import org.jspecify.annotations.NullMarked;
