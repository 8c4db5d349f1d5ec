package org.wmcen.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wmcen.Fit;
import org.wmcen.Fusion;
import org.wmcen.io.internal.JsonTree;
import org.wmcen.report.internal.Page;

/** What a coupling says of the responses beyond their labels: memberships, or a dendrogram. */
final class ClusterCharts {
  private ClusterCharts() {}

  static void addTo(Page page, Fit fit) {
    if (fit.memberships().length > 0) {
      addMemberships(page, fit);
    }
    if (!fit.dendrogram().isEmpty()) {
      addDendrogram(page, fit);
    }
  }

  private static void addMemberships(Page page, Fit fit) {
    double[][] memberships = fit.memberships();
    List<Integer> clusters = IntStream.range(0, memberships[0].length).boxed().toList();
    double[][] byCluster = new double[clusters.size()][];
    Arrays.setAll(byCluster, c -> Arrays.stream(memberships).mapToDouble(row -> row[c]).toArray());
    page.chart(
        "heatMap",
        "Memberships",
        "Each response's share in each cluster. Shares near one another mean that the clusters are not distinct.",
        HeatMap.data(
            fit,
            byCluster,
            clusters,
            clusters.stream().map(c -> "cluster " + (c + 1)).toList(),
            "membership",
            true));
  }

  /** A cluster's responses in the order of drawing, and where its stem starts. */
  private static final class Branch {
    final List<Integer> leaves = new ArrayList<>();
    double place;
    double gamma;
  }

  private static void addDendrogram(Page page, Fit fit) {
    List<Fusion> fusions = fit.dendrogram();
    double least =
        Math.min(fusions.get(0).gamma(), fit.gamma() > 0 ? fit.gamma() : Double.MAX_VALUE) / 2;
    List<Integer> order = new ArrayList<>();
    // The first pass orders the leaves, and the second draws at their places.
    grow(fit, List.of(), least, new ArrayList<>()).forEach(branch -> order.addAll(branch.leaves));
    List<double[][]> lines = new ArrayList<>();
    double most = 1.5 * Math.max(fusions.get(fusions.size() - 1).gamma(), fit.gamma());
    for (Branch root : grow(fit, order, least, lines)) {
      lines.add(new double[][] {{root.gamma, root.place}, {most, root.place}});
    }
    page.chart(
        "dendrogram",
        "Dendrogram of the responses",
        "The gamma at which responses fuse, at this fit's lambda. "
            + (fit.gamma() > 0 ? "The dashed line is this fit's." : "This fit has gamma 0."),
        JsonTree.object(
            "leaves",
            Ranking.pick(fit.responses(), order),
            "lines",
            lines.stream().map(List::of).toList(),
            "least",
            least,
            "most",
            most,
            "chosen",
            fit.gamma()));
  }

  /** Joins the branches, adds a line for each join, and returns those that are left. */
  private static List<Branch> grow(
      Fit fit, List<Integer> order, double least, List<double[][]> lines) {
    Branch[] branches = new Branch[fit.responses().size()];
    for (int s = 0; s < branches.length; s++) {
      branches[s] = new Branch();
      branches[s].leaves.add(s);
      branches[s].place = order.indexOf(s);
      branches[s].gamma = least;
    }
    for (Fusion fusion : fit.dendrogram()) {
      Branch kept = branches[fusion.first()];
      Branch joined = branches[fusion.second()];
      if (kept != joined) {
        double gamma = fusion.gamma();
        lines.add(
            new double[][] {
              {kept.gamma, kept.place},
              {gamma, kept.place},
              {gamma, joined.place},
              {joined.gamma, joined.place}
            });
        kept.leaves.addAll(joined.leaves);
        kept.place = (kept.place + joined.place) / 2;
        kept.gamma = gamma;
        joined.leaves.forEach(s -> branches[s] = kept);
      }
    }
    return Arrays.stream(branches).distinct().toList();
  }
}
