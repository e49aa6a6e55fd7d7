/** The replay, which shares no code with the planner. Not API. */
@NullMarked
package dev.sca.multilayer.internal.replay;

import org.jspecify.annotations.NullMarked;
