package dev.sca.ssr.internal.bound;

import dev.sca.ssr.internal.matrix.SmoothMax;

/**
 * One request's term in one of the {@link TierInequalities}.
 *
 * @param link the one link on which it counts, which a path crosses at most once
 * @param column the column of the {@link SmoothMax} that holds the inequality
 * @param size its coefficient, in units
 */
record TierTerm(int request, int link, int row, int column, double size) {}
