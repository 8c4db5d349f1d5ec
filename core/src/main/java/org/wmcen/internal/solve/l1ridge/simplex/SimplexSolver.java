package org.wmcen.internal.solve.l1ridge.simplex;

import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Interrupts;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.L1Ridge;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.LossEvaluator;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.proof.Certificate;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Stopping;

/**
 * Minimises a rank loss and a weighted L1 penalty for one response, by the simplex method on the
 * sorted residuals. It keeps each response's last vertex, so the next lambda is a few pivots away.
 */
public final class SimplexSolver {
  /** A pivot passes a number of kinks that grows as n^2, so Newton steps win on taller data. */
  private static final int MOST_ROWS = 300;

  /** Newton steps can stop early where no proof is needed, and pivots cannot. */
  private static final int MOST_ROWS_UNPROVEN = 150;

  private static final int PIVOTS_PER_ROW = 100;
  private static final int REFRESH_EVERY = 64;

  private final Problem problem;
  private final @Nullable Vertex[] vertices;

  public SimplexSolver(Problem problem) {
    this.problem = problem;
    vertices = new Vertex[problem.q()];
  }

  /** Whether this response's problem is a linear program of a size that suits pivoting. */
  public boolean suits(int response, L1Ridge weights, Stopping stopping) {
    return problem.n() <= (stopping.proves() ? MOST_ROWS : MOST_ROWS_UNPROVEN)
        && problem.blockOf(response).loss().ranks() != null
        && allEqual(weights.ridge()[response], 0);
  }

  /** Whether it also has every row, at one weight. */
  public boolean serves(int response, L1Ridge weights, Stopping stopping) {
    LossBlock block = problem.blockOf(response);
    return suits(response, weights, stopping)
        && block.rows().length == problem.n()
        && allEqual(Objects.requireNonNull(block.loss().ranks()).rowWeights(problem.n()), 1);
  }

  private static boolean allEqual(double[] values, double wanted) {
    for (double value : values) {
      if (value != wanted) {
        return false;
      }
    }
    return true;
  }

  /** Solves a response that it serves. Different responses may run at once. */
  public Outcome minimise(
      int s, L1Ridge weights, Setting setting, Iterate iterate, Stopping stopping) {
    Vertex vertex = vertices[s];
    if (vertex == null) {
      vertex =
          new Vertex(
              Objects.requireNonNull(problem.blockOf(s).loss().ranks()),
              problem.x(),
              problem.inverseNorms(),
              problem.y()[s],
              problem.spread(s));
    }
    vertex.reweight(weights.l1()[s], weights.signs()[s]);
    int most = Math.min(stopping.maxIterations(), PIVOTS_PER_ROW * problem.n());
    DoubleStream.Builder trace = DoubleStream.builder();
    int pivots = 0;
    boolean open = vertex.findEdge(stopping.tolerance() / 100);
    while (open && pivots < most && vertex.pivot()) {
      Interrupts.check();
      if (++pivots % REFRESH_EVERY == 0) {
        vertex.refresh();
      }
      if (stopping.proves()) {
        trace.add(vertex.objective());
      }
      if (stopping.observer() != null) {
        vertex.slopes(problem.y()[s], iterate.slopes()[s]);
        stopping.observer().stepped(problem, setting, iterate, 0);
      }
      open = vertex.findEdge(stopping.tolerance() / 100);
    }

    vertex.slopes(problem.y()[s], iterate.slopes()[s]);
    System.arraycopy(vertex.dual, 0, iterate.dual()[s], 0, problem.n());

    double[] residuals = problem.y()[s].clone();
    Kernels.axpy(-1, problem.fitted(iterate.slopes()[s]), residuals, problem.n());
    double objective =
        new LossEvaluator(problem.blockOf(s)).valueOf(new double[][] {residuals})
            + weights.value(s, iterate.slopes()[s]);
    int[] group = {s};
    double bound =
        stopping.proves()
            ? new Certificate(problem, group)
                .lowerBound(weights, setting, iterate.slopes(), iterate.dual(), null, 0)
            : Kernels.dot(vertex.dual, problem.y()[s], problem.n());
    boolean converged =
        !open
            && Math.abs(objective - bound)
                <= stopping.allowedGap(objective, problem.robustScale(group));
    vertices[s] = converged ? vertex : null;

    return new Outcome(
        converged,
        objective,
        stopping.proves() ? objective - bound : Double.NaN,
        pivots,
        trace.build().toArray());
  }
}
