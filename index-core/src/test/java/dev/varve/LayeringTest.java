package dev.varve;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayeringTest {
  /** Each package may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "cancel",
          "notation",
          "bits",
          "store",
          "grammar",
          "documents",
          "directory",
          "engine",
          "filter",
          "match",
          "generation",
          "search");

  private static final String GRAMMAR_ENGINE = "dev.varve.engine.grammar";
  private static final String MATCH = "dev.varve.match";

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.varve");

  @Test
  void noPackageUsesALaterOne() {
    for (int layer = 0; layer + 1 < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAPackage("dev.varve." + LAYERS.get(layer) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(layer + 1, LAYERS.size())))
          .check(LIBRARY);
    }
  }

  @Test
  void everyClassIsInALayer() {
    noClasses().should().resideOutsideOfPackages(packages(LAYERS)).check(LIBRARY);
  }

  @Test
  void theGrammarEngineKeepsToItsLayers() {
    assertLayers(
        GRAMMAR_ENGINE,
        List.of(
            List.of(".rules", ".substrings"),
            List.of(".grid"),
            List.of(".count", ".locate", ".listing"),
            List.of(".ranges", ".sorted"),
            List.of(".write"),
            List.of("")));
  }

  @Test
  void matchingKeepsToItsLayers() {
    assertLayers(
        MATCH,
        List.of(
            List.of(".automaton"),
            List.of(".syntax"),
            List.of(".scan"),
            List.of(""),
            List.of(".lines")));
  }

  @Test
  void noPackagesDependOnEachOtherInCircles() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void enginesDoNotDependOnEachOtherInCircles() {
    slices().matching("dev.varve.engine.(*)..").should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void onlyTheStoreKnowsHadoop() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.varve.store..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.hadoop..")
        .check(LIBRARY);
  }

  /** Every package under a root is named, by its suffix, and uses only those of earlier layers. */
  private static void assertLayers(String root, List<List<String>> layers) {
    List<String> earlier = new ArrayList<>();
    for (List<String> layer : layers) {
      List<String> names = layer.stream().map(suffix -> root + suffix).toList();
      for (String name : names) {
        noClasses()
            .that()
            .resideInAPackage(name)
            .should()
            .dependOnClassesThat(
                resideInAPackage(root + "..")
                    .and(resideOutsideOfPackage(name))
                    .and(resideOutsideOfPackages(earlier.toArray(String[]::new))))
            .check(LIBRARY);
      }
      earlier.addAll(names);
    }
    classes()
        .that()
        .resideInAPackage(root + "..")
        .should()
        .resideInAnyPackage(earlier.toArray(String[]::new))
        .check(LIBRARY);
  }

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "dev.varve." + layer + "..").toArray(String[]::new);
  }
}
