/**
 * What a planner describes: a {@link dev.sca.core.Network}, the {@link dev.sca.core.Failures} to
 * survive, and a {@link dev.sca.core.RestorationPolicy}. Every value here is immutable, and no
 * argument may be null.
 *
 * <p>The <em>bottom</em> layer has the sites and fibres, and the <em>top</em> layer the routers and
 * IP links. A <em>lightpath</em> is the route of a top link over the fibres.
 *
 * <p>The library converts no units. Volumes and capacities share one unit of the caller's choice,
 * such as Gbit/s. So do all lengths, and all costs and prices. Times to fail and to repair are in
 * hours.
 */
@NullMarked
package dev.sca.core;

import org.jspecify.annotations.NullMarked;
