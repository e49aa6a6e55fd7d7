package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.RiskGroup;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.StopReason;
import dev.sca.ssr.Solvers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A setting that reaches nothing, or is likely meant otherwise, gets a warning, and no other does.
 */
class WarningsTest {
  private static final Demand X = Demand.of("x", "a", "b", 80);
  private static final BackupLimits NONE = BackupLimits.none();
  private static final Equipment PORT = Equipment.none().withModule(100, 8);
  private static final RestorationPolicy DEDICATED = RestorationPolicy.dedicated();

  private static MultiLayerSca.Builder flat(Demand... demands) {
    return MultiLayerSca.builder()
        .bottomLayer(Nets.layer("ab bc ca").build().withDemands(List.of(demands)));
  }

  private static MultiLayerSca.Builder layered(Demand demand) {
    return Nets.on(Nets.twoTriangles(demand));
  }

  private static MultiLayerSca.Builder onlyBelow(Demand demand) {
    return Nets.on(Nets.twoTriangles()).bottomLayer(Nets.layer("ab bc ca").demand(demand).build());
  }

  private static Arguments warns(String warning, MultiLayerSca.Builder builder) {
    return Arguments.of(warning, builder);
  }

  static Stream<Arguments> ofFailures() {
    return Stream.of(
        warns("(routers) give no failure", flat(X).protectAgainst(Failures.routers())),
        warns(
            "no failure of kind \"groups\"",
            flat(X).protectAgainst(Failures.links(), Failures.riskGroups())),
        warns("not for single cuts", flat(X).protectAgainst(Failures.linkPairs())),
        warns(
            "not made for risk group \"duct\"",
            flat(X)
                .riskGroup(RiskGroup.of("duct", List.of("ab")))
                .protectAgainst(Failures.links())),
        warns(
            "Nothing fails in \"group:duct\"", flat(X).riskGroup(RiskGroup.of("duct", List.of()))),
        warns(
            "Nothing fails in \"storm\"",
            flat(X).protectAgainst(Failures.of(Failure.named("storm")))));
  }

  static Stream<Arguments> ofPrices() {
    Network two = Nets.twoTriangles(X);
    Layer top = two.layer(Level.TOP);
    Network ports = Nets.equipped(Nets.network(Nets.layer("ab bc ca").demand(X)), PORT);
    return Stream.of(
        warns(
            "own cost is ignored on \"abT\"",
            layered(X).topLayer(top.withLinks(Lists.transform(top.links(), l -> l.withCost(2))))),
        warns(
            "cost × volume is paid on \"ca\"", flat(X).equipment("ab", PORT).equipment("bc", PORT)),
        warns(
            "the bottom layer's own flows pay", layered(X).equipment(PORT).restoreLightpaths(true)),
        warns(
            "never used, on \"ab\"",
            flat(X).equipment("ab", Equipment.none().withInstalled(200).withCeiling(100))),
        warns(
            "does not apply to links with equipment of their own",
            Nets.on(ports).equipment(PORT.withInstalled(1))),
        warns(
            "equipment for all links reaches none",
            flat(X)
                .equipment(PORT)
                .equipment("ab", PORT)
                .equipment("bc", PORT)
                .equipment("ca", PORT)),
        warns(
            "own equipment is replaced, so a check against that network may fail, on \"ab\"",
            Nets.on(ports).equipment("ab", PORT.withInstalled(1))));
  }

  static Stream<Arguments> ofPolicies() {
    Demand gold = X.withServiceClass("gold");
    Network classed =
        Nets.network(Nets.layer("ab bc ca").demand(gold)).toBuilder()
            .policyForClass("gold", DEDICATED)
            .build();
    return Stream.of(
        warns(
            "policy and limits are ignored, for \"x\"",
            layered(X.withPolicy(DEDICATED)).scheme(Scheme.BOTTOM)),
        warns("has a policy: \"gold\"", flat(X).policyForClass("gold", DEDICATED)),
        warns(
            "reaches none, in class \"gold\"",
            flat(gold.withPolicy(DEDICATED)).policyForClass("gold", DEDICATED)),
        warns(
            "\"Gold\" misses the policy for class \"gold\"",
            Nets.on(classed).demand(Demand.of("y", "b", "c", 5).withServiceClass("Gold"))),
        warns(
            "\"stub-release\" reaches no demand",
            flat(X.withPolicy(DEDICATED)).policy(RestorationPolicy.stubRelease())),
        warns(
            "own policy is replaced",
            Nets.on(classed).policyForClass("gold", RestorationPolicy.failureDependent())));
  }

