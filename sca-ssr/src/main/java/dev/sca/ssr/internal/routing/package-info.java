/** Routings, their loads and prices, and the search for one flow's paths. Not API. */
@NullMarked
package dev.sca.ssr.internal.routing;

import org.jspecify.annotations.NullMarked;
