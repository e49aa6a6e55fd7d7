package dev.sca.ssr.internal.cuts;

import static dev.sca.ssr.internal.cuts.Offers.each;

import com.google.common.primitives.Doubles;
import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.ssr.internal.cuts.Offers.Offer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * States an order as an {@link IntegerProgram} over the purchases alone: how many of each module
 * every link buys, and whether it pays its fixed cost. Each lower bound on the loads becomes a row,
 * which is then rounded to whole modules. Not thread-safe.
 */
final class OrderProgram {
  /** Far above the rounding of the sums here, so that an exact fit is not rounded up. */
  private static final double MARGIN = 1e-10;

  /** The most module sizes by which one row is rounded. */
  private static final int ROUNDINGS = 4;

  private final CostModel costs;
  private final Offers offers;
  private final IntegerProgram program;

  /**
   * Makes the program of the orders that cost less than a cutoff, their working loads included.
   *
   * @param unfolded whether the fibres buy what their top links take. If not, the top links pay the
   *     fibres' least prices per unit
   */
  OrderProgram(CostModel costs, boolean unfolded, double cutoff) {
    this.costs = costs;
    offers = new Offers(costs, unfolded, cutoff);
    program = offers.newProgram();
    for (int j = 0; j < costs.size(); j++) {
      addOwnRows(j, unfolded ? costs.installedOn(j) : 0);
      if (unfolded && costs.topLinksOn(j).length > 0) {
        addFibreRows(j);
      }
    }
  }

  /** Adds that a link holds its settled load, and buys nothing unless it is opened. */
  private void addOwnRows(int j, double carried) {
    List<Offer> own = offers.capacities(j);
    add(own, each(own, Offer::price), offers.prices(j).variableCost(carried) * (1 - MARGIN));
    addSpare(new int[] {j}, new double[] {1}, 0);
    if (costs.link(j).equipment().fixedCost() > 0) {
      for (Offer offer : own) {
        int[] pair = {offers.openings(j).get(0).column(), offer.column()};
        program.add(new Inequality(pair, new double[] {offer.most(), -1}, 0));
      }
    }
  }

  /** Adds that a fibre holds what its top links buy, within its ceiling. */
  private void addFibreRows(int fibre) {
    List<Offer> topOffers =
        Arrays.stream(costs.topLinksOn(fibre))
            .mapToObj(offers::capacities)
            .flatMap(List::stream)
            .filter(offer -> offer.footprint() > 0)
            .toList();
    if (topOffers.isEmpty()) {
      return;
    }
    double settled = costs.link(fibre).working() * (1 - MARGIN);
    double most = settled + topOffers.stream().mapToDouble(r -> r.footprint() * r.most()).sum();
    BiConsumer<List<Offer>, Double> holds =
        (own, given) -> {
          List<Offer> terms = Stream.concat(own.stream(), topOffers.stream()).toList();
          double[] values =
              Doubles.concat(
                  each(own, o -> o.whole() ? Math.min(2 * most, o.load()) : o.load()),
                  each(topOffers, offer -> -offer.footprint() * (1 - MARGIN)));
          program.add(new Inequality(columnsOf(terms), values, settled - given));
        };
    if (!offers.room(fibre).isEmpty()) {
      holds.accept(offers.room(fibre), installed(fibre));
    }
    Equipment equipment = costs.link(fibre).equipment();
    equipment.ceiling().ifPresent(c -> holds.accept(List.of(), c * equipment.maxUtilisation()));
  }

  private static int[] columnsOf(List<Offer> some) {
    return some.stream().mapToInt(Offer::column).toArray();
  }

  IntegerProgram program() {
    return program;
  }

  private double installed(int j) {
    Equipment equipment = costs.link(j).equipment();
    return equipment.installed() * equipment.maxUtilisation();
  }

  /** Returns the spare that each resource holds at the program's point, which may be infinite. */
  double[] spareAtPoint() {
    double[] point = program.point();
    double[] spare = new double[costs.size()];
    for (int j = 0; j < spare.length; j++) {
      double bought = 0;
      for (Offer offer : offers.room(j)) {
        bought += point[offer.column()] > 1e-6 ? point[offer.column()] * offer.load() : 0;
      }
      spare[j] = Math.max(0, installed(j) + bought - costs.link(j).working());
    }
    return spare;
  }