  static Stream<Arguments> ofLimits() {
    BackupLimits router = NONE.avoidingRouters(List.of("c"));
    Network limited =
        Nets.twoTriangles(X).toBuilder()
            .limits(NONE.withMaxHops(2))
            .workingLimits(NONE.withMaxHops(2))
            .build();
    return Stream.of(
        warns("nothing needs to avoid \"c\"", layered(X).scheme(Scheme.BOTTOM).limits(router)),
        warns("no working path needs to avoid \"c\"", onlyBelow(X).workingLimits(router)),
        warns(
            "routers in its limits are ignored, for \"x\"", onlyBelow(X.withWorkingLimits(router))),
        warns(
            "its limits are ignored, for \"x\"",
            flat(X.withLimits(NONE.withMaxHops(2))).policy(RestorationPolicy.unprotected())),
        warns(
            "never barred, although its limits name them, for \"x\"",
            flat(X.withLimits(NONE.avoidingNodes(List.of("b"))))),
        warns(
            "never barred, although its limits name them, for \"x\"",
            layered(X.withWorkingLimits(NONE.avoidingRouters(List.of("a"))))),
        warns(
            "own limits are replaced by looser ones", Nets.on(limited).limits(NONE.withMaxHops(3))),
        warns("own limits are replaced by looser ones", Nets.on(limited).workingLimits(NONE)),
        warns("listed as losses, for \"x\"", flat(X).limits(NONE.withMaxHops(1))),
        warns(
            "longer than its own backup may be, for \"x\"",
            flat(X.withRoute(Nets.words("ca bc"))).limits(NONE.withMaxHops(1))),
        warns(
            "breaks its working limits, for \"x\"",
            flat(X.withRoute(Nets.words("ca bc"))).workingLimits(NONE.withMaxHops(1))));
  }

  static Stream<Arguments> ofTraffic() {
    return Stream.of(
        warns("has no demands", flat()),
        warns(
            "between \"a–b\". If a link carries its capacity each way, make the network duplex",
            flat(X).demand("b", "a", 30)),
        warns(
            "of its own in period \"night\"",
            flat(X.withVolumes(Map.of("day", 1.0))).periods("day", "night")),
        warns("no lightpath to restore", onlyBelow(X).restoreLightpaths(true)),
        warns(
            "top layer is split by \"link:ab\"",
            layered(X).lightpath("caT", "bc", "ab").lightpath("bcT", "ab", "ca")),
        warns(
            "split among several, for \"st\"",
            Nets.oneLayer("sa ab bt sb at").demand(Nets.demand("st", 1, "sa ab bt"))));
  }

  static Stream<Arguments> ofTheSearch() {
    SavedPlan earlier = flat(X).solve().saved();
    return Stream.of(
        warns(
            "effort has no effect", flat(X).solver(Solvers.publishedSsr()).effort(Effort.THOROUGH)),
        warns(
            "no bound is proven by the published SSR",
            flat(X).solver(Solvers.publishedSsr()).targetGap(0.1)),
        warns(
            "no bound is proven under a cost function",
            flat(X).equipment(Equipment.none().withCostFunction(Math::sqrt)).targetGap(0.1)),
        warns("was made with other settings", flat(X).keepBackupsOf(earlier).policy(DEDICATED)),
        warns("was made with other settings", flat(X).keepBackupsOf(earlier).duplex(true)),
        warns(
            "was made with other settings",
            flat(X).warmStartFrom(earlier).protectAgainst(Failures.links())),
        warns("none of this network's flows", flat().demand("a", "b", 80).keepBackupsOf(earlier)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"ofFailures", "ofPrices", "ofPolicies", "ofLimits", "ofTraffic", "ofTheSearch"})
  void itIsTheOnlyWarning(String warning, MultiLayerSca.Builder builder) {
    assertThat(builder.solve().warnings()).singleElement().asString().contains(warning);
  }

  static Stream<MultiLayerSca.Builder> soundQuestions() {
    Network limited = Nets.twoTriangles(X).toBuilder().limits(NONE.withMaxHops(3)).build();
    return Stream.of(
        flat(X),
        layered(X).equipment(PORT),
        flat(X).demand("b", "a", 30).duplex(true),
        flat(X).demand("b", "a", 0),
        flat(X).protectAgainst(Failures.links(), Failures.linkPairs()),
        flat(X).equipment(PORT).equipment("ca", Equipment.none().withInstalled(90).withCeiling(90)),
        flat(X.withServiceClass("gold")).policyForClass("gold", DEDICATED),
        layered(X.withPolicy(DEDICATED))
            .policy(RestorationPolicy.stubRelease())
            .restoreLightpaths(true),
        Nets.on(limited).limits(NONE.withMaxHops(2)),
        flat(X).keepBackupsOf(flat(X).solve().saved()));
  }

  @ParameterizedTest
  @MethodSource("soundQuestions")
  void aSoundQuestionGetsNone(MultiLayerSca.Builder builder) {
    assertThat(builder.solve().warnings()).isEmpty();
  }

  @Test
  void aLayoutSearchThatIsCutShortIsNotCalledOptimal() {
    Network fibres =
        Nets.withFibres(
            Nets.network(Nets.layer("ab bc ca")), l -> l.withCost(l.id().equals("ca") ? 10 : 1));
    MultiLayerSca.Builder builder =
        Nets.on(fibres).topLayer(Nets.layer("abT bcT caT").demand(X).build());
    assertThat(builder.solve().losses()).isEmpty();

    Plan plan = builder.timeLimit(Duration.ZERO).solve();

    assertThat(plan.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(plan.warnings())
        .anyMatch(warning -> warning.contains("cut short by the time limit"));
    assertThat(builder.survivability().warnings()).singleElement().asString().contains("cut short");
  }

  @Test
  void survivabilityCarriesTheWarningsAboutSettings() {
    Survivability found =
        Nets.oneLayer("ab").demand("a", "b", 1).protectAgainst(Failures.routers()).survivability();
    assertThat(found.singlePointsOfFailure()).isEmpty();
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("give no failure"));
  }
}
