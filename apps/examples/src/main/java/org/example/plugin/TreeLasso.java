package org.example.plugin;

import java.util.Comparator;
import java.util.List;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.wmcen.InvalidInputException;
import org.wmcen.term.SimplePenalty;
import org.wmcen.term.Tensors;

/**
 * The tree-guided group lasso (Kim and Xing 2010), with equal weights: for each predictor and each
 * node of a tree of the responses, lambda times the Euclidean norm of the slopes below that node.
 * Shrinking the nodes from the leaves up gives its proximal map (Jenatton, Mairal, Obozinski and
 * Bach 2011). A node takes the least lambda below it.
 *
 * @param nodes the responses, from 0, below each node
 */
public record TreeLasso(List<List<Integer>> nodes) implements SimplePenalty {
  public TreeLasso {
    nodes = nodes.stream().map(List::copyOf).sorted(Comparator.comparingInt(List::size)).toList();
    for (List<Integer> a : nodes) {
      for (List<Integer> b : nodes) {
        if (a.size() <= b.size() && !b.containsAll(a) && a.stream().anyMatch(b::contains)) {
          throw new InvalidInputException(a + " and " + b + " cannot be nodes of one tree");
        }
      }
    }
  }

  @Override
  public double value(INDArray slopes, INDArray lambdas) {
    double[][] b = Tensors.columns(slopes);
    double[][] lambda = Tensors.columns(lambdas);
    double sum = 0;
    for (List<Integer> node : nodes) {
      for (int j = 0; j < b[0].length; j++) {
        sum += least(lambda, node, j) * norm(b, node, j);
      }
    }
    return sum;
  }

  @Override
  public INDArray prox(INDArray point, INDArray lambdas, double step) {
    double[][] b = Tensors.columns(point);
    double[][] lambda = Tensors.columns(lambdas);
    for (List<Integer> node : nodes) {
      for (int j = 0; j < b[0].length; j++) {
        double norm = norm(b, node, j);
        double pull = step * least(lambda, node, j);
        for (int s : node) {
          b[s][j] = norm > pull ? b[s][j] * (1 - pull / norm) : 0;
        }
      }
    }
    return Tensors.ofColumns(b);
  }

  private static double norm(double[][] b, List<Integer> node, int j) {
    return Math.sqrt(node.stream().mapToDouble(s -> b[s][j] * b[s][j]).sum());
  }

  private static double least(double[][] lambda, List<Integer> node, int j) {
    return node.stream().mapToDouble(s -> lambda[s][j]).min().orElse(0);
  }
}
