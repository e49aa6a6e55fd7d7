package dev.sca.io;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import java.util.List;

/**
 * A network that was read, with all that was repaired or left out on the way.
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

  /** Returns the network. */
  public Network network() {
    return network;
  }

  /** Returns each repair, guess and omission, with its file and line. */
  public List<String> warnings() {
    return reading.warnings();
  }

  /** Returns what each file was taken as. */
  public Reading reading() {
    return reading;
  }

  @Override
  public String toString() {
    return network + "; " + Text.count(warnings().size(), "warning");
  }
}
