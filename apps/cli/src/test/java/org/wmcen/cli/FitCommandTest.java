package org.wmcen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options of fit reach the estimator, and its files and messages keep their form. */
class FitCommandTest extends Workspace {
  @Test
  void theSampleGivesItsPlantedClustersAndASummary() throws IOException {
    assertThat(Path.of("sample/x.csv")).hasContent(new SampleData().x.toString());
    assertThat(Path.of("sample/y.csv")).hasContent(new SampleData().y.toString());
    Result result = succeeds(SAMPLE);
    assertThat(column("clusters.csv", "cluster"))
        .containsExactly("1", "1", "1", "2", "2", "2", "3", "3", "3");
    assertThat(result.out())
        .contains("80 rows, 12 predictors, 9 responses", "k 3, by 5-fold", "b1, b2, b3")
        .containsPattern("Strongest  (x[1-6], ){5}x[1-6]\\R")
        .contains(folder.resolve("out") + ": coefficients.csv");
    assertThat(result.err()).contains("Tuning: ").doesNotContain("\r");
    assertThat(column("cv.csv", "chosen")).containsOnlyOnce("true");
  }

  @Test
  void theFilesHaveTheirDocumentedForm() throws IOException {
    succeeds(EXACT);
    assertThat(results())
        .containsOnlyKeys("coefficients.csv", "clusters.csv", "model.json", "report.html");
    assertThat(text("out/coefficients.csv")).startsWith("term,y1,y2\n(Intercept),");
    assertThat(column("coefficients.csv", "term")).containsExactly("(Intercept)", "x1", "x2");
    assertThat(coefficients("y1")).containsExactly(new double[] {1, 2, 0}, within(1e-6));
    assertThat(coefficients("y2")).containsExactly(new double[] {10, -1, 3}, within(1e-6));
    assertThat(text("out/clusters.csv")).isEqualTo("response,cluster\ny1,1\ny2,2\n");
    assertThat(model().fieldNames())
        .toIterable()
        .contains("format", "lambdas", "y_scales", "gamma", "k", "gap", "gap_scope", "converged");
    assertThat(model().get("objective").asDouble()).isCloseTo(0.1 * (2 + 1 + 3), within(1e-6));
  }

  @Test
  void oneResponseGetsTheSameFilesAsSeveral() throws IOException {
    succeeds(FIT);
    Map<String, String> several = results();
    succeeds(FIT.replace("y1,y2", "y1") + " --ignore y2");
    assertThat(results().keySet()).isEqualTo(several.keySet()).contains("cv.csv");
    assertThat(coefficients("y1")).containsExactly(new double[] {1, 2, 0}, within(1e-4));
    assertThat(text("out/clusters.csv")).isEqualTo("response,cluster\ny1,1\n");
    assertThat(model().get("lambdas")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"y3,--ignore=y1 --ignore=y2", "'y1,y3',--ignore=y2"})
  void aConstantResponseIsItsIntercept(String responses, String others) throws IOException {
    save("d.csv", withColumn("y3" + ",7".repeat(8)));
    succeeds(FIT.replace("y1,y2", responses) + " " + others);
    assertThat(coefficients("y3")).containsExactly(7, 0, 0);
    assertThat(results().getOrDefault("cv.csv", "")).doesNotContain(",,", "NaN", "Infinity");
  }

  @ParameterizedTest
  @CsvSource({"1", "0.1"})
  void aConstantPredictorIsNamedEvenWhenQuiet(String value) throws IOException {
    save("d.csv", withColumn("flat" + ("," + value).repeat(8)));
    assertThat(succeeds(FIT + " --clustering none --lambda 0.01 --quiet").err()).contains("flat");
    assertThat(coefficients("y2")).containsExactly(new double[] {10, -1, 3, 0}, within(1e-4));
    assertThat(column("coefficients.csv", "y2")).endsWith("0");
  }

  @ParameterizedTest
  @CsvSource({"'0,0',3", "'0,1',0", "x1=0,0", "'x2=0,x1=0',3"})
  void penaltyFactorsGoByPositionOrName(String factors, double second) throws IOException {
    succeeds(FIT + UNSCALED + " --lambda 100 --penalty-factors " + factors);
    assertThat(Arrays.copyOfRange(coefficients("y2"), 1, 3))
        .containsExactly(new double[] {-1, second}, within(1e-6));
  }

