package org.wmcen.estimators;

import java.util.stream.IntStream;
import org.wmcen.Estimator;
import org.wmcen.LambdaBy;
import org.wmcen.clustering.KMeans;
import org.wmcen.clustering.NoClustering;
import org.wmcen.losses.Huber;
import org.wmcen.losses.Squared;
import org.wmcen.losses.Wilcoxon;
import org.wmcen.penalties.AdaptiveWeights;
import org.wmcen.penalties.ElasticNet;
import org.wmcen.penalties.Lasso;

/** The preset methods. Each is only a composition of terms, which the builder can override. */
public final class Estimators {
  private Estimators() {}

  /** The Wilcoxon loss, the lasso and k-means, with one lambda. */
  public static Estimator.Builder wmcen() {
    return Estimator.builder()
        .name("wmcen")
        .loss(new Wilcoxon())
        .penalty(new Lasso())
        .clustering(new KMeans());
  }

  /** Least squares, the lasso and k-means, with one lambda. */
  public static Estimator.Builder mcen() {
    return wmcen().name("mcen").loss(new Squared());
  }

  /** A separate least-squares elastic net for each response, at alpha = 0.5. */
  public static Estimator.Builder sen() {
    return wlasso().name("sen").loss(new Squared()).penalty(new ElasticNet(0.5));
  }

  /** A separate Wilcoxon lasso for each response. */
  public static Estimator.Builder wlasso() {
    return wmcen().name("wlasso").clustering(new NoClustering()).lambdaBy(LambdaBy.RESPONSE);
  }

  /**
   * {@link #wmcen} with an elastic net at alpha = 0.3, then a second stage with {@link
   * AdaptiveWeights} from the first. Without the ridge, that stage drops true predictors that are
   * correlated with others.
   */
  public static Estimator.Builder adaptive() {
    return wmcen().name("adaptive").penalty(new ElasticNet(0.3)).stages(new AdaptiveWeights());
  }

  /**
   * A weighted average of fits along four paths: {@link #wmcen}, a lasso and a ridge under losses
   * near the absolute error, and a least-squares ridge. It predicts better than any one of them,
   * but keeps most predictors.
   */
  public static Estimator.Builder blend() {
    // A ridge sets no slope to 0, so its path has no natural start and a fixed grid serves.
    double[] lambdas =
        IntStream.range(0, 20).mapToDouble(step -> 1000 / Math.pow(3, step)).toArray();
    Estimator.Builder ridge =
        Estimator.builder().name("blend").penalty(new ElasticNet(0)).lambda(lambdas);
    return wmcen()
        .name("blend")
        .blend(
            Estimator.builder().name("blend").loss(new Huber(0.1)).penalty(new Lasso()).build(),
            ridge.loss(new Squared()).build(),
            ridge.loss(new Huber(0.3)).build());
  }
}
