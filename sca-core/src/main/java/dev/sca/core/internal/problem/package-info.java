/** The reduced problem, which is all that a solver sees. Not API. */
@NullMarked
package dev.sca.core.internal.problem;

import org.jspecify.annotations.NullMarked;
