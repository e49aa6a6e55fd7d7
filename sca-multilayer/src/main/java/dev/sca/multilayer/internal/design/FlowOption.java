package dev.sca.multilayer.internal.design;

import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Option;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.multilayer.internal.reduce.Protection;
import java.util.List;

/** An {@link Option} with the flow and the protection that it stands for. */
record FlowOption(
    Design design,
    Protection protection,
    Cover cover,
    RoutingGraph routingGraph,
    List<PathRequest> requests,
    List<StubRelease> releases)
    implements Option {
  @Override
  public int[] working() {
    return protection.flow().working();
  }

  @Override
  public int ownCount() {
    return protection.backups().size();
  }

  @Override
  public List<PathRequest> relaxed() {
    return protection.relaxed();
  }

  /** Returns whether each failure that leaves a path has just the backup that was asked for. */
  boolean isWhole() {
    return !protection.isSplit() && protection.losses().size() == protection.flow().fatal().length;
  }
}