  @Test
  void eachResponseMayHaveItsOwnLambda() throws IOException {
    succeeds(FIT + UNSCALED + " --response-lambdas 3.1,0.1");
    assertThat(coefficients("y1")).containsExactly(10, 0, 0);
    assertThat(coefficients("y2")).containsExactly(new double[] {10, -1, 3}, within(1e-6));
    succeeds(FIT + " --method wlasso --lambda 0.1,5");
    assertThat(column("cv.csv", "response")).contains("y1", "y2");
  }

  @Test
  void knownClustersAndNoInterceptAreUsed() throws IOException {
    succeeds(FIT + " --clusters a,a --gamma 1e6 --lambda 0 --scale-y none --no-intercept");
    assertThat(column("clusters.csv", "cluster")).containsExactly("1", "1");
    assertThat(coefficients("y1")).startsWith(0).containsExactly(coefficients("y2"), within(1e-3));
  }

  @Test
  void anIterationCapIsToldEverywhere() throws IOException {
    Result result = run(SAMPLE + " --clustering none --lambda 0.01 --max-iterations 1");
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out()).contains("NOT CONVERGED");
    assertThat(result.err()).contains("warning: the fit has not converged");
    assertThat(model().get("converged").asBoolean(true)).isFalse();
    assertThat(succeeds("predict --model @out --x sample/x.csv").err()).contains("not converged");
  }

  @Test
  void threadsAndFedBackFoldsChangeNothing() throws IOException {
    String tuned = SAMPLE + " --lambda 0.3,0.1 --gamma 0,1 --k 2,3 --no-report --seed 7";
    succeeds(tuned + " --folds 3 --threads 1");
    Map<String, String> first = results();
    save("folds.csv", first.remove("cv-folds.csv"));
    first.remove("model.json");
    for (String again : List.of(" --folds 3 --threads 4", " --fold-file @folds.csv")) {
      succeeds(tuned + again);
      assertThat(results())
          .containsAllEntriesOf(first)
          .containsEntry("cv-folds.csv", text("folds.csv"));
    }
  }

  @Test
  void foldsAreEvenAndMayHoldOneRow() throws IOException {
    succeeds(FIT + UNSCALED + " --folds 3");
    assertThat(column("cv-folds.csv", "fold"))
        .containsExactlyInAnyOrder("1", "1", "1", "2", "2", "2", "3", "3");
    succeeds(FIT + UNSCALED + " --folds 8 --lambda 5,4");
    assertThat(Arrays.stream(numbers("cv.csv", "score"))).isNotEmpty().allMatch(score -> score > 0);
  }

  @Test
  void groupsStayWholeAndAreNoPredictor() throws IOException {
    save("d.csv", withColumn("g,a,a,b,b,c,c,d,d"));
    succeeds(FIT + UNSCALED + " --groups g --folds 2");
    assertThat(String.join("", column("cv-folds.csv", "fold")))
        .matches("(11|22){4}")
        .contains("1", "2");
    assertThat(column("coefficients.csv", "term")).containsExactly("(Intercept)", "x1", "x2");
    refuses(FIT + " --groups g --folds 5", "2 to 4", "groups");
    succeeds(FIT + UNSCALED + " --fold-column g");
    assertThat(String.join("", column("cv-folds.csv", "fold"))).isEqualTo("11223344");
  }

  @Test
  void aFoldNumberMayBeSpeltInAnyWay() throws IOException {
    save("d.csv", withColumn("f,2,2.0,1,1e0,3,03,2,1"));
    succeeds(FIT + UNSCALED + " --fold-column f");
    assertThat(String.join("", column("cv-folds.csv", "fold"))).isEqualTo("22113321");
  }

  @Test
  void quietPrintsNothingOnACleanRun() throws IOException {
    Result result = succeeds(FIT + UNSCALED + " --lambda 5,0.1,0 --quiet --no-report --trace");
    assertThat(result.out()).isEmpty();
    assertThat(result.err().lines()).noneMatch(line -> !line.startsWith("note: "));
    assertThat(succeeds(EXACT + " -q --no-report --trace")).isEqualTo(new Result(0, "", ""));
    assertThat(results()).containsKey("trace.csv").doesNotContainKey("report.html");
    assertThat(numbers("trace.csv", "objective")).isNotEmpty();
  }
}
