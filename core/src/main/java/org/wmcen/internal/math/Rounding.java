package org.wmcen.internal.math;

/** How far apart values may lie that differ only by how they were computed or printed. */
public final class Rounding {
  /** A short sum stays within this, and so does a value that was printed to 15 digits. */
  private static final int ULPS = 48;

  private Rounding() {}

  public static double around(double value) {
    return ULPS * Math.ulp(value);
  }
}
