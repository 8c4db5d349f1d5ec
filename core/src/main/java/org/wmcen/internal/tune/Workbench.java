package org.wmcen.internal.tune;

import java.util.LinkedHashSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wmcen.Dataset;
import org.wmcen.Progress;
import org.wmcen.internal.problem.BoundCoupling;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.solve.Engine;
import org.wmcen.internal.solve.Routes;
import org.wmcen.internal.solve.route.Route;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.internal.solve.route.Workers;

/** What the parts of one fit share: its plan, data, threads, progress and notes. */
public final class Workbench {
  /** Held-out scores barely change below this, and fits to it cost a fraction of proven ones. */
  private static final double TUNING_TOLERANCE = 1e-3;

  private static final double SEARCH_TOLERANCE = 2e-5;

  public final Plan plan;
  public final Dataset data;
  public final Workers workers;
  public final Set<String> notes = new LinkedHashSet<>();
  public final Meter meter;
  private final Stopping.@Nullable Observer observer;

  public Workbench(
      Plan plan,
      Dataset data,
      Workers workers,
      Progress progress,
      Stopping.@Nullable Observer observer) {
    this(plan, data, workers, new Meter(progress), observer);
  }

  private Workbench(
      Plan plan, Dataset data, Workers workers, Meter meter, Stopping.@Nullable Observer observer) {
    this.meter = meter;
    this.observer = observer;
    this.plan = plan;
    this.data = data;
    this.workers = workers;
  }

  /** A bench for another plan, with the same data, threads and meter, and no notes. */
  public Workbench with(Plan other) {
    return new Workbench(other, data, workers, meter, observer);
  }

  /** Whether the clustering term can tie any responses together. */
  public boolean clusters() {
    int q = data.responses().size();
    return q > 1 && fixedK().orElse(0) < q;
  }

  /** The k that the coupling imposes; 1 if it has none. */
  public OptionalInt fixedK() {
    return BoundCoupling.fixedK(plan.formulation().clustering(), data.responses().size());
  }

  public Function<Problem, Route> serialRoutes() {
    return Routes.of(plan.solving(), Workers.SERIAL);
  }

  public Engine serialEngine(Training training) {
    return new Engine(training.problem(), serialRoutes());
  }

  public Engine parallelEngine(Training training) {
    return new Engine(training.problem(), Routes.of(plan.solving(), workers));
  }

  public Stopping tuningStop() {
    return new Stopping(TUNING_TOLERANCE, plan.solving().maxIterations(), false, null);
  }

  public Stopping searchStop() {
    return new Stopping(SEARCH_TOLERANCE, plan.solving().maxIterations(), false, null);
  }

  public Stopping finalStop() {
    return new Stopping(plan.solving().tolerance(), plan.solving().maxIterations(), true, observer);
  }
}
