package org.wmcen.internal.tune;

import org.wmcen.internal.problem.Formulation;
import org.wmcen.internal.solve.Solving;

/** All that decides the result of one stage of a fit. */
public record Plan(
    Formulation formulation, Solving solving, Request request, Validation validation, long seed) {
  public Plan judgedBy(Validation other, long otherSeed) {
    return new Plan(formulation, solving, request, other, otherSeed);
  }
}
