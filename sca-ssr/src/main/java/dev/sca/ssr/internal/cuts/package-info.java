/** The lower bound on purchases, from whole modules across cuts. */
@NullMarked
package dev.sca.ssr.internal.cuts;

import org.jspecify.annotations.NullMarked;
