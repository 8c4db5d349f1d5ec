package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.name.Names;
import com.google.inject.util.Modules;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.junit.jupiter.api.Test;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.penalties.ElasticNet;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.Minimizer;
import org.wmcen.term.Penalty;
import org.wmcen.term.Subproblem;

class WmcenModuleTest {
  private final Planted data = Planted.normal(20, new double[][] {{2, 2, -1}, {0, 0, 1}}, 0.3, 1);

  record Ridge(double weight) implements L1RidgePenalty {
    @Inject
    Ridge(@Named("weight") double weight) {
      this.weight = weight;
    }

    @Override
    public double at(double size, double lambda) {
      return weight * lambda * size * size / 2;
    }

    @Override
    public double l1(double size, double lambda) {
      return 0;
    }

    @Override
    public double ridge(double size, double lambda) {
      return weight * lambda;
    }
  }

  private static Estimator.Builder fixed(Estimator.Builder builder) {
    return builder.lambda(0.1).gamma(1).k(2);
  }

  private Fit fit(Module override) {
    Module options =
        binder -> binder.bind(Estimator.Builder.class).toProvider(() -> fixed(Estimator.builder()));
    return Guice.createInjector(Modules.override(new WmcenModule()).with(options, override))
        .getInstance(Estimator.class)
        .fit(data.x(), data.y());
  }

  @Test
  void itsTermsAreThoseOfWmcen() {
    assertThat(fit(binder -> {}).slopes())
        .isDeepEqualTo(data.fit(fixed(Estimators.wmcen())).slopes());
  }

  @Test
  void anOverridingTermHasItsConstructorInjected() {
    Fit wired =
        fit(
            binder -> {
              binder.bindConstant().annotatedWith(Names.named("weight")).to(3.0);
              binder.bind(Penalty.class).to(Ridge.class);
            });
    Fit plain = data.fit(fixed(Estimators.wmcen()).penalty(new ElasticNet(0)).lambda(0.3));

    assertThat(wired.convergence().objective() / plain.convergence().objective())
        .isBetween(1 - 1e-5, 1 + 1e-5);
  }

  @Test
  void aBoundSolverIsUsed() {
    Fit idle = fit(binder -> binder.bind(Minimizer.class).toInstance(Subproblem::start));

    assertThat(idle.slopes()).isDeepEqualTo(new double[2][3]);
    assertThat(idle.convergence().converged()).isFalse();
  }
}
