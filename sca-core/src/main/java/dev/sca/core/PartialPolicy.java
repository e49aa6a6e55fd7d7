package dev.sca.core;

import dev.sca.core.internal.text.Text;
import java.math.BigDecimal;
import java.util.List;

/** Restores a share of each flow on one backup. */
record PartialPolicy(double share) implements RestorationPolicy {
  static final String PREFIX = "partial:";

  PartialPolicy {
    if (!(share > 0 && share <= 1)) {
      throw new InvalidInputException(
          "Partial restoration has share "
              + Text.number(share)
              + ". Give a share above 0 and at most 1, such as 0.5 for half.");
    }
  }

  @Override
  public List<BackupRequest> requestsFor(Flow flow) {
    return List.of(BackupRequest.covering(flow.failures()).withShare(share));
  }

  @Override
  public String name() {
    return PREFIX + BigDecimal.valueOf(share).stripTrailingZeros().toPlainString();
  }

  @Override
  public String toString() {
    return name();
  }
}
