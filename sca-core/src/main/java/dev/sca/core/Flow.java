package dev.sca.core;

import java.util.List;
import java.util.Optional;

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

  /** Returns the network, in which every top link has its route. */
  Network network();
}
