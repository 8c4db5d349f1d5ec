package org.wmcen.benchmarks;

import java.util.Arrays;
import java.util.Random;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.wmcen.internal.math.SortedSum;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.Problem;
import org.wmcen.term.ProximalPenalty;
import org.wmcen.term.RankLoss;
import org.wmcen.term.RowLoss;
import org.wmcen.term.Tensors;

/** The proximal map of a loss on one response, and of a penalty on all slopes. */
public class ProximalMaps extends Timed {
  private static final double STEP = 0.1;

  @Benchmark
  public double[] loss(Residuals residuals) {
    residuals.turn ^= 1;
    residuals.map.apply(residuals.points[residuals.turn], residuals.nearest);
    return residuals.nearest;
  }

  @Benchmark
  public INDArray penalty(Slopes slopes) {
    return slopes.term.prox(slopes.point, slopes.lambdas, STEP);
  }

  private interface Map {
    void apply(double[] point, double[] out);
  }

  /** Two points a little apart, taken in turn, as a solver's successive residuals are. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init")
  public static class Residuals {
    private static final double APART = 0.01;

    private Map map;
    private double[][] points;
    private double[] nearest;
    private int turn;

    @Setup
    public void prepare(Workload workload) {
      Problem problem = workload.problem();
      LossBlock block = problem.blockOf(0);
      double[] y = block.gather(problem.y())[0];
      double spread = problem.spread(0);
      Random random = new Random(1);
      points =
          new double[][] {
            y, Arrays.stream(y).map(e -> e + APART * spread * random.nextGaussian()).toArray()
          };
      nearest = new double[y.length];
      if (block.loss().term() instanceof RankLoss rank) {
        SortedSum sum = new SortedSum(rank.rowWeights(y.length), rank::cumulativeScore);
        map = (point, out) -> sum.prox(point, STEP * spread * y.length, out);
      } else if (block.loss().term() instanceof RowLoss rows) {
        map = (point, out) -> Arrays.setAll(out, i -> rows.prox(point[i], STEP * spread));
      } else {
        throw new IllegalArgumentException(workload.loss + " has no proximal map");
      }
    }
  }

  /** Normal slopes in the shape of the workload's. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init")
  public static class Slopes {
    /** Its own parameter, as the lasso is solved with no proximal map. */
    @Param("group-lasso")
    public String proximalPenalty;

    private ProximalPenalty term;
    private INDArray point;
    private INDArray lambdas;

    @Setup
    public void prepare(Workload workload) {
      if (!(workload.registry.penalty(Workload.spec(proximalPenalty))
          instanceof ProximalPenalty named)) {
        throw new IllegalArgumentException(proximalPenalty + " has no proximal map");
      }
      term = named;
      Random random = new Random(1);
      double[][] shape =
          new double[workload.dataset.responses().size()][workload.dataset.predictors().size()];
      point = Tensors.map(Tensors.ofColumns(shape), zero -> random.nextGaussian());
      lambdas = Tensors.map(point, slope -> 1);
    }
  }
}
