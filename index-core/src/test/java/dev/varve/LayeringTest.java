package dev.varve;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayeringTest {
  /** Each package may use only those before it. */
  private static final List<String> LAYERS =
      List.of("bits", "store", "grammar", "documents", "engine", "match", "search");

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

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "dev.varve." + layer + "..").toArray(String[]::new);
  }
}
