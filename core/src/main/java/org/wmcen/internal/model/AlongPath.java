package org.wmcen.internal.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.wmcen.Convergence;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.PathPoint;

/** Makes a fit of a stored point of another's path. */
public final class AlongPath {
  /** A lambda may be given as it is printed, to four digits. */
  private static final double NEAR = 1e-3;

  private AlongPath() {}

  public static Fit at(Fit fit, double lambda) {
    double[] lambdas = fit.lambdas();
    double own = Math.exp(Arrays.stream(lambdas).map(Math::log).sum() / lambdas.length);
    if (Math.abs(lambda - own) <= NEAR * own) {
      return fit;
    }
    PathPoint point =
        fit.path().stream()
            .filter(stored -> Math.abs(lambda - stored.lambda()) <= NEAR * stored.lambda())
            .min(Comparator.comparingDouble(stored -> Math.abs(lambda - stored.lambda())))
            .orElseThrow(() -> absent(fit, lambda));
    double[][] slopes = new double[fit.predictors().size()][lambdas.length];
    point.slopes().forEach(slope -> slopes[slope.predictor()][slope.response()] = slope.value());
    Arrays.setAll(lambdas, s -> own > 0 ? point.lambda() * (lambdas[s] / own) : point.lambda());
    return new FitRecord(
        fit.predictors(),
        fit.responses(),
        fit.factors(),
        new Predicting(fit.link(), fit.offsetName(), fit.fills(), fit.classes()),
        point.intercepts().stream().mapToDouble(Double::doubleValue).toArray(),
        slopes,
        fit.clusters(),
        lambdas,
        fit.gamma(),
        fit.k(),
        fit.xScales(),
        fit.yScales(),
        new Convergence(
            point.converged(),
            point.objective(),
            OptionalDouble.empty(),
            "none",
            fit.convergence().solver(),
            0,
            List.of()),
        Optional.empty(),
        Evidence.NONE,
        fit.path(),
        fit.settings(),
        List.of(
            "This is a stored point of a path, which was solved less closely than a final fit."));
  }

  private static InvalidInputException absent(Fit fit, double lambda) {
    String stored =
        fit.path().stream()
            .map(
                point ->
                    new BigDecimal(point.lambda())
                        .round(new MathContext(4))
                        .stripTrailingZeros()
                        .toString())
            .collect(Collectors.joining(", "));
    return new InvalidInputException(
        "the model holds no fit at lambda "
            + lambda
            + (stored.isEmpty()
                ? "; only a fit whose lambda was tuned stores a path"
                : "; its path has " + stored));
  }
}
