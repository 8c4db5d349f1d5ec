package org.wmcen.internal.tune;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.wmcen.Rule;
import org.wmcen.Skill;

/**
 * What held-out predictions show to be more than chance.
 *
 * <p>With L the held-out loss and L0 that of the fit with no slopes, skill = 1 - L / L0.
 *
 * @param loss scores by the fit's own loss
 * @param constant the held-out predictions of the fit with no slopes
 */
record Findings(List<String> responses, Folds folds, Scorer loss, double[][] constant) {
  /** The standard errors by which a gain must exceed 0. They run small, as folds share rows. */
  private static final double LEARNT = 2;

  private static final double SUPPORTED = 1.5;

  /** A smaller share of the loss is the folds' tolerance, not a gain. */
  private static final double NO_GAIN = 1e-4;

  /** Each fold's rows from that fold's own choice of predictions. */
  static double[][] byFold(Folds folds, IntFunction<double[][]> choice) {
    double[][] joined = {};
    for (int fold = 0; fold < folds.count(); fold++) {
      double[][] own = choice.apply(fold);
      joined = fold == 0 ? new double[own.length][own[0].length] : joined;
      for (int row : folds.heldOutRows(fold)) {
        for (int s = 0; s < own.length; s++) {
          joined[s][row] = own[s][row];
        }
      }
    }
    return joined;
  }

  List<Skill> skill(double[][] predictions) {
    loss.admit(predictions);
    double[] losses = loss.score(predictions).pooled();
    double[] baseline = loss.score(constant).pooled();
    List<Skill> skills = new ArrayList<>();
    for (int s = 0; s < predictions.length; s++) {
      boolean varies = baseline[s] > 0;
      double ratio = varies ? losses[s] / baseline[s] : 1;
      double error = varies ? loss.ratioError(predictions, constant, s) : 0;
      // An outlier blurs the ratio of the losses, but cancels in their difference.
      double chance = LEARNT * loss.differenceError(predictions, constant, s);
      boolean learnt = varies && baseline[s] - losses[s] > Math.max(NO_GAIN * baseline[s], chance);
      skills.add(new Skill(responses.get(s), 1 - ratio, error, learnt));
    }
    return skills;
  }

  /** Whether the best coupled points beat the best uncoupled ones; empty if none was tried. */
  Optional<Boolean> couplingPays(CrossValidation validation) {
    Predicate<GridPoint> coupled = point -> point.gamma() > 0;
    if (validation.points().stream().noneMatch(coupled)) {
      return Optional.empty();
    }
    if (validation.points().stream().noneMatch(coupled.and(validation::isComplete))) {
      return Optional.of(false);
    }
    double[][] with = unflattered(validation, coupled);
    double[][] without = unflattered(validation, coupled.negate());
    int overall = validation.overall;
    double before = loss.score(without).pooled()[overall];
    double gain = before - loss.score(with).pooled()[overall];
    return Optional.of(
        gain
            > Math.max(NO_GAIN * before, SUPPORTED * loss.differenceError(with, without, overall)));
  }

  private double[][] unflattered(CrossValidation validation, Predicate<GridPoint> among) {
    double[][] predictions =
        byFold(
            folds,
            fold ->
                validation.predictions(
                    validation.chooseWithout(fold, among, validation.overall, Rule.MINIMUM)));
    loss.admit(predictions);
    return predictions;
  }
}
