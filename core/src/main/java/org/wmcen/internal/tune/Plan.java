package org.wmcen.internal.tune;

import org.wmcen.Bounds;
import org.wmcen.ScaleX;
import org.wmcen.internal.problem.Formulation;
import org.wmcen.internal.solve.Solving;

/** All that decides the result of one stage of a fit. */
public record Plan(
    Formulation formulation, Solving solving, Request request, Validation validation, long seed) {
  public Plan judgedBy(Validation other, long otherSeed) {
    return new Plan(formulation, solving, request, other, otherSeed);
  }

  /**
   * This plan as a member of another's blend. The other's link, bounds, penalty factors, scaling of
   * the predictors and lack of an intercept hold for the whole model, unless this plan has its own.
   */
  public Plan within(Plan lead) {
    Formulation first = lead.formulation;
    Formulation own = formulation;
    return new Plan(
        new Formulation(
            first.linkLoss() != null && own.linkLoss() == null ? first.loss() : own.loss(),
            own.penalty(),
            own.clustering(),
            own.scaleX() == ScaleX.SD ? first.scaleX() : own.scaleX(),
            own.scaleY(),
            own.intercept() && first.intercept(),
            own.bounds() == Bounds.none() ? first.bounds() : own.bounds(),
            own.predictorGroups()),
        solving,
        new Request(
            request.lambdas(),
            request.responseLambdas(),
            request.lambdaRule(),
            request.lambdaBy(),
            request.penaltyFactors().length == 0
                ? lead.request.penaltyFactors()
                : request.penaltyFactors(),
            request.gammas(),
            request.ks()),
        validation,
        seed);
  }
}
