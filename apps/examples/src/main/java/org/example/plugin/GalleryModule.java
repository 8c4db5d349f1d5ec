package org.example.plugin;

import org.wmcen.estimators.Estimators;
import org.wmcen.registry.Parameter;
import org.wmcen.registry.TermModule;

/** Names the gallery's variants, but for those that hold data of their own. */
public final class GalleryModule extends TermModule {
  @Override
  protected void configure() {
    loss(
        "expectile",
        "asymmetric least squares",
        spec -> new Expectile(spec.number("tau")),
        Parameter.of("tau", 0.5, "the weight of positive residuals, between 0 and 1"));
    loss("root-mean-square", "the square-root lasso's loss", spec -> new RootMeanSquare());
    loss("gamma-deviance", "gamma regression with a log link", spec -> new GammaDeviance());
    penalty(
        "berhu",
        "a lasso for small slopes, and a ridge for large ones",
        spec -> new Berhu(spec.number("knee")),
        Parameter.of("knee", 1, "the slope at which the ridge begins"));
    penalty(
        "exclusive-lasso", "responses compete for each predictor", spec -> new ExclusiveLasso());
    coupling("kmedians", "clusters around their medians", spec -> new KMedians());
    coupling("precision", "the residuals' precision matrix", spec -> new Precision());
    score(
        "trimmed",
        "the root mean of the smallest squared errors",
        spec -> new TrimmedError(spec.number("kept")),
        Parameter.of("kept", 0.75, "the share of the rows that is scored"));
    criterion(
        "ebic",
        "BIC with a price for the number of models",
        spec -> new ExtendedBic(spec.number("weight")),
        Parameter.of("weight", 1, "the multiplier of that price, from 0 to 1"));
    solver(
        "algorithm-one",
        "the paper's algorithm, in plain tensor operations",
        spec -> new AlgorithmOne());
    method(
        "adaptive-lasso",
        "wlasso, then again with each lambda over its slope's size",
        spec -> Estimators.wlasso().name("adaptive-lasso").stages(new AdaptiveLasso()));
  }
}
