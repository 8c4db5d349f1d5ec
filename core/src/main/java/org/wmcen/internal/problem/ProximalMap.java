package org.wmcen.internal.problem;

/** A convex part of the penalty at fixed lambdas. Matrices are q columns of p. */
public interface ProximalMap {
  /** The B that minimises step * value(B) + |B - point|^2 / 2, in new arrays. */
  double[][] prox(double[][] point, double step);

  /** Not negative, and infinite where a constraint is broken. */
  double value(double[][] slopes);
}
