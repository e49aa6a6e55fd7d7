package dev.sca.ssr.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.Problem;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.RandomCommodities;
import dev.sca.ssr.RandomProblem;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BudgetTest {
  @Test
  void moreEffortIsMoreWorkAndEveryRunFitsItsChain() {
    for (Problem problem :
        List.of(RandomProblem.linear(0), RandomProblem.large(0), RandomCommodities.of(0))) {
      SearchProblem prepared = new SearchProblem(problem);
      for (List<Budget> budgets :
          List.of(
              Stream.of(Effort.values()).map(e -> Budget.ofChains(prepared, e)).toList(),
              Stream.of(Effort.values()).map(e -> Budget.ofRounding(prepared, e)).toList())) {
        assertThat(budgets).extracting(Budget::steps).isSorted().doesNotHaveDuplicates();
        assertThat(budgets)
            .allMatch(b -> b.boundSweeps() > 0 && b.runSteps() > 0 && b.runSteps() <= b.steps());
      }
    }
  }
}
