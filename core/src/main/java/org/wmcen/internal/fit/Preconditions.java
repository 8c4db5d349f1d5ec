package org.wmcen.internal.fit;

import java.util.OptionalInt;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;
import org.wmcen.internal.problem.BoundCoupling;
import org.wmcen.internal.tune.Plan;
import org.wmcen.term.Coupling;

/** Refuses options that do not fit the data, before any work is done. */
final class Preconditions {
  private Preconditions() {}

  static void against(Plan plan, Dataset data) {
    int q = data.responses().size();
    count(
        plan.request().penaltyFactors().length,
        "penalty factors",
        data.predictors().size(),
        "predictors");
    count(plan.request().responseLambdas().length, "lambdas", q, "responses");
    count(plan.validation().foldIds().length, "fold numbers", data.rows(), "rows");
    count(plan.validation().groups().size(), "group labels", data.rows(), "rows");
    Coupling coupling = plan.formulation().clustering();
    OptionalInt fixed = BoundCoupling.fixedK(coupling, q);
    for (int k : plan.request().ks()) {
      if (k > q) {
        throw new InvalidInputException(
            "k must be from 1 to " + q + ", the number of responses, but is " + k);
      }
      if (coupling != null
          && coupling.takesK()
          && fixed.isPresent()
          && fixed.getAsInt() < q
          && k != fixed.getAsInt()) {
        throw new InvalidInputException(
            "k is " + k + ", but the given clusters number " + fixed.getAsInt());
      }
    }
    for (int s = 0; s < q && !plan.formulation().loss().separatesByResponse(); s++) {
      double[] response = data.response(s);
      for (int i = 0; i < response.length; i++) {
        if (Double.isNaN(response[i])) {
          throw new InvalidInputException(
              "the response '"
                  + data.responses().get(s)
                  + "' is missing in row "
                  + data.rowLabels().get(i)
                  + ", and the loss "
                  + plan.formulation().loss().describe()
                  + " needs whole rows; drop such rows, or use a loss that separates by response");
        }
      }
    }
  }

  private static void count(int given, String what, int wanted, String per) {
    if (given != 0 && given != wanted) {
      throw new InvalidInputException(given + " " + what + " were given for " + wanted + " " + per);
    }
  }
}
