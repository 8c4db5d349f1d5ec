package org.wmcen.internal.math;

/**
 * Runs the vector kernels on scratch data until the JVM has compiled them, and only then hands them
 * to {@link Kernels}. Before that they are some hundred times slower than plain loops. A short
 * process ends before this begins, and a JVM that never compiles them keeps the plain loops.
 */
final class VectorWarmUp extends Thread {
  private static final int DELAY_MILLIS = 500;
  private static final int PAUSE_MILLIS = 25;
  private static final int MOST_ROUNDS = 1200;
  private static final int CALLS = 200;
  private static final int KERNELS = 4;

  private static final int LENGTH = 128;

  private final double[][] columns = new double[KERNELS][LENGTH];
  private final double[] vector = new double[LENGTH];
  private final double[] few = new double[KERNELS];

  VectorWarmUp() {
    super("wmcen-vector-warm-up");
    setDaemon(true);
  }

  @Override
  public void run() {
    try {
      Thread.sleep(DELAY_MILLIS);
      if (VectorKernels.suitProcessor()) {
        warm(VectorKernels.create(), new ScalarKernels());
      }
    } catch (InterruptedException stopped) {
      interrupt();
    }
  }

  private void warm(KernelSet vectors, KernelSet plain) throws InterruptedException {
    int compiled = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      // One at a time, as uncompiled calls are costly and the compiler takes them in turn.
      while (nanos(vectors, compiled) < 2 * nanos(plain, compiled)) {
        if (++compiled == KERNELS) {
          Kernels.use(vectors);
          return;
        }
      }
      Thread.sleep(PAUSE_MILLIS);
    }
  }

  /** The fastest of some calls, which no pause of this thread can spoil. */
  private long nanos(KernelSet kernels, int kernel) {
    long least = Long.MAX_VALUE;
    for (int call = 0; call < CALLS; call++) {
      // Short rows and tails of every length, so that the compiled code expects them.
      call(kernels, kernel, call % 9);
      long start = System.nanoTime();
      call(kernels, kernel, LENGTH - call % 4);
      least = Math.min(least, System.nanoTime() - start);
    }
    return least;
  }

  private void call(KernelSet kernels, int kernel, int n) {
    switch (kernel) {
      case 0 -> few[0] = kernels.dot(columns[0], vector, n);
      case 1 -> kernels.axpy(1, columns[0], vector, n);
      case 2 -> kernels.dot4(columns, 0, vector, few, n);
      default -> kernels.axpy4(columns, 0, few, vector, n);
    }
  }
}
