package dev.sca.io;

import dev.sca.io.internal.report.IgpAnswers;
import dev.sca.multilayer.IgpSimulation;
import java.util.Optional;

/**
 * A simulation in a few sentences, for a terminal or a log. The wording may change; read figures
 * from the {@link IgpSimulation}.
 *
 * @since 1.2.0
 */
public final class IgpSummary {
  private IgpSummary() {}

  /**
   * Says whether the network holds, what to buy and where, what that costs, and what is at risk.
   */
  public static String of(IgpSimulation simulation) {
    return new IgpAnswers(simulation, Optional.empty()).text();
  }

  /**
   * Returns the same summary. A network that has no name is called by the {@linkplain
   * Reading#sourceName name of its file}.
   */
  public static String of(IgpSimulation simulation, Reading reading) {
    return new IgpAnswers(simulation, Optional.of(reading)).text();
  }
}
