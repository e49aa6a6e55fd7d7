package dev.sca.ssr;

import dev.sca.core.internal.problem.Tariff;
import java.util.Arrays;

/**
 * The price per unit that the annealer puts on each entry.
 *
 * <p>Under equipment it is the slope of the cost function across a window around the link's present
 * load, averaged over recent sweeps. The window narrows as the search cools, so a link near a
 * module's edge grows dear and one with room to spare grows cheap. A ceiling adds a multiplier that
 * rises while the link is over it and decays once it is not.
 */
final class Slopes {
  private static final double BLEND = 0.08;
  private static final double LEAST_SHARE = 0.05;
  private static final double WIDEST = 1;
  private static final double NARROWEST = 0.15;

  final double[] price;
  private final Model model;
  private final double[] slope;
  private final double[] pressure;

  Slopes(Model model) {
    this.model = model;
    price = model.rate.clone();
    slope = model.rate.clone();
    pressure = new double[model.entries];
  }

  void reset() {
    System.arraycopy(model.rate, 0, price, 0, price.length);
    System.arraycopy(model.rate, 0, slope, 0, slope.length);
    Arrays.fill(pressure, 0);
  }

  void update(SoftMax field, double progress) {
    if (model.linear) {
      return;
    }
    double[] spare = model.sparePerResource(field::peak);
    for (int e = 0; e < price.length; e++) {
      int j = model.resourceOf[e];
      Tariff tariff = model.tariffs[j];
      // The smooth maximum sees installed capacity by itself, so a plain price needs no slope.
      if (tariff.stepSize() > 0 || tariff.isCustom()) {
        double span =
            tariff.isCustom()
                ? Math.max(spare[j], model.meanSize)
                : model.units.fromVolume(tariff.stepSize());
        double half = 0.5 * span * (WIDEST + progress * (NARROWEST - WIDEST));
        double paid = model.units.fromVolume(tariff.free());
        double low = Math.max(paid, spare[j] - half);
        double high = Math.max(paid, spare[j]) + half;
        double now = (model.cost(j, high) - model.cost(j, low)) / (high - low);
        slope[e] += BLEND * (Math.max(now, LEAST_SHARE * model.rate[e]) - slope[e]);
      }
      pressure[e] =
          model.overflow(j, spare[j]) > 0
              ? Math.min(1e4, 1.2 * pressure[e] + 0.1)
              : 0.95 * pressure[e];
      price[e] = slope[e] + pressure[e] * model.meanRate;
    }
  }
}
