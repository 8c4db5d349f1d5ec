package org.wmcen.internal.problem;

import org.jspecify.annotations.Nullable;

/** The clustering term's gradient in the fitted values, C = (gamma/n) XB(I - AA'). */
public final class CouplingGradient {
  private CouplingGradient() {}

  /** C, or null where the term is 0. */
  public static double @Nullable [][] of(Setting setting, double[][] fitted) {
    if (!setting.couples()) {
      return null;
    }
    // The second pass clears what rounding left of CA, which a huge gamma would magnify.
    double[][] coupling = setting.state().deviations(setting.state().deviations(fitted));
    double pull = setting.gamma() / fitted[0].length;
    for (double[] column : coupling) {
      for (int i = 0; i < column.length; i++) {
        column[i] *= pull;
      }
    }
    return coupling;
  }
}
