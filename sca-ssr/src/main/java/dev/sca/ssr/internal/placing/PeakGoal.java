package dev.sca.ssr.internal.placing;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.problem.LinkCostFunction;
import dev.sca.ssr.internal.smooth.Charges;
import dev.sca.ssr.internal.smooth.FastMath;
import dev.sca.ssr.internal.smooth.Score;
import dev.sca.ssr.internal.smooth.SmoothMax;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The least utilisation of the fullest link: a second smooth maximum, with its own memory, over
 * each resource's capacity in units of what it has installed.
 *
 * <p>A resource with nothing installed cannot be divided by. Load on it is dear instead, so that no
 * peak is lowered by using capacity that is not there, unless the resource costs nothing.
 */
public final class PeakGoal implements Goal {
  /** As in the annealer, the memory of a resource that is far from full stops falling here. */
  private static final double MEMORY_FLOOR = -8;

  /**
   * Every unit of capacity costs this share of a unit on the fullest link, which keeps paths short.
   */
  private static final double GUIDANCE = 1e-4;

  /** A unit on a resource with nothing installed counts as this many on a mean one at the peak. */
  private static final double UNBUILT = 1000;

  private final Charges charges;
  private final double[] installed;

  /** What a unit costs on each resource whatever its utilisation, over one at the peak. */
  private final double[] plain;

  private final double meanInstalled;
  private final double[] memory;
  private final double[] weight;

  /** The rise of each resource's exponent for one of 1 in a reserve's smooth maximum. */
  private final double[] steepness;

  private double aim = 1;

  public PeakGoal(Design design) {
    charges = Goal.chargesOf(design);
    installed =
        Arrays.stream(charges.tariffs()).mapToDouble(t -> t.equipment().installed()).toArray();
    meanInstalled = Arrays.stream(installed).filter(i -> i > 0).average().orElse(1);
    steepness = Arrays.stream(installed).map(i -> i > 0 ? meanInstalled / i : 0).toArray();
    plain = new double[installed.length];
    Arrays.setAll(plain, j -> isUnbuilt(j) ? UNBUILT : GUIDANCE);
    memory = new double[installed.length];
    weight = new double[installed.length];
  }

  private boolean isUnbuilt(int resource) {
    return installed[resource] == 0 && charges.tariffs()[resource].isBought();
  }

  @Override
  public Charges charges() {
    return charges;
  }

  @Override
  public boolean isLinear() {
    return false;
  }

  @Override
  public boolean hasFree() {
    return false;
  }

  @Override
  public Score score(IntToDoubleFunction peak) {
    double[] capacity = charges.perResource(peak);
    double unbuilt = 0;
    double fullest = 0;
    for (int j = 0; j < capacity.length; j++) {
      unbuilt += isUnbuilt(j) && capacity[j] > 1e-9 * charges.meanSize() ? capacity[j] : 0;
      fullest = installed[j] > 0 ? Math.max(fullest, capacity[j] / installed[j]) : fullest;
    }
    return new Score(unbuilt, fullest);
  }

  /** The 64th power of utilisation: a link 5% below the peak counts a twenty-fifth as much. */
  @Override
  public double charge(int resource, double capacity) {
    double power = installed[resource] > 0 ? capacity / (installed[resource] * aim) : 0;
    for (int i = 0; i < 6; i++) {
      power = Math.min(power * power, 1e100);
    }
    return power + 64 * plain[resource] * capacity / (meanInstalled * aim);
  }

  @Override
  public double bill(int resource, double capacity) {
    boolean full =
        installed[resource] > 0
            ? capacity >= 0.99 * aim * installed[resource]
            : isUnbuilt(resource) && capacity > 0;
    return full ? Double.MAX_VALUE : capacity;
  }

  @Override
  public double step() {
    return Math.min(0.5, 64 * charges.meanSize() / (meanInstalled * aim));
  }

  @Override
  public void aimBelow(Score score) {
    aim = score.cost() > 0 ? score.cost() : 1;
  }

  @Override
  public void reset() {
    Arrays.fill(memory, 0);
  }

  @Override
  public void update(SmoothMax smooth, double tau, double memoryStep, double progress) {
    double[] level = charges.perResource(smooth::peak);
    Arrays.setAll(level, j -> steepness[j] * level[j] / tau);
    Arrays.setAll(memory, j -> memory[j] + memoryStep * level[j]);
    double top = Doubles.max(memory);
    Arrays.setAll(memory, j -> Math.max(MEMORY_FLOOR, memory[j] - top));
    Arrays.setAll(level, j -> level[j] + memory[j]);
    double base = Doubles.max(level);
    Arrays.setAll(weight, j -> exp(level[j] - base));
  }

  private static double exp(double x) {
    return FastMath.exp(Math.max(-100, Math.min(100, x)));
  }

  @Override
  public void toObjective(double[] rises, int from, int to) {
    for (int e = from; e < to; e++) {
      int j = charges.resourceOf()[e];
      rises[e] = weight[j] * (exp(steepness[j] * rises[e]) - 1) + plain[j] * rises[e];
    }
  }

  @Override
  public double slope(int row) {
    int j = charges.resourceOf()[row];
    return weight[j] * steepness[j] + plain[j];
  }

  @Override
  public double raise(int row, double rise) {
    int j = charges.resourceOf()[row];
    double before = weight[j];
    weight[j] = Math.max(1e-100, Math.min(1e100, before * exp(steepness[j] * rise)));
    return weight[j] - before + plain[j] * rise;
  }

  @Override
  public void reprice(int resource, LinkCostFunction tariff) {
    charges.reprice(resource, tariff);
  }
}
