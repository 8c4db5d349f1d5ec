package org.wmcen.clustering;

import java.util.List;
import org.wmcen.registry.Parameter;
import org.wmcen.registry.TermModule;

/** Names the built-in clustering terms. */
public final class ClusteringModule extends TermModule {
  @Override
  protected void configure() {
    clustering("kmeans", "k-means on the responses' fitted values", spec -> new KMeans());
    clustering("none", "each response on its own", spec -> new NoClustering());
    clustering(
        "known",
        "clusters that you give, as --clusters does",
        spec -> KnownClusters.of(List.of(spec.text("labels").split("-", -1))),
        Parameter.required("labels", "a label per response, joined by hyphens: 1-1-2"));
    clustering(
        "signed",
        "clusters in which each response has its own sign and scale",
        spec -> new Signed());
    clustering("reduced-rank", "pulls the fitted values towards rank k", spec -> new ReducedRank());
    coupling(
        "graph",
        "pulls together the responses that --response-graph joins",
        spec -> ResponseGraph.parse(spec.text("edges")),
        Parameter.required(
            "edges", "in place of the file: from~to or from~to~weight, joined by semicolons"));
    coupling(
        "chain", "pulls successive responses together, as in a time course", spec -> new Chain());
    coupling(
        "fuzzy",
        "fuzzy k-means, with memberships",
        spec -> new Fuzzy(spec.number("m")),
        Parameter.of("m", new Fuzzy().fuzziness(), "the fuzziness, above 1"));
    ConvexClustering convex = new ConvexClustering();
    coupling(
        "convex",
        "convex clustering: fuses responses as gamma grows, and gives a dendrogram",
        spec -> new ConvexClustering(spec.integer("neighbours"), spec.number("decay"), null),
        Parameter.of(
            "neighbours", convex.neighbours(), "how many others each response is joined to"),
        Parameter.of("decay", convex.decay(), "how fast an edge's weight falls with its length"));
  }
}
