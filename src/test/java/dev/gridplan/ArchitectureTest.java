package dev.gridplan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A request moves one way through the packages. */
class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.gridplan");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      problem |
      result  |
      solver  | org.ojalgo..
      input   | dev.gridplan.problem com.fasterxml.jackson.. org.snakeyaml..
      network | dev.gridplan.solver
      device  | dev.gridplan.problem dev.gridplan.network
      output  | dev.gridplan.result com.fasterxml.jackson..
      """)
  void eachLayerUsesOnlyWhatItMay(String layer, String others) {
    String allowed =
        "java.. org.jspecify.. dev.gridplan."
            + layer
            + " "
            + Objects.requireNonNullElse(others, "");
    classes()
        .that()
        .resideInAPackage("dev.gridplan." + layer)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed.strip().split(" ", -1))
        .check(SOURCE);
  }

  @Test
  void theOptimizerNeedsNoQuarkusAndNoOjAlgo() {
    noClasses()
        .that()
        .resideInAPackage("dev.gridplan")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.gridplan.function..", "io..", "jakarta..", "org.ojalgo..")
        .check(SOURCE);
  }

  @Test
  void adaptersKnowNothingOfTheModel() {
    noClasses()
        .that()
        .resideInAPackage("dev.gridplan.function..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.gridplan.problem",
            "dev.gridplan.solver",
            "dev.gridplan.network",
            "dev.gridplan.device",
            "org.ojalgo..")
        .check(SOURCE);
  }
}
