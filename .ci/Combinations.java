import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.wmcen.Bounds;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.PredictorGroups;
import org.wmcen.Tuning;
import org.wmcen.cli.Main;
import org.wmcen.clustering.ResponseGraph;
import org.wmcen.registry.Registry;
import org.wmcen.registry.TermInfo;
import org.wmcen.term.LinkLoss;
import org.wmcen.term.Loss;

/**
 * Takes every built-in penalty and coupling through every loss. The command tunes with its
 * defaults; its model must reload, follow the planted signal, appear in the report, and be what
 * Java fits at the chosen point. Arguments: an empty folder, and optionally a text that the cases
 * must hold.
 */
public final class Combinations {
  private static final int ROWS = 40;
  private static final double[][] SLOPES = {{1, 1, 0}, {1, 1, 0}, {0, 0, 1.4}, {0, 0, 0}};
  private static final Registry TERMS = Registry.load();
  private static final String GROUPED = "sparse-group --predictor-groups";
  private static final String BOUNDED = "lasso --lower 0 --upper 0.9";

  private final Path folder;
  private final String loss;
  private final double[][] x = new double[ROWS][SLOPES.length];
  private final double[][] signal = new double[ROWS][3];
  private final double[][] y = new double[ROWS][3];

  private Combinations(Path folder, String loss) throws IOException {
    this.folder = folder;
    this.loss = loss;
    Random random = new Random(1);
    for (int i = 0; i < ROWS; i++) {
      Arrays.setAll(x[i], j -> random.nextGaussian());
      for (int s = 0; s < 3; s++) {
        for (int j = 0; j < SLOPES.length; j++) {
          signal[i][s] += x[i][j] * SLOPES[j][s];
        }
        y[i][s] = response(TERMS.loss(loss), signal[i][s] + 0.5 * random.nextGaussian());
      }
    }
    write("x.csv", "x1,x2,x3,x4", x);
    write("y.csv", "y1,y2,y3", y);
    Files.writeString(folder.resolve("groups.csv"), "predictor,group\nx1,a\nx2,a\nx3,b\nx4,c\n");
    Files.writeString(folder.resolve("graph.csv"), "from,to,weight\ny1,y2,2\n");
  }

  private static double response(Loss loss, double noisy) {
    if (loss instanceof LinkLoss linked) {
      return Math.rint(linked.link().mean(noisy));
    }
    return noisy;
  }

