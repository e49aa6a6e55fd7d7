package dev.sca.ssr.internal.objective;

import com.google.common.primitives.Booleans;
import dev.sca.core.internal.cost.CostModel;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The links that one run of annealing tries to close or to open. The slope of a cost shows a fixed
 * cost only while its link is nearly empty, so by itself annealing would do neither.
 *
 * @param closes for each resource, whether its fixed cost is charged to every flow that uses it
 * @param opens for each resource, whether its fixed cost is ignored
 */
public record FixedCostTrials(boolean[] closes, boolean[] opens) {

  /** The run that closes every link. */
  public static final int CLOSING_RUN = 1;

  public boolean closesAny() {
    return Booleans.contains(closes, true);
  }

  static FixedCostTrials none(int resources) {
    return new FixedCostTrials(new boolean[resources], new boolean[resources]);
  }

  /**
   * Draws the trials of a run. Run 0 opens every link, run 1 closes every link, and a later one
   * opens and closes about two each. A fixed cost that the settled load must pay is left out.
   */
  public static FixedCostTrials draw(CostModel costs, int run, SplittableRandom random) {
    int[] optional =
        IntStream.range(0, costs.size())
            .filter(j -> costs.link(j).equipment().fixedCost() > costs.link(j).fixedCost(0))
            .toArray();
    FixedCostTrials trials = none(costs.size());
    for (int j : optional) {
      int choice = run < 2 ? run : random.nextInt(Math.max(2, optional.length / 2));
      trials.opens[j] = choice == 0;
      trials.closes[j] = choice == CLOSING_RUN;
    }
    return trials;
  }
}
