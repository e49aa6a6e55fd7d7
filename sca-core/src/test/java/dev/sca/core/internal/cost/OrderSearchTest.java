package dev.sca.core.internal.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderSearchTest {
  private static final int FIBRES = 3;
  private static final int LINKS = 4;

  private static Equipment fibre(SplittableRandom random, double unit) {
    Equipment equipment = Equipment.none().withInstalled(unit * random.nextInt(8));
    equipment =
        random.nextBoolean()
            ? equipment.withModule(unit * random.nextInt(1, 5), random.nextInt(30))
            : equipment;
    equipment = random.nextInt(3) == 0 ? equipment.withFixedCost(random.nextInt(40)) : equipment;
    equipment = random.nextInt(4) == 0 ? equipment.withMaxUtilisation(0.5) : equipment;
    return random.nextInt(3) == 0 ? equipment.withCeiling(unit * random.nextInt(12)) : equipment;
  }

  @Test
  void findsTheCheapestOrderWhichTheSeparablePricesNeverPass() {
    for (int seed = 0; seed < 300; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      boolean channels = random.nextBoolean();
      List<LinkCostFunction> own = new ArrayList<>();
      for (int f = 0; f < FIBRES; f++) {
        own.add(
            new LinkCostFunction(
                "f" + f, 0.25, random.nextInt(2), fibre(random, channels ? 1 : 10)));
      }
      int[][] layout = new int[LINKS][];
      for (int t = 0; t < LINKS; t++) {
        Equipment ports =
            Equipment.none()
                .withInstalled(10 * random.nextInt(2))
                .withModule(10, random.nextInt(1, 9))
                .withModule(
                    CapacityModule.of(25, random.nextInt(5, 25)).withChannels(random.nextInt(4)))
                .withFixedCost(random.nextInt(3));
        own.add(new LinkCostFunction("t" + t, 0, random.nextInt(20), ports));
        layout[t] = IntStream.range(0, FIBRES).filter(f -> random.nextBoolean()).toArray();
      }
      double[] spare =
          IntStream.range(0, own.size())
              .mapToDouble(j -> random.nextInt(j < FIBRES ? 2 : 40))
              .toArray();

      CostModel costs = CostModel.layered(own, layout, channels);
      Order order = costs.order(spare);
      double[] best = tryAll(own, layout, channels, spare);
      assertThat(order.isProvenCheapest()).isTrue();
      assertThat(order.excess()).as("seed %s", seed).isCloseTo(best[0], within(1e-9));
      assertThat(order.price()).as("seed %s", seed).isCloseTo(best[1], within(1e-9));
      assertThat(
              IntStream.range(0, own.size()).mapToDouble(j -> costs.link(j).total(spare[j])).sum())
          .isLessThan(best[1] + 1e-9);
    }
  }

  /**
   * Returns the least excess, and the least price at that excess, over all counts of large ports.
   */
  private static double[] tryAll(
      List<LinkCostFunction> own, int[][] layout, boolean channels, double[] spare) {
    double[] best = {Double.POSITIVE_INFINITY, 0};
    List<Integer> counts = List.of(0, 1, 2, 3);
    for (List<Integer> many : Lists.cartesianProduct(counts, counts, counts, counts)) {
      double[] loads = spare.clone();
      double price = 0;
      for (int t = 0; t < LINKS; t++) {
        Equipment ports = own.get(FIBRES + t).equipment();
        CapacityModule large = ports.modules().get(1);
        double lacking = own.get(FIBRES + t).working() + spare[FIBRES + t] - ports.installed();
        double few = Math.max(0, Math.ceil((lacking - 25 * many.get(t)) / 10));
        price += few * ports.modules().get(0).price() + many.get(t) * large.price();
        price += few + many.get(t) > 0 ? ports.fixedCost() : 0;
        for (int f : layout[t]) {
          loads[f] +=
              channels
                  ? Footprints.ofInstalled(ports, true) + few + many.get(t) * large.channels()
                  : ports.installed() + 10 * few + 25 * many.get(t);
        }
      }
      double excess = 0;
      for (int f = 0; f < FIBRES; f++) {
        price += own.get(f).total(loads[f]);
        excess += own.get(f).overflow(loads[f]);
      }
      if (excess < best[0] || (excess == best[0] && price < best[1])) {
        best = new double[] {excess, price};
      }
    }
    return best;
  }
}
