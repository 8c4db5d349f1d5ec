package org.wmcen.internal.solve.route;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.nd4j.linalg.factory.Nd4j;
import org.wmcen.term.Tensors;

class BlasThreadsTest {
  @Test
  void blasHasOneThreadWhileAnyFitRunsAndTheUsersNumberAfter() {
    var blas = Nd4j.factory().blas();
    int usual = blas.getMaxThreads();
    blas.setMaxThreads(3);
    try {
      try (Workers first = new Workers(1)) {
        try (Workers second = new Workers(2)) {
          Tensors.ofColumns(new double[1]);
          assertThat(blas.getMaxThreads()).isEqualTo(1);
        }
        assertThat(blas.getMaxThreads()).isEqualTo(1);
      }
      Tensors.ofColumns(new double[1]);
      assertThat(blas.getMaxThreads()).isEqualTo(3);
    } finally {
      blas.setMaxThreads(usual);
    }
  }
}
