package org.wmcen.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wmcen.Fit;
import org.wmcen.Trial;
import org.wmcen.Tuning;
import org.wmcen.io.internal.JsonTree;
import org.wmcen.report.internal.Page;

/** The held-out scores: as curves over lambda, and as each curve's best point over gamma and k. */
final class TuningCharts {
  private final Fit fit;
  private final boolean heldOut;
  private final String score;
  private final List<Tuning.Point> shared = new ArrayList<>();
  private final Map<Integer, List<Tuning.Point>> byResponse = new HashMap<>();

  TuningCharts(Fit fit) {
    this.fit = fit;
    Tuning tuning = fit.tuning().orElse(new Tuning("", List.of(), List.of()));
    heldOut = !tuning.folds().isEmpty();
    score = (heldOut ? "held-out " : "") + tuning.score();
    for (Tuning.Point point : tuning.points()) {
      if (point.response().isPresent()) {
        byResponse.computeIfAbsent(point.response().getAsInt(), s -> new ArrayList<>()).add(point);
      } else {
        shared.add(point);
      }
    }
  }

  void addShared(Page page) {
    if (shared.isEmpty()) {
      page.paragraph(
          byResponse.isEmpty()
              ? "Nothing was tuned by cross-validation, so there are no tuning curves."
              : "Each response has its own lambda; its tuning curve is below.");
      return;
    }
    List<List<Object>> curves = curves(shared);
    Object data = Map.of("score", score, "curves", curves);
    boolean overLambda = curves.size() < shared.size();
    if (overLambda) {
      page.chart(
          "tuning",
          "Tuning lambda",
          caption(shared, curves.size() > 1 ? " Grey curves have another gamma or k." : ""),
          data);
    }
    if (curves.size() > 1 || !overLambda) {
      page.chart(
          "clusterTuning",
          "Tuning gamma and k",
          caption(
              shared,
              " Each point is at its best lambda, or the chosen one. Gamma = 0 is no clustering."),
          overLambda ? Map.of("sameAsPrevious", true) : data);
    }
  }

  void addByResponse(Page page) {
    if (byResponse.isEmpty()) {
      return;
    }
    List<Object> choices = new ArrayList<>();
    List<Tuning.Point> all = new ArrayList<>();
    for (int s = 0; s < fit.responses().size(); s++) {
      List<Tuning.Point> own = byResponse.getOrDefault(s, List.of());
      choices.add(Map.of("curves", curves(own)));
      all.addAll(own);
    }
    page.chart(
        "tuning",
        "Tuning this response's lambda",
        caption(all, ""),
        Map.of("score", score, "byChoice", choices));
  }

  private String caption(List<Tuning.Point> points, String detail) {
    boolean converged = true;
    for (Tuning.Point point : points) {
      converged &= point.converged();
    }
    return (heldOut
            ? "Lower is better. Bars are one standard error, and the ring is the choice."
            : "Lower is better. The ring is the choice.")
        + (heldOut && fit.trials().stream().anyMatch(Trial::cutShort)
            ? " Points that lost on the first folds are estimated from those."
            : "")
        + detail
        + (converged ? "" : " At a hollow point, a fold did not converge.");
  }

  /** The points of each gamma and k. */
  private static List<List<Object>> curves(List<Tuning.Point> points) {
    Map<List<Number>, List<Object>> curves = new LinkedHashMap<>();
    for (Tuning.Point point : points) {
      curves
          .computeIfAbsent(List.of(point.gamma(), point.k()), key -> new ArrayList<>())
          .add(
              JsonTree.object(
                  "lambda",
                  point.lambda(),
                  "gamma",
                  point.gamma(),
                  "k",
                  point.k(),
                  "score",
                  point.score(),
                  "error",
                  point.standardError(),
                  "converged",
                  point.converged(),
                  "chosen",
                  point.chosen()));
    }
    return List.copyOf(curves.values());
  }
}
