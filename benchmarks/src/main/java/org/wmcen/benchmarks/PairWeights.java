package org.wmcen.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.ops.transforms.Transforms;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.wmcen.internal.math.Blas;
import org.wmcen.internal.problem.Curvature;
import org.wmcen.losses.Wilcoxon;
import org.wmcen.term.Tensors;

/**
 * The Wilcoxon pair weights 1 / (m sqrt(d^2 + delta^2)) and their n-by-n Laplacian L, made in three
 * ways that must agree before any is timed. X'LX, which includes them, is timed apart.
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
  private double[][] laplacian;
  private Curvature curvature;

  @Setup
  public void prepare() {
    share = 2.0 / n / (n - 1);
    residuals = normal(n, new Random(1));
    column = Tensors.ofColumns(residuals);
    row = column.reshape(1, n);
    tensor = Nd4j.create(column.dataType(), n, n);
    laplacian = new double[n][n];
    curvature =
        Curvature.of(new Wilcoxon().majorize(column, SMOOTHING), new double[][] {residuals}).get(0);
    double[][] expected = Tensors.columns(broadcasting());
    requireAgreement(expected, plainLoop());
    laplacian = new double[n][n];
    requireAgreement(expected, tuned());
  }

  /** In place wherever ND4J can, so that it allocates no square tensor. */
  @Benchmark
  public INDArray broadcasting() {
    INDArray weights = tensor.assign(0).addiColumnVector(column).subiRowVector(row);
    Transforms.sqrt(weights.muli(weights).addi(SMOOTHING * SMOOTHING), false).rdivi(-share);
    INDArray diagonal = Nd4j.create(weights.data(), new long[] {n}, new long[] {n + 1L}, 0, 'c');
    diagonal.assign(0);
    diagonal.assign(weights.sum(1).negi());
    return weights;
  }

  @Benchmark
  public double[][] plainLoop() {
    for (int i = 0; i < n; i++) {
      double degree = 0;
      for (int j = 0; j < n; j++) {
        double difference = residuals[i] - residuals[j];
        double weight =
            i == j ? 0 : share / Math.sqrt(difference * difference + SMOOTHING * SMOOTHING);
        laplacian[i][j] = -weight;
        degree += weight;
      }
      laplacian[i][i] = degree;
    }
    return laplacian;
  }

  /** The engine's own call. L is symmetric, so the engine makes only its lower triangle. */
  @Benchmark
  public double[][] tuned() {
    curvature.fillLower(laplacian);
    return laplacian;
  }

  @Benchmark
  public double[][] sandwich(Predictors predictors) {
    return curvature.sandwich(predictors.columns(n), predictors.blas);
  }

  private static double[] normal(int count, Random random) {
    return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
  }

  private static void requireAgreement(double[][] expected, double[][] actual) {
    for (int i = 0; i < expected.length; i++) {
      for (int j = 0; j <= i; j++) {
        if (!(Math.abs(actual[i][j] / expected[i][j] - 1) <= AGREEMENT)) {
          throw new IllegalStateException("the Laplacians differ at " + i + ", " + j);
        }
      }
    }
  }

  /** X, for X'LX. */
  @State(Scope.Thread)
  public static class Predictors {
    @Param({"12", "100"})
    public int p;

    private final Blas blas = new Blas();
    private double[][] columns = {};

    private double[][] columns(int rows) {
      if (columns.length == 0) {
        Random random = new Random(2);
        columns = new double[p][];
        Arrays.setAll(columns, j -> normal(rows, random));
      }
      return columns;
    }
  }
}
