package org.example.plugin;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.term.ClusterState;
import org.wmcen.term.Reweighting;
import org.wmcen.term.Tensors;

/**
 * The adaptive lasso (Zou 2006) as a second stage: each slope's lambda is divided by the size of
 * its first estimate, so large slopes are hardly shrunk.
 */
public record AdaptiveLasso() implements Reweighting {
  /** Keeps the factor of a slope of 0 finite. */
  private static final double FLOOR = 1e-3;

  @Override
  public INDArray factors(INDArray slopes, ClusterState state) {
    return Tensors.map(slopes, b -> 1 / (Math.abs(b) + FLOOR));
  }

  @Override
  public String describe() {
    return "adaptive-lasso";
  }
}
