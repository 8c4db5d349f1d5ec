package org.wmcen.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.wmcen.Dataset;
import org.wmcen.term.Loss;
import org.wmcen.term.ProximalPenalty;
import org.wmcen.term.RankLoss;
import org.wmcen.term.Robust;
import org.wmcen.term.RowLoss;
import org.wmcen.term.Tensors;
import org.wmcen.term.TrainingSet;

/** The proximal map of a loss on one response, and of a penalty on all slopes. */
public class ProximalMaps extends Timed {
  private static final double STEP = 0.1;

  @Benchmark
  public Object loss(Residuals residuals) {
    return residuals.map.get();
  }

  @Benchmark
  public INDArray penalty(Slopes slopes) {
    return slopes.term.prox(slopes.point, slopes.lambdas, STEP);
  }

  /** A rank loss's scores with the default majorizer, which is its proximal map. */
  private record Scores(RankLoss loss) implements RankLoss {
    @Override
    public double cumulativeScore(double mass, double total) {
      return loss.cumulativeScore(mass, total);
    }

    @Override
    public double[] rowWeights(int rows) {
      return loss.rowWeights(rows);
    }
  }

  private record FirstResponse(Dataset data) implements TrainingSet {
    @Override
    public int rows() {
      return data.rows();
    }

    @Override
    public INDArray x() {
      return Nd4j.createFromArray(data.x());
    }

    @Override
    public INDArray y() {
      return Tensors.ofColumns(data.response(0));
    }
  }

  /** The first response, taken as residuals. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init")
  public static class Residuals {
    private Supplier<Object> map;

    @Setup
    public void prepare(Workload workload) {
      double[] all = workload.dataset.response(0);
      Dataset observed =
          workload.dataset.select(
              IntStream.range(0, all.length).filter(i -> !Double.isNaN(all[i])).toArray());
      double[] y = observed.response(0);
      double step = STEP * Robust.scale(y);
      Loss loss = workload.lossTerm().bind(new FirstResponse(observed));
      if (loss instanceof RankLoss rank) {
        INDArray point = Tensors.ofColumns(y);
        map = () -> new Scores(rank).majorize(point, step);
      } else if (loss instanceof RowLoss rows) {
        double[] nearest = new double[y.length];
        map =
            () -> {
              Arrays.setAll(nearest, i -> rows.prox(y[i], step));
              return nearest;
            };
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
