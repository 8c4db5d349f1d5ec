package org.wmcen.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.ops.transforms.Transforms;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.losses.Wilcoxon;
import org.wmcen.penalties.Lasso;
import org.wmcen.term.Quadratic;
import org.wmcen.term.Tensors;

/**
 * The Wilcoxon pair weights 1 / (m sqrt(d^2 + delta^2)), made in three ways that must agree before
 * any is timed. A step that turns them into their Laplacian L and into X'LX is timed apart.
 */
@SuppressWarnings("NullAway.Init")
public class PairWeights extends Timed {
  private static final double SMOOTHING = 1e-3;
  private static final double AGREEMENT = 1e-11;

  @Param({"50", "500", "5000"})
  public int n;

  private double share;
  private double[] residuals;
  private INDArray column;
  private INDArray row;
  private INDArray tensor;
  private double[][] weights;
  private Quadratic.PairWeights pairs;

  @Setup
  public void prepare() {
    share = 2.0 / n / (n - 1);
    residuals = normal(n, new Random(1));
    column = Tensors.ofColumns(residuals);
    row = column.reshape(1, n);
    tensor = Nd4j.create(column.dataType(), n, n);
    weights = new double[n][n];
    pairs = new Wilcoxon().majorize(column, SMOOTHING).pairWeights().orElseThrow();
    double[][] expected = Tensors.columns(broadcasting());
    requireAgreement(expected, plainLoop());
    weights = new double[n][n];
    requireAgreement(expected, tuned());
  }

  /** In place, so that it allocates no square tensor. */
  @Benchmark
  public INDArray broadcasting() {
    INDArray square = tensor.assign(0).addiColumnVector(column).subiRowVector(row);
    return Transforms.sqrt(square.muli(square).addi(SMOOTHING * SMOOTHING), false).rdivi(share);
  }

  @Benchmark
  public double[][] plainLoop() {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double difference = residuals[i] - residuals[j];
        weights[i][j] = share / Math.sqrt(difference * difference + SMOOTHING * SMOOTHING);
      }
    }
    return weights;
  }

  /** The engine's own calls. The weights are symmetric, so it asks only for the lower triangle. */
  @Benchmark
  public double[][] tuned() {
    for (int i = 1; i < n; i++) {
      pairs.fillBefore(0, i, weights[i]);
    }
    return weights;
  }

  /** One plain MM step on one response: the weights, L, X'LX and the smoothed loss. */
  @Benchmark
  @OperationsPerInvocation(MmStep.STEPS)
  public Fit step(Predictors predictors) {
    return MmStep.steps(
        Estimator.builder().loss(new Wilcoxon()).penalty(new Lasso()).accelerate(false),
        predictors.with(residuals));
  }

  private static double[] normal(int count, Random random) {
    return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
  }

  private static void requireAgreement(double[][] expected, double[][] actual) {
    for (int i = 0; i < expected.length; i++) {
      for (int j = 0; j < i; j++) {
        if (!(Math.abs(actual[i][j] / expected[i][j] - 1) <= AGREEMENT)) {
          throw new IllegalStateException("the weights differ at " + i + ", " + j);
        }
      }
    }
  }

  /** X, for X'LX. */
  @State(Scope.Thread)
  public static class Predictors {
    @Param({"12", "100"})
    public int p;

    private double[][] columns = {};

    private Dataset with(double[] response) {
      if (columns.length == 0) {
        Random random = new Random(2);
        columns = new double[p][];
        Arrays.setAll(columns, j -> normal(response.length, random));
      }
      return Dataset.ofColumns(columns, new double[][] {response});
    }
  }
}
