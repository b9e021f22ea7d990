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
import dev.gridplan.device.Devices;
import dev.gridplan.element.Element;
import dev.gridplan.element.model.Modelled;
import dev.gridplan.element.simulation.Simulated;
import dev.gridplan.plan.Planner;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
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
          time      |
          result    |
          code      | result input
          solver    | org.ojalgo..
          forecast  | org.ojalgo..
          input     | time code element problem forecast com.fasterxml.jackson.. org.snakeyaml.. org.apache.commons.. org.dhatim.. com.fasterxml.aalto.. javax.xml.stream.. result
          hedge     |
          network   | solver hedge
          problem   | time element
          element   | time code input problem result hedge network solver com.fasterxml.jackson..
          device    | time code input element result hedge network solver com.fasterxml.jackson..
          plan      | time code element problem result hedge network solver
          study     | time code input element problem result forecast plan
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

  /** A connection prices and balances battery sections. */
  private static final Set<String> TRUE_PAIRS =
      Set.of("Connection Section", "ConnectionModel SectionModel");

  @Test
  void onlyTheCatalogueNamesADeviceOutsideItsFolder() {
    assertThat(
            SOURCE.stream()
                .filter(type -> !type.isEquivalentTo(Devices.class))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(
                    use ->
                        use.getTargetClass().getPackageName().startsWith("dev.gridplan.device.")
                            && !use.getTargetClass()
                                .getPackageName()
                                .equals(use.getOriginClass().getPackageName()))
                .map(
                    use ->
                        use.getOriginClass().getSimpleName()
                            + " "
                            + use.getTargetClass().getSimpleName())
                .distinct())
        .containsExactlyInAnyOrderElementsOf(TRUE_PAIRS);
  }

  @Test
  void everyDeviceCanBePlannedAndReplayed() {
    classes()
        .that()
        .implement(Element.class)
        .should()
        .implement(Modelled.class)
        .andShould()
        .implement(Simulated.class)
        .check(SOURCE);
  }

  @Test
  void studiesKnowThePlannerOnlyByItsInterface() {
    noClasses()
        .that()
        .resideInAPackage("dev.gridplan.study..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Planner.class)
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
                return type.getPackageName()
                        .matches("dev\\.gridplan(\\.plan|\\.plan\\.diagnosis|\\.study)?")
                    ? SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""))
                    : SliceIdentifier.ignore();
              }

              @Override
              public String getDescription() {
                return "the files of the root, plan and study";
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
