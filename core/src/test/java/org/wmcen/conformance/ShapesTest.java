package org.wmcen.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.Dataset;
import org.wmcen.term.Loss;
import org.wmcen.term.Penalty;
import org.wmcen.term.Quadratic;
import org.wmcen.term.Tensors;
import org.wmcen.term.TrainingSet;

/** What the kit shows a term. All the terms here are anonymous. */
class ShapesTest {
  private final List<TrainingSet> seen = new ArrayList<>();

  private final Loss separable =
      new Loss() {
        @Override
        public Loss bind(TrainingSet data) {
          seen.add(data);
          return this;
        }

        @Override
        public boolean separatesByResponse() {
          return true;
        }

        @Override
        public double value(INDArray e, double smoothing) {
          assertThat(e.columns()).isOne();
          return Tensors.sum(e, cell -> cell * cell / 2) / e.rows();
        }

        @Override
        public Quadratic majorize(INDArray e, double smoothing) {
          return Quadratic.onRows(Tensors.map(e, cell -> 1.0 / e.rows()));
        }
      };

  @Test
  void aSeparableLossSeesOneNamedResponseAtATime() {
    Conformance.check(separable, List.of("a"), List.of("u", "v"));

    assertThat(seen).extracting(TrainingSet::predictors).containsOnly(List.of("a"));
    assertThat(seen).extracting(TrainingSet::responses).containsOnly(List.of("u"), List.of("v"));
  }

  @Test
  void aTermSeesWholeRowsOfTheDataWithTheirPositions() {
    double[][] own = {IntStream.range(0, 9).asDoubleStream().toArray()};
    double[][] y = {own[0].clone()};
    y[0][4] = Double.NaN;

    Conformance.check(separable, Dataset.ofColumns(own, y));

    assertThat(seen)
        .isNotEmpty()
        .allSatisfy(
            data ->
                assertThat(Tensors.columns(data.unscaledY())[0])
                    .containsExactly(IntStream.of(data.positions()).asDoubleStream().toArray()));
  }

  @Test
  void aTermOfOneShapePassesOnceTheKitIsTold() {
    Penalty fifthRow =
        new Penalty() {
          @Override
          public double value(INDArray b, INDArray lambdas, double smoothing) {
            return Tensors.columns(b.mul(b).mul(lambdas))[1][4] / 2;
          }

          @Override
          public INDArray majorize(INDArray b, INDArray lambdas, double smoothing) {
            double[][] weights = new double[2][5];
            weights[1][4] = lambdas.getDouble(4, 1);
            return Tensors.ofColumns(weights);
          }
        };

    assertThatThrownBy(() -> Conformance.check(fifthRow))
        .hasMessageContainingAll("ShapesTest$", "pass that to check");
    Conformance.check(fifthRow, 5, 2);
  }
}
