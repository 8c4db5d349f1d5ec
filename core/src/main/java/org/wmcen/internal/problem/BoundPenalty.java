package org.wmcen.internal.problem;

import org.jspecify.annotations.Nullable;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.Penalty;
import org.wmcen.term.ProximalPenalty;

/**
 * A penalty on one training set, with what it offers the solvers. Each capability is the penalty
 * itself under that interface, or null.
 */
public record BoundPenalty(
    Penalty term, @Nullable L1RidgePenalty separable, @Nullable ProximalPenalty proximal) {
  static BoundPenalty of(Penalty penalty) {
    return new BoundPenalty(
        penalty,
        penalty instanceof L1RidgePenalty offered ? offered : null,
        penalty instanceof ProximalPenalty offered ? offered : null);
  }
}
