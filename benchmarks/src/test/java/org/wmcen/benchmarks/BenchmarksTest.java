package org.wmcen.benchmarks;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class BenchmarksTest {
  @Test
  void theyUseOnlyThePublicApi() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.wmcen..internal..")
        .check(new ClassFileImporter().importPackagesOf(Fits.class));
  }

  @Test
  void aCappedFitTakesTheStepsThatItIsTimedBy() {
    Workload workload = new Workload();
    workload.data = "../apps/cli/sample";
    workload.loss = "wilcoxon";
    workload.penalty = "lasso";
    workload.plugins = "none";
    workload.load();
    assertThat(new MmStep().sweep(workload).convergence().iterations()).isEqualTo(MmStep.STEPS);
    assertThat(new MmStep().joint(workload).convergence().iterations()).isEqualTo(MmStep.STEPS);
  }
}
