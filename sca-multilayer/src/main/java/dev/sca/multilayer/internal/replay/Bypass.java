package dev.sca.multilayer.internal.replay;

import dev.sca.core.Demand;
import dev.sca.core.Level;
import java.util.List;
import java.util.Optional;

/**
 * The stretch of a working path that a bypass replaces.
 *
 * @param first the place on the working path of its first link
 * @param end the place after its last link
 */
record Bypass(ReplayLayer.End from, ReplayLayer.End to, int first, int end) {
  /**
   * Returns the stretch between two names, if they lie on a working path in that order.
   *
   * @param nodes the nodes of the working path
   */
  static Optional<Bypass> between(
      ReplayNetwork net, Level level, Demand demand, List<String> nodes, String from, String to) {
    int first = from.equals(demand.from()) ? 0 : nodes.indexOf(from);
    int end = to.equals(demand.to()) ? nodes.size() - 1 : nodes.indexOf(to);
    return first >= 0 && first < end
        ? Optional.of(new Bypass(net.end(level, from), net.end(level, to), first, end))
        : Optional.empty();
  }
}
