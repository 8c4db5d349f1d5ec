package org.wmcen.internal.solve;

import org.jspecify.annotations.Nullable;
import org.wmcen.Solver;
import org.wmcen.term.Minimizer;

/** How a problem is minimised, and how exactly. */
public record Solving(
    Solver solver,
    @Nullable Minimizer minimizer,
    boolean accelerate,
    double tolerance,
    int maxIterations) {}
