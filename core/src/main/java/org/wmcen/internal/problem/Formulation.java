package org.wmcen.internal.problem;

import org.jspecify.annotations.Nullable;
import org.wmcen.Bounds;
import org.wmcen.Dataset;
import org.wmcen.Link;
import org.wmcen.PredictorGroups;
import org.wmcen.ScaleX;
import org.wmcen.ScaleY;
import org.wmcen.term.Coupling;
import org.wmcen.term.LinkLoss;
import org.wmcen.term.Loss;
import org.wmcen.term.Penalty;

/** What is minimised: the terms, and how the data are scaled for them. */
public record Formulation(
    Loss loss,
    Penalty penalty,
    @Nullable Coupling clustering,
    ScaleX scaleX,
    ScaleY scaleY,
    boolean intercept,
    Bounds bounds,
    @Nullable PredictorGroups predictorGroups) {
  /** The loss as one of a response and its linear predictor, or null for a loss of residuals. */
  public @Nullable LinkLoss linkLoss() {
    return loss instanceof LinkLoss offered ? offered : null;
  }

  public Link link() {
    LinkLoss linked = linkLoss();
    return linked == null ? Link.IDENTITY : linked.link();
  }

  /**
   * What intercept + x'b is subtracted from to give the residuals that the bound loss takes, in the
   * data's units: the response less the offset. A link loss holds its response itself, and takes
   * minus the linear predictor, so its response counts as 0 here. NaN where it is missing.
   */
  public double[] target(Dataset data, int response) {
    double[] target = data.response(response);
    double[] offset = data.offset();
    double share = linkLoss() == null ? 1 : 0;
    for (int i = 0; i < target.length; i++) {
      target[i] = share * target[i] - offset[i];
    }
    return target;
  }

  /**
   * A response less its predicted mean, in the data's units, from a residual of {@link #target}.
   */
  public double error(double response, double residual) {
    return linkLoss() == null ? residual : response - link().mean(-residual);
  }
}
