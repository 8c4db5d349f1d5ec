package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;
import static org.wmcen.estimators.BuiltInTermsTest.REGISTRY;
import static org.wmcen.estimators.RouteData.assertSameOptimum;
import static org.wmcen.estimators.RouteData.clustered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.Solver;
import org.wmcen.losses.Huber;
import org.wmcen.losses.Squared;
import org.wmcen.penalties.Lasso;

/** The paper's Algorithm 1, against its promise of descent and against the fast route. */
class MmRouteTest {
  private static final int STEPS = 12;

  private record Seen(double smoothing, double value) {}

  static Stream<Arguments> majorizedTriples() {
    return CompositionTest.allTriples()
        .filter(triple -> REGISTRY.penalty((String) triple.get()[1]).hasMajorizer());
  }

  @ParameterizedTest(name = "{0}/{1}/{2}")
  @MethodSource("majorizedTriples")
  void noStepRaisesTheSmoothedObjective(String loss, String penalty, String clustering) {
    int draw = Math.floorMod(List.of(loss, penalty, clustering).hashCode(), 2);
    Planted data = RouteData.values()[draw].draw(3);
    for (boolean accelerate : new boolean[] {false, true}) {
      List<Seen> seen = new ArrayList<>();
      Estimator.Builder estimator =
          mm().loss(REGISTRY.loss(loss))
              .penalty(REGISTRY.penalty(penalty))
              .clustering(REGISTRY.clustering(clustering))
              .accelerate(accelerate)
              .maxIterations(STEPS)
              .listener(step -> seen.add(new Seen(step.smoothing(), step.smoothedObjective())));

      (clustering.equals("none") ? estimator : estimator.k(2)).build().fit(data.x(), data.y());

      int falls = 0;
      for (int t = 1; t < seen.size(); t++) {
        if (seen.get(t).smoothing() == seen.get(t - 1).smoothing()) {
          assertThat(seen.get(t).value())
              .isLessThanOrEqualTo(seen.get(t - 1).value() * (1 + 1e-13));
          falls += seen.get(t).value() < seen.get(t - 1).value() ? 1 : 0;
        }
      }
      assertThat(falls).as("steps that fell, accelerated: %b", accelerate).isPositive();
    }
  }

  @ParameterizedTest
  @EnumSource
  void reachesTheOptimumOfTheFastRoute(RouteData shape) {
    Planted data = shape.draw(3);
    for (String loss : List.of("wilcoxon", "huber", "quantile", "weighted-wilcoxon")) {
      Fit fit = data.fit(mm().loss(REGISTRY.loss(loss)));

      assertSameOptimum(fit, data.fit(clustered().loss(REGISTRY.loss(loss))));
      assertThat(fit.convergence().gap()).isPresent();
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0.5", "0.15, 1e6", "100, 0.5"})
  void holdsAtExtremeParameters(double lambda, double gamma) {
    Planted data = RouteData.TALL.draw(3);

    assertSameOptimum(
        data.fit(mm().lambda(lambda).gamma(gamma)),
        data.fit(clustered().lambda(lambda).gamma(gamma)));
  }

  @Test
  void servesTermsThatOfferOnlyAMajorizerAndClaimsNoGap() {
    Planted data = RouteData.TALL.draw(3);
    Huber huber = new Huber(0.5);

    Fit fit =
        data.fit(
            clustered().loss(new Bare.BareLoss(huber)).penalty(new Bare.BarePenalty(new Lasso())));

    assertSameOptimum(fit, data.fit(clustered().loss(huber)));
    assertThat(fit.convergence().solver()).isEqualTo("mm");
    assertThat(fit.convergence().gap()).isEmpty();
  }

  @Test
  void accelerationReachesThePlainOptimumInFewerSteps() {
    Planted data = RouteData.WIDE.draw(3);

    Fit plain = data.fit(mm().accelerate(false));

    assertSameOptimum(plain, data.fit(clustered()));
    assertThat(data.fit(mm()).convergence().iterations())
        .isLessThan(plain.convergence().iterations() / 2);
  }

  @Test
  void saysWhenItRanOutOfSteps() {
    Planted data = RouteData.TALL.draw(3);

    assertThat(mm().maxIterations(1).build().fit(data.x(), data.y()).convergence().converged())
        .isFalse();
  }

  @Test
  void refusesTooManyRowsOnlyWhereItNeedsPairs() {
    Planted data = Planted.normal(5001, new double[][] {{1, 1, 0}}, 1, 1);

    // Each fold is within the limit, so only a refusal before the tuning is quick.
    Estimator.Builder tuned = mm().lambda(0.1, 0.2).progress((done, total) -> fail("tuning began"));

    assertThatThrownBy(() -> data.fit(tuned))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("5000", "5001", "--solver auto");
    assertSameOptimum(
        data.fit(mm().loss(new Squared())), data.fit(clustered().loss(new Squared())));
  }

  @Test
  void refusesTooLargeALinearSystem() {
    double[] column = Planted.cells(Planted.normal(3001, new double[][] {{1}}, 1, 1).y());
    double[][] x = new double[3001][];
    Arrays.fill(x, column);
    Estimator estimator = mm().loss(new Squared()).build();

    assertThatThrownBy(
            () -> estimator.fit(Dataset.ofColumns(x, new double[][] {column, column, column})))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("3001", "3000", "--solver auto");
  }

  private static Estimator.Builder mm() {
    return clustered().solver(Solver.MM);
  }
}
