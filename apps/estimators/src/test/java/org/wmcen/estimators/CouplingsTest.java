package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wmcen.estimators.BuiltInTermsTest.REGISTRY;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wmcen.Convergence;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.Solver;
import org.wmcen.clustering.Chain;
import org.wmcen.clustering.ConvexClustering;
import org.wmcen.clustering.NoClustering;
import org.wmcen.clustering.ResponseGraph;
import org.wmcen.conformance.Conformance;
import org.wmcen.losses.Huber;
import org.wmcen.losses.Squared;
import org.wmcen.registry.TermInfo;
import org.wmcen.term.Coupling;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FixedCoupling;
import org.wmcen.term.LinkLoss;
import org.wmcen.term.Loss;

/**
 * The couplings that are no projection, against closed forms, each other's routes and planted
 * truths.
 */
class CouplingsTest {
  private static final String GRAPH = "graph:edges=y1~y2~2;y1~y3~0.5";

  /** On an orthogonal design these columns are 5 apart, and the third is far from both. */
  private static final Planted EXACT = Planted.orthogonal(new double[][] {{1, 4, 40}, {2, 6, -30}});

  private static Estimator.Builder leastSquares(String coupling, double gamma) {
    return Planted.unscaled()
        .loss(new Squared())
        .lambda(0)
        .gamma(gamma)
        .coupling(REGISTRY.coupling(coupling));
  }

  @ParameterizedTest
  @ValueSource(strings = {GRAPH, "chain", "fuzzy", "fuzzy:m=3", "convex"})
  void conformsAndDescribesItselfAsASpec(String spec) {
    Coupling term = REGISTRY.coupling(spec);
    Conformance.check(term, 2, 4);

    assertThat(REGISTRY.coupling(term.describe())).isEqualTo(term);
  }

  @Test
  void anEdgeShrinksTheDifferenceByAFactorAndLeavesOthersAlone() {
    Fit fit = EXACT.fit(leastSquares("graph:edges=y2~y1~4", 0.5));

    // The difference (3, 4) is divided by 1 + 2 gamma w = 5.
    assertThat(Planted.cells(fit.slopes()))
        .containsExactly(new double[] {2.2, 2.8, 40, 3.6, 4.4, -30}, within(1e-4));
    assertThat(fit.convergence().gapScope()).isEqualTo("global");
  }

