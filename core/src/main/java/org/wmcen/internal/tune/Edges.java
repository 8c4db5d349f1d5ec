package org.wmcen.internal.tune;

import java.util.Set;

/** Notes a choice at the edge of its grid. */
record Edges(Grid grid, int responses, Set<String> notes) {
  void note(GridPoint chosen) {
    noteLambda(chosen.lambda());
    if (chosen.gamma() > 0) {
      Axis gammas = grid.gammas();
      Axis ks = grid.ks();
      boolean largest =
          gammas.endsAt(chosen.gamma()) || (gammas.values().length == 1 && grid.unclustered());
      noteIf(largest, "gamma", "largest");
      noteIf(gammas.startsAt(chosen.gamma()) && !grid.unclustered(), "gamma", "smallest");
      noteIf(
          !ks.automatic() && ks.endsAt(chosen.k()) && chosen.k() < responses - 1, "k", "largest");
      noteIf(ks.startsAt(chosen.k()) && chosen.k() > 1, "k", "smallest");
    }
  }

  void noteLambda(double lambda) {
    noteIf(grid.lambdas().endsAt(lambda) && lambda > 0, "lambda", "smallest");
    noteIf(grid.lambdas().startsAt(lambda) && !grid.lambdas().automatic(), "lambda", "largest");
  }

  private void noteIf(boolean atEdge, String parameter, String end) {
    if (atEdge) {
      notes.add(
          "The chosen "
              + parameter
              + " is the "
              + end
              + " of its grid, so a value beyond that edge may be better.");
    }
  }
}
