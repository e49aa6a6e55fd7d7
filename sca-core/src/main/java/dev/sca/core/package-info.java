/**
 * What a planner describes: a {@link dev.sca.core.Network}, the {@link dev.sca.core.Failures} to
 * survive, and a {@link dev.sca.core.RestorationPolicy}. Every value here is immutable, and no
 * argument may be null.
 */
@NullMarked
package dev.sca.core;

import org.jspecify.annotations.NullMarked;
