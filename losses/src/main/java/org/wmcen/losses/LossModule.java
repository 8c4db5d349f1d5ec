package org.wmcen.losses;

import org.wmcen.registry.Parameter;
import org.wmcen.registry.TermModule;

/** Names the built-in losses. */
public final class LossModule extends TermModule {
  private enum CouplingRows {
    PLAIN,
    WEIGHTED
  }

  @Override
  protected void configure() {
    loss(
        "wilcoxon",
        "mean absolute difference of residuals, within each response",
        spec -> new Wilcoxon());
    loss(
        "smooth-wilcoxon",
        "wilcoxon with its kink rounded off, for ratings and other tied responses",
        spec ->
            spec.text("width").equals("auto")
                ? new SmoothWilcoxon()
                : new SmoothWilcoxon(spec.number("width")),
        Parameter.of("width", "auto", "the bend, in units of the scaled response, above 0"));
    loss("zhou", "mean Euclidean distance between rows of residuals", spec -> new Zhou());
    loss("squared", "least squares, scaled as in glmnet", spec -> new Squared());
    loss(
        "weighted-wilcoxon",
        "wilcoxon with less weight on rows whose predictors lie far out",
        spec -> {
          WeightedWilcoxon loss = new WeightedWilcoxon(spec.number("power"));
          return spec.choice("coupling", CouplingRows.class) == CouplingRows.WEIGHTED
              ? loss.withWeightedCoupling()
              : loss;
        },
        Parameter.of("power", 2, "how fast a weight falls with the robust distance, above 0"),
        Parameter.of(
            "coupling", "plain", "plain, or weighted to discount far rows in the coupling too"));
    loss(
        "rank",
        "rank dispersion with other scores",
        spec -> new Rank(spec.choice("scores", Rank.Scores.class)),
        Parameter.of("scores", "normal", "sign, normal or bent"));
    loss(
        "huber",
        "least squares near 0, and linear beyond delta",
        spec -> new Huber(spec.number("delta")),
        Parameter.of("delta", 1.345, "the bend, in units of the scaled response, above 0"));
    loss(
        "quantile",
        "the check loss of quantile regression",
        spec -> new Quantile(spec.number("tau")),
        Parameter.of("tau", 0.5, "the quantile, between 0 and 1"));
    loss("binomial", "logistic regression, for responses with two classes", spec -> new Binomial());
    loss("poisson", "log-linear regression, for counts", spec -> new Poisson());
  }
}
