package org.wmcen.internal.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.ConvexPenalty;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.LossEvaluator;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;

/**
 * Proves a lower bound on F for a convex loss and penalty. Not thread-safe.
 *
 * <p>By Fenchel duality, any U, and the gradient C of the coupling's quadratic Q at any anchor,
 * give
 *
 * <pre>min F &gt;= U.Y - loss*(U) - penalty*(X'(U - C)) - Q(anchor)</pre>
 *
 * <p>U is first projected so that X'(U - C) is 0 on the unpenalised columns. Then U and C shrink
 * together until both conjugates are finite.
 */
public final class Certificate {
  private static final double[] EXTRA_SHRINKING = {
    0, 1e-14, 1e-12, 1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-4, 1e-2
  };

  private final Problem problem;
  private final int[] responses;
  private final List<LossEvaluator> losses;
  private final List<FreeColumns> projections = new ArrayList<>();

  /** For responses that neither the loss nor the clustering term ties to any others. */
  public Certificate(Problem problem, int[] responses) {
    this.problem = problem;
    this.responses = responses;
    // By identity: linking a record's own hashCode costs a new process 30 ms.
    Set<LossBlock> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    losses =
        Arrays.stream(responses)
            .mapToObj(problem::blockOf)
            .filter(seen::add)
            .map(LossEvaluator::new)
            .toList();
  }

  /**
   * The bound on these responses' part of F. Matrices have q columns, of which only these
   * responses' are read.
   *
   * @param dual U, the loss's gradient with respect to the residuals
   * @param anchor q whole columns, best the fitted values; null if the coupling is 0
   * @param knownConjugate an upper bound on loss*(U), such as U.E - loss(E) for the E at which U is
   *     a gradient; infinity if none is known
   */
  public double lowerBound(
      ConvexPenalty given,
      Setting setting,
      double[][] slopes,
      double[][] dual,
      double @Nullable [][] anchor,
      double knownConjugate) {
    double[][] coupling = anchor == null ? null : setting.couplingGradient(anchor);
    return lowerBound(given, setting, slopes, dual, anchor, coupling, knownConjugate);
  }

  /** The same with C given. Without an anchor, C.F must nowhere exceed the coupling. */
  public double lowerBound(
      ConvexPenalty given,
      Setting setting,
      double[][] slopes,
      double[][] dual,
      double @Nullable [][] anchor,
      double @Nullable [][] coupling,
      double knownConjugate) {
    ConvexPenalty penalty = given.freedAlong(responses, slopes);
    int n = problem.n();
    double[][] projected = new double[problem.q()][];
    double[][] change = new double[problem.q()][];
    double[][] nets = new double[responses.length][];
    int[][] freeColumns = new int[responses.length][];
    double linear = 0;
    double quadratic = 0;
    boolean moved = false;
    for (int at = 0; at < responses.length; at++) {
      int s = responses[at];
      double[] c = coupling == null ? new double[n] : coupling[s];
      FreeColumns free = projection(penalty, s, dual[s]);
      projected[s] = dual[s].clone();
      if (!free.project(projected[s], c, penalty.subgradient(s))) {
        return 0;
      }
      moved |= free.matters();
      change[s] = projected[s].clone();
      Kernels.axpy(-1, dual[s], change[s], n);
      nets[at] = projected[s].clone();
      Kernels.axpy(-1, c, nets[at], n);
      freeColumns[at] = free.columns();
      linear += Kernels.dot(projected[s], problem.y()[s], n);
      quadratic += anchor == null ? 0 : Kernels.dot(c, anchor[s], n) / 2;
    }
    double[][] products = Kernels.cross(problem.x(), nets, n);
    double[][] correlations = new double[problem.q()][];
    for (int at = 0; at < responses.length; at++) {
      int s = responses[at];
      correlations[s] = products[at];
      for (int j : freeColumns[at]) {
        // What rounding left of the projection still counts against the bound.
        linear -= Math.abs(correlations[s][j] * slopes[s][j]);
        correlations[s][j] = 0;
      }
    }
    ConvexPenalty freer = penalty.freedAlong(responses, correlations);
    if (freer != penalty) {
      return lowerBound(freer, setting, slopes, dual, anchor, coupling, knownConjugate);
    }
    double largest = 1 / Math.max(1, penalty.dualNorm(responses, correlations));
    for (LossEvaluator loss : losses) {
      largest = Math.min(largest, loss.largestFactor(projected));
    }
    double best = Double.NEGATIVE_INFINITY;
    double bestFactor = 0;
    for (double extra : EXTRA_SHRINKING) {
      double factor = largest * (1 - extra);
      double lossPart = conjugate(projected, factor);
      if (knownConjugate < Double.POSITIVE_INFINITY && (!moved || factor < 1)) {
        // By convexity, as the new U mixes the old one with a multiple of the projection's change.
        double rest = moved ? (1 - factor) * conjugate(change, factor / (1 - factor)) : 0;
        lossPart = Math.min(lossPart, factor * knownConjugate + rest);
      }
      double bound =
          factor * linear
              - lossPart
              - penalty.conjugate(responses, correlations, factor)
              - factor * factor * quadratic;
      if (bound > best) {
        best = bound;
        bestFactor = factor;
      } else if (best > Double.NEGATIVE_INFINITY) {
        break;
      }
    }
    if (setting.witness() != null) {
      setting
          .witness()
          .record(responses, anchor, bestFactor, best, bestFactor * bestFactor * quadratic);
    }
    return Math.max(0, best);
  }

  private double conjugate(double[][] dual, double factor) {
    double sum = 0;
    for (LossEvaluator loss : losses) {
      sum += loss.conjugate(dual, factor);
    }
    return sum;
  }

  private FreeColumns projection(ConvexPenalty penalty, int s, double[] dual) {
    int[] columns = IntStream.range(0, problem.p()).filter(j -> penalty.isFree(s, j)).toArray();
    LossBlock block = problem.blockOf(s);
    for (FreeColumns known : projections) {
      if (known.serves(block, columns, penalty.flatDirections(s))) {
        return known;
      }
    }
    if (projections.size() == responses.length) {
      projections.remove(0);
    }
    FreeColumns made = new FreeColumns(problem, block, columns, penalty.flatDirections(s), dual);
    projections.add(made);
    return made;
  }
}
