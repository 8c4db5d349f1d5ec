package org.wmcen.internal.solve.l1ridge.newton;

import java.util.Arrays;
import org.wmcen.internal.math.Kernels;

/** Limited-memory BFGS from 0, for a convex function whose Hessian is at most the identity. */
final class Lbfgs {
  /** Returns the value at a point, and writes the gradient. */
  @FunctionalInterface
  interface Differentiable {
    double at(double[] point, double[] gradient);
  }

  private final int size;
  private final double[][] moves;
  private final double[][] changes;
  private final double[] products;
  private final double[] weights;
  private final double[] point;
  private final double[] gradient;
  private final double[] direction;

  Lbfgs(int size, int memory) {
    this.size = size;
    moves = new double[memory][];
    changes = new double[memory][];
    products = new double[memory];
    weights = new double[memory];
    point = new double[size];
    gradient = new double[size];
    direction = new double[size];
  }

  /** Descends until the gradient has shrunk by a factor. The last point evaluated is the answer. */
  void minimise(Differentiable function, double reduction, int mostRounds) {
    Arrays.fill(point, 0);
    double value = function.at(point, gradient);
    double target = reduction * reduction * Kernels.dot(gradient, gradient, size);
    int stored = 0;
    for (int round = 0;
        round < mostRounds && Kernels.dot(gradient, gradient, size) > target;
        round++) {
      findDirection(stored);
      int slot = stored % moves.length;
      if (moves[slot] == null) {
        moves[slot] = new double[size];
        changes[slot] = new double[size];
      }
      System.arraycopy(gradient, 0, changes[slot], 0, size);
      double slope = Kernels.dot(gradient, direction, size);
      double length = 1;
      Kernels.axpy(1, direction, point, size);
      double next = function.at(point, gradient);
      for (int cuts = 0; next > value && cuts < 12; cuts++) {
        double shorter =
            Math.max(
                0.1 * length, -slope * length * length / (2 * (next - value - slope * length)));
        Kernels.axpy(shorter - length, direction, point, size);
        length = shorter;
        next = function.at(point, gradient);
      }
      for (int i = 0; i < size; i++) {
        moves[slot][i] = length * direction[i];
        changes[slot][i] = gradient[i] - changes[slot][i];
      }
      products[slot] = Kernels.dot(moves[slot], changes[slot], size);
      if (!(next < value)) {
        return;
      }
      stored = products[slot] > 0 ? stored + 1 : 0;
      value = next;
    }
  }

  private void findDirection(int stored) {
    for (int i = 0; i < size; i++) {
      direction[i] = -gradient[i];
    }
    int oldest = Math.max(0, stored - moves.length);
    for (int k = stored - 1; k >= oldest; k--) {
      int slot = k % moves.length;
      weights[slot] = Kernels.dot(moves[slot], direction, size) / products[slot];
      Kernels.axpy(-weights[slot], changes[slot], direction, size);
    }
    if (stored > 0) {
      int last = (stored - 1) % moves.length;
      double scale = products[last] / Kernels.dot(changes[last], changes[last], size);
      for (int i = 0; i < size; i++) {
        direction[i] *= scale;
      }
    }
    for (int k = oldest; k < stored; k++) {
      int slot = k % moves.length;
      Kernels.axpy(
          weights[slot] - Kernels.dot(changes[slot], direction, size) / products[slot],
          moves[slot],
          direction,
          size);
    }
  }
}
