package dev.sca.io;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import java.util.List;

/** A network that was read, with all that was repaired or left out on the way. */
public final class LoadedNetwork {
  private final Network network;
  private final List<String> warnings;

  LoadedNetwork(Network network, List<String> warnings) {
    this.network = requireNonNull(network, "network");
    this.warnings = ImmutableList.copyOf(warnings);
  }

  /** Returns the network. */
  public Network network() {
    return network;
  }

  /** Returns each repair, guess and omission, with its file and line. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return network + "; " + Text.count(warnings.size(), "warning");
  }
}
