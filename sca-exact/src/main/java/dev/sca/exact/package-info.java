/** The exact solver: see {@link dev.sca.exact.ExactSolver}. */
@NullMarked
package dev.sca.exact;

import org.jspecify.annotations.NullMarked;
