package dev.sca.ssr;

import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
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
    // Each package may use those before it.
    List<String> before = new ArrayList<>();
    for (String name : List.of("matrix", "objective", "routing", "bound", "search")) {
      var layer = rule.layer(name).definedBy("dev.sca.ssr.internal." + name).whereLayer(name);
      rule =
          before.isEmpty()
              ? layer.mayNotAccessAnyLayer()
              : layer.mayOnlyAccessLayers(before.toArray(String[]::new));
      before.add(name);
    }
    rule.layer("cuts")
        .definedBy("dev.sca.ssr.internal.cuts")
        .whereLayer("cuts")
        .mayOnlyAccessLayers("bound")
        .check(SSR);
  }
}
