package dev.sca.ssr.internal.design;

import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Placement;
import dev.sca.ssr.internal.smooth.Score;

/**
 * A layout with a placement for every commodity, and how good that is. Its array is never changed.
 */
record Arrangement(Design design, Placement[] placements, Score score) {
  Arrangement or(Arrangement other) {
    return other.score.beats(score) ? other : this;
  }
}
