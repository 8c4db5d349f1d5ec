package org.wmcen.estimators;

import org.wmcen.penalties.AdaptiveWeights;
import org.wmcen.registry.Parameter;
import org.wmcen.registry.TermModule;
import org.wmcen.term.Criterion;

/** Names the preset methods, and the information criteria. */
public final class MethodModule extends TermModule {
  @Override
  protected void configure() {
    method("wmcen", "wilcoxon, lasso and kmeans, with one lambda", spec -> Estimators.wmcen());
    method("mcen", "squared, lasso and kmeans, with one lambda", spec -> Estimators.mcen());
    method("sen", "squared and elastic-net, with a lambda per response", spec -> Estimators.sen());
    method("wlasso", "wilcoxon and lasso, with a lambda per response", spec -> Estimators.wlasso());
    method(
        "blend",
        "an average of wmcen, a near-median lasso and two ridges, chosen on held-out rows",
        spec -> Estimators.blend());
    criterion("bic", "the deviance, plus log(n) for each slope", spec -> Criterion.bic());
    criterion(
        "hbic",
        "bic with a higher price for a slope, for p near n or above",
        spec -> Criterion.highDimensionalBic());
    AdaptiveWeights defaults = new AdaptiveWeights();
    method(
        "adaptive",
        "wmcen with an elastic net, then a second stage that penalises large slopes less",
        spec ->
            Estimators.adaptive()
                .stages(
                    new AdaptiveWeights(
                        spec.number("strength"),
                        spec.number("cutoff"),
                        spec.number("power"),
                        spec.number("pooling"))),
        Parameter.of(
            "strength", defaults.strength(), "how far large slopes are spared, at least 0"),
        Parameter.of(
            "cutoff",
            defaults.cutoff(),
            "the share of a typical slope from which one is large, above 0"),
        Parameter.of("power", defaults.power(), "how steep the step at the cutoff is, above 0"),
        Parameter.of(
            "pooling",
            defaults.pooling(),
            "0 weighs by a response's own slopes, 1 by its cluster's mean"));
  }
}
