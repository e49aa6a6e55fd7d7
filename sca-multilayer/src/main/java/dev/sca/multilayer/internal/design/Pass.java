package dev.sca.multilayer.internal.design;

import dev.sca.core.FlowKind;
import dev.sca.multilayer.internal.working.Question;
import java.util.List;

/**
 * What one search may move.
 *
 * <p>Where lightpaths are restored, their volumes follow from the top demands' paths. A pass that
 * moves those has no flow for a lightpath: each top demand carries its own volume down the
 * lightpaths' present backups, as riders. Any other pass holds them, and the lightpaths are flows.
 */
public record Pass(boolean movesTop, boolean movesBottom, boolean movesLayout) {
  /** Returns the passes that move all the working paths, in order. */
  public static List<Pass> overRoutes(Question question, Freedom freedom) {
    boolean top = freedom.freesAny(FlowKind.TOP);
    boolean bottom = freedom.freesAny(FlowKind.BOTTOM);
    if (!top && !bottom) {
      return List.of();
    }
    Pass all = new Pass(top, bottom, false);
    return all.hasRiders(question) && bottom
        ? List.of(all, new Pass(false, true, false))
        : List.of(all);
  }

  /** Returns the pass that moves the layout, with all that can move beside it. */
  public static Pass overLayout(Question question) {
    return new Pass(!question.protectsLightpaths(), true, true);
  }

  boolean hasRiders(Question question) {
    return movesTop && question.protectsLightpaths();
  }

  boolean moves(FlowKind kind) {
    return kind == FlowKind.TOP ? movesTop : kind == FlowKind.BOTTOM && movesBottom;
  }
}
