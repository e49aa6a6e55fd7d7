package dev.sca.core.internal.cost;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Equipment;
import java.util.List;
import org.junit.jupiter.api.Test;

class CostModelTest {
  private final CostModel linear =
      new CostModel(List.of(LinkCostFunction.linear("a", 1.5), LinkCostFunction.linear("b", 2)));

  private CostModel withSecond(Equipment equipment) {
    return new CostModel(List.of(linear.link(0), new LinkCostFunction("b", 2, 3, equipment)));
  }

  @Test
  void oneLinkWithEquipmentDecidesTheKindOfModel() {
    List<CostModel> models =
        List.of(
            linear,
            withSecond(Equipment.none().withModule(10, 5)),
            withSecond(Equipment.none().withCeiling(9)),
            withSecond(Equipment.none().withCostFunction(x -> x)));

    assertThat(models).extracting(CostModel::isLinear).containsExactly(true, false, false, false);
    assertThat(models).extracting(CostModel::hasModules).containsExactly(false, true, false, false);
    assertThat(models)
        .extracting(CostModel::hasFreeCapacity)
        .containsExactly(false, true, false, false);
    assertThat(models)
        .extracting(CostModel::hasCeilings)
        .containsExactly(false, false, true, false);
    assertThat(models).extracting(CostModel::isBoundable).containsExactly(true, true, true, false);
  }

  @Test
  void theLinearModelHasEachLinksLeastPricePerUnit() {
    CostModel modular = withSecond(Equipment.none().withModule(10, 5));

    assertThat(modular.workingCost()).isEqualTo(5);
    assertThat(modular.rateDivisor()).isEqualByComparingTo("0.5");
    assertThat(modular.atRates().isLinear()).isTrue();
    assertThat(modular.atRates().links())
        .extracting(LinkCostFunction::rate)
        .containsExactly(1.5, 0.5);
  }
}
