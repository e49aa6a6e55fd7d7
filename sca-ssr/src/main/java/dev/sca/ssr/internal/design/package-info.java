/** The search over working paths and layouts, and its bounds. */
@NullMarked
package dev.sca.ssr.internal.design;

import org.jspecify.annotations.NullMarked;
