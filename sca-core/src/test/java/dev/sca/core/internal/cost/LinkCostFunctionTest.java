package dev.sca.core.internal.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class LinkCostFunctionTest {
  @Test
  void modulesCostWhatAKnapsackSays() {
    Random random = new Random(3);
    for (int trial = 0; trial < 300; trial++) {
      Equipment equipment = Equipment.none();
      for (int i = random.nextInt(4); i >= 0; i--) {
        equipment = equipment.withModule(1 + random.nextInt(25), random.nextInt(30));
      }
      LinkCostFunction costFunction = new LinkCostFunction("l", 1, 0, equipment);
      double[] least = new double[700];
      for (int load = 1; load < least.length; load++) {
        least[load] = Double.POSITIVE_INFINITY;
        for (CapacityModule module : equipment.modules()) {
          least[load] =
              Math.min(
                  least[load], module.price() + least[Math.max(0, load - (int) module.size())]);
        }
        Map<CapacityModule, Long> mix = costFunction.modules(load);
        assertThat(costFunction.total(load))
            .as("%s for %s", equipment, load)
            .isEqualTo(least[load])
            .isEqualTo(total(mix, CapacityModule::price));
        assertThat(total(mix, CapacityModule::size)).isGreaterThanOrEqualTo(load);
      }
    }
  }

  @Test
  void theRateAndTheFreeSpareNeverOverstateACost() {
    LinkCostFunction costFunction =
        new LinkCostFunction(
            "l", 1, 17, Equipment.none().withInstalled(4).withModule(10, 7).withModule(40, 20));
    for (double spare = 0; spare < 200; spare += 0.5) {
      assertThat(costFunction.added(spare))
          .isGreaterThanOrEqualTo(costFunction.rate() * Math.max(0, spare - costFunction.free()));
    }
  }

  @Test
  void roundingInASumBuysNoModuleAndBreaksNoCeiling() {
    LinkCostFunction costFunction =
        new LinkCostFunction("l", 1, 0.1, Equipment.none().withModule(0.3, 5).withCeiling(0.3));
    assertThat(costFunction.total(0.2)).isEqualTo(5);
    assertThat(costFunction.overflow(0.2)).isZero();
    assertThat(costFunction.total(0.2000001)).isEqualTo(10);
    assertThat(costFunction.overflow(0.2000001)).isPositive();
  }

  @Test
  void aHugeLoadNeedsNoHugeTable() {
    assertThat(
            new LinkCostFunction("l", 1, 0, Equipment.none().withModule(1, 2).withModule(10, 15))
                .total(1e9 + 3))
        .isEqualTo(1.5e9 + 6);
  }

  @Test
  void equalModulesShareATable() {
    Equipment pair = Equipment.none().withModule(1, 1).withModule(100_000, 60_000);
    assertThat(ModuleTable.of("a", pair.modules()))
        .isSameAs(ModuleTable.of("b", new ArrayList<>(pair.modules())));
    LinkCostFunction costFunction = new LinkCostFunction("l", 1, 0, pair);
    assertThat(DoubleStream.of(7, 59_999, 60_001, 100_003, 1_070_000, 7).map(costFunction::total))
        .containsExactly(7.0, 59_999.0, 60_000.0, 60_003.0, 660_000.0, 7.0);
    assertThat(costFunction.modules(1_000_005).values()).containsExactly(5L, 10L);
  }

  @Test
  void aTinyModuleBesideHugeOnesNeedsNoHugeTable() {
    Equipment fine = Equipment.none().withModule(1, 1).withModule(1e8, 8e7).withModule(1e9, 6e8);
    assertThat(new LinkCostFunction("l", 1, 0, fine).modules(3.2e9 + 5).values())
        .containsExactly(5L, 2L, 3L);
    assertThatThrownBy(() -> new LinkCostFunction("long", 1, 0, fine.withModule(2, 1.9)))
        .hasMessageContainingAll("\"long\"", "Drop the smallest module");
  }

  @Test
  void aFillerChangesNoPriceAndNoMix() {
    Random random = new Random(4);
    int filled = 0;
    for (int trial = 0; trial < 600; trial++) {
      double unit = trial % 2 == 0 ? 1 : 10;
      List<CapacityModule> modules = new ArrayList<>();
      modules.add(
          CapacityModule.of((1 + random.nextInt(2)) / unit, (1 + random.nextInt(3)) / unit));
      for (int i = random.nextInt(3); i >= 0; i--) {
        modules.add(
            CapacityModule.of(5 * (1 + random.nextInt(8)) / unit, 5 * random.nextInt(8) / unit));
      }
      CapacityModule best = ModuleTable.bestOf(modules);
      ModuleCombinations runs =
          best.equals(modules.get(0)) ? null : ModuleCombinations.of(modules, best, 0).orElse(null);
      if (runs == null) {
        continue;
      }
      filled++;
      ModuleCombinations plain =
          ModuleCombinations.of(modules, best, ModuleCombinations.NO_FILLER).orElseThrow();
      assertThat(runs.reach()).as("%s", modules).isEqualTo(plain.reach());
      for (int half = 0; half <= 2 * unit * plain.reach() + 1; half++) {
        double load = half / (2 * unit);
        assertThat(runs.price(load)).isEqualTo(plain.price(load));
        assertThat(runs.counts(load)).isEqualTo(plain.counts(load));
      }
    }
    assertThat(filled).isGreaterThan(200);
  }

  private static double total(
      Map<CapacityModule, Long> mix, ToDoubleFunction<CapacityModule> value) {
    return mix.entrySet().stream()
        .mapToDouble(m -> m.getValue() * value.applyAsDouble(m.getKey()))
        .sum();
  }

  @Test
  void aUtilisationLimitRaisesThePriceAndShrinksTheStep() {
    Equipment half = Equipment.none().withMaxUtilisation(0.5);
    assertThat(new LinkCostFunction("l", 3, 1, half).added(2)).isEqualTo(12);
    assertThat(new LinkCostFunction("l", 3, 1, half.withModule(10, 1)).stepSize()).isEqualTo(5);
    assertThat(LinkCostFunction.linear("l", 1).isBought()).isTrue();
    assertThat(LinkCostFunction.linear("l", 0).isBought()).isFalse();
    assertThat(new LinkCostFunction("l", 0, 1, half.withCostFunction(x -> x)).isBought()).isTrue();
  }

  @Test
  void aFunctionThatFallsIsToldWhere() {
    LinkCostFunction dipping =
        new LinkCostFunction("l", 1, 2, Equipment.none().withCostFunction(x -> x > 65.5 ? 7 : x));
    assertThatThrownBy(() -> dipping.requireRising(64))
        .hasMessageContaining("falls from 65 to 7 as the load grows from 65 to 66");
  }
}
