package org.wmcen.internal.solve.l1ridge.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wmcen.internal.math.Kernels;
import org.wmcen.internal.problem.Problem;

/**
 * The augmented Lagrangian of a sum over edges of radius |d|, with d = f_s - f_t.
 *
 * <p>An edge's force is multiplier + kappa d, drawn back into the ball of its radius. So every
 * force is fit for a proof, and an edge fuses at a finite kappa. The curvature c is kappa times the
 * share that is left of the force. At the rim there is none along the force's direction e, so the
 * model of a step D is
 *
 * <pre>2c |D_s|^2 + 2c |D_t|^2 - c |D_s + D_t|^2 - c (e.(D_s - D_t))^2</pre>
 */
final class EdgeModel extends CouplingModel {
  /** The first and the highest cap on kappa, in units of the loss's stiffness. */
  private static final double FIRST_CAP = 10;

  private static final double HIGHEST_CAP = 1e4;

  private final List<Edge> edges = new ArrayList<>();
  private final double[][] pulls;
  private final double[] scratch;
  private final double highestCap;
  private double cap;

  private final class Edge {
    final int s;
    final int t;
    final double radius;
    final double[] difference = new double[n];
    final double[] multiplier = new double[n];
    final double[] force = new double[n];

    /** Kappa over the cap, such that the edges' Laplacian has no eigenvalue above the cap. */
    double share;

    double curvature;

    /** The root of the curvature that the model takes off along the force, over the radius. */
    double radial;

    Edge(int s, int t, double radius) {
      this.s = s;
      this.t = t;
      this.radius = radius;
    }

    void evaluate() {
      combine(steps[s].fitted, -1, steps[t].fitted, difference);
      double kappa = cap * share;
      System.arraycopy(multiplier, 0, scratch, 0, n);
      Kernels.axpy(kappa, difference, scratch, n);
      double left = Math.min(1, radius / length(scratch));
      Arrays.fill(force, 0);
      Kernels.axpy(left, scratch, force, n);
      curvature = kappa * left;
      radial = left < 1 ? Math.sqrt(curvature) / radius : 0;
    }

    double slopeGrowth(double length) {
      combine(steps[s].move, -1, steps[t].move, scratch);
      double kappa = cap * share;
      double along = 0;
      double squares = 0;
      for (int i = 0; i < n; i++) {
        double free = multiplier[i] + kappa * (difference[i] + length * scratch[i]);
        along += free * scratch[i];
        squares += free * free;
      }
      return Math.min(1, radius / Math.sqrt(squares)) * along - Kernels.dot(force, scratch, n);
    }
  }

  EdgeModel(
      Problem problem, ResponseStep[] steps, double[][] graph, double gamma, double stiffness) {
    super(problem, steps);
    int[] degrees = new int[steps.length];
    for (int s = 0; s < steps.length; s++) {
      for (int t = 0; t < s; t++) {
        double weight = graph[steps[s].response][steps[t].response];
        if (weight > 0) {
          edges.add(new Edge(s, t, gamma * weight / Math.sqrt(n)));
          degrees[s]++;
          degrees[t]++;
        }
      }
    }
    edges.forEach(edge -> edge.share = 1.0 / (degrees[edge.s] + degrees[edge.t]));
    pulls = new double[steps.length][n];
    scratch = new double[n];
    cap = FIRST_CAP * stiffness;
    highestCap = HIGHEST_CAP * stiffness;
    evaluate();
  }

  @Override
  double curvature(int response) {
    double sum = 0;
    for (Edge edge : edges) {
      sum += edge.s == response || edge.t == response ? 2 * edge.curvature : 0;
    }
    return sum;
  }

  @Override
  void evaluate() {
    for (ResponseStep step : steps) {
      Arrays.fill(step.coupling, 0);
    }
    for (Edge edge : edges) {
      edge.evaluate();
      Kernels.axpy(1, edge.force, steps[edge.s].coupling, n);
      Kernels.axpy(-1, edge.force, steps[edge.t].coupling, n);
    }
    for (ResponseStep step : steps) {
      scale(step.coupling, roots);
    }
  }

  @Override
  double value() {
    return edges.stream().mapToDouble(edge -> edge.radius * length(edge.difference)).sum();
  }

  @Override
  double slack() {
    return value()
        - edges.stream().mapToDouble(edge -> Kernels.dot(edge.force, edge.difference, n)).sum();
  }

  @Override
  double @Nullable [][] anchor(int q) {
    return null;
  }

  @Override
  void carry() {
    edges.forEach(edge -> System.arraycopy(edge.force, 0, edge.multiplier, 0, n));
  }

  @Override
  void sharpen() {
    carry();
    cap = Math.min(highestCap, 2 * cap);
  }

  @Override
  double soften(double longest) {
    carry();
    cap = longest;
    evaluate();
    return cap * heaviestRow();
  }

  @Override
  void solve(double reduction) {
    minimise(this::solveAt, edges.size() * (n + 1), reduction);
  }

  @Override
  double slopeGrowth(double length) {
    return edges.stream().mapToDouble(edge -> edge.slopeGrowth(length)).sum();
  }

  /** Each edge has n profiles for the sum of its ends' moves, and one for their difference. */
  private double solveAt(double[] point, double[] gradient) {
    for (double[] pull : pulls) {
      Arrays.fill(pull, 0);
    }
    int at = 0;
    for (Edge edge : edges) {
      System.arraycopy(point, at, scratch, 0, n);
      double radial = edge.radial * point[at + n];
      Kernels.axpy(Math.sqrt(edge.curvature), scratch, pulls[edge.s], n);
      Kernels.axpy(Math.sqrt(edge.curvature), scratch, pulls[edge.t], n);
      Kernels.axpy(radial, edge.force, pulls[edge.s], n);
      Kernels.axpy(-radial, edge.force, pulls[edge.t], n);
      at += n + 1;
    }
    double value = Kernels.dot(point, point, point.length) / 2;
    for (int s = 0; s < steps.length; s++) {
      scale(pulls[s], roots);
      value += steps[s].solve(pulls[s]);
    }
    at = 0;
    for (Edge edge : edges) {
      combine(steps[edge.s].move, 1, steps[edge.t].move, scratch);
      double root = Math.sqrt(edge.curvature);
      for (int i = 0; i < n; i++) {
        gradient[at + i] = point[at + i] - root * scratch[i];
      }
      combine(steps[edge.s].move, -1, steps[edge.t].move, scratch);
      gradient[at + n] = point[at + n] - edge.radial * Kernels.dot(edge.force, scratch, n);
      at += n + 1;
    }
    return value;
  }

  /** Writes a + sign b, times the roots of the rows' weights. */
  private void combine(double[] a, double sign, double[] b, double[] into) {
    System.arraycopy(a, 0, into, 0, n);
    Kernels.axpy(sign, b, into, n);
    scale(into, roots);
  }

  private double length(double[] column) {
    return Math.sqrt(Kernels.dot(column, column, n));
  }
}
