package dev.sca.examples.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.StopReason;
import dev.sca.exact.ExactSolver;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scheme;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Costs and volumes over twelve orders of magnitude, against a brute force in decimals. One in
 * doubles would lose the small flows beside the large.
 */
class WideRangeTest {
  /** The gap that counts as none, and the rounding of a stated cost. */
  private static final double NO_GAP = 1.001e-9;

  /** A seed on which CP-SAT's full presolve proves a bound above the optimum. */
  private static final long PRESOLVE_ERRS = 440;

  static LongStream seeds() {
    return LongStream.concat(
        LongStream.range(0, Long.getLong("sca.seeds", 96)), LongStream.of(PRESOLVE_ERRS));
  }

  /** Draws numbers that are alike, or alike but for a few, or spread over the whole range. */
  private static DoubleSupplier numbers(SplittableRandom random) {
    int spread = random.nextInt(4);
    MathContext digits = new MathContext(List.of(1, 3, 16).get(random.nextInt(3)));
    double least = Math.pow(10, -random.nextInt(7));
    return () -> {
      double order =
          switch (spread) {
            case 0 -> random.nextDouble(3);
            case 1 -> random.nextDouble() + (random.nextInt(6) == 0 ? random.nextInt(5, 12) : 0);
            case 2 -> random.nextDouble() + (random.nextInt(4) == 0 ? 0 : random.nextInt(10, 12));
            default -> random.nextDouble(12);
          };
      return BigDecimal.valueOf(least * Math.pow(10, order)).round(digits).doubleValue();
    };
  }

  private static Network network(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    DoubleSupplier costs = numbers(random);
    DoubleSupplier volumes = numbers(random);
    int nodes = 6;
    Layer.Builder layer = Layer.builder();
    IntStream.range(0, nodes).forEach(v -> layer.nodes("n" + v));
    for (int l = 0; l < nodes + 4; l++) {
      int from = l < nodes ? l : random.nextInt(nodes);
      int to = (from + (l < nodes ? 1 : 2 + random.nextInt(2))) % nodes;
      Link link = Link.of("l" + l, "n" + from, "n" + to).withCost(costs.getAsDouble());
      Equipment equipment = Equipment.none();
      if (seed % 3 == 0 && random.nextBoolean()) {
        equipment = equipment.withInstalled(volumes.getAsDouble());
      }
      if (seed % 3 == 0 && random.nextBoolean()) {
        double size = volumes.getAsDouble();
        equipment = equipment.withModule(size, size * link.cost());
      }
      layer.link(link.withEquipment(equipment));
    }
    // Under stub release a demand has a backup for each failure, and brute force takes longer.
    for (int d = 0; d < (seed % 8 == 1 ? 2 : 5); d++) {
      int from = random.nextInt(nodes);
      int to = (from + 1 + random.nextInt(nodes - 1)) % nodes;
      layer.demand(Demand.of("d" + d, "n" + from, "n" + to, volumes.getAsDouble()));
    }
    return Network.builder().bottomLayer(layer.build()).build();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void costBoundAndVerdictAgreeWithBruteForce(long seed) {
    MultiLayerSca.Builder builder =
        MultiLayerSca.builder()
            .network(network(seed))
            .scheme(Scheme.BOTTOM)
            .policy(RestorationPolicy.named(seed % 8 == 1 ? "stub-release" : "independent"))
            .effort(Effort.QUICK)
            .threads(1);
    Plan searched = builder.solve();
    Plan exact = builder.solver(ExactSolver.create()).solve();
    double optimum = new Decimal(searched).least(false);

    for (Plan plan : List.of(searched, exact)) {
      boolean equipped = plan.purchaseBound().isPresent();
      double cost = equipped ? plan.purchaseCost() : plan.spareCost();
      double own = new Decimal(plan).least(true);
      assertThat(cost).isBetween(own * (1 - NO_GAP), own * (1 + NO_GAP));
      assertThat((equipped ? plan.purchaseBound() : plan.lowerBound()).orElseThrow())
          .isLessThanOrEqualTo(optimum * (1 + NO_GAP));
      if (plan.stopReason() == StopReason.OPTIMAL) {
        assertThat(cost).isLessThanOrEqualTo(optimum * (1 + NO_GAP));
      }
    }
    if (exact.stopReason() != StopReason.OPTIMAL) {
      assertThat(exact.warnings()).anyMatch(warning -> warning.contains("did not prove"));
      // Only equipment, releases or a trap can cost it the proof.
      assertThat(
              seed % 3 == 0 || seed % 8 == 1 || exact.flows().stream().anyMatch(FlowPlan::isSplit))
          .isTrue();
    }
  }

  /** The cost of one layer with at most one module on a link, for any choice of backups. */
  private static final class Decimal {
    private record Need(FlowPlan flow, Backup backup, List<List<String>> candidates) {}

    private final Plan plan;
    private final List<Need> needs = new ArrayList<>();
    private final Map<String, Map<String, BigDecimal>> g = new HashMap<>();
    private final Map<String, BigDecimal> working = new HashMap<>();

    Decimal(Plan plan) {
      this.plan = plan;
      DenseModel dense = new DenseModel(plan, plan.scheme());
      for (FlowPlan flow : plan.flows()) {
        BigDecimal volume = BigDecimal.valueOf(flow.volume());
        flow.workingPath().forEach(link -> working.merge(link, volume, BigDecimal::add));
        for (Backup backup : flow.backups()) {
          var failures =
              plan.failures().stream().filter(f -> backup.failures().contains(f.id())).toList();
          needs.add(new Need(flow, backup, dense.candidates(flow, failures, backup.limits())));
          if (backup.releasesStubs()) {
            draw(backup, flow.workingPath(), volume.negate());
          }
        }
      }
    }

    private void draw(Backup backup, List<String> path, BigDecimal volume) {
      for (String link : path) {
        Map<String, BigDecimal> row = g.computeIfAbsent(link, key -> new HashMap<>());
        backup.failures().forEach(failure -> row.merge(failure, volume, BigDecimal::add));
      }
    }

    private double cost() {
      double sum = 0;
      for (Link link : plan.network().bottom().links()) {
        BigDecimal load =
            g.getOrDefault(link.id(), Map.of()).values().stream()
                .reduce(BigDecimal.ZERO, BigDecimal::max);
        if (plan.purchaseBound().isPresent()) {
          load = load.add(working.getOrDefault(link.id(), BigDecimal.ZERO));
        }
        Equipment equipment = link.equipment();
        BigDecimal bought =
            load.subtract(BigDecimal.valueOf(equipment.installed())).max(BigDecimal.ZERO);
        sum +=
            equipment.modules().stream()
                .mapToDouble(
                    module ->
                        module.price()
                            * bought
                                .divide(BigDecimal.valueOf(module.size()), 0, RoundingMode.CEILING)
                                .doubleValue())
                .findFirst()
                .orElse(bought.doubleValue() * link.cost());
      }
      return sum;
    }

    /** Returns the cost of the plan's own backups, or the least over every choice of them. */
    double least(boolean own) {
      return search(0, Double.POSITIVE_INFINITY, own);
    }

    private double search(int index, double known, boolean own) {
      double cost = cost();
      if (index == needs.size() || cost >= known) {
        return Math.min(cost, known);
      }
      Need need = needs.get(index);
      BigDecimal volume = BigDecimal.valueOf(need.flow.volume());
      double best = known;
      for (List<String> path : own ? List.of(need.backup.path()) : need.candidates) {
        draw(need.backup, path, volume);
        best = search(index + 1, best, own);
        draw(need.backup, path, volume.negate());
      }
      return best;
    }
  }
}
