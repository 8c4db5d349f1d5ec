package org.wmcen.internal.math;

import java.util.Arrays;

/** How far apart values may lie that differ only by how they were computed or printed. */
public final class Rounding {
  /** A short sum stays within this, and so does a value that was printed to 15 digits. */
  private static final int ULPS = 48;

  private Rounding() {}

  public static double around(double value) {
    return ULPS * Math.ulp(value);
  }

  /**
   * Makes a column constant if it is so up to rounding, which scaling would blow up, and says so.
   */
  public static boolean flatten(double[] column) {
    double rounding = around(column[0]);
    for (double value : column) {
      if (Math.abs(value - column[0]) > rounding) {
        return false;
      }
    }
    Arrays.fill(column, column[0]);
    return true;
  }
}
