package dev.sca.multilayer;

/**
 * Where a {@linkplain MultiLayerSca.Builder#simulate(IgpMetrics) simulation} takes the metric of
 * each link from.
 *
 * @since 1.2.0
 */
public enum IgpMetrics {
  /** Each link's own {@linkplain dev.sca.core.Link#withMetric metric}, or 1 if it has none. */
  GIVEN,

  /**
   * Each link's length, or else that of the fibres that it rides. A link of length 0, such as one
   * within a site, counts a thousandth of the shortest other link.
   */
  LENGTH,

  /** 1 for every link, so that traffic takes the fewest hops. */
  HOPS
}
