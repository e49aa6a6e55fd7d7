/** One pass down the pipeline, and the search over working paths and layouts. Not API. */
@NullMarked
package dev.sca.multilayer.internal.solve;

import org.jspecify.annotations.NullMarked;
