package org.wmcen.internal.tune;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.Iterate;
import org.wmcen.internal.problem.L1Ridge;
import org.wmcen.internal.problem.LossBlock;
import org.wmcen.internal.problem.Problem;
import org.wmcen.internal.problem.ScaledData;
import org.wmcen.internal.problem.Setting;
import org.wmcen.internal.solve.Solution;
import org.wmcen.internal.solve.l1ridge.L1RidgeSolver;
import org.wmcen.internal.solve.route.Stopping;
import org.wmcen.internal.solve.route.Workers;
import org.wmcen.term.ClusterState;
import org.wmcen.term.LambdaRule;
import org.wmcen.term.Reweighting;
import org.wmcen.term.Tensors;

/**
 * A scaled training set with the weights of its lambdas: lambda_js = lambda * multiplier_s *
 * factor_js. The whole data set is one, and so is each fold.
 *
 * @param factors q columns of p penalty factors
 * @param multipliers one per response
 */
public record Training(ScaledData data, double[][] factors, double[] multipliers) {
  public static Training of(Dataset dataset, Plan plan) {
    return of(dataset, IntStream.range(0, dataset.rows()).toArray(), plan);
  }

  public static Training of(Dataset dataset, int[] rows, Plan plan) {
    ScaledData data = new ScaledData(dataset, rows, plan.formulation());
    Problem problem = data.problem;
    double[] ones = new double[problem.p()];
    Arrays.fill(ones, 1);
    double[][] factors = new double[problem.q()][];
    Arrays.fill(
        factors,
        plan.request().penaltyFactors().length > 0 ? plan.request().penaltyFactors() : ones);
    double[] multipliers = new double[problem.q()];
    Arrays.setAll(
        multipliers,
        s -> plan.request().responseLambdas().length > 0 ? plan.request().responseLambdas()[s] : 1);
    if (plan.request().lambdaRule() != null) {
      applyRule(plan.request().lambdaRule(), problem, plan.seed(), multipliers);
    }
    return new Training(data, factors, multipliers);
  }

  private static void applyRule(LambdaRule rule, Problem problem, long seed, double[] multipliers) {
    for (LossBlock block : problem.blocks()) {
      double lambda =
          rule.lambda(
              problem.data().view(block.responses(), block.rows()), block.loss().term(), seed);
      if (!(lambda >= 0) || Double.isInfinite(lambda)) {
        throw new InvalidInputException("the rule " + rule.describe() + " gave lambda " + lambda);
      }
      for (int s : block.responses()) {
        multipliers[s] = lambda;
      }
    }
  }

  public Problem problem() {
    return data.problem;
  }

  Training withMultipliers(double[] others) {
    return new Training(data, factors, others);
  }

  /** This training set with a later stage's factors on top of the user's. */
  public Training reweighted(Reweighting stage, Solution previous, double[] userFactors) {
    double[][] weights =
        Tensors.columns(
            stage.factors(
                Tensors.ofColumns(previous.iterate().slopes()), previous.setting().state()));
    boolean valid =
        weights.length == factors.length
            && weights[0].length == factors[0].length
            && Arrays.stream(weights)
                .flatMapToDouble(Arrays::stream)
                .allMatch(w -> w >= 0 && Double.isFinite(w));
    if (!valid) {
      throw new InvalidInputException(
          "the stage "
              + stage.describe()
              + " must give a finite factor, not negative, for each slope");
    }
    for (double[] column : weights) {
      for (int j = 0; j < userFactors.length; j++) {
        column[j] *= userFactors[j];
      }
    }
    return new Training(data, weights, multipliers);
  }

  double[][] lambdas(double lambda) {
    double[][] lambdas = new double[factors.length][factors[0].length];
    for (int s = 0; s < lambdas.length; s++) {
      Kernels.axpy(lambda * multipliers[s], factors[s], lambdas[s], lambdas[s].length);
    }
    return lambdas;
  }

  public Setting unclustered(double lambda) {
    return new Setting(lambdas(lambda), 0, ClusterState.separate(factors.length));
  }

  /** The best fit with no slopes. */
  Iterate constant() {
    Problem problem = problem();
    Iterate iterate = Iterate.zero(problem);
    if (problem.solvesIntercept()) {
      double[][] barred = new double[problem.q()][];
      double[] column = new double[problem.p()];
      Arrays.fill(column, 1e150);
      Arrays.fill(barred, column);
      new L1RidgeSolver(problem, Workers.SERIAL)
          .minimise(
              new L1Ridge(barred, iterate.copy().slopes()),
              unclustered(1),
              iterate,
              new Stopping(1e-6, 1000, false, null));
    }
    return iterate;
  }

  /** The one number that stands for the responses' lambdas: their geometric mean. */
  double reported(double lambda) {
    return lambda * geometricMean(multipliers);
  }

  static double geometricMean(double[] values) {
    boolean equal = Arrays.stream(values).allMatch(value -> value == values[0]);
    return equal ? values[0] : Math.exp(Arrays.stream(values).map(Math::log).sum() / values.length);
  }
}
