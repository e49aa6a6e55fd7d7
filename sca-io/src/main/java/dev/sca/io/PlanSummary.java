package dev.sca.io;

import dev.sca.io.internal.report.PlanAnswers;
import dev.sca.multilayer.Plan;
import java.util.Optional;

/**
 * A plan in plain sentences, for a terminal or a log. The wording may change; read figures from the
 * {@link Plan}.
 *
 * @since 1.0.0
 */
public final class PlanSummary {
  private PlanSummary() {}

  /**
   * Says whether the plan holds, what to buy and where, what that costs, and what is still at risk.
   * The order link by link, the fullest links, the longest detours and the method follow. Figures
   * are in the network's {@linkplain dev.sca.core.Network#units units}.
   */
  public static String of(Plan plan) {
    return new PlanAnswers(plan, Optional.empty()).text();
  }

  /**
   * Returns the same summary as {@link #of(Plan)}. The reading supplies the name and the units if
   * the plan's network has none.
   *
   * @since 1.1.0
   */
  public static String of(Plan plan, Reading reading) {
    return new PlanAnswers(plan, Optional.of(reading)).text();
  }

  /**
   * Returns only the peak, the room to grow and the fullest links, in the units of the input. It is
   * empty if no link has capacity installed.
   *
   * @since 1.1.0
   */
  public static String ofUtilisation(Plan plan, Reading reading) {
    return new PlanAnswers(plan, Optional.of(reading)).utilisationText();
  }
}
