package org.example.plugin;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.util.Modules;
import org.junit.jupiter.api.Test;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.conformance.Conformance;
import org.wmcen.estimators.Estimators;
import org.wmcen.estimators.WmcenModule;
import org.wmcen.term.Loss;

class WaysInTest {
  private final Cases data = Cases.planted(20, 0.3, new double[][] {{2, 2, -1}, {0, 0, 1}});

  @Test
  void algorithmOnePassesTheKit() {
    Conformance.check(new AlgorithmOne(), Estimators.wmcen().tolerance(1e-3).build());
  }

  @Test
  void algorithmOneReachesTheBuiltInOptimum() {
    double[][] x = data.x();
    double[][] y = data.y();

    Estimator.Builder builder = Estimators.wmcen().lambda(0.1).gamma(1).k(2).tolerance(1e-3);
    Fit builtIn = builder.build().fit(x, y);
    Fit own = builder.solver(new AlgorithmOne()).build().fit(x, y);

    assertTrue(own.convergence().converged());
    assertArrayEquals(new int[] {1, 1, 2}, own.clusters());
    assertEquals(1, own.convergence().objective() / builtIn.convergence().objective(), 1e-3);
  }

  @Test
  void anOverrideSwapsOneTerm() {
    Module cauchy = binder -> binder.bind(Loss.class).toInstance(new Cauchy(1));
    Module wiring = Modules.override(new WmcenModule()).with(cauchy);
    Estimator estimator = Guice.createInjector(wiring).getInstance(Estimator.class);

    Fit fit = data.fit(estimator.toBuilder().lambda(0.1).gamma(0));

    assertEquals("cauchy:width=1.0", fit.settings().get("loss"));
    assertEquals("lasso", fit.settings().get("penalty"));
  }
}
