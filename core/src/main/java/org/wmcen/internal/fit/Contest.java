package org.wmcen.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.Score;
import org.wmcen.Skill;
import org.wmcen.Trial;
import org.wmcen.Tuning;
import org.wmcen.internal.model.Evidence;
import org.wmcen.internal.problem.Formulation;
import org.wmcen.internal.tune.Referee;
import org.wmcen.internal.tune.Training;
import org.wmcen.internal.tune.Tuner;
import org.wmcen.internal.tune.Validation;
import org.wmcen.internal.tune.Workbench;

/**
 * Tunes each of a specification's candidates on the same folds and score, and fits the best or
 * blends them.
 */
final class Contest {
  private static final int FEW_ROWS = 100;

  private final Workbench bench;
  private final CountedRows rows;
  private final List<Specification> candidates;
  private final Validation validation;
  private final Referee referee;
  private final boolean blended;
  private final List<Tuner> tuners = new ArrayList<>();

  Contest(Specification specification, Workbench bench, CountedRows rows) {
    this.bench = bench;
    this.rows = rows;
    List<Specification> entered = specification.candidates();
    blended = specification.choices().blended();
    entered = blended ? Blender.members(entered) : entered;
    validation = oneScore(bench.plan.validation(), entered);
    candidates =
        entered.stream()
            .map(each -> each.with(each.plan().judgedBy(validation, bench.plan.seed())))
            .toList();
    referee = new Referee(blended || candidates.size() > 1);
  }

  /** Different losses are on different scales, so they meet on the absolute error. */
  private static Validation oneScore(Validation asked, List<Specification> candidates) {
    Formulation first = candidates.get(0).plan().formulation();
    boolean sameLoss = true;
    for (Specification candidate : candidates) {
      Formulation other = candidate.plan().formulation();
      if (other.link() != first.link()
          || (other.linkLoss() == null) != (first.linkLoss() == null)) {
        throw new InvalidInputException(
            "the losses "
                + first.loss().describe()
                + " and "
                + other.loss().describe()
                + " have different links, so one score cannot compare them");
      }
      sameLoss &= other.loss() == first.loss() || other.loss().equals(first.loss());
      if (asked.criterion() != null && !(sameLoss && other.scaleY() == first.scaleY())) {
        throw new InvalidInputException(
            "a criterion compares only candidates with the same loss and scaling of the responses;"
                + " tune by cross-validation");
      }
    }
    return asked.scoresByLoss() && !sameLoss ? asked.withScore(Score.MAE) : asked;
  }

  Fit run() {
    List<Workbench> benches = new ArrayList<>();
    for (Specification candidate : candidates) {
      Preconditions.against(candidate.plan(), bench.data);
      Workbench own = bench.with(candidate.plan());
      Tuner tuner = new Tuner(own, referee);
      benches.add(own);
      tuners.add(tuner);
      bench.meter.reserve((1 + candidate.stages().size()) * tuner.expectedWork());
    }
    bench.meter.reserve(Fitter.FINAL_WORK);
    Fit fit = blended ? blend(benches) : choose(benches);
    bench.meter.finish();
    return fit;
  }

  private Fit choose(List<Workbench> benches) {
    // Only the leader's fitter is kept, as each holds a scaled copy of the data.
    Fitter leader = null;
    int winner = 0;
    for (int c = 0; c < candidates.size(); c++) {
      Fitter fitter = new Fitter(candidates.get(c), benches.get(c), tuners.get(c));
      if (leader == null || tuners.get(c).score() < tuners.get(winner).score()) {
        leader = fitter;
        winner = c;
      }
    }
    return finish(Objects.requireNonNull(leader), winner, benches.get(winner));
  }

