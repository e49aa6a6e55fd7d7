package dev.sca.ssr;

import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class SearchArchitectureTest {
  private static final JavaClasses SSR =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.sca.ssr");

  @Test
  void packagesDependOneWay() {
    var rule =
        layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .ensureAllClassesAreContainedInArchitecture()
            .layer("facade")
            .definedBy("dev.sca.ssr");
    for (String room :
        new String[] {"smooth", "routing", "bound", "cuts", "search", "placing", "design"}) {
      rule = rule.layer(room).definedBy("dev.sca.ssr.internal." + room);
    }
    rule.whereLayer("smooth")
        .mayNotAccessAnyLayer()
        .whereLayer("cuts")
        .mayNotAccessAnyLayer()
        .whereLayer("routing")
        .mayOnlyAccessLayers("smooth")
        .whereLayer("placing")
        .mayOnlyAccessLayers("smooth")
        .whereLayer("bound")
        .mayOnlyAccessLayers("routing", "smooth")
        .whereLayer("search")
        .mayOnlyAccessLayers("bound", "routing", "smooth")
        .whereLayer("design")
        .mayOnlyBeAccessedByLayers("facade")
        .check(SSR);
  }
}
