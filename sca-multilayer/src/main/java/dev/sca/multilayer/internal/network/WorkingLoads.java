package dev.sca.multilayer.internal.network;

import dev.sca.core.Level;
import java.math.BigDecimal;

/** The exact working load that each layer's own demands put on its links. */
public final class WorkingLoads {
  private final Overlay overlay;
  private final BigDecimal[] bottom;
  private final BigDecimal[] top;

  public WorkingLoads(Overlay overlay) {
    this.overlay = overlay;
    bottom = Decimals.zeros(overlay.topology().bottom().linkCount());
    top = Decimals.zeros(overlay.topology().top().linkCount());
  }

  public void add(Level level, int[] path, double volume) {
    BigDecimal[] loads = level == Level.TOP ? top : bottom;
    BigDecimal amount = Decimals.of(volume);
    for (int link : path) {
      loads[link] = loads[link].add(amount);
    }
  }

  public BigDecimal own(Level level, int link) {
    return (level == Level.TOP ? top : bottom)[link];
  }

  /**
   * Returns the load on each link of a layer; on a fibre, that of the top links that ride it too.
   */
  public BigDecimal[] all(Level level) {
    return level == Level.TOP ? top.clone() : Decimals.throughLayout(bottom, top, overlay.layout());
  }

  /** Returns the paper's W, weighted by cost. */
  public double cost() {
    return Decimals.cost(all(Level.BOTTOM), overlay.topology().fibreCost());
  }
}
