package org.wmcen;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.model.AlongPath;
import org.wmcen.internal.model.ModelFile;
import org.wmcen.internal.model.Predicting;
import org.wmcen.internal.model.SlopesThatMatter;
import org.wmcen.term.Tensors;

/**
 * The immutable result of {@link Estimator#fit}. Coefficients are in the data's own units; lambda,
 * gamma and the objective belong to the scaled problem. Only this library implements it.
 */
public interface Fit {
  /** Reads a model file. It needs none of the terms that made the fit. */
  static Fit load(Path file) throws IOException {
    return ModelFile.read(file);
  }

  /** Writes a model file: whole, or not at all. */
  void save(Path file) throws IOException;

  List<String> predictors();

  List<String> responses();

  /** The text columns behind indicator predictors. */
  List<Factor> factors();

  /** One intercept per response. */
  double[] intercepts();

  /** The slopes, p by q. */
  double[][] slopes();

  /** Each response's cluster, from 1. Where the term gives no labels, each is its own. */
  int[] clusters();

  /** Each response's share in each cluster, q by k; empty unless the coupling is fuzzy. */
  default double[][] memberships() {
    return new double[0][];
  }

  /**
   * Where responses fuse as gamma grows, at this fit's lambda; empty unless the coupling is a norm.
   */
  default List<Fusion> dendrogram() {
    return List.of();
  }

  /** One lambda per response, before penalty factors. */
  double[] lambdas();

  double gamma();

  int k();

  /** What each predictor was divided by. */
  double[] xScales();

  /** What each response was divided by. */
  double[] yScales();

  Convergence convergence();

  /** The cross-validation, when something was tuned. */
  Optional<Tuning> tuning();

  /** Each response's held-out skill; empty unless the fit was cross-validated. */
  default List<Skill> skill() {
    return List.of();
  }

  /**
   * Whether this fit couples responses, and that beats not coupling them by more than chance. Empty
   * unless a coupling was cross-validated.
   */
  default Optional<Boolean> clustersSupported() {
    return Optional.empty();
  }

  /**
   * The slopes that are larger than noise alone would make any, the strongest first; none of a
   * response that was not learnt. It is a screen, not a test: collinear predictors can pass it.
   *
   * @param data the rows that were fitted
   */
  default List<PathPoint.Slope> slopesThatMatter(Dataset data) {
    return SlopesThatMatter.of(this, data);
  }

  /** Every point that tuning tried, of every candidate; {@link #tuning} has only the winner's. */
  default List<Trial> trials() {
    return List.of();
  }

  /** Fits along the tuned lambdas at the chosen gamma and clusters; empty if lambda was given. */
  List<PathPoint> path();

  /**
   * The fit that {@link #path} stores at this lambda, which may be rounded to four digits. It has
   * no gap and no tuning.
   *
   * @throws InvalidInputException if no such point is stored; the message lists those that are
   */
  default Fit at(double lambda) {
    return AlongPath.at(this, lambda);
  }

  /** How the fit was made: its terms, options, seed and versions, by option name. */
  Map<String, String> settings();

  /** What the user should know, such as a constant predictor or a choice at the grid's edge. */
  List<String> notes();

  /** How the linear predictor, intercepts + offset + XB, gives a response's mean. */
  default Link link() {
    return Link.IDENTITY;
  }

  /** The name of the offset, if the fit had one. It then needs one to predict. */
  default Optional<String> offsetName() {
    return Optional.empty();
  }

  /**
   * What stands in for each predictor where it is NaN; empty unless the data were to be imputed.
   */
  default List<Double> fills() {
    return List.of();
  }

  /** The labels of 0 and of 1, for each response that has them. A probability is that of 1. */
  default Map<String, List<String>> classes() {
    return Map.of();
  }

  /**
   * Predictions, n by q, from n rows of predictors in the order of {@link #predictors}. With a link
   * they are means: probabilities, or expected counts.
   */
  double[][] predict(double[][] x);

  /** As {@link #predict(double[][])}, with each row's offset. */
  default double[][] predict(double[][] x, double[] offset) {
    double[][] means = linearPredictor(x, offset);
    for (double[] row : means) {
      Arrays.setAll(row, s -> link().mean(row[s]));
    }
    return means;
  }

  /** Intercepts + offset + XB, n by q, before the link. The offsets are 0 for a fit without one. */
  default double[][] linearPredictor(double[][] x, double[] offset) {
    return Predicting.linear(this, x, offset);
  }

  /** As {@link #predict(double[][])}, on tensors. */
  default INDArray predict(INDArray x) {
    return Tensors.ofColumns(Matrices.transpose(predict(Matrices.transpose(Tensors.columns(x)))));
  }

  /**
   * The fits that a blend averages, the heaviest first; empty for any other fit. A blend has no
   * gap, path or clusters of its own. Its objective is the held-out loss that its weights minimise,
   * and its lambdas are the heaviest member's.
   */
  default List<Member> members() {
    return List.of();
  }
}