  private void write(String name, String header, double[][] rows) throws IOException {
    Files.writeString(
        folder.resolve(name),
        Arrays.stream(rows)
            .map(
                row ->
                    Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",")))
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }

  private static List<String> names(TermInfo.Kind kind) {
    return TERMS.terms().stream()
        .filter(term -> term.kind() == kind && !term.name().equals("known"))
        .map(TermInfo::name)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  public static void main(String[] arguments) throws IOException {
    List<String> penalties = names(TermInfo.Kind.PENALTY);
    penalties.addAll(List.of("lasso+0.5*nuclear", GROUPED, BOUNDED));
    List<String> couplings = names(TermInfo.Kind.COUPLING);
    couplings.addAll(names(TermInfo.Kind.CLUSTERING));
    List<String> losses = names(TermInfo.Kind.LOSS);
    int cases = 0;
    int failures = 0;
    for (int l = 0; l < losses.size(); l++) {
      Combinations data = new Combinations(Path.of(arguments[0]), losses.get(l));
      // Each loss meets every penalty and every coupling, and the two pair up anew for each loss.
      for (int p = 0; p < Math.max(penalties.size(), couplings.size()); p++) {
        String penalty = penalties.get(p % penalties.size());
        String coupling = couplings.get((p + l) % couplings.size());
        String name = data.loss + " / " + penalty + " / " + coupling;
        if (arguments.length > 1 && !name.contains(arguments[1])) {
          continue;
        }
        cases++;
        try {
          data.check(penalty, coupling);
        } catch (RuntimeException failure) {
          failures++;
          System.out.println("FAILED " + name + ": " + failure);
        }
      }
    }
    System.out.println("combinations: " + (cases - failures) + " of " + cases + " passed");
    System.exit(failures == 0 && cases > 0 ? 0 : 1);
  }

  private void check(String penalty, String coupling) throws IOException {
    Fit saved = command(penalty, coupling);
    String report = Files.readString(folder.resolve("out/report.html"));
    for (String kind : List.of("loss", "penalty", "clustering")) {
      require(report.contains(saved.settings().get(kind)), "the report does not name the " + kind);
    }
    require(saved.tuning().isPresent(), "nothing was tuned");
    double[][] linear = saved.linearPredictor(x, new double[ROWS]);
    for (int s = 0; s < 3; s++) {
      require(correlation(linear, signal, s) > 0.8, "y" + (s + 1) + " does not follow its signal");
    }
    Fit again = estimator(penalty, coupling, saved).fit(Dataset.of(x, y));
    require(again.convergence().converged(), "the fit in Java did not converge: " + again.notes());
    for (String kind : List.of("loss", "penalty", "clustering")) {
      require(
          again.settings().get(kind).equals(saved.settings().get(kind)),
          "Java has another " + kind);
    }
    double ratio = again.convergence().objective() / saved.convergence().objective();
    // From another start, a problem that is not convex may end elsewhere.
    double allowed = saved.convergence().gapScope().equals("global") ? 1e-5 : 0.05;
    require(Math.abs(ratio - 1) < allowed, "Java's objective is " + ratio + " times the command's");
  }

  private Fit command(String penalty, String coupling) throws IOException {
    String line =
        "fit --x @x.csv --y @y.csv --out @out --threads 1 --loss "
            + loss
            + " --penalty "
            + penalty
            + (penalty.equals(GROUPED) ? " @groups.csv" : "")
            + " --clustering "
            + coupling
            + (coupling.equals("graph") ? " --response-graph @graph.csv" : "");
    String[] words =
        Arrays.stream(line.split(" "))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new);
    StringWriter output = new StringWriter();
    int status = Main.run(new PrintWriter(output), new PrintWriter(output), words);
    require(status == 0, "the command's status is " + status + "\n" + output);
    return Fit.load(folder.resolve("out/model.json"));
  }

  private Estimator estimator(String penalty, String coupling, Fit chosen) {
    Estimator.Builder builder =
        Estimator.builder()
            .loss(TERMS.loss(loss))
            .penalty(TERMS.penalty(penalty.split(" ", -1)[0]))
            .coupling(
                coupling.equals("graph")
                    ? new ResponseGraph(List.of(new ResponseGraph.Edge("y1", "y2", 2)))
                    : TERMS.coupling(coupling))
            .lambda(chosen.lambdas()[0])
            .gamma(chosen.gamma())
            .threads(1);
    if (penalty.equals(GROUPED)) {
      builder.predictorGroups(
          PredictorGroups.of(Map.of("x1", "a", "x2", "a", "x3", "b", "x4", "c")));
    } else if (penalty.equals(BOUNDED)) {
      builder.bounds(Bounds.of(0, 0.9));
    }
    if (!coupling.equals("graph")
        && !coupling.equals("none")
        && TERMS.coupling(coupling).takesK()) {
      builder.k(
          chosen.tuning().orElseThrow().points().stream()
              .filter(Tuning.Point::chosen)
              .findFirst()
              .orElseThrow()
              .k());
    }
    return builder.build();
  }

  private static double correlation(double[][] first, double[][] second, int s) {
    return covariance(first, second, s)
        / Math.sqrt(covariance(first, first, s) * covariance(second, second, s));
  }

  private static double covariance(double[][] first, double[][] second, int s) {
    double mean = Arrays.stream(first).mapToDouble(row -> row[s]).sum() / ROWS;
    double sum = 0;
    for (int i = 0; i < ROWS; i++) {
      sum += (first[i][s] - mean) * second[i][s];
    }
    return sum;
  }

  private static void require(boolean holds, String failure) {
    if (!holds) {
      throw new IllegalStateException(failure);
    }
  }
}
