package org.example.plugin;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wmcen.Fit;
import org.wmcen.conformance.Conformance;
import org.wmcen.estimators.Estimators;

class PenaltiesTest {
  private static final double LAMBDA = 0.2;
  private static final TreeLasso TREE =
      new TreeLasso(List.of(List.of(0, 1, 2), List.of(0, 1), List.of(0), List.of(1), List.of(2)));

  private final Cases data =
      Cases.planted(50, 0.5, new double[][] {{3, 2, 0}, {0, 0, 0.7}, {0, 0, 0}, {2, 0.2, 0}});

  @Test
  void theyPassTheKit() {
    Conformance.check(new ExclusiveLasso());
    Conformance.check(TREE, 4, 3);
    Conformance.check(new AdaptiveLasso());
  }

  @Test
  void berhuMinimisesItsObjective() {
    Fit fit = data.fit(Cases.raw().penalty(new Berhu(1)).lambda(LAMBDA));

    Cases.assertMinimises(
        b ->
            data.squares(b)
                + LAMBDA
                    * Arrays.stream(b)
                        .flatMapToDouble(Arrays::stream)
                        .map(v -> Math.abs(v) + Math.pow(Math.max(0, Math.abs(v) - 1), 2) / 2)
                        .sum(),
        fit);
  }

  @Test
  void theExclusiveLassoGivesAPredictorToItsStrongestResponse() {
    Fit fit = data.fit(Cases.raw().penalty(new ExclusiveLasso()).lambda(LAMBDA));

    assertEquals(0, fit.slopes()[3][1], 0);
    Cases.assertMinimises(
        b ->
            data.squares(b)
                + LAMBDA
                    / 2
                    * Arrays.stream(b)
                        .mapToDouble(row -> Math.pow(Arrays.stream(row).map(Math::abs).sum(), 2))
                        .sum(),
        fit);
  }

  @Test
  void theTreeLassoDropsWholeBranches() {
    Fit fit = data.fit(Cases.raw().penalty(TREE).lambda(LAMBDA));

    assertArrayEquals(new double[2], Arrays.copyOf(fit.slopes()[1], 2), 0);
    Cases.assertMinimises(
        b ->
            data.squares(b)
                + LAMBDA
                    * Arrays.stream(b)
                        .mapToDouble(
                            row ->
                                Arrays.stream(row).map(Math::abs).sum()
                                    + Math.hypot(row[0], row[1])
                                    + Math.hypot(Math.hypot(row[0], row[1]), row[2]))
                        .sum(),
        fit);
  }

  @Test
  void theAdaptiveLassoKeepsFewerFalsePredictors() {
    Cases sparse = Cases.sparse(80, 30, 1, 3, -2, 2);

    Fit once = sparse.fit(Estimators.wlasso());
    Fit twice = sparse.fit(Estimators.wlasso().stages(new AdaptiveLasso()));

    assertArrayEquals(new int[] {0, 1, 2}, Arrays.copyOf(Cases.support(twice), 3));
    assertTrue(Cases.support(twice).length < Cases.support(once).length);
  }
}
