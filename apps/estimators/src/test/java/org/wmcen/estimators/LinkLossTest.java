package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.wmcen.estimators.BuiltInTermsTest.REGISTRY;
import static org.wmcen.estimators.Planted.cells;
import static org.wmcen.estimators.Planted.column;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.Link;
import org.wmcen.Solver;
import org.wmcen.clustering.NoClustering;
import org.wmcen.losses.Binomial;
import org.wmcen.losses.Poisson;
import org.wmcen.penalties.PerturbedLasso;
import org.wmcen.registry.TermInfo.Kind;
import org.wmcen.term.Loss;

/**
 * Binomial and Poisson fits, against closed forms, each other's routes, and data with no optimum.
 */
class LinkLossTest {
  /** The planted responses as classes or counts, if the loss needs them. */
  static Dataset suited(Planted planted, String loss) {
    for (double[] row : planted.y()) {
      Arrays.setAll(
          row,
          s ->
              switch (Double.isNaN(row[s]) ? "" : loss) {
                case "binomial" -> row[s] > 0 ? 1 : 0;
                case "poisson" -> Math.floor(Math.exp(row[s] / 2));
                default -> row[s];
              });
    }
    return Dataset.of(planted.x(), planted.y());
  }

  /** A lasso on the fast, proximal and MM routes. */
  static List<Estimator.Builder> routes(Estimator lasso) {
    return List.of(
        lasso.toBuilder(),
        lasso.toBuilder().penalty(new PerturbedLasso(1e-14)),
        lasso.toBuilder().solver(Solver.MM));
  }

  private static Estimator.Builder alone(Loss loss) {
    return Estimators.wmcen().clustering(new NoClustering()).loss(loss).threads(1);
  }

  @Test
  void oneIndicatorGivesTheLogOddsRatio(@TempDir Path folder) throws IOException {
    Dataset data =
        Dataset.of(column(0, 0, 0, 0, 1, 1, 1, 1, 1), column(1, 0, 0, 0, 1, 1, 1, 0, 0))
            .withClasses("y1", "well", "ill");

    alone(new Binomial()).lambda(0).tolerance(1e-12).build().fit(data).save(folder.resolve("m"));

    Fit fit = Fit.load(folder.resolve("m"));
    assertThat(fit.slopes()[0][0]).isCloseTo(Math.log(4.5), within(1e-5));
    assertThat(cells(fit.predict(column(0, 1, 1e9, -1e9))))
        .containsExactly(new double[] {0.25, 0.6, 1, 0}, within(1e-6));
    assertThat(fit.linearPredictor(column(0), new double[1])[0][0])
        .isCloseTo(-Math.log(3), within(1e-5));
    assertThat(fit.link()).isEqualTo(Link.LOGIT);
    assertThat(fit.classes().get("y1")).containsExactly("well", "ill");
    assertThat(fit.notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e9})
  void anOffsetGivesTheRatesOfEachGroup(double size) {
    double[] logExposures = Stream.of(10, 30, 1, 9999).mapToDouble(Math::log).toArray();
    Dataset data =
        Dataset.of(column(0, 0, 1, 1), column(3 * size, 5 * size, 0, 7 * size))
            .withOffset("time", logExposures);

    for (Estimator.Builder route :
        routes(alone(new Poisson()).lambda(0).tolerance(1e-10).build())) {
      Fit fit = route.build().fit(data);

      double[] rates = cells(fit.predict(column(0, 1), new double[2]));
      assertThat(rates[0] / size).isCloseTo(8 / 40.0, within(1e-5));
      assertThat(rates[1] / size).isCloseTo(7e-4, within(1e-7));
      assertThat(fit.convergence().converged()).isTrue();
      assertThatThrownBy(() -> fit.predict(column(0))).hasMessageContaining("offset 'time'");
    }
  }

  static Stream<Arguments> otherTerms() {
    List<String> couplings =
        REGISTRY.terms().stream()
            .filter(term -> term.kind() == Kind.CLUSTERING || term.kind() == Kind.COUPLING)
            .map(term -> term.name())
            .filter(name -> !List.of("known", "graph", "none").contains(name))
            .toList();
    return Stream.of("binomial", "poisson")
        .flatMap(
            loss ->
                Stream.concat(
                    BuiltInTermsTest.names(Kind.PENALTY).stream()
                        .map(by -> Arguments.of(loss, by, "kmeans")),
                    couplings.stream().map(by -> Arguments.of(loss, "lasso", by))));
  }

