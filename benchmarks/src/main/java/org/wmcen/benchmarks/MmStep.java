package org.wmcen.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.Solver;
import org.wmcen.clustering.KnownClusters;

/**
 * One MM step: the terms' majorizers, the move that they give, and the gap. It is timed as its
 * share of a fit with two known clusters that is stopped after a fixed number of steps.
 */
public class MmStep extends Timed {
  static final int STEPS = 20;
  private static final double LAMBDA = 0.1;
  private static final double GAMMA = 0.5;

  /** The paper's step, response by response. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public Fit sweep(Workload workload) {
    return steps(clustered(workload).accelerate(false), workload.dataset);
  }

  /** The accelerated step, with each cluster's responses together. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public Fit joint(Workload workload) {
    return steps(clustered(workload), workload.dataset);
  }

  private static Estimator.Builder clustered(Workload workload) {
    List<String> labels =
        IntStream.range(0, workload.dataset.responses().size())
            .mapToObj(s -> s % 2 == 0 ? "even" : "odd")
            .toList();
    return Estimator.builder()
        .loss(workload.lossTerm())
        .penalty(workload.penaltyTerm())
        .clustering(KnownClusters.of(labels))
        .gamma(GAMMA);
  }

  /** A fit of exactly {@link #STEPS} steps. */
  static Fit steps(Estimator.Builder terms, Dataset data) {
    Fit fit =
        terms
            .lambda(LAMBDA)
            .solver(Solver.MM)
            .tolerance(1e-12)
            .maxIterations(STEPS)
            .threads(1)
            .build()
            .fit(data);
    long taken = fit.convergence().iterations();
    if (taken != STEPS) {
      throw new IllegalStateException("the fit took " + taken + " steps, not " + STEPS);
    }
    return fit;
  }
}
