package dev.sca.multilayer;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.google.common.collect.ImmutableList;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The exported package of sca-multilayer is a facade above the internals, and values below. */
class PlannerArchitectureTest {
  private static final JavaClasses PLANNER =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.sca.multilayer");
  private static final DescribedPredicate<JavaClass> VALUES =
      belongToAnyOf(
              AddedSettings.class,
              AvailabilityOptions.class,
              Direction.class,
              Objective.class,
              Scope.class,
              Backup.class,
              FlowPlan.class,
              Loss.class,
              LossCause.class,
              Purchase.class,
              SavedPlan.class,
              Scheme.class,
              SparePool.class)
          .onResultOf(JavaClass::getBaseComponentType);

  /** The stages in order. Each may use those before it, and the values. */
  private static final ImmutableList<String> PIPELINE =
      ImmutableList.of(
          "scheme", "network", "igp", "working", "capacity", "reduce", "design", "solve");

  @Test
  void packagesDependOneWay() {
    var rule =
        layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .ensureAllClassesAreContainedInArchitecture()
            .layer("facade")
            .definedBy(resideInAPackage("dev.sca.multilayer").and(DescribedPredicate.not(VALUES)))
            .layer("values")
            .definedBy(VALUES)
            .layer("replay")
            .definedBy("dev.sca.multilayer.internal.replay")
            .layer("availability")
            .definedBy("dev.sca.multilayer.internal.availability")
            .whereLayer("availability")
            .mayOnlyAccessLayers("values", "replay")
            .whereLayer("values")
            .mayNotAccessAnyLayer()
            .whereLayer("replay")
            .mayOnlyAccessLayers("values");
    List<String> before = new ArrayList<>(List.of("values"));
    for (String stage : PIPELINE) {
      rule =
          rule.layer(stage)
              .definedBy("dev.sca.multilayer.internal." + stage)
              .whereLayer(stage)
              .mayOnlyAccessLayers(before.toArray(String[]::new));
      before.add(stage);
    }
    rule.check(PLANNER);
  }

  @Test
  void theReplaySharesNothingWithTheSolvers() {
    noClasses()
        .that()
        .resideInAnyPackage("..internal.replay", "..internal.availability")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.sca.ssr..", "..internal.graph..", "..internal.problem..")
        .check(PLANNER);
  }
}
