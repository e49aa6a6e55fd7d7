package dev.sca.io;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The exported package of sca-io is two slices: a facade above the internals, and values below. */
class IoArchitectureTest {
  private static final JavaClasses IO =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.sca.io");
  private static final DescribedPredicate<JavaClass> VALUES =
      belongToAnyOf(LoadedNetwork.class, OptionalData.class, Reading.class, TableKind.class)
          .onResultOf(JavaClass::getBaseComponentType);

  @Test
  void packagesDependOneWay() {
    var rule =
        layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .ensureAllClassesAreContainedInArchitecture()
            .layer("facade")
            .definedBy(resideInAPackage("dev.sca.io").and(DescribedPredicate.not(VALUES)))
            .layer("values")
            .definedBy(VALUES);
    for (String room : new String[] {"parse", "draft", "table", "foreign", "json", "report"}) {
      rule = rule.layer(room).definedBy("dev.sca.io.internal." + room);
    }
    rule.whereLayer("values")
        .mayNotAccessAnyLayer()
        .whereLayer("parse")
        .mayNotAccessAnyLayer()
        .whereLayer("draft")
        .mayOnlyAccessLayers("parse", "values")
        .whereLayer("table")
        .mayOnlyAccessLayers("draft", "parse", "values")
        .whereLayer("foreign")
        .mayOnlyAccessLayers("draft", "parse", "values")
        .whereLayer("json")
        .mayOnlyAccessLayers("draft", "parse", "values")
        .whereLayer("report")
        .mayOnlyAccessLayers("json", "values")
        .check(IO);
  }
}
