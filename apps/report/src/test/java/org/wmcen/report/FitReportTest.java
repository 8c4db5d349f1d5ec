package org.wmcen.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wmcen.Convergence;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.Tuning;
import org.wmcen.term.L1RidgePenalty;
import org.wmcen.term.RankLoss;

/** What the page holds. That a browser draws it is checked by .ci/report.py. */
class FitReportTest {
  private static final Convergence PROVEN =
      convergence(true, OptionalDouble.of(1.234e-8), "global");
  private static final List<String> PREDICTORS = List.of("</script><img src=x>", "unused", "<!--");
  private static final List<String> RESPONSES = List.of("<b>y1</b>", "y2", "y3");
  private static final Dataset DATA =
      Dataset.of(
              new double[][] {{1, 5, 0}, {2, 6, 1}, {3, 7, 0}},
              new double[][] {{3, 0, 1}, {Double.NaN, 0, 2}, {8, 0, 3}})
          .withNames(PREDICTORS, RESPONSES)
          .withRowLabels(List.of("<i>a", "b", "c"));

  @TempDir Path folder;

  private static Convergence convergence(boolean converged, OptionalDouble gap, String scope) {
    return new Convergence(converged, 1.5, gap, scope, "<u>solver", 3, List.of(2.0, 1.5));
  }

  private static Fit fit(Tuning.Point... points) {
    return new MadeUpFit(
        PREDICTORS,
        RESPONSES,
        List.of(),
        new double[] {1, 0, 2},
        new double[][] {{2, 0, 1}, {0, 0, 0}, {0, -3, 0}},
        new int[] {1, 2, 1},
        new double[] {0.5, 0.5, 0.5},
        0.3,
        2,
        new double[] {3, 1, 1},
        new double[] {2, 1, 1},
        PROVEN,
        points.length == 0
            ? Optional.empty()
            : Optional.of(new Tuning("loss", List.of(1, 2, 1), List.of(points))),
        List.of(),
        Map.of("loss", "<s>loss"),
        List.of("<em>note"));
  }

  private static Tuning.Point point(OptionalInt response, double lambda, double gamma) {
    return new Tuning.Point(response, lambda, gamma, 2, 1, Double.NaN, true, lambda == 0.5);
  }

  private String html(FitReport report) throws IOException {
    Path file = folder.resolve("report.html");
    report.write(file);
    return Files.readString(file);
  }

