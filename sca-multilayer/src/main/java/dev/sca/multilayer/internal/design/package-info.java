/** The planner's side of the search over working paths and layouts. Not API. */
@NullMarked
package dev.sca.multilayer.internal.design;

import org.jspecify.annotations.NullMarked;
