package dev.sca.ssr.internal.bound;

import dev.sca.ssr.internal.smooth.SmoothMax;

/**
 * A request's part in a column of tiers on one row.
 *
 * @param link the one link on which it counts, which a path crosses at most once
 * @param column of the {@link SmoothMax}
 * @param size what it counts, in units
 */
record Tier(int request, int link, int row, int column, double size) {}
