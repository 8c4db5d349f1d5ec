package org.wmcen.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wmcen.Dataset;

/** A seeded table with the predictors a and b and the response y, to be saved in many ways. */
final class Lab {
  final int rows;
  final double[] a;
  final double[] b;
  final double[] y;
  final List<Integer> inOrder;
  final List<Integer> shuffled;

  Lab(int seed, int rows) {
    Random random = new Random(seed);
    this.rows = rows;
    a = random.doubles(rows).map(u -> Math.rint(1e4 * u) / 100).toArray();
    b = random.doubles(rows).map(u -> Math.rint(2e4 * u - 1e4) / 1e4).toArray();
    y = random.doubles(rows).map(u -> Math.rint(1e5 * u) / 1e4).toArray();
    inOrder = IntStream.range(0, rows).boxed().toList();
    shuffled = new ArrayList<>(inOrder);
    Collections.shuffle(shuffled, random);
  }

  static String lines(String header, List<Integer> order, IntFunction<String> line) {
    return order.stream().map(line::apply).collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  String lines(String header, IntFunction<String> line) {
    return lines(header, inOrder, line);
  }

  String ab(int row) {
    return a[row] + "," + b[row];
  }

  String aby(int row) {
    return ab(row) + "," + y[row];
  }

  /** A row of a table with samples in columns. */
  String across(String start, IntFunction<Object> cell) {
    return inOrder.stream()
        .map(i -> String.valueOf(cell.apply(i)))
        .collect(Collectors.joining("\t", start + "\t", "\n"));
  }

  void assertIs(Dataset data) {
    assertThat(data.predictors()).containsExactly("a", "b");
    assertThat(data.responses()).containsExactly("y");
    assertThat(data.predictor(0)).containsExactly(a);
    assertThat(data.predictor(1)).containsExactly(b);
    assertThat(data.response(0)).containsExactly(y);
  }
}