  private static List<String> kinds(String html) {
    return Pattern.compile("data-kind=\"(\\w+)\"")
        .matcher(html)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static JsonNode chart(String html, String kind) throws IOException {
    int start = html.indexOf("id=\"data\">") + "id=\"data\">".length();
    return new ObjectMapper()
        .readTree(html.substring(start, html.indexOf("</script>", start)))
        .get(kinds(html).indexOf(kind));
  }

  @Test
  void heatMapHoldsScaledSlopesGroupedByCluster() throws IOException {
    JsonNode map = chart(html(FitReport.of(fit(), DATA)), "heatMap");
    assertThat(map.get("columns")).map(JsonNode::asText).containsExactly("<b>y1</b>", "y3", "y2");
    assertThat(map.get("rows"))
        .map(JsonNode::asText)
        .containsExactly(PREDICTORS.get(0), PREDICTORS.get(2));
    assertThat(map.get("values")).hasToString("[[3.0,3.0,0.0],[0.0,0.0,-3.0]]");
  }

  @Test
  void aResponseWithHugeSlopesDoesNotCrowdAnotherOutOfTheHeatMap() throws IOException {
    int p = 2 * HeatMap.MAX_ROWS;
    double[][] slopes = new double[p][];
    Arrays.setAll(slopes, j -> j == 0 ? new double[] {0, 0.01} : new double[] {j, 0});
    double[] ones = new double[p];
    Arrays.fill(ones, 1);
    Dataset data = Dataset.of(new double[2][p], new double[2][2]);
    Fit fit =
        new MadeUpFit(
            data.predictors(),
            data.responses(),
            List.of(),
            new double[2],
            slopes,
            new int[] {1, 2},
            new double[2],
            0,
            2,
            ones,
            new double[] {1, 1},
            PROVEN,
            Optional.empty(),
            List.of(),
            Map.of(),
            List.of());
    assertThat(chart(html(FitReport.of(fit, data)), "heatMap").get("rows"))
        .map(JsonNode::asText)
        .hasSize(HeatMap.MAX_ROWS)
        .contains(data.predictors().get(0), data.predictors().get(p - 1));
  }

  @Test
  void fittedValuesSkipMissingResponses() throws IOException {
    JsonNode first = chart(html(FitReport.of(fit(), DATA)), "fitted").get("byChoice").get(0);
    assertThat(first.get("labels")).map(JsonNode::asText).containsExactlyInAnyOrder("<i>a", "c");
    assertThat(first.get("points"))
        .map(JsonNode::toString)
        .containsExactlyInAnyOrder("[3.0,3.0]", "[7.0,8.0]");
  }

  @Test
  void namesStayText() throws IOException {
    String html = html(FitReport.of(fit(), DATA));
    assertThat(html.substring(0, html.indexOf("<script>")))
        .doesNotContain("<img", "<!--", "<b>", "<i>", "<u>", "<s>", "<em>")
        .contains("&lt;b&gt;y1", "&lt;em&gt;note")
        .containsOnlyOnce("</script>");
  }

  @Test
  void tuningChartsFollowWhatWasTuned() throws IOException {
    OptionalInt all = OptionalInt.empty();
    OptionalInt first = OptionalInt.of(0);
    assertThat(html(FitReport.of(fit(), DATA))).contains("Nothing was tuned");
    assertThat(tuningKinds()).isEmpty();
    assertThat(tuningKinds(point(all, 1, 0), point(all, 0.5, 0))).containsExactly("tuning");
    assertThat(tuningKinds(point(all, 0.5, 0), point(all, 0.5, 1)))
        .containsExactly("clusterTuning");
    assertThat(tuningKinds(point(all, 1, 0), point(all, 0.5, 0), point(all, 1, 1)))
        .containsExactly("tuning", "clusterTuning");
    assertThat(
            chart(html(FitReport.of(fit(point(first, 1, 0), point(first, 0.5, 0)), DATA)), "tuning")
                .get("byChoice"))
        .hasSize(3);
  }

  private List<String> tuningKinds(Tuning.Point... points) throws IOException {
    return kinds(html(FitReport.of(fit(points), DATA))).stream()
        .filter(kind -> kind.endsWith("uning"))
        .toList();
  }

  @Test
  void verdictClaimsOnlyWhatWasProven() {
    assertThat(Summary.verdict(PROVEN))
        .isEqualTo(
            "The fit converged. Its objective is proven to be within 1.23e-8 of the minimum.");
    assertThat(Summary.verdict(convergence(true, OptionalDouble.of(0), "clusters-fixed,majorizer")))
        .contains("for this clustering", "a better fit may exist");
    assertThat(Summary.verdict(convergence(false, OptionalDouble.empty(), "none")))
        .contains("did not converge", "No bound")
        .doesNotContain("within");
  }

  @Test
  void tallDataIsThinnedButKeepsItsOutlier() throws IOException {
    Random random = new Random(2);
    double[][] x = new double[40_000][3];
    double[][] y = new double[40_000][];
    Arrays.setAll(y, i -> new double[] {i == 12_344 ? 1e6 : random.nextGaussian(), 0, 0});
    String html = html(FitReport.of(fit(), Dataset.of(x, y).withNames(PREDICTORS, RESPONSES)));
    JsonNode labels = chart(html, "fitted").get("byChoice").get(0).get("labels");
    assertThat(labels.size()).isBetween(2000, 3000);
    assertThat(labels.get(0).asText()).isEqualTo("12345");
    assertThat(html.length()).isLessThan(1_500_000);
  }

  @Test
  void stabilityAddsTwoMapsAndChecksItsShapes() throws IOException {
    FitReport report = FitReport.of(fit(), DATA);
    double[][] shares = {{1, 0, 0.5}, {0, 1, 0}, {0.5, 0, 1}};
    String html = html(report.withStability(shares, shares, 20));
    assertThat(html).contains("Stability over 20 subsamples");
    assertThat(kinds(html)).filteredOn("heatMap"::equals).hasSize(3);
    assertThatThrownBy(() -> report.withStability(new double[2][3], shares, 20))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("3 by 3");
  }

  @Test
  void otherColumnsAreRefused() {
    assertThatThrownBy(() -> FitReport.of(fit(), Dataset.of(DATA.x(), DATA.y())))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void writingNeedsNoNd4j() throws Exception {
    Path model = folder.resolve("model.json");
    RankLoss ranks = (mass, total) -> -mass * (total - mass) / (total * total);
    L1RidgePenalty lasso =
        new L1RidgePenalty() {
          @Override
          public double at(double size, double lambda) {
            return lambda * size;
          }

          @Override
          public double l1(double size, double lambda) {
            return lambda;
          }
        };
    Estimator.builder().loss(ranks).penalty(lasso).lambda(0.01).build().fit(DATA).save(model);
    String webjar = getClass().getResource("/META-INF/resources/webjars/echarts").toString();
    List<URL> classPath =
        new ArrayList<>(List.of(new URL(webjar.substring(0, webjar.indexOf("META-INF")))));
    Stream.of(Fit.class, FitReport.class, JsonFactory.class, WriteReport.class)
        .forEach(type -> classPath.add(type.getProtectionDomain().getCodeSource().getLocation()));
    try (URLClassLoader loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      loader.loadClass(WriteReport.class.getName()).getMethod("of", Path.class).invoke(null, model);
    }
    assertThat(kinds(Files.readString(folder.resolve("report.html"))))
        .contains("heatMap", "residuals");
  }

  /** Runs in a class loader that has no ND4J. */
  public static final class WriteReport {
    public static void of(Path model) throws IOException {
      Fit fit = Fit.load(model);
      Dataset data =
          Dataset.of(new double[2][3], new double[2][3])
              .withNames(fit.predictors(), fit.responses());
      FitReport.of(fit, data).write(model.resolveSibling("report.html"));
    }
  }
}
