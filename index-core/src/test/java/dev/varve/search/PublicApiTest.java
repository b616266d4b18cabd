package dev.varve.search;

import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PublicApiTest {
  private static final String API = "dev.varve.search";

  @Test
  void showsOnlyItsOwnPublicTypesAndJavas() {
    Set<JavaClass> shown = new HashSet<>();
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(API)) {
      if (isVisible(type)) {
        type.getSuperclass().ifPresent(parent -> shown.addAll(parent.getAllInvolvedRawTypes()));
        type.getInterfaces().forEach(parent -> shown.addAll(parent.getAllInvolvedRawTypes()));
        for (JavaMember member : type.getMembers()) {
          if (member.getModifiers().contains(PUBLIC) || member.getModifiers().contains(PROTECTED)) {
            shown.addAll(member.getAllInvolvedRawTypes());
          }
        }
      }
    }
    assertThat(shown)
        .anyMatch(type -> type.isEquivalentTo(Occurrence.class))
        .map(JavaClass::getBaseComponentType)
        .filteredOn(type -> !type.isPrimitive() && !type.getPackageName().startsWith("java."))
        .allMatch(type -> type.getPackageName().equals(API) && isVisible(type));
  }

  private static boolean isVisible(JavaClass type) {
    return type.getModifiers().contains(PUBLIC)
        && type.getEnclosingClass().map(PublicApiTest::isVisible).orElse(true);
  }
}
