package org.wmcen.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wmcen.Convergence;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.Member;
import org.wmcen.PathPoint;
import org.wmcen.Trial;
import org.wmcen.Tuning;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.model.Evidence;
import org.wmcen.internal.model.FitRecord;
import org.wmcen.internal.model.Predicting;
import org.wmcen.internal.problem.ScaledData;
import org.wmcen.internal.tune.GridPoint;
import org.wmcen.internal.tune.LambdaPath;
import org.wmcen.internal.tune.Mixture;
import org.wmcen.internal.tune.Plan;
import org.wmcen.internal.tune.Training;
import org.wmcen.internal.tune.Tuner;
import org.wmcen.internal.tune.Workbench;

/**
 * Averages the fits along some tuned candidates' paths into one linear model, by a {@link Mixture}
 * of their held-out predictions.
 */
final class Blender {
  /** A tuned candidate, with its name and its whole training set. */
  record Entrant(
      String name, Specification specification, Workbench bench, Tuner tuner, Training whole) {}

  /** A fit on the whole data, with its weight in each response. */
  private record Part(String estimator, GridPoint point, PathPoint fit, double[] weights) {}

  private final List<Entrant> entrants;
  private final Entrant lead;
  private final Dataset data;
  private final Mixture mixture;
  private final double[][] weights;

  /** For candidates that were tuned on the same folds. */
  Blender(List<Entrant> entrants) {
    this.entrants = entrants;
    lead = entrants.get(0);
    data = lead.bench().data;
    mixture =
        new Mixture(
            lead.bench().plan.formulation(),
            data,
            entrants.stream()
                .flatMap(entrant -> entrant.tuner().scored().stream().map(entrant.tuner()::heldOut))
                .toList());
    weights = mixture.weights(row -> true);
  }

  /** The first candidate and the others, with what it says of the whole model. */
  static List<Specification> members(List<Specification> candidates) {
    Plan first = candidates.get(0).plan();
    if (first.validation().criterion() != null) {
      throw new InvalidInputException(
          "a blend is chosen on held-out predictions, so it takes no criterion");
    }
    Map<List<Object>, Specification> distinct = new LinkedHashMap<>();
    for (Specification candidate : candidates) {
      Specification member = candidate.with(candidate.plan().within(first));
      distinct.putIfAbsent(
          List.of(member.plan().formulation(), member.stages(), Provenance.of(member, 0)), member);
    }
    return List.copyOf(distinct.values());
  }

  /** Fits the points that got a weight. */
  private List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    int next = 0;
    for (Entrant entrant : entrants) {
      Map<GridPoint, double[]> used = new LinkedHashMap<>();
      for (GridPoint point : entrant.tuner().scored()) {
        int m = next++;
        if (Arrays.stream(weights).anyMatch(own -> own[m] > 0)) {
          used.put(point, Arrays.stream(weights).mapToDouble(own -> own[m]).toArray());
        }
      }
      Iterator<PathPoint> fits =
          LambdaPath.at(entrant.bench(), entrant.whole(), List.copyOf(used.keySet())).iterator();
      used.forEach((point, own) -> parts.add(new Part(entrant.name(), point, fits.next(), own)));
    }
    return parts;
  }

  /**
   * The mean of these blends, of which this one is the first and gives the folds, scores and skill.
   */
  Fit finish(List<Blender> blends, int[] foldOfRow, String score, List<Integer> folds) {
    int q = weights.length;
    double[] intercepts = new double[q];
    double[][] slopes = new double[data.predictors().size()][q];
    Map<Member, double[]> shares = new LinkedHashMap<>();
    boolean converged = true;
    for (Blender blend : blends) {
      for (Part part : blend.parts()) {
        PathPoint fit = part.fit();
        double[] own =
            Arrays.stream(part.weights()).map(weight -> weight / blends.size()).toArray();
        converged &= fit.converged();
        Arrays.setAll(intercepts, s -> intercepts[s] + own[s] * fit.intercepts().get(s));
        for (PathPoint.Slope slope : fit.slopes()) {
          slopes[slope.predictor()][slope.response()] += own[slope.response()] * slope.value();
        }
        Member key =
            new Member(
                part.estimator(), fit.lambda(), part.point().gamma(), part.point().k(), List.of());
        Kernels.axpy(1, own, shares.computeIfAbsent(key, first -> new double[q]), q);
      }
    }
    List<Member> members = new ArrayList<>();
    shares.forEach(
        (key, own) ->
            members.add(
                new Member(
                    key.estimator(),
                    key.lambda(),
                    key.gamma(),
                    key.k(),
                    Arrays.stream(own).boxed().toList())));
    List<Trial> trials =
        entrants.stream()
            .flatMap(entrant -> entrant.tuner().trials(entrant.name(), false).stream())
            .toList();
    members.sort(Comparator.comparingDouble(member -> -member.weight()));
    Evidence evidence =
        new Evidence(lead.tuner().skill(unflattered(foldOfRow)), Optional.empty(), trials, members);
    List<Tuning.Point> points = lead.tuner().trials("", false).stream().map(Trial::point).toList();
    return writeUp(intercepts, slopes, converged, new Tuning(score, folds, points), evidence);
  }

  private Fit writeUp(
      double[] intercepts, double[][] slopes, boolean converged, Tuning tuning, Evidence evidence) {
    int q = weights.length;
    List<Member> members = evidence.members();
    Set<String> notes = lead.bench().notes;
    if (!converged) {
      notes.add("Some of the blend's members did not converge. Raise the iteration cap.");
    }
    ScaledData scaled = lead.whole().data();
    double[] lambdas = new double[q];
    Arrays.fill(lambdas, members.get(0).lambda());
    return new FitRecord(
        data.predictors(),
        data.responses(),
        data.factors(),
        new Predicting(
            lead.bench().plan.formulation().link(),
            data.offsetName(),
            scaled.fills(),
            data.classes()),
        intercepts,
        slopes,
        IntStream.rangeClosed(1, q).toArray(),
        lambdas,
        0,
        q,
        scaled.xScales,
        scaled.yScales,
        new Convergence(
            converged,
            mixture.loss(weights),
            OptionalDouble.empty(),
            "none",
            "blend",
            members.size(),
            List.of()),
        Optional.of(tuning),
        evidence,
        List.of(),
        settings(),
        List.copyOf(notes));
  }

  /** Each fold's predictions under weights that were chosen without its rows. */
  private double[][] unflattered(int[] foldOfRow) {
    double[][] predictions = new double[weights.length][foldOfRow.length];
    lead.bench()
        .workers
        .map(
            Arrays.stream(foldOfRow).distinct().boxed().toList(),
            fold -> {
              double[][] chosen = mixture.weights(row -> foldOfRow[row] != fold);
              for (int s = 0; s < chosen.length; s++) {
                double[] mixed = mixture.mixed(s, chosen[s]);
                for (int i = 0; i < mixed.length; i++) {
                  if (foldOfRow[i] == fold) {
                    predictions[s][i] = mixed[i];
                  }
                }
              }
              return fold;
            });
    return predictions;
  }

  private Map<String, String> settings() {
    Map<String, String> settings = Provenance.of(lead.specification(), data);
    for (String term : List.of("loss", "penalty", "clustering")) {
      settings.put(
          term,
          entrants.stream()
              .map(entrant -> Provenance.of(entrant.specification(), 0).get(term))
              .distinct()
              .collect(Collectors.joining(", ")));
    }
    return settings;
  }
}
