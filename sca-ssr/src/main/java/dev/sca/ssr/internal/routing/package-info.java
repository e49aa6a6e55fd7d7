/** Backups on fixed working paths: their state, their moves and the budget for them. */
@NullMarked
package dev.sca.ssr.internal.routing;

import org.jspecify.annotations.NullMarked;
