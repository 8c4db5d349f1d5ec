package org.wmcen.internal.fit;

import java.util.function.Consumer;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.Step;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.Objective;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.term.ClusterState;
import org.wmcen.term.Tensors;

/** Hands each step of a route to the user's listener, computing only what it asks for. */
final class StepRelay implements Stopping.Observer {
  private final Consumer<Step> listener;
  private long steps;

  StepRelay(Consumer<Step> listener) {
    this.listener = listener;
  }

  @Override
  public void stepped(Problem problem, Setting setting, Iterate iterate, double smoothing) {
    listener.accept(new LazyStep(++steps, smoothing, problem, setting, iterate));
  }

  private record LazyStep(
      long iteration, double smoothing, Problem problem, Setting setting, Iterate iterate)
      implements Step {
    @Override
    public double objective() {
      return Objective.exact(problem, problem.originalY(), setting, iterate, 0);
    }

    @Override
    public double smoothedObjective() {
      return Objective.exact(problem, problem.originalY(), setting, iterate, smoothing);
    }

    @Override
    public INDArray slopes() {
      return Tensors.ofColumns(iterate.slopes());
    }

    @Override
    public ClusterState state() {
      return setting.state();
    }
  }
}