  @ParameterizedTest(name = "{0}/{1}/{2}")
  @MethodSource("otherTerms")
  void everyPenaltyAndCouplingGetsAGap(String loss, String penalty, String coupling) {
    Dataset data =
        suited(Planted.normal(40, new double[][] {{1, 1, 0}, {0, 0, 1}, {0, 0, 0}}, 1, 1), loss);

    Fit fit =
        alone(REGISTRY.loss(loss))
            .penalty(REGISTRY.penalty(penalty))
            .coupling(REGISTRY.coupling(coupling))
            .lambda(0.03)
            .gamma(0.05)
            .k(2)
            .build()
            .fit(data);

    assertThat(fit.convergence().converged()).isTrue();
    assertThat(fit.convergence().gap().orElseThrow())
        .isLessThan(1e-6 * fit.convergence().objective());
    assertThat(fit.slopes()[0][0]).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"binomial", "poisson"})
  void routesAgreeOnWideAndDegenerateDataWithoutAnIntercept(String loss) {
    for (RouteData shape : List.of(RouteData.GAPPY_WIDE, RouteData.DEGENERATE)) {
      Dataset data = suited(shape.draw(3), loss);
      List<Estimator.Builder> routes =
          routes(
              RouteData.clustered()
                  .loss(REGISTRY.loss(loss))
                  .lambda(0.02)
                  .intercept(shape.isGappy())
                  .build());
      for (Estimator.Builder other : routes.subList(1, 3)) {
        RouteData.assertSameOptimum(other.build().fit(data), routes.get(0).build().fit(data));
      }
    }
  }

  static Stream<Arguments> separations() {
    return Stream.of(
        Arguments.of(new Binomial(), column(1, 2, 3, 4, 5, 6), column(0, 0, 0, 1, 1, 1), true),
        Arguments.of(new Binomial(), column(0, 0, 0, 0, 1, 1), column(0, 1, 0, 1, 1, 1), true),
        Arguments.of(new Poisson(), column(0, 0, 0, 1, 1, 1), column(2, 5, 3, 0, 0, 0), true),
        Arguments.of(
            new Binomial(), column(-900, 2, 3, 4, 5, 40), column(0, 0, 1, 0, 1, 1), false));
  }

  @ParameterizedTest
  @MethodSource("separations")
  void separationIsNamedAndFarRowsAreNot(Loss loss, double[][] x, double[][] y, boolean separated) {
    Fit fit = alone(loss).lambda(0).build().fit(x, y);

    assertThat(fit.notes().stream().anyMatch(note -> note.contains("no finite optimum")))
        .isEqualTo(separated);
    assertThat(fit.convergence().converged()).isTrue();
    assertThat(fit.predict(x)[5][0]).isCloseTo(y[5][0], within(1e-4));
    assertThat(alone(loss).lambda(0.01).build().fit(x, y).notes()).isEmpty();
  }

  @Test
  void aClassThatAFoldOrTheDataLackGetsASoundFit() {
    Planted planted = Planted.normal(39, new double[][] {{3, 0, 0}, {0, 0, 0}}, 1, 1);
    for (int i = 0; i < 39; i++) {
      planted.y()[i][1] = i == 4 ? 1 : 0;
      planted.y()[i][2] = 0;
    }

    Fit fit = alone(new Binomial()).build().fit(suited(planted, "binomial"));

    assertThat(fit.convergence().converged()).isTrue();
    assertThat(fit.tuning().orElseThrow().points()).allMatch(point -> point.score() < 2);
    assertThat(fit.slopes()[0][0]).isGreaterThan(1);
    assertThat(fit.predict(new double[][] {{5, 5}})[0][2]).isCloseTo(0.5 / 40, within(1e-9));
    assertThat(fit.notes())
        .anyMatch(note -> note.contains("one class") && note.endsWith(": 'y3'."));
  }

  @Test
  void impossibleResponsesAndOffsetsAreRefused() {
    Estimator counts = alone(new Poisson()).lambda(0.1).build();
    Dataset data = Dataset.of(column(1, 2, 3), column(1, -1, 2));

    assertThatThrownBy(() -> counts.fit(data)).hasMessageContainingAll("'y1'", "row 2", "negative");
    assertThatThrownBy(() -> alone(new Binomial()).build().fit(data))
        .hasMessageContaining("from 0 to 1");
    assertThatThrownBy(() -> counts.fit(data.select(0, 2).withOffset("people", 100, 90_000)))
        .hasMessageContaining("logarithm");
  }
}
