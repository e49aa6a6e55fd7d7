package dev.sca.io;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import java.util.List;

/**
 * The result of {@link NetworkReader#read}: the network, and how its files were understood.
 * Immutable.
 *
 * @since 1.0.0
 */
public final class LoadedNetwork {
  private final Network network;
  private final Reading reading;

  LoadedNetwork(Network network, Reading reading) {
    this.network = requireNonNull(network, "network");
    this.reading = reading;
  }

  /** Returns the network, whose figures are in its {@linkplain Network#units units}. */
  public Network network() {
    return network;
  }

  /**
   * Returns each repair, assumption and omission, most with a file and line. Show them to the user:
   * a plan holds only for the network as it was read. The wording may change.
   */
  public List<String> warnings() {
    return reading.warnings();
  }

  /**
   * Returns what each file and column was taken as.
   *
   * @since 1.1.0
   */
  public Reading reading() {
    return reading;
  }

  @Override
  public String toString() {
    return network + "; " + Text.count(warnings().size(), "warning");
  }
}
