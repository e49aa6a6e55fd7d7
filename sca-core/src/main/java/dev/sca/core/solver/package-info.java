/** The settings and reports that all solvers share. */
@NullMarked
package dev.sca.core.solver;

import org.jspecify.annotations.NullMarked;
