package org.wmcen.conformance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.Dataset;
import org.wmcen.Factor;
import org.wmcen.internal.math.Matrices;
import org.wmcen.term.Tensors;
import org.wmcen.term.TrainingSet;

/** Some rows and responses of a data set, as a training set in which every scale is 1. */
final class Sample implements TrainingSet {
  private final Dataset data;
  private final int[] rows;
  private final int[] responses;

  Sample(Dataset data, int[] rows) {
    this(data, rows, IntStream.range(0, data.responses().size()).toArray());
  }

  private Sample(Dataset data, int[] rows, int[] responses) {
    this.data = data;
    this.rows = rows;
    this.responses = responses;
  }

  /** One response alone, as a loss that separates by response sees it. */
  Sample response(int s) {
    return new Sample(data, rows, new int[] {responses[s]});
  }

  /** All the rows, this many times over. */
  Sample repeated(int times) {
    int[] again = IntStream.range(0, times * rows.length).map(i -> rows[i % rows.length]).toArray();
    return new Sample(data, again, responses);
  }

  int p() {
    return data.predictors().size();
  }

  int q() {
    return responses.length;
  }

  @Override
  public int rows() {
    return rows.length;
  }

  @Override
  public INDArray x() {
    return Tensors.ofColumns(
        IntStream.range(0, p())
            .mapToObj(j -> Matrices.select(data.predictor(j), rows))
            .toArray(double[][]::new));
  }

  @Override
  public INDArray y() {
    return Tensors.ofColumns(
        Arrays.stream(responses)
            .mapToObj(s -> Matrices.select(data.response(s), rows))
            .toArray(double[][]::new));
  }

  @Override
  public int[] positions() {
    return rows.clone();
  }

  @Override
  public List<String> predictors() {
    return data.predictors();
  }

  @Override
  public List<String> responses() {
    return Arrays.stream(responses).mapToObj(data.responses()::get).toList();
  }

  @Override
  public List<Factor> factors() {
    return data.factors();
  }
}
