package org.wmcen.internal.problem;

import java.util.Arrays;

/** The directions in which one response's slopes may not leave 0. Immutable. */
public final class Signs {
  /** Bars nothing. */
  public static final Signs ANY = new Signs(new byte[0]);

  private static final int DOWN = 1;
  private static final int UP = 2;

  private final byte[] barred;

  private Signs(byte[] barred) {
    this.barred = barred;
  }

  /** For limits that are 0 or infinite. */
  static Signs of(double[] lower, double[] upper) {
    byte[] barred = new byte[lower.length];
    boolean any = false;
    for (int j = 0; j < barred.length; j++) {
      barred[j] = (byte) ((lower[j] == 0 ? DOWN : 0) | (upper[j] == 0 ? UP : 0));
      any |= barred[j] != 0;
    }
    return any ? new Signs(barred) : ANY;
  }

  static Signs[] any(int responses) {
    Signs[] signs = new Signs[responses];
    Arrays.fill(signs, ANY);
    return signs;
  }

  /** Whether this slope may not pass through 0. */
  public boolean limits(int predictor) {
    return this != ANY && barred[predictor] != 0;
  }

  /** A slope, or a force on one, or 0 if it points in a barred direction. */
  public double clip(int predictor, double value) {
    return this != ANY && (barred[predictor] & (value > 0 ? UP : DOWN)) != 0 ? 0 : value;
  }

  Signs lifted(int[] predictors) {
    byte[] left = barred.clone();
    for (int j : predictors) {
      left[j] = 0;
    }
    return new Signs(left);
  }
}
