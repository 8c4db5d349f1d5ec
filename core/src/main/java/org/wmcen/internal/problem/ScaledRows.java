package org.wmcen.internal.problem;

import java.util.stream.IntStream;
import org.wmcen.Dataset;
import org.wmcen.internal.math.Weights;
import org.wmcen.term.TrainingSet;

/**
 * Some rows of a data set, scaled. Matrices are arrays of columns, which callers only read.
 *
 * @param positions each row's position in the source, which has no row of weight 0
 * @param x centred if there is an intercept
 * @param y what the linear predictor is subtracted from, with NaN in a missing cell
 * @param responses y, but under a link the responses themselves
 * @param weights positive, with mean 1; exactly 1 unless they differ
 */
public record ScaledRows(
    Dataset source,
    int[] positions,
    double[][] x,
    double[][] y,
    double[][] responses,
    double[] weights,
    double[] xScales,
    double[] yScales) {
  /** Columns as they are. */
  public static ScaledRows of(double[][] x, double[][] y) {
    return new ScaledRows(
        Dataset.ofColumns(x, y),
        IntStream.range(0, x[0].length).toArray(),
        x,
        y,
        y,
        Weights.ones(x[0].length),
        Weights.ones(x.length),
        Weights.ones(y.length));
  }

  /** All rows and responses, as a term sees them. */
  public TrainingSet view() {
    return view(
        IntStream.range(0, y.length).toArray(), IntStream.range(0, positions.length).toArray());
  }

  /** Some responses and rows, as a term sees them. */
  public TrainingView view(int[] responses, int[] rows) {
    return new TrainingView(this, responses, rows);
  }
}
