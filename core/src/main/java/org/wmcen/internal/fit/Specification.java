package org.wmcen.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wmcen.Fit;
import org.wmcen.Progress;
import org.wmcen.Step;
import org.wmcen.internal.problem.Formulation;
import org.wmcen.internal.tune.Plan;
import org.wmcen.term.Coupling;
import org.wmcen.term.Loss;
import org.wmcen.term.Penalty;
import org.wmcen.term.Reweighting;

/** Everything that an estimator was told. */
public record Specification(
    String method,
    Plan plan,
    List<Reweighting> stages,
    Choices choices,
    @Nullable Fit start,
    int threads,
    Progress progress,
    @Nullable Consumer<Step> listener) {
  /** One specification for each combination of terms, and then those of the rivals. */
  public List<Specification> candidates() {
    List<Specification> candidates = new ArrayList<>();
    Formulation own = plan.formulation();
    List<@Nullable Coupling> couplings = new ArrayList<>(choices.couplings());
    if (couplings.isEmpty()) {
      couplings.add(null);
    }
    for (Loss loss : choices.losses()) {
      for (Penalty penalty : choices.penalties()) {
        for (Coupling coupling : couplings) {
          Formulation terms =
              new Formulation(
                  loss,
                  penalty,
                  coupling,
                  own.scaleX(),
                  own.scaleY(),
                  own.intercept(),
                  own.bounds(),
                  own.predictorGroups());
          candidates.add(
              with(
                  new Plan(terms, plan.solving(), plan.request(), plan.validation(), plan.seed())));
        }
      }
    }
    choices.rivals().forEach(rival -> candidates.addAll(rival.candidates()));
    return candidates;
  }

  Specification with(Plan other) {
    return new Specification(method, other, stages, choices, start, threads, progress, listener);
  }
}