  @Test
  void aMatrixMayActOnOneResponseAlone() {
    FixedCoupling ridge =
        data -> CouplingState.ofMatrix(new double[][] {{2, 0, 0}, {0, 0, 0}, {0, 0, 6}});
    for (Solver solver : List.of(Solver.AUTO, Solver.MM)) {
      Fit fit = EXACT.fit(leastSquares("none", 0.5).coupling(ridge).solver(solver));

      assertThat(Planted.cells(fit.slopes()))
          .containsExactly(new double[] {0.5, 4, 10, 1, 6, -7.5}, within(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0.6, 3", "2.4, 0.04, 3", "3, 0, 2"})
  void convexClusteringShortensTheDifferenceByTwiceGamma(double gamma, double share, int clusters) {
    Coupling convex =
        new ConvexClustering().along((ResponseGraph) REGISTRY.coupling("graph:edges=y1~y2"));
    Fit fit = EXACT.fit(leastSquares("none", gamma).coupling(convex).tolerance(1e-7));

    assertThat(fit.slopes()[0][1] - fit.slopes()[0][0]).isCloseTo(3 * share, within(1e-3));
    assertThat(fit.slopes()[1][1] - fit.slopes()[1][0]).isCloseTo(4 * share, within(1e-3));
    double optimum = Math.pow(5 - 5 * share, 2) / 4 + gamma * 5 * share;
    Convergence proof = fit.convergence();
    assertThat(optimum)
        .isBetween(
            proof.objective() - proof.gap().orElseThrow() - 1e-12, proof.objective() + 1e-12);
    assertThat(proof.gapScope()).isEqualTo("global");
    assertThat(fit.k()).isEqualTo(clusters);
    assertThat(fit.dendrogram())
        .singleElement()
        .satisfies(fusion -> assertThat(fusion.gamma()).isBetween(2.49, 3.0));
  }

  @Test
  void theDendrogramJoinsPlantedClustersFirstAndIsSaved(@TempDir Path folder) throws IOException {
    Planted data = Planted.normal(40, new double[][] {{2, 0, 2, 0}, {0, 2, 0, 2}}, 0.5, 1);
    Fit fit = data.fit(Estimators.wmcen().coupling(new ConvexClustering()).lambda(0.02).gamma(0.5));

    assertThat(fit.clusters()).containsExactly(1, 2, 1, 2);
    assertThat(fit.dendrogram())
        .map(fusion -> fusion.second() % 2 == fusion.first() % 2)
        .containsExactly(true, true, false);
    assertThat(fit.dendrogram())
        .map(fusion -> fusion.gamma() <= 0.5)
        .containsExactly(true, true, false);
    fit.save(folder.resolve("model.json"));
    assertThat(Fit.load(folder.resolve("model.json")).dendrogram()).isEqualTo(fit.dendrogram());
  }

  @Test
  void aResponseBetweenTwoClustersBelongsToBoth(@TempDir Path folder) throws IOException {
    Planted data = Planted.orthogonal(new double[][] {{2, 2, 1, 0, 0}, {0, 0, 1, 2, 2}});
    Fit fit = data.fit(leastSquares("fuzzy:m=2", 0.3).k(2));

    assertThat(fit.memberships()[2]).containsExactly(new double[] {0.5, 0.5}, within(1e-3));
    assertThat(fit.memberships()[0][0]).isGreaterThan(0.95);
    assertThat(fit.memberships()[4][1]).isGreaterThan(0.95);
    assertThat(fit.convergence().gapScope()).isEqualTo("clusters-fixed");
    fit.save(folder.resolve("model.json"));
    assertThat(Fit.load(folder.resolve("model.json")).memberships())
        .isDeepEqualTo(fit.memberships());
  }

  @ParameterizedTest
  @CsvSource({
    "TALL, chain",
    "WIDE, " + GRAPH,
    "GAPPY_WIDE, known:labels=a-a-b",
    "GAPPY_TALL, convex"
  })
  void onEveryRouteAWholeWeightIsARepeatedRow(RouteData shape, String coupling) {
    Planted data = shape.draw(3);
    double[] weights =
        IntStream.range(0, data.x().length).mapToDouble(i -> 1 + 3 * (i % 3)).toArray();
    int[] rows =
        IntStream.range(0, weights.length)
            .flatMap(i -> IntStream.range(0, (int) weights[i]).map(copy -> i))
            .toArray();
    Coupling named = REGISTRY.coupling(coupling);
    Coupling term =
        named instanceof ConvexClustering convex
            ? convex.along((ResponseGraph) REGISTRY.coupling(GRAPH))
            : named;
    Supplier<Estimator.Builder> fast =
        () -> RouteData.clustered().loss(new Huber(1)).coupling(term);
    Dataset plain = Dataset.of(data.x(), data.y());
    double optimum =
        fast.get()
            .build()
            .fit(
                Arrays.stream(rows).mapToObj(i -> data.x()[i]).toArray(double[][]::new),
                Arrays.stream(rows).mapToObj(i -> data.y()[i]).toArray(double[][]::new))
            .convergence()
            .objective();

    List<String> routes = new ArrayList<>();
    for (Estimator.Builder route :
        List.of(
            fast.get(),
            fast.get().solver(Solver.MM),
            fast.get().penalty(REGISTRY.penalty("fused:alpha=1")))) {
      Convergence reached = route.build().fit(plain.withWeights(weights)).convergence();
      routes.add(reached.solver());

      assertThat(reached.converged()).as(reached.solver()).isTrue();
      assertThat(reached.objective() / optimum).as(reached.solver()).isCloseTo(1, within(2e-6));
      assertThat(reached.objective() - reached.gap().orElseThrow()).isLessThan(optimum + 1e-10);
    }
    assertThat(routes).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(strings = {GRAPH, "chain", "fuzzy", "convex"})
  void convergesWithEveryLoss(String spec) {
    Planted data = RouteData.TALL.draw(3);
    Planted binary =
        new Planted(
            data.x(),
            Arrays.stream(data.y())
                .map(row -> Arrays.stream(row).map(y -> y > 0 ? 1 : 0).toArray())
                .toArray(double[][]::new),
            data.slopes());
    for (TermInfo info :
        REGISTRY.terms().stream().filter(each -> each.kind() == TermInfo.Kind.LOSS).toList()) {
      Loss loss = REGISTRY.loss(info.name());
      Planted used = loss instanceof LinkLoss ? binary : data;
      Estimator.Builder builder =
          Estimators.wmcen()
              .threads(1)
              .loss(loss)
              .coupling(REGISTRY.coupling(spec))
              .lambda(0.05)
              .k(2);
      double apart = used.fit(builder.gamma(0)).convergence().objective();

      assertThat(used.fit(builder.gamma(0.2)).convergence().objective())
          .as(info.name())
          .isGreaterThan(apart);
    }
  }

  @Test
  void tunedChainBeatsNoCouplingOnATimeCourse() {
    double[][] slopes = new double[10][8];
    for (int j = 0; j < 4; j++) {
      int phase = j;
      Arrays.setAll(slopes[j], s -> 0.6 * Math.sin(phase + 0.4 * s));
    }
    Planted data = Planted.normal(40, slopes, 1, 2);

    assertThat(data.error(data.fit(Estimators.wmcen().coupling(new Chain()))))
        .isLessThan(data.error(data.fit(Estimators.wmcen().coupling(new NoClustering()))));
  }

  @Test
  void aGraphsScaleDoesNotChangeATunedFit() {
    Planted data = Planted.normal(30, new double[][] {{1, 1, 1.2}, {-1, -1, -1}}, 1, 2);
    Fit small = data.fit(Estimators.wmcen().coupling(REGISTRY.coupling("graph:edges=y1~y2;y2~y3")));
    Fit large =
        data.fit(
            Estimators.wmcen().coupling(REGISTRY.coupling("graph:edges=y1~y2~1024;y2~y3~1024")));

    assertThat(small.gamma()).isPositive().isCloseTo(1024 * large.gamma(), within(1e-9));
  }
}
