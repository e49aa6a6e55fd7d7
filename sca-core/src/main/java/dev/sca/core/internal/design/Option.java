package dev.sca.core.internal.design;

import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.StubRelease;
import java.util.List;

/** A working path with the backups that it needs, whose paths are yet to be chosen. */
public interface Option {
  /** Returns the design that made it. Its requests bar the right arcs only there. */
  Design design();

  int[] working();

  /** Returns the rows that its working path is on. */
  RoutingGraph routingGraph();

  /** Returns its own requests, and then its {@linkplain Design#riders riders}. */
  List<PathRequest> requests();

  /** Returns how many of the requests are its own. */
  int ownCount();

  /** Returns its own requests, with any choice of how to split its failures undone. */
  List<PathRequest> relaxed();

  List<StubRelease> releases();
}
