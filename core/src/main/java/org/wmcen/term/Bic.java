package org.wmcen.term;

/** The criteria that {@link Criterion} offers. */
enum Bic implements Criterion {
  PLAIN,
  HIGH_DIMENSIONAL;

  @Override
  public double value(double deviance, double[] slopes, int rows) {
    double price = Math.log(rows);
    if (this == HIGH_DIMENSIONAL) {
      price = Math.max(price, Math.log(price) * Math.log(slopes.length));
    }
    int selected = 0;
    for (double slope : slopes) {
      selected += slope == 0 ? 0 : 1;
    }
    return deviance + price * selected;
  }

  @Override
  public String describe() {
    return this == PLAIN ? "bic" : "hbic";
  }
}
