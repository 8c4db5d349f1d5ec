package org.example.plugin;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.wmcen.term.Minimizer;
import org.wmcen.term.Subproblem;

/**
 * The inner loop of Algorithm 1 of Hiraishi, Tanioka and Yadohisa (2022), in plain tensor
 * operations. The engine runs the outer loop, which updates the clusters. The weights come from the
 * terms, so any terms with majorizers will do. The paper's pair weights are infinite at a tie, so
 * they are smoothed, by a width that falls until it hides less than the gap may be.
 */
public record AlgorithmOne() implements Minimizer {
  @Override
  public INDArray minimize(Subproblem problem) {
    INDArray b = problem.start();
    int steps = 0;
    for (double smoothing = 1; ; smoothing /= 4) {
      double before;
      double after = problem.objective(b, smoothing);
      double threshold = problem.allowedGap(b) / 1000;
      do {
        before = after;
        b = step(problem, b, smoothing);
        after = problem.objective(b, smoothing);
      } while (++steps < problem.maxSteps() && before - after >= threshold);
      double hidden = Math.abs(problem.objective(b, 0) - after);
      if (steps >= problem.maxSteps() || !(hidden > problem.allowedGap(b) / 4)) {
        return b;
      }
    }
  }

  /** From the slopes at step t to those at t + 1, a response at a time. */
  public static INDArray step(Subproblem problem, INDArray last, double smoothing) {
    INDArray x = problem.x();
    INDArray gram = problem.gram(); // X'X / n
    INDArray c = problem.coupling(); // for clusters, gamma (I - U diag(1/q_l) U')
    INDArray psi = problem.majorizePenalty(last, smoothing); // 2 lambda Psi'Psi
    INDArray b = last.dup();
    for (int s = 0; s < b.columns(); s++) {
      // The hessian L is the pair weights' Laplacian: X'LX = 2 sum w r r', and X'Ly = 2 sum w g r.
      Subproblem.Parabola loss = problem.majorizeLoss(last, s, smoothing);
      INDArray xl = x.transpose().mmul(loss.hessian());
      INDArray own = gram.mul(c.getDouble(s, s));
      INDArray others = gram.mmul(b).mmul(c.getColumns(s)).sub(own.mmul(b.getColumns(s)));
      INDArray left = xl.mmul(x).add(Nd4j.diag(psi.getColumn(s).dup())).add(own);
      INDArray right =
          xl.mmul(problem.y().getColumns(s)).add(x.transpose().mmul(loss.linear())).sub(others);
      b.putColumn(s, Nd4j.linalg().solve(left, right));
    }
    return b;
  }

  @Override
  public String describe() {
    return "algorithm-one";
  }
}
