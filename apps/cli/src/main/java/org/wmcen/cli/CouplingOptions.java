package org.wmcen.cli;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.InvalidInputException;
import org.wmcen.clustering.ConvexClustering;
import org.wmcen.clustering.ResponseGraph;
import org.wmcen.registry.Registry;
import org.wmcen.registry.TermInfo.Kind;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Dialect;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.Table;
import org.wmcen.tables.internal.TableFile;
import picocli.CommandLine.Option;

/** The options that say how the responses are tied together. */
final class CouplingOptions implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String OPTION = "--response-graph";
  private static final String GRAPH = "graph";

  @Option(
      names = OPTION,
      paramLabel = "FILE",
      description = "The edges of graph or convex: a table of from,to and, if you like, weight.")
  private transient @Nullable Path graphFile;

  /** What was read, which travels to other processes where the file may not be. */
  private @Nullable List<Row> rows;

  private record Row(String from, String to, double weight, String place) implements Serializable {}

  List<Path> files() {
    return Stream.ofNullable(graphFile).toList();
  }

  /** Reads the file, once. */
  void read(Dataset data) {
    if (graphFile == null || rows != null) {
      return;
    }
    Table table =
        TableFile.read(
            graphFile,
            Dialect.DETECTED,
            new TableFile.Wanted("", Set.of("from", "to")::contains),
            note -> {});
    Column from = table.column("from", OPTION);
    Column to = table.column("to", OPTION);
    for (Column column : table.columns()) {
      // A misspelt column would otherwise make every weight 1 in silence.
      if (!List.of("from", "to", "weight", "").contains(column.name())) {
        throw new InvalidInputException(
            table.name()
                + " has a column "
                + Names.quote(column.name())
                + ", but "
                + OPTION
                + " takes only from, to and weight");
      }
    }
    Column weights = table.has("weight") ? table.column("weight", OPTION) : null;
    table.requireNumbers(Stream.ofNullable(weights).toList(), column -> "", note -> {});
    List<Row> read = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      if (weights != null && weights.isMissing(row)) {
        throw new InvalidInputException(table.place(weights, row) + ": the weight is missing");
      }
      read.add(
          new Row(
              response(table, from, row, data),
              response(table, to, row, data),
              weights == null ? 1 : weights.value(row),
              table.place(from, row).replaceFirst(", column .from.$", "")));
    }
    rows = read;
  }

  private static String response(Table table, Column column, int row, Dataset data) {
    String cell = column.texts().get(row);
    if (data.responses().contains(cell)) {
      return cell;
    }
    if (column.isMissing(row)) {
      throw new InvalidInputException(table.place(column, row) + ": the response is missing");
    }
    return Names.of(cell);
  }

  /**
   * Applies --clustering along what was {@link #read}. {@code known} says if --clusters was given.
   */
  void applyTo(
      Estimator.Builder builder, Registry registry, @Nullable String clustering, boolean known) {
    if (graphFile != null && rows == null) {
      // The graph waits for the data.
      return;
    }
    boolean plain = clustering == null || clustering.strip().equals(GRAPH);
    if (rows == null) {
      if (clustering != null && plain) {
        throw new InvalidInputException(
            "--clustering graph needs " + OPTION + " FILE, a table of from,to,weight");
      }
      if (clustering != null) {
        builder.couplings(
            registry.expand(Kind.COUPLING, clustering).stream().map(registry::coupling).toList());
      }
      return;
    }
    ResponseGraph graph =
        new ResponseGraph(
            rows.stream()
                .map(row -> new ResponseGraph.Edge(row.from, row.to, row.weight, row.place))
                .toList());
    if (plain && !known) {
      builder.coupling(graph);
    } else if (clustering != null
        && registry.coupling(clustering) instanceof ConvexClustering convex) {
      builder.coupling(convex.along(graph));
    } else {
      throw new InvalidInputException(OPTION + " goes with --clustering graph or convex");
    }
  }
}
