package org.wmcen.benchmarks;

import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.TearDown;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.PathPoint;
import org.wmcen.ScaleY;
import org.wmcen.Solver;
import org.wmcen.clustering.KnownClusters;

/**
 * One fit, a path and a whole search, through the public API, with scaling and write-up included. A
 * result that has not converged fails the benchmark.
 */
@SuppressWarnings("NullAway.Init")
public class Fits extends Timed {
  private static final int PATH_LENGTH = 50;
  private static final double PATH_RATIO = 0.01;

  /** A term's name, or the labels of known clusters with spaces between them. */
  @Param("kmeans")
  public String clustering;

  @Param("0.1")
  public double lambda;

  /** For a fit and a path; at 0 they cluster nothing. */
  @Param("0")
  public double gamma;

  @Param("2")
  public int k;

  @Param("auto")
  public String solver;

  @Param("true")
  public boolean accelerate;

  @Param("1")
  public int threads;

  private List<Double> objectives = List.of();

  @Benchmark
  public Fit fit(Workload workload) {
    return checked(untuned(workload).lambda(lambda).build().fit(workload.dataset));
  }

  @Benchmark
  public List<PathPoint> path(Workload workload) {
    List<PathPoint> path =
        untuned(workload).build().path(workload.dataset, PATH_LENGTH, PATH_RATIO);
    requireConverged(path.stream().allMatch(PathPoint::converged));
    objectives = path.stream().map(PathPoint::objective).toList();
    return path;
  }

  /** Tunes lambda, gamma and k, as the command does by default. */
  @Benchmark
  public Fit search(Workload workload) {
    return checked(estimator(workload).build().fit(workload.dataset));
  }

  /** Shows what was reached, so that it can be held against a peer's result. */
  @TearDown
  public void report() {
    System.out.println("\nobjectives: " + objectives);
  }

  private Estimator.Builder estimator(Workload workload) {
    return Estimator.builder()
        .loss(workload.lossTerm())
        .penalty(workload.penaltyTerm())
        .coupling(
            knowsClusters()
                ? KnownClusters.of(List.of(clustering.split(" ")))
                : workload.registry.coupling(Workload.spec(clustering)))
        .solver(Solver.valueOf(solver.toUpperCase(Locale.ROOT)))
        .accelerate(accelerate)
        .threads(threads);
  }

  /** The responses keep their units, as they do in the peers. */
  private Estimator.Builder untuned(Workload workload) {
    Estimator.Builder builder = estimator(workload).scaleY(ScaleY.NONE).gamma(gamma);
    return gamma == 0 || knowsClusters() ? builder : builder.k(k);
  }

  private boolean knowsClusters() {
    return clustering.contains(" ");
  }

  private Fit checked(Fit fit) {
    requireConverged(fit.convergence().converged());
    objectives = List.of(fit.convergence().objective());
    return fit;
  }

  private static void requireConverged(boolean converged) {
    if (!converged) {
      throw new IllegalStateException("the fit did not converge, so its time means nothing");
    }
  }
}
