package org.wmcen.internal.tune;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.wmcen.Rule;

/**
 * Searches gamma and k, and lambda with them, from the best point at gamma = 0. Automatic grids are
 * raced: a few probes, and then the leader's neighbours for as long as one takes the lead. Where
 * the user gave values, every combination of them is fitted in every fold.
 */
final class CouplingSearch {
  /** The moves in steps of lambda, gamma and k. A stronger coupling suits a smaller lambda. */
  private static final int[][] MOVES = {
    {0, 0, 1}, {1, 1, 0}, {0, 1, 0}, {-1, 0, 0}, {1, 0, 0}, {0, -1, 0}, {0, 0, -1}
  };

  /** From the best uncoupled lambda and a middling gamma. The first can lead to other clusters. */
  private static final int[][] PROBES = {{2, 2, 0}, {1, 0, 0}};

  private static final int LAMBDAS_BELOW = 3;

  private final Request request;
  private final Grid grid;
  private final CrossValidation validation;

  CouplingSearch(Request request, Grid grid, CrossValidation validation) {
    this.request = request;
    this.grid = grid;
    this.validation = validation;
  }

  void run() {
    GridPoint uncoupled = validation.choose(point -> true, validation.overall, Rule.MINIMUM);
    if (request.lambdas().length > 0 || request.gammas().length > 0 || request.ks().length > 1) {
      searchInFull(uncoupled.lambda());
    } else {
      race(uncoupled);
    }
  }

  private void race(GridPoint uncoupled) {
    double weak = grid.gammas().initial()[grid.gammas().initial().length / 2];
    List<GridPoint> probes = new ArrayList<>();
    for (double k : grid.ks().initial()) {
      GridPoint start = new GridPoint(uncoupled.lambda(), weak, (int) k);
      for (int[] probe : PROBES) {
        probes.add(moved(start, probe));
      }
    }
    validation.race(probes, uncoupled);
    if (probes.stream().noneMatch(validation::isComplete)) {
      // A coupling that is too strong loses, though a weaker one at the best lambda may win.
      GridPoint weaker = moved(mostPromising(probes), new int[] {-1, -1, 0});
      if (!validation.race(List.of(weaker), uncoupled).sameAs(weaker)) {
        return;
      }
    }
    GridPoint centre = validation.choose(p -> p.gamma() > 0, validation.overall, Rule.MINIMUM);
    int move = 0;
    for (int failures = 0; failures < MOVES.length; ) {
      GridPoint next = moved(centre, MOVES[move]);
      if (!validation.wasTried(next) && validation.race(List.of(next), centre).sameAs(next)) {
        centre = next;
        failures = 0;
      } else {
        move = (move + 1) % MOVES.length;
        failures++;
      }
    }
  }

  private GridPoint mostPromising(List<GridPoint> points) {
    return points.stream()
        .min(
            Comparator.comparingDouble(
                point -> validation.estimate(point, validation.overall).score()))
        .orElseThrow();
  }

  /** The top of an automatic grid is the empty fit, which no coupling changes. */
  private GridPoint moved(GridPoint point, int[] move) {
    double lambda = grid.lambdas().step(point.lambda(), move[0]);
    return new GridPoint(
        grid.lambdas().startsAt(lambda) ? point.lambda() : lambda,
        grid.gammas().step(point.gamma(), move[1]),
        (int) grid.ks().step(point.k(), move[2]));
  }

  private void searchInFull(double centre) {
    Axis lambdas = grid.lambdas();
    List<GridPoint> points =
        Grid.product(
            lambdas.automatic() ? lambdas.around(centre, 0, LAMBDAS_BELOW) : lambdas.values(),
            grid.gammas().initial(),
            grid.ks().initial());
    while (validation.evaluate(points)) {
      points = neighbours(validation.choose(p -> p.gamma() > 0, validation.overall, Rule.MINIMUM));
    }
  }

  private List<GridPoint> neighbours(GridPoint point) {
    double[] lambdas = grid.lambdas().around(point.lambda(), 1, 1);
    List<GridPoint> points = new ArrayList<>();
    points.addAll(
        Grid.product(lambdas, grid.gammas().around(point.gamma(), 1, 1), new double[] {point.k()}));
    points.addAll(
        Grid.product(lambdas, new double[] {point.gamma()}, grid.ks().around(point.k(), 1, 1)));
    return points;
  }
}
