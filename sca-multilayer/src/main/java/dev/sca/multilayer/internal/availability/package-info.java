/** Bounds how much of the time each demand is down, from the replay's account of a plan. */
@NullMarked
package dev.sca.multilayer.internal.availability;

import org.jspecify.annotations.NullMarked;
