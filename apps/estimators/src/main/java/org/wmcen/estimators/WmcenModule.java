package org.wmcen.estimators;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.multibindings.OptionalBinder;
import java.util.Optional;
import org.wmcen.Estimator;
import org.wmcen.clustering.KMeans;
import org.wmcen.losses.Wilcoxon;
import org.wmcen.penalties.Lasso;
import org.wmcen.term.Coupling;
import org.wmcen.term.Loss;
import org.wmcen.term.Minimizer;
import org.wmcen.term.Penalty;

/**
 * A Guice module that provides an {@link Estimator} with the terms of {@link Estimators#wmcen}.
 * {@code Modules.override} swaps the {@link Loss}, the {@link Penalty}, the {@link Coupling}, or
 * the {@link Estimator.Builder} that holds the other options. Binding a {@link Minimizer} adds a
 * solver.
 */
public final class WmcenModule extends AbstractModule {
  @Override
  protected void configure() {
    bind(Loss.class).to(Wilcoxon.class);
    bind(Penalty.class).to(Lasso.class);
    bind(Coupling.class).to(KMeans.class);
    bind(Estimator.Builder.class).toProvider(Estimator::builder);
    OptionalBinder.newOptionalBinder(binder(), Minimizer.class);
  }

  @Provides
  static Estimator estimator(
      Estimator.Builder options,
      Loss loss,
      Penalty penalty,
      Coupling coupling,
      Optional<Minimizer> solver) {
    Estimator.Builder builder = options.loss(loss).penalty(penalty).coupling(coupling);
    solver.ifPresent(builder::solver);
    return builder.build();
  }
}
