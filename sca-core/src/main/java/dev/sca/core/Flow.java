package dev.sca.core;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A demand or a lightpath on its working path, as a {@link RestorationPolicy} sees it.
 *
 * <p>Only the library implements this interface. Instances are immutable.
 *
 * @since 1.0.0
 */
public interface Flow {
  /** Returns what the flow carries. */
  FlowKind kind();

  /** Returns the name of the demand, or of the top link whose lightpath this is. */
  String id();

  /** Returns the node where the flow starts, in its own layer, or a dual-homed demand's site. */
  String from();

  /** Returns the node where the flow ends, in its own layer, or a dual-homed demand's site. */
  String to();

  /** Returns the volume; with periods, the largest. */
  double volume();

  /** Returns the demand, with its class of service. A lightpath has none. */
  Optional<Demand> demand();

  /** Returns the links of the working path, in order and in the flow's own layer. */
  List<String> workingPath();

  /**
   * Returns the nodes of the working path, in order and in the flow's own layer. Link {@code i} of
   * {@link #workingPath} joins nodes {@code i} and {@code i + 1}. For a dual-homed demand, the ends
   * are the routers that it works on.
   *
   * @since 1.2.0
   */
  default List<String> workingNodes() {
    return new FlowLayer(this).workingNodes();
  }

  /**
   * Returns the failures that cut the working path and leave some other path, in order along the
   * working path. The rest are losses whatever the policy does, so it never sees them.
   */
  List<Failure> failures();

  /**
   * Returns those of the {@link #failures} that take down one link of the flow's layer.
   *
   * @throws InvalidInputException if there is no such link
   */
  List<Failure> failuresOn(String link);

  /**
   * Returns those of the {@link #failures} that take down one node of the flow's layer. A router
   * also goes down with its site.
   *
   * @throws InvalidInputException if there is no such node
   * @since 1.2.0
   */
  default List<Failure> failuresAt(String node) {
    return new FlowLayer(this).failuresAt(node);
  }

  /**
   * Returns the links of the flow's layer that a failure takes down, in the layer's order. The
   * failure need not hit this flow. Elements that the network lacks are ignored.
   *
   * @since 1.2.0
   */
  default Set<String> linksDownIn(Failure failure) {
    return new FlowLayer(this).linksDownIn(List.of(failure));
  }

  /**
   * Returns the links of the cheapest path in the flow's layer that survives all of some failures,
   * if there is one. A top link costs what its fibres do, and ties go to the fewest links. The path
   * passes only through transit nodes. No {@link BackupLimits} apply.
   *
   * @param from a node of the flow's layer or, in the top layer, a site with routers
   * @param to the same for the other end
   * @param avoiding the failures that the path must survive, each on its own
   * @throws InvalidInputException if there is no such node or site
   * @since 1.2.0
   */
  default Optional<List<String>> shortestPath(
      String from, String to, Collection<Failure> avoiding) {
    return new FlowLayer(this).shortestPath(from, to, avoiding);
  }

  /** Returns the network, in which every top link has its route. */
  Network network();
}
