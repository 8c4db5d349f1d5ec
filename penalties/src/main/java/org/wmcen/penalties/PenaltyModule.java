package org.wmcen.penalties;

import org.wmcen.registry.Parameter;
import org.wmcen.registry.TermModule;

/** Names the built-in penalties and lambda rules. */
public final class PenaltyModule extends TermModule {
  @Override
  protected void configure() {
    penalty("lasso", "sum of absolute slopes", spec -> new Lasso());
    penalty(
        "elastic-net",
        "a mix of lasso and ridge, as in glmnet",
        spec -> new ElasticNet(spec.number("alpha")),
        Parameter.of("alpha", 0.5, "the lasso's share, from 0 to 1"));
    penalty(
        "perturbed-lasso",
        "the paper's smooth lasso, which gives no exact zeros",
        spec -> new PerturbedLasso(spec.number("epsilon")),
        Parameter.of("epsilon", 1e-6, "the width of the rounded kink, above 0"));
    penalty(
        "scad",
        "a lasso that fades out for large slopes",
        spec -> new Scad(spec.number("a")),
        Parameter.of("a", 3.7, "slopes beyond a times lambda are free; above 2"));
    penalty(
        "mcp",
        "a lasso that fades out from 0 onwards",
        spec -> new Mcp(spec.number("a")),
        Parameter.of("a", 3, "slopes beyond a times lambda are free; above 1"));
    penalty(
        "group-lasso",
        "keeps or drops a predictor, or a group of them, for all responses",
        spec -> new GroupLasso());
    penalty(
        "sparse-group",
        "a mix of lasso and group-lasso",
        spec -> new SparseGroup(spec.number("alpha")),
        Parameter.of("alpha", 0.5, "the lasso's share, from 0 to 1"));
    penalty(
        "fused",
        "runs of equal slopes along the predictors, as for a spectrum",
        spec -> new Fused(spec.number("alpha")),
        Parameter.of("alpha", 0.5, "the lasso's share, from 0 to 1"));
    penalty("nuclear", "slopes of low rank", spec -> new Nuclear());
    penalty(
        "sorted-l1",
        "SLOPE: a lasso in which larger slopes pay more",
        spec -> new SortedL1(spec.number("fdr")),
        Parameter.of("fdr", 0.1, "how fast the weights fall, from 1e-6 to below 1"));
    penalty("nonnegative-lasso", "the lasso with no slope below 0", spec -> new NonnegativeLasso());
    PivotalLambda defaults = new PivotalLambda();
    lambdaRule(
        "pivotal",
        "a lambda from simulated ranks, with no cross-validation over lambda",
        spec ->
            new PivotalLambda(spec.number("alpha"), spec.number("margin"), spec.integer("draws")),
        Parameter.of(
            "alpha", defaults.alpha(), "the chance that noise exceeds lambda, between 0 and 1"),
        Parameter.of("margin", defaults.margin(), "a multiplier of lambda, above 0"),
        Parameter.of("draws", defaults.draws(), "the number of simulated permutations"));
  }
}
