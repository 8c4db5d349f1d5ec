package org.wmcen.term;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.Factor;

/**
 * The data of one fit or fold, as a term is bound to it. Each call returns a fresh copy.
 *
 * <p>A loss sees no missing cell. A penalty or a coupling sees all rows and responses, with NaN
 * where a response is missing.
 */
public interface TrainingSet {
  int rows();

  /** The scaled predictors, n by p. */
  INDArray x();

  /** The scaled responses: n by q, or n by 1 for a loss that separates by response. */
  INDArray y();

  /** One column of {@link #y}, which costs no tensor. */
  default double[] yColumn(int column) {
    return Tensors.columns(y())[column];
  }

  /** {@link #y} in the data's own units. */
  default INDArray unscaledY() {
    return y();
  }

  /**
   * Each row's position in the user's data, as {@link org.wmcen.Dataset#positions} counts them, by
   * which a term's own data stay aligned in a fold.
   */
  default int[] positions() {
    return IntStream.range(0, rows()).toArray();
  }

  /**
   * The rows' weights, which are positive and have mean 1. The engine itself weights a loss on rows
   * or on ranks. Any other loss must read them while it is being bound, or cannot fit weighted
   * rows.
   */
  default double[] weights() {
    return DoubleStream.generate(() -> 1).limit(rows()).toArray();
  }

  /** The names of the columns of {@link #x}. */
  default List<String> predictors() {
    return IntStream.rangeClosed(1, x().columns()).mapToObj(j -> "x" + j).toList();
  }

  /** The names of the columns of {@link #y}. */
  default List<String> responses() {
    return IntStream.rangeClosed(1, y().columns()).mapToObj(s -> "y" + s).toList();
  }

  /** The text columns behind indicator predictors. */
  default List<Factor> factors() {
    return List.of();
  }

  /** What each predictor was divided by. */
  default double[] xScales() {
    return DoubleStream.generate(() -> 1).limit(predictors().size()).toArray();
  }

  /**
   * What each response was divided by. A scaled slope is the data's own times its x scale over its
   * y scale.
   */
  default double[] yScales() {
    return DoubleStream.generate(() -> 1).limit(responses().size()).toArray();
  }
}