  /** Adds that the spare on some resources, each times a weight above 0, reaches an amount. */
  void addSpare(int[] resources, double[] weights, double spare) {
    double loads = spare;
    double installed = 0;
    for (int i = 0; i < resources.length; i++) {
      loads += weights[i] * costs.link(resources[i]).working();
      installed += weights[i] * installed(resources[i]);
    }
    double least = loads * (1 - MARGIN) - installed * (1 + MARGIN);
    addCovering(resources, (i, load) -> weights[i] * load, least);
  }

  /**
   * Adds that some resources hold a number of flows that are each at least some size, and cannot be
   * split between them.
   *
   * @param credit the most that slack and releases add to the room of each resource
   */
  void addLargeFlows(int[] resources, double size, double count, double credit) {
    double piece = size * (1 - MARGIN);
    double missing = count;
    double[] toNext = new double[resources.length];
    for (int i = 0; i < resources.length; i++) {
      int j = resources[i];
      double room = (installed(j) + credit) * (1 + MARGIN) - costs.link(j).working();
      missing -= Math.floor(room / piece);
      toNext[i] = (Math.floor(room / piece) + 1) * piece - room;
    }
    // A purchase makes room for one more flow at most for each time that it holds the first gap.
    addCovering(resources, (i, load) -> load / toNext[i], missing);
    if (Arrays.stream(resources).allMatch(j -> costs.link(j).stepSize() > 0)) {
      addCovering(
          resources, (i, load) -> Math.min(Math.ceil(load / piece), load / toNext[i]), missing);
    }
  }

  /** Gives the coefficient of an offer that holds some load on the i-th resource of a row. */
  private interface Coefficient {
    double of(int i, double load);
  }

  private void addCovering(int[] resources, Coefficient coefficient, double least) {
    if (!(least > 0) || Arrays.stream(resources).anyMatch(j -> offers.room(j).isEmpty())) {
      return;
    }
    for (boolean byOpenings : new boolean[] {false, true}) {
      List<Offer> all = new ArrayList<>();
      List<Double> values = new ArrayList<>();
      for (int i = 0; i < resources.length; i++) {
        for (Offer offer : byOpenings ? offers.openings(resources[i]) : offers.room(resources[i])) {
          double value = coefficient.of(i, offer.load());
          all.add(offer);
          values.add(offer.whole() ? Math.min(least, value) : value);
        }
      }
      addRounded(all, values.stream().mapToDouble(v -> v).toArray(), least);
      if (Arrays.stream(resources).allMatch(j -> costs.link(j).equipment().fixedCost() == 0)) {
        return;
      }
    }
  }

  /** Adds a row, and its mixed-integer roundings by each of its coefficients from the least up. */
  private void addRounded(List<Offer> all, double[] values, double amount) {
    TreeSet<Integer> divisors = new TreeSet<>(Comparator.comparingDouble(i -> values[i]));
    IntStream.range(0, values.length).filter(i -> all.get(i).whole()).forEach(divisors::add);
    double least = amount;
    add(all, values, least);
    for (int divisor : divisors.size() > ROUNDINGS ? List.<Integer>of() : List.copyOf(divisors)) {
      double unit = values[divisor];
      double units = least / unit;
      // Near a whole number rounding gains nothing, and past a million the fraction is noise.
      double rest = units - Math.floor(units);
      if (rest > 1e-6 && rest < 1 - 1e-8 && units < 1e6) {
        for (int i = 0; i < values.length; i++) {
          double each = values[i] / unit;
          values[i] =
              all.get(i).whole()
                  ? Math.floor(each) + Math.min(1, (each - Math.floor(each)) / rest)
                  : each / rest;
        }
        // The next rounding must not take this whole number for a little more.
        least = Math.ceil(units) * (1 - MARGIN);
        add(all, values, least);
      }
    }
  }

  private void add(List<Offer> some, double[] values, double least) {
    if (least > 0 && !some.isEmpty() && Arrays.stream(values).allMatch(Double::isFinite)) {
      program.add(new Inequality(columnsOf(some), values, least));
    }
  }
}
