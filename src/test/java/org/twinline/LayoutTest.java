package org.twinline;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class LayoutTest {
  private static final String APP = "org.twinline.app..";
  private static JavaClasses product;

  @BeforeAll
  static void importProduct() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    product =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.twinline");
  }

  @Test
  void dataFlowsOneWay() {
    Architectures.layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("shared")
        .definedBy("org.twinline")
        .layer("surface")
        .definedBy("org.twinline.surface..")
        .layer("routing")
        .definedBy("org.twinline.routing..")
        .layer("samples")
        .definedBy("org.twinline.samples..", "org.twinline.table..")
        .layer("gis")
        .definedBy("org.twinline.gis..")
        .layer("document")
        .definedBy("org.twinline.document..")
        .layer("plugin")
        .definedBy("org.twinline.process..", "org.twinline.store..")
        .layer("app")
        .definedBy(APP)
        .whereLayer("shared")
        .mayNotAccessAnyLayer()
        .whereLayer("surface")
        .mayOnlyAccessLayers("shared")
        .whereLayer("routing")
        .mayOnlyAccessLayers("shared", "surface")
        .whereLayer("samples")
        .mayOnlyAccessLayers("shared")
        .whereLayer("gis")
        .mayOnlyAccessLayers("shared", "surface", "routing", "samples")
        .whereLayer("document")
        .mayOnlyAccessLayers("shared", "surface", "routing", "gis")
        .whereLayer("app")
        .mayNotBeAccessedByAnyLayer()
        .check(product);
  }

  @Test
  void thePartsOfGisAndOfTheAppsFormNoCycle() {
    for (String parts :
        List.of("org.twinline.gis.(**)", "org.twinline.document.(**)", "org.twinline.app.(**)")) {
      SlicesRuleDefinition.slices().matching(parts).should().beFreeOfCycles().check(product);
    }
    noClasses()
        .that()
        .resideInAPackage("org.twinline.gis.*..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.twinline.gis")
        .check(product);
  }

  @Test
  void thePartsOfTheSolverAreSmallAndFormNoCycle() {
    SlicesRuleDefinition.slices()
        .matching("org.twinline.routing.(**)")
        .should()
        .beFreeOfCycles()
        .check(product);
    assertThat(
            product.stream()
                .filter(
                    type -> type.isTopLevelClass() && type.getPackageName().contains(".routing"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
        .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(17));
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            product.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info"))
                .toList())
        .doesNotHaveDuplicates();
  }

  @Test
  void theCoreNeedsOnlyJts() {
    classes()
        .that(
            resideInAnyPackage(
                "org.twinline",
                "..twinline.surface..",
                "..twinline.routing..",
                "..twinline.samples..",
                "..twinline.table.."))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("org.twinline..", "java..", "org.locationtech.jts..", "org.jspecify..")
        .check(product);
  }

  @Test
  void thePluginNeedsOnlyWhatGeoServerShips() {
    classes()
        .that()
        .resideOutsideOfPackage(APP)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.twinline..",
            "java..",
            "javax.imageio..",
            "javax.measure..",
            "javax.xml.parsers..",
            "javax.management..",
            "javax.sql..",
            "org.xml.sax..",
            "org.apache.commons.io..",
            "org.apache.commons.lang3..",
            "org.apache.commons.text..",
            "io.airlift.compress.zstd..",
            "org.w3c.dom..",
            "org.geotools..",
            "org.locationtech.jts..",
            "si.uom..",
            "org.jspecify..")
        .check(product);
  }

  /** Searches the class files themselves, where the return types of called methods show too. */
  @Test
  void thePluginNamesNoTypeThatDiffersBetweenGeoServers() throws IOException {
    JavaClasses plugin = product.that(JavaClass.Predicates.resideOutsideOfPackage(APP));
    assertThat(plugin).isNotEmpty();
    for (JavaClass type : plugin) {
      try (InputStream file = type.getSource().orElseThrow().getUri().toURL().openStream()) {
        assertThat(new String(file.readAllBytes(), ISO_8859_1))
            .as(type.getName())
            .doesNotContain(
                "javax/media/jai",
                "com/sun/media",
                "it/geosolutions",
                "org/eclipse/imagen",
                "jackson");
      }
    }
  }

  @Test
  void theAppsSolveThroughTheProcessApi() {
    noClasses()
        .that()
        .resideInAPackage(APP)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(Planner|RoutingJob)")
        .check(product);
  }
}
