package org.wmcen.report.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.Skill;

/** What a fit has learnt, in the words that lead both the report and the terminal's summary. */
public final class Learnt {
  private static final int NAMED = 8;

  private Learnt() {}

  /** Which responses are predicted better than by a constant; empty with no held-out rows. */
  public static Optional<String> responses(Fit fit) {
    List<Skill> learnt = fit.skill().stream().filter(Skill::learnt).toList();
    int q = fit.skill().size();
    if (learnt.isEmpty()) {
      return q == 0
          ? Optional.empty()
          : Optional.of(
              "nothing: on held-out rows, no response beats a constant by more than chance");
    }
    double[] skills = learnt.stream().mapToDouble(Skill::skill).sorted().toArray();
    String least = percent(skills[0]);
    String most = percent(skills[skills.length - 1]);
    return Optional.of(
        learnt.size()
            + " of "
            + q
            + (q == 1 ? " response" : " responses")
            + ", with a held-out loss "
            + (least.equals(most) ? least : least + " to " + most)
            + " below a constant's");
  }

  /** The responses that were not learnt, where others were. */
  public static Optional<String> notLearnt(Fit fit) {
    List<String> names =
        fit.skill().stream().filter(skill -> !skill.learnt()).map(Skill::response).toList();
    return names.isEmpty() || names.size() == fit.skill().size()
        ? Optional.empty()
        : Optional.of(some(names));
  }

  /** Whether the fit's coupling is a finding; empty if it has none, or if that was not tested. */
  public static Optional<String> clusters(Fit fit) {
    return fit.clustersSupported()
        .filter(supported -> fit.gamma() > 0)
        .map(
            supported ->
                supported
                    ? "supported: coupling the responses beats not coupling them on held-out rows"
                    : "not supported: coupling the responses gains no more than chance would");
  }

  /** The predictors with a slope that stands out from noise, the strongest first. */
  public static List<String> predictorsThatMatter(Fit fit, Dataset data) {
    return fit.slopesThatMatter(data).stream()
        .map(slope -> fit.predictors().get(slope.predictor()))
        .distinct()
        .toList();
  }

  /** How many of the predictors in use matter. */
  public static String selected(Fit fit, int matter) {
    long used =
        Arrays.stream(fit.slopes()).filter(row -> Arrays.stream(row).anyMatch(b -> b != 0)).count();
    int p = fit.predictors().size();
    String count = used + " of " + p + (p == 1 ? " predictor" : " predictors");
    if (used == matter) {
      return count;
    }
    if (matter == 0) {
      return count + ", but no slope stands out from noise";
    }
    return count
        + ": "
        + matter
        + (matter == 1 ? " stands" : " stand")
        + " out from noise, and the rest are merely not zero";
  }

  /** The first names, and how many more there are. */
  public static String some(List<String> names) {
    return names.size() <= NAMED
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, NAMED)) + " and " + (names.size() - NAMED) + " more";
  }

  private static String percent(double share) {
    return share < 0.01 ? "under 1%" : Math.round(100 * share) + "%";
  }
}
