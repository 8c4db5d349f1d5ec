package org.example.plugin;

import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FixedCoupling;
import org.wmcen.term.Tensors;
import org.wmcen.term.TrainingSet;

/**
 * Couples by C = the precision matrix of a ridge fit's residuals, which pulls the fitted values
 * towards the pattern in which the errors vary together. It is the penalty of a g-prior whose
 * slopes covary across responses as the errors do (Brown, Vannucci and Fearn 1998).
 */
public record Precision() implements FixedCoupling {
  /** Added to the variances, so that the inverse exists with more responses than rows. */
  private static final double FLOOR = 1e-3;

  @Override
  public CouplingState state(TrainingSet data) {
    INDArray x = data.x();
    INDArray y = Tensors.map(data.y(), value -> Double.isNaN(value) ? 0 : value);
    INDArray ridge = x.transpose().mmul(x).add(eye(x.columns()).mul(x.columns()));
    INDArray residuals = y.sub(x.mmul(Nd4j.linalg().solve(ridge, x.transpose().mmul(y))));
    residuals.subiRowVector(residuals.mean(0));
    INDArray identity = eye(y.columns());
    INDArray covariance = residuals.transpose().mmul(residuals).div(data.rows());
    return CouplingState.ofMatrix(
        Nd4j.linalg().solve(covariance.add(identity.mul(FLOOR)), identity));
  }

  private static INDArray eye(int size) {
    return Nd4j.eye(size).castTo(DataType.DOUBLE);
  }

  @Override
  public String describe() {
    return "precision";
  }
}
