package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sca.core.BackupLimits;
import dev.sca.core.BackupRequest;
import dev.sca.core.Demand;
import dev.sca.core.Flow;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Network;
import dev.sca.core.PolicyTraits;
import dev.sca.core.PolicyTraits.Grouping;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.Effort;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A policy is known by the traits that it declares, and its answers are checked against them. */
class PolicyTraitsTest {
  private static final PolicyTraits ONE = PolicyTraits.of(Grouping.ONE_BACKUP);

  private record Custom(String name, RestorationPolicy rule, Optional<PolicyTraits> traits)
      implements RestorationPolicy {
    @Override
    public List<BackupRequest> requestsFor(Flow flow) {
      return rule.requestsFor(flow);
    }
  }

  static Stream<RestorationPolicy> builtIn() {
    return Nets.words("independent dependent stub-release dedicated partial:0.5 unprotected")
        .stream()
        .map(RestorationPolicy::named);
  }

  private static Plan withFreePaths(MultiLayerSca.Builder builder, RestorationPolicy policy) {
    return builder.policy(policy).optimise(Scope.ROUTES).effort(Effort.QUICK).solve();
  }

  private static MultiLayerSca.Builder restoredBelow() {
    return Nets.net0()
        .scheme(Scheme.BOTTOM)
        .demand(Demand.of("ac", "a", "c", 3))
        .demand(Demand.of("bd", "b", "d", 2));
  }

  @ParameterizedTest
  @MethodSource("builtIn")
  void theSameTraitsGiveTheSameBound(RestorationPolicy policy) {
    RestorationPolicy copy = new Custom("mine", policy, policy.traits());
    assertThat(withFreePaths(Nets.grid(3, 8), copy).totalBound())
        .isPresent()
        .isEqualTo(withFreePaths(Nets.grid(3, 8), policy).totalBound());
    assertThat(withFreePaths(restoredBelow(), copy).totalBound())
        .isPresent()
        .isEqualTo(withFreePaths(restoredBelow(), policy).totalBound());
  }

  @Test
  void withoutTraitsTheBoundIsLower() {
    RestorationPolicy policy = RestorationPolicy.dedicated();
    RestorationPolicy undeclared = new Custom("mine", policy, Optional.empty());
    assertThat(withFreePaths(Nets.grid(3, 8), undeclared).totalBound().orElseThrow())
        .isLessThan(withFreePaths(Nets.grid(5, 12), policy).totalBound().orElseThrow());
  }

  static Stream<RestorationPolicy> notIndependent() {
    return Stream.concat(
        builtIn().skip(1),
        Stream.of(
            flow -> List.of(BackupRequest.covering(flow.failures()).withStubRelease()),
            flow -> List.of(BackupRequest.covering(flow.failures()).withRoute(List.of("da", "cd"))),
            flow ->
                List.of(
                    BackupRequest.covering(flow.failures())
                        .withLimits(BackupLimits.none().withMaxHops(9)))));
  }

  private static MultiLayerSca.Builder ring() {
    return Nets.oneLayer("ab bc cd da").demand(Nets.demand("ac", 1, "ab bc"));
  }

  @ParameterizedTest
  @MethodSource("notIndependent")
  void anAnswerThatContradictsTheTraitsEndsTheSolve(RestorationPolicy rule) {
    assertThatThrownBy(() -> ring().policy(new Custom("mine", rule, Optional.of(ONE))).solve())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("\"mine\"", "flow \"ac\"", "traits()");
  }

  @Test
  void soDoesOneOnAWorkingPathThatIsOnlyTried() {
    List<Flow> start = Nets.grid(3, 8).flows();
    RestorationPolicy rule =
        flow ->
            RestorationPolicy.partial(
                    start.stream().anyMatch(f -> f.workingPath().equals(flow.workingPath()))
                        ? 1
                        : 0.5)
                .requestsFor(flow);
    RestorationPolicy policy = new Custom("mine", rule, Optional.of(ONE));
    assertThat(Nets.grid(3, 8).policy(policy).solve().losses()).isEmpty();
    assertThatThrownBy(() -> withFreePaths(Nets.grid(3, 8), policy))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("\"mine\"", "share 0.5");
  }

  @ParameterizedTest
  @MethodSource("builtIn")
  void aCustomPolicyMayHaveABuiltInName(RestorationPolicy namesake) {
    RestorationPolicy policy =
        new Custom(namesake.name(), RestorationPolicy.partial(0.25), Optional.empty());
    Network network =
        Nets.network(
            Nets.layer("ab bc cd da")
                .demand(Nets.demand("ac", 4, "ab bc").withServiceClass("gold")));
    for (Plan plan :
        List.of(
            Nets.on(network).policy(policy).solve(),
            Nets.on(network).policyForClass("gold", policy).solve())) {
      assertThat(PlanCheck.of(network, plan.saved()).faults()).isEmpty();
      assertThat(Plan.of(network, plan.saved()).spareCost()).isEqualTo(2);
    }
    assertThat(ring().policy(policy).solve().saved().restoration())
        .isEqualTo(namesake.name() + " (custom)");
  }

  @Test
  void savedBoundsAreKeptOnlyForTheSameTraits() {
    RestorationPolicy whole = new Custom("mine", RestorationPolicy.partial(1), Optional.of(ONE));
    RestorationPolicy half =
        new Custom("mine", RestorationPolicy.partial(0.5), Optional.of(ONE.withShare(0.5)));
    Network network =
        Nets.network(
            Nets.layer("ab bc cd da")
                .demand(Demand.of("ac", "a", "c", 4).withServiceClass("gold")));
    Network first = network.toBuilder().policyForClass("gold", whole).build();
    SavedPlan saved = Nets.on(first).optimise(Scope.ROUTES).solve().saved();
    assertThat(Plan.of(first, saved).saved()).isEqualTo(saved);
    assertThat(
            Plan.of(network.toBuilder().policyForClass("gold", half).build(), saved).lowerBound())
        .hasValue(4);
  }

  @Test
  void impossibleTraitsAreRefused() {
    assertThatThrownBy(() -> ONE.withShare(Double.NaN)).hasMessageContaining("from 0 to 1");
    assertThatThrownBy(() -> ONE.withStubRelease().withDedicatedSpare())
        .hasMessageContaining("Choose one");
  }
}
