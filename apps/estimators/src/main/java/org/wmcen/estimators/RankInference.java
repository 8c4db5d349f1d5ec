package org.wmcen.estimators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.losses.Wilcoxon;
import org.wmcen.term.Robust;

/**
 * Standard errors and confidence intervals for an unpenalised Wilcoxon fit, as in R's Rfit.
 *
 * <pre>
 * var(slopes)    = tau^2 (X'X)^-1, with X centred
 * var(intercept) = tau_s^2 / n + mean(x)' var(slopes) mean(x)
 * </pre>
 *
 * <p>Tau is the estimate of Koul, Sievers and McKean, and tau_s the median's. Intervals use
 * Student's t with n - p - 1 degrees of freedom. They are asymptotic, and assume errors that are
 * independent and alike. Each response stands alone, on its observed rows.
 *
 * <p>Ties break those formulas, and snap the estimates. A heavily tied response gets NaN for its
 * standard errors and intervals. Its slopes' p-values are then those of t tests in the
 * least-squares fit of its mid-ranks, which for one indicator is close to the Mann-Whitney test.
 */
public final class RankInference {
  private static final String INTERCEPT = "(Intercept)";
  private static final double COLLINEAR_WITHIN = 1e-9;

  /** A tau below this share of the response's scale is the solver's rounding, not noise. */
  private static final double EXACT_FIT = 1e-9;

  /**
   * One coefficient, in the data's own units.
   *
   * @param response its response
   * @param term its predictor, or {@code (Intercept)}
   * @param estimate its fitted value
   * @param standardError the estimate's standard error
   * @param lower the lower end of its interval
   * @param upper the upper end of its interval
   * @param pValue two-sided, for a true value of 0
   */
  public record Coefficient(
      String response,
      String term,
      double estimate,
      double standardError,
      double lower,
      double upper,
      double pValue) {}

  private record Estimate(
      String response, String term, double value, double error, double statistic, int degrees) {
    Estimate(String response, String term, double value, double error, int degrees) {
      this(response, term, value, error, value / error, degrees);
    }
  }

  private final List<String> tied = new ArrayList<>();

  private final List<Estimate> estimates = new ArrayList<>();
  private final double[] taus;

  private RankInference(Fit fit, Dataset data) {
    taus = new double[fit.responses().size()];
    Arrays.setAll(taus, s -> addResponse(fit, data, s));
  }

  /**
   * Inference for a fit and the data it was made from.
   *
   * @throws InvalidInputException if the fit has another loss, is penalised or pulled towards
   *     clusters, or has not converged: the intervals would mislead
   */
  public static RankInference of(Fit fit, Dataset data) {
    String loss = fit.settings().get("loss");
    require(new Wilcoxon().describe().equals(loss), "the loss wilcoxon, but this fit's is " + loss);
    require(
        Arrays.stream(fit.lambdas()).allMatch(lambda -> lambda == 0),
        "lambda = 0: after a penalty has shrunk and selected slopes, they would mislead");
    require(
        fit.gamma() == 0 || fit.k() == fit.responses().size(),
        "gamma = 0: after clusters have pulled slopes together, they would mislead");
    require(
        !fit.settings().containsKey("bounds") && !fit.settings().containsKey("penalty-by"),
        "slopes that nothing constrains: no bounds, and a penalty such as lasso");
    require(fit.convergence().converged(), "a fit that has converged");
    require(
        fit.predictors().equals(data.predictors()) && fit.responses().equals(data.responses()),
        "the data of the fit, but these columns differ from the fit's");
    double[] weights = data.weights();
    int[] counted = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    require(
        Arrays.stream(counted).allMatch(i -> weights[i] == weights[counted[0]]),
        "rows of equal weight");
    return new RankInference(fit, data.select(counted));
  }

  private static void require(boolean holds, String need) {
    if (!holds) {
      throw new InvalidInputException("standard errors need " + need);
    }
  }

  /** The responses whose ties leave them with p-values alone. */
  public List<String> tiedResponses() {
    return List.copyOf(tied);
  }

  /**
   * Each response's tau, which takes the place of the errors' standard deviation; NaN if it is
   * tied.
   */
  public double[] taus() {
    return taus.clone();
  }

  /** As {@link #coefficients(double)}, with 95% intervals. */
  public List<Coefficient> coefficients() {
    return coefficients(0.95);
  }

  /** For each response in turn, its intercept if the fit has one, and then its slopes. */
  public List<Coefficient> coefficients(double level) {
    if (!(level > 0 && level < 1)) {
      throw new InvalidInputException(
          "the confidence level must lie between 0 and 1, but is " + level);
    }
    return estimates.stream().map(estimate -> coefficient(estimate, level)).toList();
  }

