package org.wmcen.internal.solve.own;

import java.util.Arrays;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Interrupts;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.Curvature;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.Objective;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.term.Loss;
import org.wmcen.term.Penalty;
import org.wmcen.term.Quadratic;
import org.wmcen.term.Subproblem;
import org.wmcen.term.Tensors;

/** One solve, in tensors whose last row is the intercept if the problem solves for one. */
record TensorProblem(
    Problem problem, Setting setting, Iterate from, Stopping stopping, String solver)
    implements Subproblem {
  private int width() {
    return problem.p() + (problem.solvesIntercept() ? 1 : 0);
  }

  private double[][] padded(double[][] columns) {
    return Arrays.stream(columns)
        .map(column -> Arrays.copyOf(column, width()))
        .toArray(double[][]::new);
  }

  /** Writes the coefficients into an iterate, and returns it. */
  Iterate read(INDArray coefficients, Iterate into) {
    Interrupts.check();
    if (!Arrays.equals(coefficients.shape(), new long[] {width(), problem.q()})) {
      throw new InvalidInputException(
          "the solver "
              + solver
              + " gave coefficients of shape "
              + Arrays.toString(coefficients.shape())
              + ", but its start has "
              + width()
              + " rows and "
              + problem.q()
              + " columns");
    }
    double[][] columns = Tensors.columns(coefficients);
    for (int s = 0; s < columns.length; s++) {
      if (!Arrays.stream(columns[s]).allMatch(Double::isFinite)) {
        throw new InvalidInputException(
            "the solver " + solver + " gave a coefficient that is not finite");
      }
      System.arraycopy(columns[s], 0, into.slopes()[s], 0, problem.p());
      into.intercepts()[s] = problem.solvesIntercept() ? columns[s][problem.p()] : 0;
    }
    return into;
  }

  private Iterate at(INDArray coefficients) {
    return read(coefficients, Iterate.zero(problem));
  }

  @Override
  public INDArray x() {
    double[] ones = new double[problem.n()];
    Arrays.fill(ones, 1);
    double[][] columns = new double[width()][];
    Arrays.setAll(columns, j -> j < problem.p() ? problem.x()[j] : ones);
    return Tensors.ofColumns(columns);
  }

  @Override
  public INDArray y() {
    return Tensors.ofColumns(problem.y());
  }

  @Override
  public INDArray lambdas() {
    return Tensors.ofColumns(padded(setting.lambdas()));
  }

  @Override
  public INDArray gram() {
    int n = problem.n();
    double[][] weighted = new double[width()][n];
    for (int j = 0; j < problem.p(); j++) {
      double[] x = problem.x()[j];
      Arrays.setAll(weighted[j], i -> problem.weights()[i] * x[i] / n);
    }
    return Tensors.ofColumns(padded(Kernels.cross(problem.x(), weighted, n)));
  }

  @Override
  public INDArray coupling() {
    return Tensors.map(
        Tensors.ofColumns(setting.form().state().matrix()), c -> setting.gamma() * c);
  }

  @Override
  public INDArray start() {
    double[][] columns = padded(from.slopes());
    for (int s = 0; problem.solvesIntercept() && s < columns.length; s++) {
      columns[s][problem.p()] = from.intercepts()[s];
    }
    return Tensors.ofColumns(columns);
  }

  @Override
  public Loss loss(int response) {
    return problem.blockOf(response).loss().term();
  }

  @Override
  public Penalty penalty() {
    return problem.penalty().term();
  }

  @Override
  public double objective(INDArray coefficients, double smoothing) {
    return Objective.of(problem, problem.y(), setting, at(coefficients), smoothing);
  }

  @Override
  public Parabola majorizeLoss(INDArray coefficients, int response, double smoothing) {
    Iterate point = at(coefficients);
    LossBlock block = problem.blockOf(response);
    double[][] residuals =
        block.gather(Problem.residuals(problem.y(), problem.fitted(point), point.intercepts()));
    Quadratic quadratic = loss(response).majorize(Tensors.ofColumns(residuals), smoothing);
    int column = residuals.length == 1 ? 0 : response;
    int[] rows = block.rows();
    double[][] lower = new double[rows.length][rows.length];
    Curvature.of(quadratic, residuals).get(column).fillLower(lower);
    double[] own =
        quadratic
            .linear()
            .map(Tensors::columns)
            .map(all -> all[column])
            .orElse(new double[rows.length]);
    double[][] hessian = new double[problem.n()][problem.n()];
    double[] linear = new double[problem.n()];
    for (int i = 0; i < rows.length; i++) {
      linear[rows[i]] = own[i];
      for (int j = 0; j <= i; j++) {
        hessian[rows[i]][rows[j]] = lower[i][j];
        hessian[rows[j]][rows[i]] = lower[i][j];
      }
    }
    return new Parabola(Tensors.ofColumns(hessian), Tensors.ofColumns(linear));
  }

  @Override
  public INDArray majorizePenalty(INDArray coefficients, double smoothing) {
    INDArray slopes = Tensors.ofColumns(at(coefficients).slopes());
    INDArray weights = penalty().majorize(slopes, Tensors.ofColumns(setting.lambdas()), smoothing);
    return Tensors.ofColumns(padded(Tensors.columns(weights)));
  }

  @Override
  public double allowedGap(INDArray coefficients) {
    return stopping.allowedGap(
        objective(coefficients, 0), problem.robustScale(problem.allResponses()));
  }

  @Override
  public int maxSteps() {
    return stopping.maxIterations();
  }
}
