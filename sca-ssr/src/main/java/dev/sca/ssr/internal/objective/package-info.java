/** What a search minimises: cost or utilisation. Not API. */
@NullMarked
package dev.sca.ssr.internal.objective;

import org.jspecify.annotations.NullMarked;
