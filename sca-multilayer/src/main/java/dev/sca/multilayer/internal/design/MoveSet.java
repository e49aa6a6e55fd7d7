package dev.sca.multilayer.internal.design;

import dev.sca.core.FlowKind;
import dev.sca.multilayer.Scope;
import dev.sca.multilayer.internal.working.PlanningRequest;
import java.util.ArrayList;
import java.util.List;

/**
 * Says which routes one search may change: the working paths of either layer, and the fibres that
 * top links ride. Backups may always change.
 *
 * <p>The volume of a restored lightpath depends on the paths of the top demands. So a search that
 * changes those paths keeps the lightpaths' backups where they are, as {@link InducedBackups}. Any
 * other search routes the lightpaths' backups too.
 *
 * @param turn which member of each diverse group moves. The others stay, so that it can keep off
 *     their failures. All stay while the layout moves
 */
public record MoveSet(boolean movesTop, boolean movesBottom, boolean movesLayout, int turn) {
  private static final int MOST_TURNS = 4;

  private MoveSet(boolean movesTop, boolean movesBottom, boolean movesLayout) {
    this(movesTop, movesBottom, movesLayout, 0);
  }

  /** Moves nothing but backups. */
  public static final MoveSet BACKUPS = new MoveSet(false, false, false);

  /** Returns the searches that a scope adds to the choice of backups, in order. */
  public static List<MoveSet> of(Scope scope, PlanningRequest request, OpenRoutes open) {
    List<MoveSet> searches = new ArrayList<>();
    if (scope != Scope.SPARE && open.hasWorkingPaths()) {
      MoveSet all = allPaths(open);
      searches.add(all);
      for (int turn = 1; turn < Math.min(MOST_TURNS, open.mostInOneGroup()); turn++) {
        searches.add(new MoveSet(all.movesTop, all.movesBottom, false, turn));
      }
      if (all.inducesBackups(request) && all.movesBottom) {
        searches.add(new MoveSet(false, true, false));
      }
    }
    if (scope == Scope.LAYOUT && open.hasTopLinks()) {
      searches.add(new MoveSet(!request.protectsLightpaths(), true, true));
    }
    return searches;
  }

  /** Returns the set that moves every open working path, and not the layout. */
  public static MoveSet allPaths(OpenRoutes open) {
    return new MoveSet(open.hasAny(FlowKind.TOP), open.hasAny(FlowKind.BOTTOM), false);
  }

  /** Returns whether top demands carry the backups of their lightpaths. */
  public boolean inducesBackups(PlanningRequest request) {
    return movesTop && request.protectsLightpaths();
  }

  boolean moves(FlowKind kind) {
    return kind == FlowKind.TOP ? movesTop : kind == FlowKind.BOTTOM && movesBottom;
  }
}
