package org.wmcen.internal.solve;

import org.wmcen.Solver;

/** How a problem is minimised, and how exactly. */
public record Solving(Solver solver, boolean accelerate, double tolerance, int maxIterations) {}