  private Fit blend(List<Workbench> benches) {
    List<Blender> blends = new ArrayList<>();
    Referee second = new Referee(true);
    // With few rows the weights depend much on how the folds fell, so the rows are dealt twice.
    boolean twice = bench.data.rows() < FEW_ROWS && validation.foldIds().length == 0;
    List<Workbench> again =
        twice
            ? benches.stream()
                .map(own -> own.with(own.plan.judgedBy(validation, ~own.plan.seed())))
                .toList()
            : List.of();
    List<Tuner> retuners = again.stream().map(own -> new Tuner(own, second)).toList();
    retuners.forEach(tuner -> bench.meter.reserve(tuner.expectedWork()));
    blends.add(blender(benches, tuners));
    if (twice) {
      blends.add(blender(again, retuners));
    }
    noteTrials(tuners.get(0), benches.get(0), trials(-1));
    bench.meter.begin(Fitter.FINAL_WORK);
    int[] folds = referee.foldOfRow();
    return blends.get(0).finish(blends, folds, scoreName(), rows.numbered(folds));
  }

  private Blender blender(List<Workbench> benches, List<Tuner> own) {
    List<Blender.Entrant> entrants = new ArrayList<>();
    for (int c = 0; c < candidates.size(); c++) {
      Specification candidate = candidates.get(c);
      Training whole = new Fitter(candidate, benches.get(c), own.get(c)).asMember();
      entrants.add(
          new Blender.Entrant(
              name(c).isEmpty() ? candidate.method() : name(c),
              candidate,
              benches.get(c),
              own.get(c),
              whole));
    }
    return new Blender(entrants);
  }

  private List<Trial> trials(int winner) {
    List<Trial> trials = new ArrayList<>();
    for (int c = 0; c < candidates.size(); c++) {
      trials.addAll(tuners.get(c).trials(candidates.size() > 1 ? name(c) : "", c == winner));
    }
    return trials;
  }

  private static void noteTrials(Tuner tuner, Workbench own, List<Trial> trials) {
    if (!trials.stream().allMatch(trial -> trial.point().converged())) {
      own.notes.add(
          "Some fits of the cross-validation did not converge; the tuning table marks their grid"
              + " points.");
    }
    tuner.foldNote().ifPresent(own.notes::add);
  }

  private String scoreName() {
    Formulation judge = candidates.get(0).plan().formulation();
    String loss = judge.linkLoss() == null ? judge.loss().describe() : "half-deviance";
    return validation.scoresByLoss() ? loss : validation.scoreName();
  }

  private Fit finish(Fitter fitter, int winner, Workbench own) {
    Tuner tuner = tuners.get(winner);
    List<Tuning.Point> points = tuner.trials("", true).stream().map(Trial::point).toList();
    if (points.isEmpty()) {
      return fitter.finish(Optional.empty(), Evidence.NONE);
    }
    List<Trial> trials = trials(winner);
    noteTrials(tuner, own, trials);
    int[] folds = referee.foldOfRow();
    List<Skill> skill = folds.length == 0 ? List.of() : tuner.skill(referee.unflattered(tuners));
    boolean clustered =
        points.stream().anyMatch(point -> point.chosen() && point.gamma() > 0)
            && skill.stream().anyMatch(Skill::learnt);

    return fitter.finish(
        Optional.of(new Tuning(scoreName(), rows.numbered(folds), points)),
        new Evidence(
            skill, tuner.couplingPays().map(pays -> pays && clustered), trials, List.of()));
  }

  /** What sets a candidate apart from the others. */
  private String name(int index) {
    List<Function<Specification, String>> parts =
        List.of(
            Specification::method,
            each -> each.plan().formulation().loss().describe(),
            each -> each.plan().formulation().penalty().describe(),
            each ->
                Optional.ofNullable(each.plan().formulation().clustering())
                    .map(term -> term.describe())
                    .orElse("none"));
    Function<Specification, String> name =
        each ->
            String.join(
                " ",
                parts.stream()
                    .filter(part -> candidates.stream().map(part).distinct().count() > 1)
                    .map(part -> part.apply(each))
                    .toList());
    String own = name.apply(candidates.get(index));
    boolean shared = candidates.stream().map(name).filter(own::equals).count() > 1;
    return shared ? (own + " #" + (index + 1)).strip() : own;
  }
}
