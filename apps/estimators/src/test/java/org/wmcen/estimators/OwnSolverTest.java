package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nd4j.linalg.factory.Nd4j;
import org.wmcen.Bounds;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.Tuning;
import org.wmcen.clustering.KnownClusters;
import org.wmcen.conformance.Conformance;
import org.wmcen.term.Minimizer;
import org.wmcen.term.Subproblem;
import org.wmcen.term.Tensors;

/** The engine keeps a solver's answer, and says how good it is. */
class OwnSolverTest {
  private final Planted data =
      Planted.normal(25, new double[][] {{2, 2, -1}, {0, 0, 1}, {0, 0, 0}}, 0.5, 1);

  private static Estimator.Builder builder(String loss, String penalty) {
    return Planted.unscaled()
        .intercept(false)
        .tolerance(1e-6)
        .loss(BuiltInTermsTest.REGISTRY.loss(loss))
        .penalty(BuiltInTermsTest.REGISTRY.penalty(penalty))
        .clustering(KnownClusters.of(1, 1, 2))
        .lambda(0.1)
        .gamma(1);
  }

  private Fit answering(Estimator.Builder builder, double[][] slopes) {
    Minimizer solver = problem -> Nd4j.create(slopes);
    Fit fit = builder.solver(solver).build().fit(data.x(), data.y());
    assertThat(fit.slopes()).isDeepEqualTo(slopes);
    return fit;
  }

  @ParameterizedTest
  @CsvSource({
    "wilcoxon, lasso",
    "quantile, fused",
    "zhou, elastic-net",
    "huber, group-lasso",
    "squared, mcp"
  })
  void aRightAnswerGetsItsGapAndASloppyOneItsExcess(String loss, String penalty) {
    Fit best = data.fit(builder(loss, penalty).tolerance(1e-8));
    double[][] dusty = best.slopes();
    dusty[2][0] += 1e-12;
    double[][] sloppy = best.slopes();
    sloppy[0][0] += 0.02;

    Fit right = answering(builder(loss, penalty), dusty);
    Fit wrong = answering(builder(loss, penalty), sloppy);

    assertThat(right.convergence().converged()).isTrue();
    assertThat(right.convergence().gap().orElseThrow())
        .isLessThan(1e-6 * best.convergence().objective());
    assertThat(wrong.convergence().converged()).isFalse();
    assertThat(wrong.convergence().gap().orElseThrow())
        .isCloseTo(wrong.convergence().objective() - best.convergence().objective(), within(1e-6));
  }

  @Test
  void anIdleSolverFailsInEveryFoldAndInTheKit() {
    Minimizer idle = Subproblem::start;

    Fit fit =
        builder("wilcoxon", "lasso").lambda(0.1, 0.2).solver(idle).build().fit(data.x(), data.y());

    assertThat(fit.tuning().orElseThrow().points()).isNotEmpty().noneMatch(Tuning.Point::converged);
    assertThatThrownBy(() -> Conformance.check(idle, Estimators.mcen().build()))
        .hasMessageContaining("its answer is the minimum");
  }

  @Test
  void whatCannotBeJudgedIsRefused() {
    Minimizer undefined = problem -> Tensors.map(problem.start(), b -> Double.NaN);
    Minimizer withoutIntercepts = problem -> Nd4j.create(new double[3][3]);

    refuses(builder("wilcoxon", "lasso").solver(undefined), "not finite");
    refuses(
        builder("huber", "lasso").intercept(true).solver(withoutIntercepts),
        "its start has 4 rows");
    refuses(builder("huber", "lasso").bounds(Bounds.of(0, 1)).solver(undefined), "bounds");
  }

  private void refuses(Estimator.Builder builder, String message) {
    assertThatThrownBy(() -> data.fit(builder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
