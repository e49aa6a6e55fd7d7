package dev.sca.multilayer.internal.design;

import dev.sca.core.internal.problem.RouteOption;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.reduce.Protection;

/**
 * The planner's own data behind a {@link RouteOption}: the layout that it was made under, and the
 * flow's backups and losses on its working path.
 */
record OptionSource(Overlay overlay, Protection protection, ProtectionLevel level) {

  static OptionSource of(RouteOption option) {
    return (OptionSource) option.source();
  }

  /** Returns whether the flow has just the backups that its policy asked for. */
  boolean isAsAsked() {
    return !protection.isSplit()
        && protection.losses().stream()
            .noneMatch(
                loss -> loss.cause() == LossCause.LIMITS || loss.cause() == LossCause.NO_BYPASS);
  }
}
