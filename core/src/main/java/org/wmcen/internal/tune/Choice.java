package org.wmcen.internal.tune;

/**
 * What tuning chose.
 *
 * @param whole the whole data set, with each response's share of lambda
 * @param pathLambdas the lambdas worth drawing a path over; none if lambda was not tuned
 */
public record Choice(Training whole, GridPoint point, double[] pathLambdas) {}
