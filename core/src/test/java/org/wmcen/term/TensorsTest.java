package org.wmcen.term;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.wmcen.internal.math.TensorSlot;

class TensorsTest {
  private static final double[][] COLUMNS = {{1, 2, 3}, {4, 5, 6}};
  private static final INDArray EXPECTED = Nd4j.create(new double[][] {{1, 4}, {2, 5}, {3, 6}});

  @Test
  void tensorsOfOneShapeShareNothingThatAnOperationChanges() {
    INDArray[] made = new INDArray[4];
    for (int i = 0; i < made.length; i++) {
      made[i] = Tensors.ofColumns(COLUMNS);
    }

    made[0].close();
    made[1].transposei().muli(2);
    made[2].close();

    assertThat(made[1].mmul(made[3]).toDoubleMatrix())
        .isDeepEqualTo(new double[][] {{28, 64}, {64, 154}});
    assertThat(made[3]).isEqualTo(EXPECTED);
    assertThat(Tensors.ofColumns(COLUMNS).dup('c')).isEqualTo(EXPECTED);
  }

  @Test
  void aSlotFollowsItsColumnsAndTheirShape() {
    TensorSlot slot = new TensorSlot();

    slot.hold(new double[2][3]);

    assertThat(slot.hold(COLUMNS)).isEqualTo(EXPECTED);
    assertThat(slot.hold(new double[][] {{7, 8}}).toDoubleMatrix())
        .isDeepEqualTo(new double[][] {{7}, {8}});
  }

  @Test
  void aSumKeepsSmallCellsAndInfinity() {
    INDArray cells = Tensors.ofColumns(new double[] {1, 1e100, 1, -1e100});

    assertThat(Tensors.sum(cells, cell -> cell)).isEqualTo(2);
    assertThat(Tensors.sum(cells, cell -> 1 / (cell - 1))).isEqualTo(Double.POSITIVE_INFINITY);
  }
}
