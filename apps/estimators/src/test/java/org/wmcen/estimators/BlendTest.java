package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wmcen.Bounds;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.Member;
import org.wmcen.losses.Binomial;
import org.wmcen.losses.Huber;
import org.wmcen.losses.Squared;
import org.wmcen.penalties.ElasticNet;
import org.wmcen.penalties.Lasso;
import org.wmcen.term.Criterion;

class BlendTest {
  /** The first response has two large slopes, and the second many small ones. */
  private static Planted mixed(int n, int p) {
    double[][] slopes = new double[p][];
    Arrays.setAll(slopes, j -> new double[] {j < 2 ? 3 : 0, j % 2 == 0 ? 0.4 : -0.4});
    return Planted.normal(n, slopes, 1, 5);
  }

  private static double share(Fit fit, String word, int response) {
    return fit.members().stream()
        .filter(member -> member.estimator().contains(word))
        .mapToDouble(member -> member.weights().get(response))
        .sum();
  }

  @Test
  void eachResponseLeansOnTheFamilyThatSuitsIt(@TempDir Path folder) throws IOException {
    Planted data = mixed(60, 40);

    Fit fit = data.fit(Estimators.blend().threads(2));

    assertThat(share(fit, "", 0)).isCloseTo(1, within(1e-12));
    assertThat(share(fit, "lasso", 0)).isGreaterThan(share(fit, "lasso", 1));
    assertThat(data.error(fit)).isLessThan(data.error(data.fit(Estimators.wmcen())));
    assertThat(fit.skill().get(0).learnt()).isTrue();
    assertThat(data.fit(Estimators.blend().threads(1)).slopes()).isEqualTo(fit.slopes());
    fit.save(folder.resolve("model.json"));
    Fit loaded = Fit.load(folder.resolve("model.json"));
    assertThat(loaded.members()).isEqualTo(fit.members());
    assertThat(loaded.predict(data.x())).isEqualTo(fit.predict(data.x()));
  }

  @Test
  void theModelIsTheWeightedSumOfItsMembers() {
    Planted data = mixed(50, 30);
    Estimator.Builder lasso =
        Estimator.builder().loss(new Squared()).penalty(new Lasso()).lambda(0.3, 0.1);
    Estimator.Builder ridge =
        Estimator.builder().loss(new Squared()).penalty(new ElasticNet(0)).lambda(1, 0.2);

    Fit fit = data.fit(lasso.build().toBuilder().blend(ridge.build()));

    assertThat(fit.members()).hasSizeGreaterThan(1);
    double[][] sum = new double[30][2];
    for (Member member : fit.members()) {
      double[][] own =
          data.fit((member.estimator().equals("lasso") ? lasso : ridge).lambda(member.lambda()))
              .slopes();
      for (int j = 0; j < sum.length; j++) {
        for (int s = 0; s < 2; s++) {
          sum[j][s] += member.weights().get(s) * own[j][s];
        }
      }
    }
    // The members are solved to the tuning tolerance.
    assertThat(Planted.cells(fit.slopes())).containsExactly(Planted.cells(sum), within(0.03));
  }

  @Test
  void aWildResponseDoesNotMoveIt() {
    Planted data = mixed(60, 10);
    data.y()[7][0] = 1e12;

    assertThat(data.error(data.fit(Estimators.blend()))).isLessThan(0.05);
  }

  @Test
  void whatHoldsForTheWholeModelHoldsForEachMember() {
    Planted data = mixed(40, 4);

    Fit fit = data.fit(Estimators.blend().intercept(false).bounds(Bounds.of(0, 2)));

    assertThat(fit.intercepts()).containsOnly(0);
    assertThat(Arrays.stream(Planted.cells(fit.slopes())))
        .allMatch(slope -> slope >= 0 && slope <= 2 + 1e-12);
    assertThatThrownBy(() -> data.fit(Estimators.blend().criterion(Criterion.bic())))
        .hasMessageContaining("no criterion");
  }

  @Test
  void everyMemberTakesTheLink() {
    Planted data = mixed(150, 4);
    Arrays.stream(data.y()).forEach(row -> Arrays.setAll(row, s -> row[s] > 0 ? 1 : 0));

    Fit fit = data.fit(Estimators.blend().loss(new Binomial()));

    assertThat(fit.settings().get("loss")).isEqualTo("binomial");
    assertThat(fit.predict(new double[][] {{1, 1, 0, 0}})[0][0]).isBetween(0.95, 1.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {22, 90})
  void aRidgeSolvesItsNormalEquations(int p) {
    Planted data = mixed(40, p);
    RealMatrix x = MatrixUtils.createRealMatrix(data.x());
    RealMatrix system =
        x.transpose()
            .multiply(x)
            .add(MatrixUtils.createRealIdentityMatrix(p).scalarMultiply(40 * 0.3));
    double[][] expected =
        new LUDecomposition(system)
            .getSolver()
            .solve(x.transpose().multiply(MatrixUtils.createRealMatrix(data.y())))
            .getData();
    Estimator.Builder ridge = Planted.unscaled().penalty(new ElasticNet(0)).lambda(0.3);

    assertThat(Planted.cells(data.fit(ridge.loss(new Squared()).intercept(false)).slopes()))
        .containsExactly(Planted.cells(expected), within(1e-9));

    // Unequal lambdas take Newton steps, which share no code with the ridge's own solver.
    double[] factors = new double[p];
    Arrays.setAll(factors, j -> j == 0 ? 1 + 1e-12 : 1);
    Dataset weighted =
        Dataset.of(data.x(), data.y())
            .withWeights(IntStream.range(0, 40).mapToDouble(i -> 1 + i % 3).toArray());
    Fit own = ridge.loss(new Huber(0.5)).intercept(true).build().fit(weighted);
    assertThat(own.convergence().converged()).isTrue();
    assertThat(Planted.cells(own.slopes()))
        .containsExactly(
            Planted.cells(ridge.penaltyFactors(factors).build().fit(weighted).slopes()),
            within(1e-4));
  }
}
