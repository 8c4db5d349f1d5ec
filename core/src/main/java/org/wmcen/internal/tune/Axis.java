package org.wmcen.internal.tune;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One parameter's values, and the stretch of them that tuning starts with. A grid from the data has
 * more values beyond that stretch to extend into; the user's own grid does not.
 */
record Axis(double[] values, int from, int to, boolean automatic) {
  static Axis given(double... values) {
    return new Axis(values, 0, values.length, false);
  }

  double[] initial() {
    return Arrays.copyOfRange(values, from, to);
  }

  int indexOf(double value) {
    return IntStream.range(0, values.length)
        .filter(i -> values[i] == value)
        .findFirst()
        .orElseThrow();
  }

  /** The values from {@code before} places ahead of this one to {@code after} places behind it. */
  double[] around(double value, int before, int after) {
    int at = indexOf(value);
    return Arrays.copyOfRange(
        values, Math.max(0, at - before), Math.min(values.length, at + after + 1));
  }

  /** The value so many places behind this one, or the end that comes first. */
  double step(double value, int places) {
    return values[Math.max(0, Math.min(values.length - 1, indexOf(value) + places))];
  }

  boolean startsAt(double value) {
    return values.length > 1 && values[0] == value;
  }

  boolean endsAt(double value) {
    return values.length > 1 && values[values.length - 1] == value;
  }
}
