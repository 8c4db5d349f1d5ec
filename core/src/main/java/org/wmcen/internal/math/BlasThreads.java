package org.wmcen.internal.math;

import org.bytedeco.openblas.global.openblas_nolapack;

/**
 * Holds BLAS to one thread while any fit runs, as a fit has threads of its own and a threaded sum
 * rounds differently. The setting is the whole process's, so the last fit to end restores it. A fit
 * that makes no tensor never loads BLAS.
 */
public final class BlasThreads {
  private static int fits;
  private static int threadsBefore;
  private static volatile boolean due;

  private BlasThreads() {}

  /** Follows the making of a tensor, since ND4J sets the threads as it starts. */
  public static void limit() {
    if (due) {
      holdToOne();
    }
  }

  /** A fit begins. */
  public static synchronized void enter() {
    if (fits++ == 0) {
      due = true;
    }
  }

  private static synchronized void holdToOne() {
    if (due) {
      threadsBefore = openblas_nolapack.blas_get_num_threads();
      if (threadsBefore != 1) {
        openblas_nolapack.blas_set_num_threads(1);
      }
      due = false;
    }
  }

  /** A fit ends. */
  public static synchronized void leave() {
    if (--fits == 0) {
      if (!due && threadsBefore > 1) {
        openblas_nolapack.blas_set_num_threads(threadsBefore);
      }
      due = false;
    }
  }
}
