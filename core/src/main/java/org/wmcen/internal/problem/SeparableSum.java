package org.wmcen.internal.problem;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.wmcen.term.L1RidgePenalty;

/** The separable parts of a sum as one penalty, which may be 0. */
record SeparableSum(List<BoundPenalty.Part> parts) implements L1RidgePenalty {
  private interface Method {
    double of(L1RidgePenalty penalty, double size, double lambda);
  }

  private double sum(Method method, double size, double lambda) {
    double sum = 0;
    for (BoundPenalty.Part part : parts) {
      sum += method.of(Objects.requireNonNull(part.separable()), size, part.multiplier() * lambda);
    }
    return sum;
  }

  @Override
  public double at(double size, double lambda) {
    return sum(L1RidgePenalty::at, size, lambda);
  }

  @Override
  public double l1(double size, double lambda) {
    return sum(L1RidgePenalty::l1, size, lambda);
  }

  @Override
  public double ridge(double size, double lambda) {
    return sum(L1RidgePenalty::ridge, size, lambda);
  }

  @Override
  public boolean isOwnMajorizer() {
    return parts.stream()
        .allMatch(part -> Objects.requireNonNull(part.separable()).isOwnMajorizer());
  }

  @Override
  public String describe() {
    return parts.stream().map(part -> part.term().describe()).collect(Collectors.joining("+"));
  }
}
