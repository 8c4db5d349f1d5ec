package org.wmcen.term;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;

/**
 * What {@link Penalty#plus} and {@link Penalty#times} make.
 *
 * <pre>penalty(B; lambda) = sum over parts of part(B; multiplier * lambda)</pre>
 *
 * @param parts none of which is itself a sum
 */
public record PenaltySum(List<Part> parts) implements Penalty {
  /** A penalty and the positive multiplier of its lambdas. */
  public record Part(double multiplier, Penalty penalty) {
    public Part {
      if (!(multiplier > 0) || Double.isInfinite(multiplier)) {
        throw new InvalidInputException(
            "the multiplier of "
                + penalty.describe()
                + " must be positive and finite, but is "
                + multiplier);
      }
    }

    private INDArray scale(INDArray lambdas) {
      return Tensors.map(lambdas, lambda -> multiplier * lambda);
    }

    private String describe() {
      String number = BigDecimal.valueOf(multiplier).stripTrailingZeros().toPlainString();
      return (multiplier == 1 ? "" : number + "*") + penalty.describe();
    }
  }

  public PenaltySum {
    parts = parts.stream().flatMap(PenaltySum::flattened).toList();
    if (parts.isEmpty()) {
      throw new InvalidInputException("a sum of penalties needs at least one");
    }
  }

  private static Stream<Part> flattened(Part outer) {
    return outer.penalty instanceof PenaltySum sum
        ? sum.parts.stream().map(part -> new Part(outer.multiplier * part.multiplier, part.penalty))
        : Stream.of(outer);
  }

  static PenaltySum of(Penalty first, Penalty second) {
    return new PenaltySum(List.of(new Part(1, first), new Part(1, second)));
  }

  static PenaltySum scaled(Penalty penalty, double multiplier) {
    return new PenaltySum(List.of(new Part(multiplier, penalty)));
  }

  @Override
  public double value(INDArray slopes, INDArray lambdas, double smoothing) {
    return parts.stream()
        .mapToDouble(part -> part.penalty.value(slopes, part.scale(lambdas), smoothing))
        .sum();
  }

  @Override
  public INDArray majorize(INDArray slopes, INDArray lambdas, double smoothing) {
    return parts.stream()
        .map(part -> part.penalty.majorize(slopes, part.scale(lambdas), smoothing))
        .reduce((first, second) -> Tensors.map(first, second, Double::sum))
        .orElseThrow();
  }

  @Override
  public boolean hasMajorizer() {
    return parts.stream().allMatch(part -> part.penalty.hasMajorizer());
  }

  @Override
  public Penalty bind(TrainingSet data) {
    return new PenaltySum(
        parts.stream().map(part -> new Part(part.multiplier, part.penalty.bind(data))).toList());
  }

  @Override
  public Penalty grouped(int[][] groups) {
    List<Part> grouped =
        parts.stream()
            .map(part -> new Part(part.multiplier, part.penalty.grouped(groups)))
            .toList();
    return IntStream.range(0, parts.size())
            .allMatch(k -> grouped.get(k).penalty == parts.get(k).penalty)
        ? this
        : new PenaltySum(grouped);
  }

  @Override
  public String describe() {
    return parts.stream().map(Part::describe).collect(Collectors.joining("+"));
  }
}
