package org.wmcen.internal.tune;

import org.jspecify.annotations.Nullable;
import org.wmcen.LambdaBy;
import org.wmcen.term.LambdaRule;

/**
 * What the user fixed of lambda, gamma and k, or gave as their candidates. An empty array leaves it
 * to the data. Nobody changes the arrays.
 */
public record Request(
    double[] lambdas,
    double[] responseLambdas,
    @Nullable LambdaRule lambdaRule,
    LambdaBy lambdaBy,
    double[] penaltyFactors,
    double[] gammas,
    int[] ks) {}
