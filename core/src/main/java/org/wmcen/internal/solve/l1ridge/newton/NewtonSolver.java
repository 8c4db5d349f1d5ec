package org.wmcen.internal.solve.l1ridge.newton;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.L1Ridge;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.route.Outcome;
import org.wmcen.internal.solve.route.Stopping;

/** Minimises a loss, an L1 and ridge surrogate and the clustering term, group by group. */
public final class NewtonSolver {
  /** With fewer predictors a Newton step costs hardly more than a sweep. */
  private static final int FEWEST_TO_SWEEP = 20;

  private final Problem problem;

  private final @Nullable BlockModel[] models;

  public NewtonSolver(Problem problem) {
    this.problem = problem;

    models = new BlockModel[problem.blocks().size()];
  }

  /** Solves for responses that nothing ties to the rest. Disjoint groups may run at once. */
  public Outcome minimise(
      int[] group, L1Ridge weights, Setting setting, Iterate iterate, Stopping stopping) {
    Group whole = new Group(problem, blocks(group), weights, setting, iterate);
    whole.watchAll();
    return new GroupSolve(whole, stopping).run();
  }

  /**
   * Tries {@link Sweeps} where they suit, and returns their outcome if they converge. After a
   * failure the next solves, which are much like this one, go without.
   */
  public Optional<Outcome> sweep(
      int[] group, L1Ridge weights, Setting setting, Iterate iterate, Stopping stopping) {
    if (stopping.proves() || problem.p() < FEWEST_TO_SWEEP) {
      return Optional.empty();
    }
    List<BlockModel> blocks = blocks(group);
    BlockModel first = blocks.get(0);
    if (Double.isInfinite(first.loss.steepest()) || first.sweepPause-- > 0) {
      return Optional.empty();
    }
    Outcome outcome =
        new Sweeps(new Group(problem, blocks, weights, setting, iterate), stopping).run();
    first.lastSweepPause = outcome.converged() ? 0 : 2 * first.lastSweepPause + 1;
    first.sweepPause = first.lastSweepPause;
    return Optional.of(outcome).filter(Outcome::converged);
  }

  private List<BlockModel> blocks(int[] group) {
    return models.length == 1
        ? List.of(model(0))
        : Arrays.stream(group).mapToObj(this::model).toList();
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
