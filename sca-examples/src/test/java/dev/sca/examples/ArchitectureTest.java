package dev.sca.examples;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.sca");
  private static final JavaClasses LIBRARY =
      ALL.that(resideInAnyPackage(packages("core ssr multilayer exact io testkit")));

  private static String[] packages(String modules) {
    return Splitter.on(' ')
        .splitToStream(modules)
        .map(module -> "dev.sca." + module + "..")
        .toArray(String[]::new);
  }

  @ParameterizedTest
  @CsvSource({
    "core, ssr multilayer exact io testkit cli examples",
    "ssr, multilayer exact io testkit cli examples",
    "multilayer, exact io testkit cli examples",
    "exact, multilayer io testkit cli examples",
    "io, ssr exact testkit cli examples",
    "testkit, ssr exact io cli examples",
    "cli, testkit examples"
  })
  void modulesDependOneWay(String module, String barred) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(module))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(barred))
        .check(ALL);
  }

  @ParameterizedTest
  @CsvSource({"ssr", "multilayer", "io"})
  void noClassSharesAField(String module) {
    fields()
        .that()
        .areNotStatic()
        .and()
        .areDeclaredInClassesThat()
        .areTopLevelClasses()
        .should()
        .bePrivate()
        .check(ALL.that(resideInAnyPackage(packages(module))));
  }

  @Test
  void packagesFormNoCycle() {
    // The exported packages of sca-io and sca-multilayer are two slices each, in their own tests.
    slices()
        .matching("dev.sca.(**)")
        .should()
        .beFreeOfCycles()
        .check(
            ALL.that(
                DescribedPredicate.not(resideInAnyPackage("dev.sca.io", "dev.sca.multilayer"))));
  }

  @Test
  void theExamplePoliciesUseOnlyThePublicApi() {
    noClasses()
        .that()
        .resideInAPackage("..examples.policy..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.sca..internal..")
        .check(ALL);
  }

  @Test
  void noPublicSignatureShowsAnInternalOrThirdPartyType() {
    List<String> shown =
        LIBRARY.stream()
            .filter(type -> !type.getPackageName().contains(".internal"))
            .map(type -> type.reflect())
            .filter(
                type ->
                    Modifier.isPublic(type.getModifiers())
                        && (type.getEnclosingClass() == null
                            || Modifier.isPublic(type.getEnclosingClass().getModifiers())))
            .flatMap(
                type ->
                    Stream.concat(
                        Arrays.stream(type.getMethods()), Arrays.stream(type.getConstructors())))
            .map(member -> member.toGenericString())
            .toList();
    assertThat(shown)
        .hasSizeGreaterThan(300)
        .noneMatch(
            signature ->
                signature.matches(
                    ".*(dev\\.sca\\.\\w+\\.internal|com\\.google|it\\.unimi|com\\.fasterxml|org\\.apache).*"));
  }

  @Test
  void theLibraryIsAGoodGuest() {
    GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARY);
    fields().that().areStatic().should().beFinal().check(LIBRARY);
    noClasses()
        .should()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(String.class, "toLowerCase")
        .orShould()
        .callMethod(String.class, "toUpperCase")
        .orShould()
        .callMethod(String.class, "format", String.class, Object[].class)
        .orShould()
        .callMethod(String.class, "formatted", Object[].class)
        .orShould()
        .callMethod(String.class, "getBytes")
        .check(LIBRARY);
  }
}
