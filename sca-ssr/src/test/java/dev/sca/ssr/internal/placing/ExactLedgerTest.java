package dev.sca.ssr.internal.placing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.ssr.PlainDesign;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomDesign;
import dev.sca.ssr.internal.objective.CostObjective;
import dev.sca.ssr.internal.objective.Objective;
import dev.sca.ssr.internal.objective.UtilisationObjective;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExactLedgerTest {
  /** A ledger on some random placements, which has held others before. */
  private record Books(Design design, Objective goal, ExactLedger ledger, Routing[] placements) {
    static Books of(Design design, Objective goal, SplittableRandom random) {
      Routing[] placements = new Routing[design.commodities().size()];
      Arrays.setAll(placements, c -> PlainDesign.anyPlacement(design, c, random));
      ExactLedger ledger = new ExactLedger(design, goal);
      ledger.start(design.commodities(), PlainDesign.start(design));
      ledger.start(design.commodities(), placements);
      return new Books(design, goal, ledger, placements);
    }

    static Books of(long seed) {
      Design design = RandomDesign.of(seed);
      return of(design, new CostObjective(design, true), new SplittableRandom(seed));
    }

    double[][] cells() {
      return PlainDesign.cells(design, placements);
    }

    double objective(double[][] cells) {
      double[] capacities = PlainDesign.capacities(design, cells);
      return IntStream.range(0, capacities.length)
          .mapToDouble(j -> goal.charge(j, capacities[j]))
          .sum();
    }

    /** Returns what some load on one arc would add to the objective. */
    double rise(RoutingGraph graph, int arc, int[] columns, double[] volumes) {
      double[][] cells = cells();
      double before = objective(cells);
      PlainDesign.draw(cells, graph, new int[] {arc}, columns, volumes, 1);
      return objective(cells) - before;
    }

    double[] workingPrices(int c) {
      RoutingGraph graph = design.plane(c).working();
      return perArc(
          graph, price -> ledger.priceWorking(graph, design.commodities().get(c).volumes(), price));
    }

    double[] perArc(RoutingGraph graph, Consumer<double[]> pricing) {
      double[] price = new double[goal.charges().rate().length];
      Arrays.fill(price, 99);
      pricing.accept(price);
      double[] perArc = new double[design.mostArcs()];
      graph.sumOverLinks(price, perArc);
      return perArc;
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void afterAnyMovesItHoldsWhatARecomputationGives(long seed) {
    Design design = RandomDesign.of(seed);
    SplittableRandom random = new SplittableRandom(seed);
    boolean byPeak = seed % 5 == 0;
    Books books =
        Books.of(
            design,
            byPeak ? new UtilisationObjective(design) : new CostObjective(design, true),
            random);
    Routing[] placements = books.placements;
    for (int move = 0; move < 20; move++) {
      int c = random.nextInt(placements.length);
      boolean enters = placements[c] == null;
      Routing moved = enters ? PlainDesign.anyPlacement(design, c, random) : placements[c];
      double before = books.objective(books.cells());

      double rise = books.ledger.add(moved, design.commodities().get(c).volumes(), enters ? 1 : -1);

      placements[c] = enters ? moved : null;
      double after = books.objective(books.cells());
      assertThat(rise).isCloseTo(after - before, within(1e-9 * (1 + before + after)));
      assertThat(books.ledger.score())
          .isEqualTo(
              byPeak ? PlainDesign.peak(design, placements) : PlainDesign.cost(design, placements));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void thePriceOfAnArcIsWhatItsLoadWouldAdd(long seed) {
    Books books = Books.of(seed);
    Design design = books.design;
    int[] every = IntStream.rangeClosed(0, design.failureCount()).toArray();
    for (int c = 0; c < books.placements.length; c++) {
      double[] volumes = design.commodities().get(c).volumes();
      RoutingGraph graph = design.plane(c).working();
      double[] expected = new double[design.mostArcs()];
      Arrays.setAll(expected, arc -> books.rise(graph, arc, every, volumes));
      assertThat(books.workingPrices(c)).containsExactly(expected, PlainModel.ROUNDING);

      for (PathRequest request : design.start(c).option().requests()) {
        Arrays.setAll(
            expected,
            arc -> books.rise(request.routingGraph(), arc, request.failures(), request.volumes()));
        assertThat(
                books.perArc(
                    request.routingGraph(), price -> books.ledger.priceBackup(request, price)))
            .containsExactly(expected, PlainModel.ROUNDING);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void aFailureIsBlamedForWhatItAloneWouldAddInEachPeriod(long seed) {
    Books books = Books.of(seed);
    for (PathRequest request : books.design.start(0).option().requests()) {
      if (request.routingGraph().loadsBothDirections()) {
        continue;
      }
      double[] expected = new double[books.design.failureCount()];
      for (int h = 0; h < request.volumes().length; h++) {
        double[] volumes = new double[request.volumes().length];
        volumes[h] = request.volumes()[h];
        for (int k = 0; k < expected.length; k++) {
          for (int arc : request.start()) {
            expected[k] += books.rise(request.routingGraph(), arc, new int[] {k}, volumes);
          }
        }
      }
      double[] blame = expected.clone();

      books.ledger.blame(request, request.start(), blame);

      assertThat(blame).containsExactly(expected, PlainModel.ROUNDING);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void aLoadIsAtThePeakIfOneOfItsCellsIsWhatItsReserveNeeds(long seed) {
    Books books = Books.of(seed);
    double[][] cells = books.cells();
    double[] capacities = PlainDesign.capacities(books.design, cells);
    int stride = books.design.failureCount() + 1;
    for (int row = 0; row < cells.length; row++) {
      double[] own = cells[row];
      double need = PlainDesign.need(books.design, cells, row);
      List<Integer> atPeak =
          IntStream.range(0, own.length)
              .filter(i -> own[i] == need)
              .mapToObj(i -> i % stride)
              .toList();
      assertThat(books.ledger.isAtPeak(row, null)).isEqualTo(!atPeak.isEmpty());
      for (int k = 0; k < stride - 1; k++) {
        assertThat(books.ledger.isAtPeak(row, new int[] {k})).isEqualTo(atPeak.contains(k));
      }
      int j = books.design.resourceOf()[row / books.design.directions()];
      assertThat(books.ledger.bill(row)).isEqualTo(books.goal.bill(j, capacities[j]));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void aPreferenceForShortPathsAddsAShareOfTheUnsharedCost(long seed) {
    Books books = Books.of(seed);
    Design design = books.design;
    double[] expected = books.workingPrices(0);
    for (int arc = 0; arc < expected.length; arc++) {
      expected[arc] +=
          0.25
              * design.commodities().get(0).volume()
              * design.tariffs().get(arc / design.directions()).rate();
    }

    books.ledger.preferShortPaths(0.25);

    assertThat(books.workingPrices(0)).containsExactly(expected, PlainModel.ROUNDING);
  }

  @Test
  void volumesThatDoNotAddUpExactlyLeaveNothingBehind() {
    Design design = RandomDesign.of(0, RandomDesign.Prices.LINEAR, 3);
    ExactLedger ledger = new ExactLedger(design, new CostObjective(design, true));
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> loads =
        Stream.generate(() -> random.doubles(design.periodCount()).toArray()).limit(20).toList();
    RoutingGraph graph = design.plane(0).working();
    loads.forEach(load -> ledger.addWorking(graph, new int[] {0}, load, 1));
    double most =
        IntStream.range(0, design.periodCount())
            .mapToDouble(h -> loads.stream().mapToDouble(load -> load[h]).sum())
            .max()
            .orElseThrow();
    assertThat(ledger.score().cost())
        .isCloseTo(design.tariffs().get(0).total(most), PlainModel.ROUNDING);

    loads.forEach(load -> ledger.addWorking(graph, new int[] {0}, load, -1));

    assertThat(ledger.score().cost()).isZero();
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void aStartAimsTheGoalAtItsFullestLink(long seed) {
    Design design = RandomDesign.of(seed, RandomDesign.Prices.INSTALLED, 3);
    Books books = Books.of(design, new UtilisationObjective(design), new SplittableRandom(seed));
    double full =
        PlainDesign.peak(design, books.placements).cost()
            * design.tariffs().get(0).equipment().installed();

    assertThat(books.goal.bill(0, full)).isEqualTo(Double.MAX_VALUE);
    assertThat(books.goal.bill(0, full / 2)).isEqualTo(full / 2);
  }
}
