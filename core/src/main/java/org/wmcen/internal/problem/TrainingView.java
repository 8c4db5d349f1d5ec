package org.wmcen.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.Factor;
import org.wmcen.internal.math.Matrices;
import org.wmcen.internal.math.Weights;
import org.wmcen.term.Tensors;
import org.wmcen.term.TrainingSet;

/** The training set that a term is handed. It copies only what the term asks for. */
public final class TrainingView implements TrainingSet {
  private final ScaledRows data;
  private final int[] responses;
  private final int[] rows;
  private boolean readResponses;
  private boolean readWeights;
  private boolean closed;

  TrainingView(ScaledRows data, int[] responses, int[] rows) {
    this.data = data;
    this.responses = responses;
    this.rows = rows;
  }

  /** Ends the binding, and says whether the term asked anything that depends on the response. */
  boolean close() {
    closed = true;
    return readResponses;
  }

  private IntStream readResponses() {
    if (closed) {
      throw new IllegalStateException("a loss must read Y while it is being bound, not later");
    }
    readResponses = true;
    return Arrays.stream(responses);
  }

  @Override
  public int rows() {
    return rows.length;
  }

  @Override
  public INDArray x() {
    return Tensors.ofColumns(
        rows.length == data.positions().length ? data.x() : Matrices.selectRows(data.x(), rows));
  }

  @Override
  public INDArray y() {
    return Tensors.ofColumns(
        readResponses()
            .mapToObj(s -> Matrices.select(data.responses()[s], rows))
            .toArray(double[][]::new));
  }

  @Override
  public double[] yColumn(int column) {
    return Matrices.select(data.responses()[readResponses().toArray()[column]], rows);
  }

  @Override
  public INDArray unscaledY() {
    int[] positions = Arrays.stream(rows).map(i -> data.positions()[i]).toArray();
    return Tensors.ofColumns(
        readResponses()
            .mapToObj(s -> Matrices.select(data.source().response(s), positions))
            .toArray(double[][]::new));
  }

  @Override
  public int[] positions() {
    int[] original = data.source().positions();
    return Arrays.stream(rows).map(i -> original[data.positions()[i]]).toArray();
  }

  @Override
  public double[] weights() {
    readWeights = true;
    return Weights.of(data.weights(), rows);
  }

  /** Whether the term asked for the weights. */
  boolean readWeights() {
    return readWeights;
  }

  @Override
  public List<String> predictors() {
    return data.source().predictors();
  }

  @Override
  public List<String> responses() {
    return readResponses().mapToObj(data.source().responses()::get).toList();
  }

  @Override
  public List<Factor> factors() {
    return data.source().factors();
  }

  @Override
  public double[] xScales() {
    return data.xScales().clone();
  }

  @Override
  public double[] yScales() {
    return readResponses().mapToDouble(s -> data.yScales()[s]).toArray();
  }
}
