package org.wmcen.internal.solve.l1ridge.newton;

import org.wmcen.internal.math.Cholesky;
import org.wmcen.internal.math.Interrupts;
import org.wmcen.internal.math.Kernels;

/**
 * Minimises linear.d + d'Hd / 2 while each b + d keeps its given sign or is exactly 0, by the
 * active set method of Lawson and Hanson. A new linear term starts from the last solution.
 */
final class OrthantQp {
  private static final int MOST_ROUNDS = 20;

  /** H, the start b, and each variable's sign, which is 0 if it is free. The caller fills them. */
  double[][] hessian = new double[0][];

  double[] start = {};
  double[] signs = {};

  /** The solution d. */
  double[] step = {};

  private final Cholesky factor = new Cholesky();
  private int size;
  private int[] moving = {};
  private int movingCount;
  private boolean[] atZero = {};
  private double[] gradient = {};
  private double[] descent = {};
  private double[] move = {};

  void resize(int variables) {
    size = variables;
    if (variables > start.length) {
      int room = variables + variables / 2;
      hessian = new double[room][room];
      start = new double[room];
      signs = new double[room];
      step = new double[room];
      moving = new int[room];
      atZero = new boolean[room];
      gradient = new double[room];
      descent = new double[room];
      move = new double[room];
    }
  }

  /** Factorises the H that was filled in, and starts at d = 0. */
  void factorise() {
    factor.reset(size);
    movingCount = 0;
    for (int k = 0; k < size; k++) {
      step[k] = 0;
      release(k);
    }
  }

  /** Returns the minimum. */
  double solve(double[] linear) {
    computeGradient(linear);
    for (int round = 1; ; round++) {
      descend();
      computeGradient(linear);
      int before = movingCount;
      for (int k = 0; k < size && round < MOST_ROUNDS; k++) {
        if (atZero[k] && signs[k] * gradient[k] < -1e-9 * Math.abs(linear[k])) {
          release(k);
        }
      }
      if (movingCount == before) {
        return (Kernels.dot(step, linear, size) + Kernels.dot(step, gradient, size)) / 2;
      }
    }
  }

  private void computeGradient(double[] linear) {
    System.arraycopy(linear, 0, gradient, 0, size);
    Kernels.combine(hessian, size, step, gradient, size);
  }

  private void release(int variable) {
    atZero[variable] = false;
    moving[movingCount++] = variable;
    factor.append(hessian[variable], moving);
  }

  /** Goes to the minimum over the moving variables, holding at 0 each one that gets there. */
  private void descend() {
    for (int k = 0; k < movingCount; k++) {
      descent[k] = -gradient[moving[k]];
    }
    while (true) {
      Interrupts.check();
      System.arraycopy(descent, 0, move, 0, movingCount);
      factor.solve(move);
      double length = 1;
      int blocking = -1;
      for (int k = 0; k < movingCount; k++) {
        int variable = moving[k];
        double room = Math.max(0, signs[variable] * (start[variable] + step[variable]));
        double speed = -signs[variable] * move[k];
        if (speed * length > room) {
          length = room / speed;
          blocking = k;
        }
      }
      for (int k = 0; k < movingCount; k++) {
        step[moving[k]] += length * move[k];
        descent[k] *= 1 - length;
      }
      if (blocking < 0) {
        return;
      }
      int held = moving[blocking];
      step[held] = -start[held];
      atZero[held] = true;
      factor.remove(blocking);
      movingCount--;
      System.arraycopy(moving, blocking + 1, moving, blocking, movingCount - blocking);
      System.arraycopy(descent, blocking + 1, descent, blocking, movingCount - blocking);
    }
  }
}