  private static Coefficient coefficient(Estimate each, double level) {
    TDistribution student = new TDistribution(each.degrees());
    double reach = student.inverseCumulativeProbability((1 + level) / 2) * each.error();
    double pValue =
        Double.isNaN(each.statistic())
            ? Double.NaN
            : 2 * student.cumulativeProbability(-Math.abs(each.statistic()));
    return new Coefficient(
        each.response(),
        each.term(),
        each.value(),
        each.error(),
        each.value() - reach,
        each.value() + reach,
        pValue);
  }

  /** Adds a response's estimates, and returns its tau. */
  private double addResponse(Fit fit, Dataset all, int s) {
    String name = fit.responses().get(s);
    double[] withGaps = all.response(s);
    Dataset data =
        all.select(
            IntStream.range(0, all.rows()).filter(i -> !Double.isNaN(withGaps[i])).toArray());
    int n = data.rows();
    int p = data.predictors().size();
    require(n > p + 1, "more than " + (p + 1) + " rows, but '" + name + "' has " + n);
    double[] slopes = Arrays.stream(fit.slopes()).mapToDouble(row -> row[s]).toArray();
    double[] response = data.response(s);
    double[] offset = data.offset();
    Arrays.setAll(response, i -> response[i] - offset[i]);
    double[] residuals = response.clone();
    double[] means = new double[p];
    RealMatrix centred = new Array2DRowRealMatrix(n, p);
    for (int j = 0; j < p; j++) {
      double[] column = data.predictor(j);
      require(
          Arrays.stream(column).noneMatch(Double::isNaN),
          "complete predictors, but values of '" + data.predictors().get(j) + "' were filled in");
      means[j] = column[0] + Arrays.stream(column).map(value -> value - column[0]).sum() / n;
      for (int i = 0; i < n; i++) {
        centred.setEntry(i, j, column[i] - means[j]);
        residuals[i] -= slopes[j] * (column[i] - means[j]);
      }
    }
    RealMatrix root = inverseRoot(centred, data.predictors());
    boolean varies = Arrays.stream(response).anyMatch(value -> value != response[0]);
    if (varies && RankScale.isSpoiltByTies(response, residuals, p)) {
      addTied(fit, s, response, centred, root);
      return Double.NaN;
    }
    double tau = RankScale.slopes(residuals, p);
    require(
        tau > EXACT_FIT * Robust.scale(response),
        "residuals that vary, but those of '" + name + "' mostly tie or are too few");
    if (!"false".equals(fit.settings().get("intercept"))) {
      double fromSlopes = tau * root.preMultiply(new ArrayRealVector(means)).getNorm();
      double error = Math.hypot(RankScale.intercept(residuals, p) / Math.sqrt(n), fromSlopes);
      estimates.add(new Estimate(name, INTERCEPT, fit.intercepts()[s], error, n - p - 1));
    }
    for (int j = 0; j < p; j++) {
      double error = tau * root.getRowVector(j).getNorm();
      estimates.add(new Estimate(name, data.predictors().get(j), slopes[j], error, n - p - 1));
    }
    return tau;
  }

  private void addTied(Fit fit, int s, double[] response, RealMatrix centred, RealMatrix root) {
    String name = fit.responses().get(s);
    tied.add(name);
    int n = response.length;
    int degrees = n - root.getRowDimension() - 1;
    RealVector ranks =
        new ArrayRealVector(new NaturalRanking().rank(response)).mapSubtract((n + 1) / 2.0);
    RealVector onRanks = root.operate(root.preMultiply(centred.preMultiply(ranks)));
    double sigma = ranks.getDistance(centred.operate(onRanks)) / Math.sqrt(degrees);
    if (!"false".equals(fit.settings().get("intercept"))) {
      estimates.add(new Estimate(name, INTERCEPT, fit.intercepts()[s], Double.NaN, degrees));
    }
    double[][] slopes = fit.slopes();
    for (int j = 0; j < slopes.length; j++) {
      double statistic = onRanks.getEntry(j) / (sigma * root.getRowVector(j).getNorm());
      estimates.add(
          new Estimate(
              name, fit.predictors().get(j), slopes[j][s], Double.NaN, statistic, degrees));
    }
  }

  /** The inverse of R in X = QR, whose product with its own transpose is the inverse of X'X. */
  private static RealMatrix inverseRoot(RealMatrix centred, List<String> names) {
    int p = names.size();
    RealMatrix upper = new QRDecomposition(centred).getR().getSubMatrix(0, p - 1, 0, p - 1);
    RealMatrix inverse = new Array2DRowRealMatrix(p, p);
    for (int j = 0; j < p; j++) {
      require(
          Math.abs(upper.getEntry(j, j)) > COLLINEAR_WITHIN * upper.getColumnVector(j).getNorm(),
          "independent predictors, but '"
              + names.get(j)
              + "' is constant or follows from those before it");
    }
    for (int j = 0; j < p; j++) {
      ArrayRealVector unit = new ArrayRealVector(p);
      unit.setEntry(j, 1);
      MatrixUtils.solveUpperTriangularSystem(upper, unit);
      inverse.setColumnVector(j, unit);
    }
    return inverse;
  }
}
