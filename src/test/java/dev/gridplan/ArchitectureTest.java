package dev.gridplan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static dev.gridplan.Sites.files;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A request moves one way through the packages. */
class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.gridplan");

  /** A name without a dot is one of Gridplan's own layers, with its sub-packages. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          problem   |
          result    |
          solver    | org.ojalgo..
          input     | problem forecast com.fasterxml.jackson.. org.snakeyaml.. org.apache.commons.csv..
          forecast  | org.ojalgo..
          backtest  | problem result forecast device report
          network   | solver
          device    | problem network solver
          report    | problem result device network solver
          diagnosis | problem result device network solver
          output    | result com.fasterxml.jackson..
          """)
  void eachLayerUsesOnlyWhatItMay(String layer, String others) {
    String allowed =
        "java.. org.jspecify.. " + layer + " " + Objects.requireNonNullElse(others, "");
    classes()
        .that()
        .resideInAPackage("dev.gridplan." + layer + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            Arrays.stream(allowed.strip().split(" ", -1))
                .map(name -> name.contains(".") ? name : "dev.gridplan." + name + "..")
                .toArray(String[]::new))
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
            "dev.gridplan.problem..",
            "dev.gridplan.solver..",
            "dev.gridplan.network..",
            "dev.gridplan.device..",
            "org.ojalgo..")
        .check(SOURCE);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void noClassesOfAReportFormACycle() {
    slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getPackageName().matches("dev\\.gridplan(\\.report|\\.diagnosis)?")
                    ? SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""))
                    : SliceIdentifier.ignore();
              }

              @Override
              public String getDescription() {
                return "the files of the root, report and diagnosis";
              }
            })
        .should()
        .beFreeOfCycles()
        .check(SOURCE);
  }

  @Test
  void noPackageOutgrowsOneScreen() {
    assertThat(
            files("src/main/java").stream()
                .collect(Collectors.groupingBy(Path::getParent, Collectors.counting())))
        .allSatisfy((folder, count) -> assertThat(count).as("%s", folder).isLessThanOrEqualTo(22));
  }
}
