package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.wmcen.estimators.BuiltInTermsTest.REGISTRY;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wmcen.Bounds;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Factor;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.PathPoint;
import org.wmcen.PredictorGroups;
import org.wmcen.Solver;
import org.wmcen.losses.Squared;
import org.wmcen.penalties.ElasticNet;
import org.wmcen.penalties.Fused;
import org.wmcen.penalties.GroupLasso;
import org.wmcen.penalties.Lasso;
import org.wmcen.penalties.NonnegativeLasso;
import org.wmcen.penalties.Nuclear;
import org.wmcen.penalties.SortedL1;
import org.wmcen.penalties.SparseGroup;
import org.wmcen.registry.TermInfo;
import org.wmcen.term.Penalty;

/** On an orthogonal design a least-squares fit is the proximal map, which is worked out by hand. */
class StructuredPenaltiesTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Planted NOISY =
      Planted.normal(30, new double[][] {{2, 1}, {2, 1}, {0, 1}, {0, 0}, {-1, 0}}, 0.5, 1);

  private static Estimator.Builder squared(Penalty penalty, double lambda) {
    return Planted.unscaled().loss(new Squared()).penalty(penalty).lambda(lambda);
  }

  private static double[] shrunk(Estimator.Builder estimator, double[][] slopes) {
    return Planted.cells(Planted.orthogonal(slopes).fit(estimator).slopes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"fused:alpha=0.5", "0.5*lasso+0.5*fused:alpha=0"})
  void fusedGivesExactTiesAndZeros(String spec) {
    double[] b = shrunk(squared(REGISTRY.penalty(spec), 1), Planted.column(4, 4.2, 0.1, -0.1));

    // Each run is its mean, moved by 0.5 over its length towards the other, and 0.5 towards 0.
    assertThat(b[0]).isEqualTo(b[1]).isCloseTo(3.35, within(1e-4));
    assertThat(b).endsWith(0, 0);
  }

  @Test
  void fusedTiesNoUnpenalisedPredictor() {
    double[] b =
        shrunk(squared(new Fused(0), 9).penaltyFactors(1, 1, 0, 1), Planted.column(1, 3, 7, -4));

    assertThat(b).containsExactly(new double[] {2, 2, 7, -4}, within(1e-4));
  }

  @Test
  void aConstantPredictorInsideARunIsNotSaidToHaveSlopeZero() {
    Fit fit = RouteData.DEGENERATE.draw(1).fit(squared(new Fused(0), 5));

    assertThat(fit.slopes()[3][0]).isNotZero();
    assertThat(fit.notes())
        .anyMatch(note -> note.contains("from the penalty"))
        .noneMatch(note -> note.contains("slope 0"));
  }

  @Test
  void groupsAreWeightedByTheRootOfTheirSize() {
    PredictorGroups groups = PredictorGroups.of(Map.of("x1", "a", "x3", "a"));
    double lambda = 1 / Math.sqrt(2);

    assertThat(
            shrunk(
                squared(new GroupLasso(), lambda).predictorGroups(groups),
                Planted.column(3, 0.7, 4)))
        .containsExactly(new double[] {2.4, 0, 3.2}, within(1e-4));
    assertThat(
            shrunk(
                squared(new SparseGroup(0.5), 2).predictorGroups(groups),
                Planted.column(6, 2.5, 0.9)))
        .containsExactly(new double[] {5 - Math.sqrt(2), 0.5, 0}, within(1e-4));
  }

  @Test
  void aTextColumnsIndicatorsEnterTogether() {
    Planted planted = Planted.orthogonal(Planted.column(3, 0.1, 0.1));
    Dataset data =
        Dataset.of(planted.x(), planted.y())
            .withNames(List.of("site=b", "site=c", "age"), List.of("y"))
            .withFactors(List.of(new Factor("site", List.of("a", "b", "c"))));

    Fit fit =
        squared(new GroupLasso(), 0.5)
            .predictorGroups(PredictorGroups.ofTextColumns())
            .build()
            .fit(data);

    assertThat(fit.slopes()[1][0]).isPositive();
    assertThat(fit.slopes()[2][0]).isZero();
    assertThatThrownBy(() -> PredictorGroups.of(Map.of("site", "g", "site=c", "h")).members(data))
        .hasMessageContaining("'site=c' is in two groups");
  }

  @Test
  void nuclearThresholdsTheSingularValues() {
    // The singular values are 4 and 1, along (1, 1) and (1, -1).
    assertThat(shrunk(squared(new Nuclear(), 2), new double[][] {{2.5, 1.5}, {1.5, 2.5}}))
        .containsExactly(new double[] {1, 1, 1, 1}, within(1e-4));
  }

  @Test
  void sortedL1ChargesTheLargestMostAndPoolsCloseSizes() {
    // R: qnorm(1 - (1:3) * 0.3 / 6)
    double[] w = {1, 1.281551566 / 1.644853627, 1.036433389 / 1.644853627};
    double pooled = (5.1 + 5 - w[0] - w[1]) / 2;

    assertThat(shrunk(squared(new SortedL1(0.3), 1), Planted.column(2, -5, 5.1)))
        .containsExactly(new double[] {2 - w[2], -pooled, pooled}, within(1e-4));
  }

  @Test
  void nonnegativeHoldsForUnpenalisedSlopesToo() {
    assertThat(
            shrunk(
                squared(new NonnegativeLasso(), 1).penaltyFactors(0, 0, 1, 1),
                Planted.column(-2, 2, -3, 3)))
        .containsExactly(new double[] {0, 2, 0, 2}, within(1e-4));
  }

  @Test
  void boundsClipTheThresholdedSlopes() {
    Bounds bounds = Bounds.of(-1, 2.5).with("x4", 0.25, INFINITY);

    assertThat(shrunk(squared(new Lasso(), 1).bounds(bounds), Planted.column(9, 2, -4, 0.5)))
        .containsExactly(new double[] {2.5, 1, -1, 0.25}, within(1e-4));
  }

  static List<String> penalties() {
    return BuiltInTermsTest.names(TermInfo.Kind.PENALTY);
  }

  @ParameterizedTest
  @MethodSource("penalties")
  void boundsAreMetExactlyInTheDataOwnUnits(String spec) {
    Bounds bounds = Bounds.of(-0.3, 0.7).with("x3", "y2", 0, 0.1);

    Fit fit =
        NOISY.fit(Estimators.wlasso().penalty(REGISTRY.penalty(spec)).lambda(0.02).bounds(bounds));

    assertThat(Arrays.stream(Planted.cells(fit.slopes()))).allMatch(b -> b >= -0.3 && b <= 0.7);
    assertThat(new double[] {fit.slopes()[0][0], fit.slopes()[4][0], fit.slopes()[2][1]})
        .containsExactly(0.7, spec.equals("nonnegative-lasso") ? 0 : -0.3, 0.1);
    assertThat(fit.convergence().gapScope())
        .isEqualTo(List.of("scad", "mcp").contains(spec) ? "majorizer" : "global");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fused",
        "sparse-group",
        "nuclear",
        "sorted-l1",
        "nonnegative-lasso",
        "lasso+group-lasso"
      })
  void aPathStartsAtTheSmallestLambdaWithoutSlopes(String spec) {
    List<PathPoint> path =
        Planted.unscaled()
            .penalty(REGISTRY.penalty(spec))
            .build()
            .path(Dataset.of(NOISY.x(), NOISY.y()), 2, 0.97);

    assertThat(path.get(0).slopes()).isEmpty();
    assertThat(path.get(1).slopes()).isNotEmpty();
  }

  @Test
  void aPathWithANullSpaceStartsWhereTheLastRunSplits() {
    List<PathPoint> path =
        squared(new Fused(0), 0).lambda().build().path(Dataset.of(NOISY.x(), NOISY.y()), 2, 0.97);

    assertThat(path.get(0).slopes().stream().map(PathPoint.Slope::value).distinct()).hasSize(2);
    assertThat(path.get(1).slopes().stream().map(PathPoint.Slope::value).distinct())
        .hasSizeGreaterThan(2);
  }

  @Test
  void aSumOfSeparablePenaltiesKeepsTheFastRoute() {
    Fit sum = NOISY.fit(squared(new Lasso().times(0.3).plus(new ElasticNet(0).times(0.7)), 0.2));

    assertThat(sum.convergence().solver()).isEqualTo("fast");
    assertThat(Planted.cells(sum.slopes()))
        .containsExactly(
            Planted.cells(NOISY.fit(squared(new ElasticNet(0.3), 0.2)).slopes()), within(1e-4));
  }

  @Test
  void whatCannotBeServedIsRefused() {
    Map<String, Estimator.Builder> refused =
        Map.of(
            "the penalty fused:alpha=0.5 has none", squared(new Fused(0.5), 1).solver(Solver.MM),
            "mm solver takes no bounds",
                squared(new Lasso(), 1).bounds(Bounds.of(0, 1)).solver(Solver.MM),
            "nuclear needs one lambda", squared(new Nuclear(), 1).responseLambdas(1, 2),
            "Penalty factors must be 0 or all alike",
                squared(new SortedL1(0.1), 1).penaltyFactors(1, 2, 1, 1, 1),
            "the penalty lasso takes none",
                squared(new Lasso(), 1).predictorGroups(PredictorGroups.ofTextColumns()),
            "'x9', which is not a predictor",
                squared(new Lasso(), 1).bounds(Bounds.none().with("x9", 0, 1)),
            "'y9', which is not a response",
                squared(new Lasso(), 1).bounds(Bounds.none().with("x1", "y9", 0, 1)),
            "they contradict each other",
                squared(new NonnegativeLasso(), 1).bounds(Bounds.of(-2, -1)),
            "may contradict each other",
                squared(new SimpleNonnegative(), 1).bounds(Bounds.of(-2, -1)).maxIterations(50));

    refused.forEach(
        (message, estimator) ->
            assertThatThrownBy(() -> NOISY.fit(estimator))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message));
    assertThatThrownBy(() -> Bounds.of(1, 0)).hasMessageContaining("above its upper bound");
    assertThatThrownBy(() -> Bounds.of(Double.NaN, 0)).hasMessageContaining("no slope lies within");
  }

  @Test
  void constrainedSlopesGetNoStandardErrors() {
    for (Estimator.Builder estimator :
        List.of(
            Planted.unscaled().bounds(Bounds.of(0, 1)),
            Planted.unscaled().penalty(new NonnegativeLasso()))) {
      Fit fit = NOISY.fit(estimator.lambda(0).tolerance(1e-6));

      assertThatThrownBy(() -> RankInference.of(fit, Dataset.of(NOISY.x(), NOISY.y())))
          .hasMessageContaining("nothing constrains");
    }
  }
}
