package dev.sca.cli;

import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import java.math.RoundingMode;

/** Rounds the figures that the commands print beside the library's summaries. */
final class Figures {
  private Figures() {}

  /** Returns a figure with its whole part in full, and decimals up to four digits in all. */
  static String amount(double value) {
    return Text.rounded(value, 4, RoundingMode.HALF_EVEN);
  }

  static String price(double amount, Network network) {
    return amount(amount)
        + network.units().currency().map(unit -> " " + Text.printable(unit)).orElse("");
  }

  static String percent(double share) {
    return Text.rounded(100 * share, 2, RoundingMode.HALF_EVEN) + "%";
  }

  /** Returns a share that must not be understated, such as a peak or a gap. */
  static String percentUp(double share) {
    return Text.rounded(100 * share, 2, RoundingMode.CEILING) + "%";
  }
}
