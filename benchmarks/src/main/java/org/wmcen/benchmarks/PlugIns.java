package org.wmcen.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.Solver;

/**
 * One fit with a built-in term, and with its {@link Twins twin}. The two must reach one optimum.
 */
@SuppressWarnings("NullAway.Init")
public class PlugIns extends Timed {
  private static final double AGREEMENT = 1e-5;

  @Param({
    "huber",
    "huber-mm",
    "wilcoxon-ranks",
    "wilcoxon-pairs",
    "wilcoxon-pairs-mm",
    "zhou",
    "lasso",
    "group-lasso"
  })
  public String twin;

  @Param("0.1")
  public double lambda;

  private Estimator own;
  private Estimator plugged;

  @Setup
  public void compose(Workload workload) {
    Estimator.Builder builder =
        Estimator.builder()
            .loss(workload.lossTerm())
            .penalty(workload.penaltyTerm())
            .solver(twin.endsWith("-mm") ? Solver.MM : Solver.AUTO)
            .lambda(lambda)
            .threads(1);
    own =
        (twin.endsWith("lasso")
                ? builder.penalty(workload.registry.penalty(twin))
                : builder.loss(workload.registry.loss(twin.split("-", -1)[0])))
            .build();
    plugged =
        (switch (twin.replace("-mm", "")) {
              case "huber" -> builder.loss(new Twins.PlainHuber());
              case "wilcoxon-ranks" -> builder.loss(new Twins.RankedWilcoxon());
              case "wilcoxon-pairs" -> builder.loss(new Twins.PlainWilcoxon());
              case "zhou" -> builder.loss(new Twins.PlainZhou());
              case "lasso" -> builder.penalty(new Twins.PlainLasso());
              case "group-lasso" -> builder.penalty(new Twins.PlainGroupLasso());
              default -> throw new IllegalArgumentException("there is no twin " + twin);
            })
            .build();
    Fit expected = builtIn(workload);
    Fit actual = plugIn(workload);
    double ratio = actual.convergence().objective() / expected.convergence().objective();
    if (!(expected.convergence().converged()
        && actual.convergence().converged()
        && Math.abs(ratio - 1) < AGREEMENT)) {
      throw new IllegalStateException(
          "the twins did not converge to one optimum, so their times mean nothing");
    }
  }

  @Benchmark
  public Fit builtIn(Workload workload) {
    return own.fit(workload.dataset);
  }

  @Benchmark
  public Fit plugIn(Workload workload) {
    return plugged.fit(workload.dataset);
  }
}
