package org.wmcen.clustering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.wmcen.InvalidInputException;
import org.wmcen.registry.TermSpec;
import org.wmcen.term.CouplingState;
import org.wmcen.term.FixedCoupling;
import org.wmcen.term.TrainingSet;

/**
 * Pulls together the responses that a graph joins. It is convex, so the gap proves the optimum.
 *
 * <pre>value = sum over edges of weight |X (b_from - b_to)|^2 / n</pre>
 *
 * <p>C is the graph's Laplacian. Edges have no direction, and a response without one is left alone.
 */
public record ResponseGraph(List<Edge> edges) implements FixedCoupling {
  private static final int LONGEST_WRITTEN = 60;

  /**
   * An edge between two responses, by name.
   *
   * @param source where it was written, such as a file and line, for messages; may be empty
   */
  public record Edge(String from, String to, double weight, String source) {
    public Edge {
      if (from.equals(to)) {
        throw refusal(source, "the edge joins '" + from + "' to itself");
      }
      if (!(weight >= 0) || Double.isInfinite(weight)) {
        throw refusal(
            source,
            "the edge from '"
                + from
                + "' to '"
                + to
                + "' has the weight "
                + weight
                + ", which must be finite and not negative");
      }
    }

    public Edge(String from, String to, double weight) {
      this(from, to, weight, "");
    }
  }

  /** Refuses a graph without edges, and one that joins two responses twice. */
  public ResponseGraph {
    edges = List.copyOf(edges);
    if (edges.isEmpty()) {
      throw new InvalidInputException("the graph of responses has no edge");
    }
    Map<Set<String>, Edge> seen = new HashMap<>();
    for (Edge edge : edges) {
      Edge first = seen.putIfAbsent(Set.of(edge.from, edge.to), edge);
      if (first != null) {
        throw refusal(
            edge.source,
            "'"
                + edge.from
                + "' and '"
                + edge.to
                + "' are joined already"
                + (first.source.isEmpty() ? "" : " (" + first.source + ")")
                + "; edges have no direction, so give each pair once");
      }
    }
  }

  /** From edges written as from~to or from~to~weight, joined by semicolons. */
  static ResponseGraph parse(String text) {
    List<Edge> edges = new ArrayList<>();
    for (String item : text.split(";", -1)) {
      String[] parts = item.split("~", -1);
      if (parts.length < 2 || parts.length > 3) {
        throw new InvalidInputException(
            "graph: write an edge as from~to~weight, not '" + item + "'");
      }
      double weight =
          TermSpec.named("graph")
              .with("weight", parts.length == 3 ? parts[2] : "1")
              .number("weight");
      edges.add(new Edge(parts[0].strip(), parts[1].strip(), weight));
    }
    return new ResponseGraph(edges);
  }

  @Override
  public CouplingState state(TrainingSet data) {
    List<String> responses = data.responses();
    double[][] weights = new double[responses.size()][responses.size()];
    for (Edge edge : edges) {
      int from = position(edge, edge.from, responses);
      int to = position(edge, edge.to, responses);
      weights[from][to] = edge.weight;
      weights[to][from] = edge.weight;
    }
    return CouplingState.ofGraph(weights);
  }

  private static int position(Edge edge, String name, List<String> responses) {
    int position = responses.indexOf(name);
    if (position < 0) {
      throw refusal(
          edge.source,
          "the graph names '"
              + name
              + "', which is not a response; the responses are "
              + String.join(", ", responses.subList(0, Math.min(8, responses.size())))
              + (responses.size() > 8 ? ", ..." : ""));
    }
    return position;
  }

  private static InvalidInputException refusal(String source, String cause) {
    return new InvalidInputException(source.isEmpty() ? cause : source + ": " + cause);
  }

  @Override
  public String describe() {
    String text =
        edges.stream()
            .map(edge -> edge.from + "~" + edge.to + (edge.weight == 1 ? "" : "~" + edge.weight))
            .collect(Collectors.joining(";"));
    // The hash keeps two long graphs apart in a model file or a checkpoint.
    return text.length() <= LONGEST_WRITTEN
        ? "graph:edges=" + text
        : "graph (" + edges.size() + " edges, " + Integer.toHexString(text.hashCode()) + ")";
  }
}
