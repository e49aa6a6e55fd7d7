/** The solvers that need no native code: see {@link dev.sca.ssr.Solvers}. */
@NullMarked
package dev.sca.ssr;

import org.jspecify.annotations.NullMarked;
