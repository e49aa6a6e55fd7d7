package dev.sca.multilayer;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.sca.core.Failures;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.Solver;
import dev.sca.ssr.Solvers;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PaperTest {
  /** The example of section III-B: a–b is backed up over c, and c–d over b and a. */
  private static Plan example(Scheme scheme) {
    SavedPlan paths =
        SavedPlan.builder(scheme, "independent", Failures.links())
            .flow(
                FlowPlan.builder(FlowKind.TOP, "ab", 1, List.of("ab"))
                    .backup(Backup.of(Nets.words("ac bc"), List.of("link:1")))
                    .build())
            .flow(
                FlowPlan.builder(FlowKind.TOP, "cd", 1, List.of("cd"))
                    .backup(Backup.of(Nets.words("bc ab ad"), List.of("link:5")))
                    .build())
            .build();
    return Nets.net0()
        .demand(Nets.demand("ab", 1, "ab"))
        .demand(Nets.demand("cd", 1, "cd"))
        .scheme(scheme)
        .keepBackupsOf(paths)
        .solve();
  }

  private static String rows(Matrix matrix) {
    return Arrays.stream(matrix.toArray())
        .map(
            row ->
                Arrays.stream(row)
                    .mapToObj(cell -> Integer.toString((int) cell))
                    .collect(joining()))
        .collect(joining(" "));
  }

  @Test
  void theExampleNeedsSixUnitsInModelAAndFiveInModelB() {
    assertThat(example(Scheme.TOP).spareCost()).isEqualTo(6);
    assertThat(example(Scheme.CROSS_LAYER).spareCost()).isEqualTo(5);
    assertThat(example(Scheme.TOP).spareOn("2")).isEqualTo(2);
    assertThat(example(Scheme.CROSS_LAYER).spareOn("2")).isEqualTo(1);
  }

  @Test
  void theMatricesOfNet0FollowTheEquations() {
    Matrices m = Nets.net0WithMesh().solve().matrices();
    String h = "1000000 0100010 0100001 0010000 0001001 0000100";
    assertThat(rows(m.layout())).isEqualTo(h);
    assertThat(rows(m.failures(Level.TOP)))
        .as("F = Hᵀ")
        .isEqualTo("100000 011000 000100 000010 000001 010000 001010");
    assertThat(rows(m.workingPaths(Level.TOP)))
        .isEqualTo("100000 010000 001000 000100 000010 000001");
    assertThat(rows(m.flowFailures(Level.TOP))).as("U = P ⊙ H").isEqualTo(h);
    assertThat(rows(m.tabuLinks(Level.TOP)))
        .as("T = U ⊙ F")
        .isEqualTo("100000 011000 011010 000100 001010 000001");
    assertThat(m.layout().get("ac", "6")).isEqualTo(1);
  }

  @Test
  void theExamplesProvisionMatricesFollowTheEquations() {
    Matrices a = example(Scheme.TOP).matrices();
    assertThat(rows(a.backupPaths(Level.TOP))).isEqualTo("010100 101100");
    assertThat(rows(a.spareProvision(SparePool.TOP)))
        .as("QᵀMU")
        .isEqualTo("0000100 1000000 0000100 1000100 0000000 0000000");
    assertThat(rows(a.spare(SparePool.TOP))).isEqualTo("1 1 1 1 0 0");
    Matrices b = example(Scheme.CROSS_LAYER).matrices();
    assertThat(rows(b.spareProvision(SparePool.CROSS_LAYER)))
        .as("HᵀG")
        .isEqualTo("0000100 1000100 1000100 0000000 0000000 1000000 0000100");
  }

  @ParameterizedTest
  @EnumSource(names = {"TOP", "CROSS_LAYER"})
  void net0GivesTableOnesRow(Scheme scheme) {
    MultiLayerSca.Builder table =
        Nets.net0WithMesh().lightpath("ac", "1", "3").lightpath("bd", "3", "5").scheme(scheme);
    for (Solver solver : List.of(Solvers.search(), Solvers.publishedSsr())) {
      Plan plan = table.solver(solver).solve();
      assertThat(List.of(plan.workingCost(), plan.spareCost())).containsExactly(9.0, 11.0);
    }
    assertThat(Nets.net0WithMesh().scheme(scheme).solve().spareCost()).isEqualTo(8);
  }

  @Test
  void aPlanSaysWhatSizesALinkAndWhatAFailureDoes() {
    Plan plan = example(Scheme.CROSS_LAYER);
    assertThat(plan.sizingOf(Level.BOTTOM, "7"))
        .singleElement()
        .hasToString("1 on \"7\" for 1 flow in \"link:5\"");
    Outcome outcome = plan.whatIf("link:5");
    assertThat(outcome.topLinksDown()).containsExactly("cd");
    assertThat(outcome.reroutes())
        .singleElement()
        .hasToString("top flow \"cd\" takes [bc, ab, ad]");
    assertThat(outcome.isSurvived()).isTrue();
    assertThat(plan.spareOn(Level.TOP, "ad")).isEqualTo(1);
    assertThat(plan.redundancy()).isEqualTo(2.5);
    assertThatThrownBy(() -> plan.whatIf("link:55"))
        .hasMessageContaining("Did you mean \"link:5\"?");
  }

  @Test
  void aBackupThatCrossesOneFibreTwiceCountsTwice() {
    Plan plan =
        Nets.oneLayer("ab ah hb hc")
            .topLayer(Nets.layer("ab ac cb").build())
            .lightpath("ab", "ab")
            .lightpath("ac", "ah", "hc")
            .lightpath("cb", "hc", "hb")
            .demand("a", "b", 3)
            .scheme(Scheme.CROSS_LAYER)
            .solve();
    assertThat(plan.saved().bottomSpare())
        .containsOnly(entry("ah", 3.0), entry("hb", 3.0), entry("hc", 6.0));
  }

  @Test
  void stubReleaseReusesWhatTheFailedPathLeaves() {
    MultiLayerSca.Builder ladder =
        Nets.oneLayer("ab bc ab2 bc2").demand(Nets.demand("ac", 5, "ab bc"));
    assertThat(ladder.policy(RestorationPolicy.failureDependent()).solve().spareCost())
        .isEqualTo(10);
    MultiLayerSca.Builder spur = Nets.oneLayer("sa ab ac cb").demand(Nets.demand("sb", 5, "sa ab"));
    assertThat(spur.policy(RestorationPolicy.failureDependent()).solve().spareOn("sa"))
        .isEqualTo(5);
    assertThat(spur.policy(RestorationPolicy.stubRelease()).solve().spareOn("sa")).isZero();
  }
}
