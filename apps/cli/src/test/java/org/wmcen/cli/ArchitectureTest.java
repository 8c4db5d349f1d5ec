package org.wmcen.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.wmcen.term.Term;

/** The rules between modules, which keep the built-in terms on a level with plug-ins. */
class ArchitectureTest {
  private static final String[] TERM_MODULES = {
    "org.wmcen.losses..", "org.wmcen.penalties..", "org.wmcen.clustering.."
  };
  private static final String[] CORE = {
    "org.wmcen",
    "org.wmcen.term..",
    "org.wmcen.registry..",
    "org.wmcen.conformance..",
    "org.wmcen.io..",
    "org.wmcen.internal.."
  };

  private static JavaClasses product;

  @BeforeAll
  static void importProduct() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    product =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.wmcen");
  }

  @Test
  void coreNamesNoConcreteTerm() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(TERM_MODULES)
        .check(product);
  }

  @Test
  void theRoomsOfCoreFormNoCycle() {
    slices()
        .matching("org.wmcen.(**)")
        .should()
        .beFreeOfCycles()
        .check(
            product.that(
                resideInAnyPackage("org.wmcen.internal..", "org.wmcen.term..", "org.wmcen.io..")));
  }

  @Test
  void noTermModuleKnowsAnother() {
    slices()
        .matching("org.wmcen.(losses|penalties|clustering)..")
        .should()
        .notDependOnEachOther()
        .check(product);
  }

  @Test
  void nothingBelowTheAppsKnowsThem() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .or()
        .resideInAnyPackage(TERM_MODULES)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.wmcen.(estimators|tables|report|studies|cli)..")
        .check(product);
  }

  @Test
  void noOtherModuleEntersTheRoomsOfCore() {
    noClasses()
        .that()
        .resideOutsideOfPackages(CORE)
        .and()
        .resideOutsideOfPackage("org.wmcen.benchmarks..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.wmcen.internal..")
        .check(product);
  }

  @Test
  void onlyTheRegistryAndTheEstimatorsModuleKnowGuice() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.wmcen.registry..")
        .and()
        .haveSimpleNameNotStartingWith("WmcenModule")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.inject..")
        .check(product);
  }

  @Test
  void theEngineLooksNothingUpByName() {
    noClasses()
        .that()
        .resideInAnyPackage("org.wmcen", "org.wmcen.term..", "org.wmcen.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.wmcen.registry..")
        .check(product);
  }

  @Test
  void termsAreImmutable() {
    classes()
        .that()
        .resideInAnyPackage(TERM_MODULES)
        .and()
        .implement(Term.class)
        .should()
        .haveOnlyFinalFields()
        .andShould()
        .haveModifier(JavaModifier.FINAL)
        .check(product);
  }
}
