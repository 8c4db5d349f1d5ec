package org.wmcen.internal.solve.l1ridge.newton;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.L1Ridge;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Stopping;

/** Minimises a loss, an L1 and ridge surrogate and the clustering term, group by group. */
public final class NewtonSolver {
  private final Problem problem;

  private final @Nullable BlockModel[] models;

  public NewtonSolver(Problem problem) {
    this.problem = problem;

    models = new BlockModel[problem.blocks().size()];
  }

  /** Solves for responses that nothing ties to the rest. Disjoint groups may run at once. */
  public Outcome minimise(
      int[] group, L1Ridge weights, Setting setting, Iterate iterate, Stopping stopping) {
    List<BlockModel> blocks =
        models.length == 1
            ? List.of(model(0))
            : Arrays.stream(group).mapToObj(this::model).toList();
    return new GroupSolve(problem, blocks, weights, setting, iterate, stopping).run();
  }

  private BlockModel model(int index) {
    BlockModel model = models[index];
    if (model == null) {
      model = new BlockModel(problem, problem.blocks().get(index));
      // Buffers are kept only while they are small: for a million rows, making them again is cheap.
      models[index] = problem.n() <= 100_000 ? model : null;
    }
    return model;
  }
}
