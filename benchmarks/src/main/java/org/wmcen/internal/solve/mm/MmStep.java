package org.wmcen.internal.solve.mm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.wmcen.benchmarks.Timed;
import org.wmcen.benchmarks.Workload;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.term.ClusterState;

/**
 * One MM step: the terms' majorizers, and the move that they give. It is taken a few steps into a
 * fit with two clusters, and stands in this package because a step is private to it.
 */
@SuppressWarnings("NullAway.Init")
public class MmStep extends Timed {
  private static final double LAMBDA = 0.1;
  private static final double GAMMA = 0.5;
  private static final double SMOOTHING = 1e-3;

  private Problem problem;
  private Setting setting;
  private Design design;
  private Iterate iterate;

  @Setup
  public void prepare(Workload workload) {
    problem = workload.problem();
    double[][] lambdas = new double[problem.q()][problem.p()];
    Arrays.stream(lambdas).forEach(column -> Arrays.fill(column, LAMBDA));
    int[] labels = IntStream.range(0, problem.q()).map(s -> s % 2).toArray();
    setting = new Setting(lambdas, GAMMA, ClusterState.ofLabels(labels));
    design = new Design(problem);
    iterate = Iterate.zero(problem);
    new MmRoute(problem, true).minimise(setting, iterate, new Stopping(1e-6, 10, false, null));
  }

  /** The paper's step, response by response. */
  @Benchmark
  public double[] sweep() {
    return surrogate().sweep();
  }

  /** The step that acceleration extrapolates, with each cluster's responses together. */
  @Benchmark
  public double[] joint() {
    return surrogate().joint();
  }

  private Surrogate surrogate() {
    return new Surrogate(problem, setting, design, iterate, iterate.slopes(), SMOOTHING, 1);
  }
}
