package org.example.plugin;

import java.util.Arrays;
import org.wmcen.InvalidInputException;
import org.wmcen.term.Criterion;

/**
 * The extended BIC (Chen and Chen 2008), deviance + k log(n) + 2 weight log(p choose k) for k
 * slopes that are not 0. The last term pays for the number of models of that size.
 */
public record ExtendedBic(double weight) implements Criterion {
  public ExtendedBic {
    if (!(weight >= 0 && weight <= 1)) {
      throw new InvalidInputException("weight of ebic must be from 0 to 1, but is " + weight);
    }
  }

  @Override
  public double value(double deviance, double[] slopes, int rows) {
    long size = Arrays.stream(slopes).filter(b -> b != 0).count();
    double logModels = 0;
    for (int i = 0; i < size; i++) {
      logModels += Math.log((slopes.length - i) / (i + 1.0));
    }
    return deviance + size * Math.log(rows) + 2 * weight * logModels;
  }

  @Override
  public String describe() {
    return "ebic:weight=" + weight;
  }
}
