package org.wmcen.internal.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wmcen.Convergence;
import org.wmcen.Factor;
import org.wmcen.Fit;
import org.wmcen.Fusion;
import org.wmcen.InvalidInputException;
import org.wmcen.Link;
import org.wmcen.Member;
import org.wmcen.PathPoint;
import org.wmcen.Skill;
import org.wmcen.Trial;
import org.wmcen.Tuning;
import org.wmcen.internal.math.Matrices;

/** A fit as plain data. It owns its arrays, and hands out copies. */
public record FitRecord(
    List<String> predictors,
    List<String> responses,
    List<Factor> factors,
    Predicting predicting,
    double[] intercepts,
    double[][] slopes,
    int[] clusters,
    double[] lambdas,
    double gamma,
    int k,
    double[] xScales,
    double[] yScales,
    Convergence convergence,
    Optional<Tuning> tuning,
    Evidence evidence,
    List<PathPoint> path,
    Map<String, String> settings,
    List<String> notes,
    Grouping grouping)
    implements Fit {
  public FitRecord {
    predictors = List.copyOf(predictors);
    responses = List.copyOf(responses);
    factors = List.copyOf(factors);
    path = List.copyOf(path);
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    notes = List.copyOf(notes);
  }

  /** With no memberships and no dendrogram. */
  public FitRecord(
      List<String> predictors,
      List<String> responses,
      List<Factor> factors,
      Predicting predicting,
      double[] intercepts,
      double[][] slopes,
      int[] clusters,
      double[] lambdas,
      double gamma,
      int k,
      double[] xScales,
      double[] yScales,
      Convergence convergence,
      Optional<Tuning> tuning,
      Evidence evidence,
      List<PathPoint> path,
      Map<String, String> settings,
      List<String> notes) {
    this(
        predictors,
        responses,
        factors,
        predicting,
        intercepts,
        slopes,
        clusters,
        lambdas,
        gamma,
        k,
        xScales,
        yScales,
        convergence,
        tuning,
        evidence,
        path,
        settings,
        notes,
        Grouping.NONE);
  }

  @Override
  public double[] intercepts() {
    return intercepts.clone();
  }

  @Override
  public double[][] slopes() {
    return Matrices.copy(slopes);
  }

  @Override
  public int[] clusters() {
    return clusters.clone();
  }

  @Override
  public double[][] memberships() {
    return Matrices.copy(grouping.memberships());
  }

  @Override
  public List<Fusion> dendrogram() {
    return grouping.dendrogram();
  }

  @Override
  public double[] lambdas() {
    return lambdas.clone();
  }

  @Override
  public double[] xScales() {
    return xScales.clone();
  }

  @Override
  public double[] yScales() {
    return yScales.clone();
  }

  @Override
  public void save(Path file) throws IOException {
    ModelFile.write(this, file);
  }

  @Override
  public List<Skill> skill() {
    return evidence.skill();
  }

  @Override
  public Optional<Boolean> clustersSupported() {
    return evidence.clustersSupported();
  }

  @Override
  public List<Trial> trials() {
    return evidence.trials();
  }

  @Override
  public List<Member> members() {
    return evidence.members();
  }

  @Override
  public Link link() {
    return predicting.link();
  }

  @Override
  public Optional<String> offsetName() {
    return predicting.offsetName();
  }

  @Override
  public List<Double> fills() {
    return predicting.fills();
  }

  @Override
  public Map<String, List<String>> classes() {
    return predicting.classes();
  }

  @Override
  public double[][] predict(double[][] x) {
    if (offsetName().isPresent()) {
      throw new InvalidInputException(
          "the model has the offset '"
              + offsetName().get()
              + "', so give each row's: predict(x, offset)");
    }
    return predict(x, new double[x.length]);
  }
}
