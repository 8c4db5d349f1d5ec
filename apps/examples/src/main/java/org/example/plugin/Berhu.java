package org.example.plugin;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;
import org.wmcen.term.SimplePenalty;
import org.wmcen.term.Tensors;

/**
 * The reversed Huber penalty (Owen 2007): lambda abs(b) up to a knee k, and lambda (b^2 + k^2) /
 * (2k) beyond. Small slopes meet a lasso, and large ones a ridge.
 */
public record Berhu(double knee) implements SimplePenalty {
  public Berhu {
    if (!(knee > 0) || Double.isInfinite(knee)) {
      throw new InvalidInputException("knee of berhu must be positive, but is " + knee);
    }
  }

  @Override
  public double value(INDArray slopes, INDArray lambdas) {
    return Tensors.sum(slopes, lambdas, (b, lambda) -> lambda * at(Math.abs(b)));
  }

  private double at(double size) {
    return size <= knee ? size : (size * size + knee * knee) / (2 * knee);
  }

  @Override
  public INDArray prox(INDArray point, INDArray lambdas, double step) {
    return Tensors.map(point, lambdas, (v, lambda) -> shrink(v, step * lambda));
  }

  private double shrink(double v, double pull) {
    return Math.abs(v) <= knee + pull
        ? v - Math.max(-pull, Math.min(pull, v))
        : v / (1 + pull / knee);
  }

  @Override
  public String describe() {
    return "berhu:knee=" + knee;
  }
}
