package org.wmcen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Untidy files give the clean file's fit, and bad files and options one clear refusal. */
class InputTest extends Workspace {
  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "NaN", "Inf", "1e999"})
  void anUnusablePredictorCellIsRefusedOrDropped(String cell) throws IOException {
    save("d.csv", BASE.replace("3,-1,7", "3," + cell + ",7"));
    refuses(EXACT, "d.csv", "row 3", "'x2'", "--drop-incomplete");
    assertThat(succeeds(EXACT + " --drop-incomplete").err()).contains("dropped 1 of 8 rows");
    assertThat(coefficients("y2")).containsExactly(new double[] {10, -1, 3}, within(1e-6));
  }

  @Test
  void aMissingResponseLeavesItsRowToTheOthers() throws IOException {
    save("d.csv", BASE.replace("3,-1,7,4", "3,-1,100,"));
    String leastSquares = FIT + UNSCALED + " --loss squared --lambda 1000";
    assertThat(succeeds(leastSquares).err()).contains("row 3", "'y2'", "7 of the 8 rows");
    assertThat(coefficients("y1")[0]).isCloseTo(173 / 8.0, within(1e-9));
    assertThat(coefficients("y2")[0]).isCloseTo(40 / 7.0, within(1e-9));
    refuses(EXACT + " --loss zhou", "'y2'", "row 3", "--drop-incomplete");
  }

  @Test
  void otherWaysToSaveGiveTheSameFit() throws IOException {
    succeeds(EXACT);
    String clean = text("out/coefficients.csv");
    Map<String, String> saved =
        Map.of(
            "\ufeff" + BASE.replace("\n", "\r\n"),
            "",
            BASE.replace(',', ':').replace(":17:", ":17,000:"),
            " --separator : --decimal comma",
            "in,in,out,out\n" + BASE,
            " --skip-rows 1",
            "id,a,b,c,d,e,f,g,h\nx1,1,2,3,4,5,6,7,8\nx2,1,-1,-1,1,1,-1,-1,1\n"
                + "y1,3,5,7,9,11,13,15,17\ny2,12,5,4,9,8,1,0,5\n",
            " --samples-in-columns",
            withColumn("n,8,7,6,5,4,3,2,1"),
            " --row-labels n");
    for (Map.Entry<String, String> form : saved.entrySet()) {
      save("d.csv", form.getKey());
      succeeds(EXACT + form.getValue());
      assertThat(text("out/coefficients.csv")).as(form.getKey()).isEqualTo(clean);
    }
    Files.writeString(
        folder.resolve("d.csv"), BASE.replace("x2", "żółć"), Charset.forName("windows-1250"));
    succeeds(EXACT + " --encoding windows-1250");
    assertThat(text("out/coefficients.csv")).isEqualTo(clean.replace("x2", "żółć"));
  }

  @Test
  void oneWorkbookMayHoldBothTablesWithoutHeaders() throws IOException {
    try (OutputStream file = Files.newOutputStream(folder.resolve("d.xlsx"));
        Workbook book = new Workbook(file, "test", "1.0")) {
      Worksheet responses = book.newWorksheet("responses");
      Worksheet predictors = book.newWorksheet("predictors");
      for (int i = 0; i < 6; i++) {
        predictors.value(i, 0, i % 3);
        responses.value(i, 0, 1 + (i % 3) * (i % 3));
      }
    }
    String fit = "fit --x @d.xlsx --sheet predictors --y @d.xlsx --y-sheet 1 --out @out" + UNSCALED;
    refuses(fit, "--no-header");
    succeeds(fit + " --lambda 0 --no-header --categorical x1");
    assertThat(column("coefficients.csv", "term")).containsExactly("(Intercept)", "x1=1", "x1=2");
    assertThat(coefficients("y1")).containsExactly(new double[] {1, 1, 4}, within(1e-6));
    assertThat(succeeds(fit + " --lambda 0 --header").out()).contains("5 rows");
  }

  @Test
  void theRowsOfTwoFilesAreMatchedByLabel() throws IOException {
    save("x.csv", "id,x1\na,1\nb,2\nc,3\nd,4\n");
    save("y.csv", "id,y1\nd,9\nc,7\nb,5\na,3\n");
    String fit = "fit --x @x.csv --y @y.csv --out @out --lambda 0" + UNSCALED;
    succeeds(fit);
    assertThat(coefficients("y1")).containsExactly(new double[] {1, 2}, within(1e-6));
    succeeds(fit + " --by-position");
    assertThat(coefficients("y1")).containsExactly(new double[] {11, -2}, within(1e-6));
    save("y.csv", "y1\n3\n5\n7\n");
    refuses(fit, "x.csv", "4", "y.csv", "3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          --folds 1                            | from 2 to
          --folds 9                            | from 2 to 8
          --folds many                         | --folds
          --k 3                                | from 1 to 2
          --k 0                                | at least 1
          --lambda -1                          | not negative
          --lambda 1,,2                        | --lambda: '' is not a number
          --lambda NaN                         | NaN
          --gamma 1f                           | '1f' is not a number
          --tol 0                              | between 0 and 1
          --threads 0                          | at least 1
          --loss wilcox                        | wilcoxon
          --penalty elastic-net:alpha=2        | alpha
          --penalty elastic-net:alfa=1         | alpha
          --method nonesuch                    | nonesuch
          --scale-y robust                     | each, common, none
          --clusters 1,1,2                     | 2 responses
          --clusters 1,2 --clustering kmeans   | not both
          --response-lambdas 1                 | 2 responses
          --penalty-factors 1,1,1              | 2 predictors
          --penalty-factors x3=0               | x3
          --groups site                        | no column 'site'
          --fold-column x2 --folds 2           | --folds
          --fold-file @absent.csv              | absent.csv: no such file
          --plugins @absent.jar                | absent.jar
          --x @d.csv                           | either --x and --y
          --separator commas                   | --separator
          --decimal x                          | --decimal
          --encoding klingon                   | --encoding
          --lamda 1                            | --lambda
          """)
  void aBadOptionIsNamedAndNothingIsWritten(String options, String message) {
    refuses(FIT + " " + options, message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void theSummaryAndInspectSayHowRowsWerePaired() throws IOException {
    save("x.csv", "subject,x1,w\n11,1,1\n12,2,1\n13,3,2\n14,4,1\n15,9,1\nTotal,19,6\n");
    save("y.csv", "subject;y1\n14;9\n13;7\n12;5\n11;3\n");
    String options = " --x @x.csv --y @y.csv --out @out --weights w --lambda 0" + UNSCALED;
    Result refused = run("inspect" + options);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.out()).contains("separated by semicolons", "'Total'");
    assertThat(refused.err()).contains("--shared-rows");
    assertThat(succeeds("inspect --shared-rows" + options).out())
        .containsPattern("subject +row labels +numbers")
        .containsPattern("w +weights +numbers")
        .contains("paired by label: 'subject'", "4 rows, 1 predictor, 1 response", "'15'");
    assertThat(folder.resolve("out")).doesNotExist();
    assertThat(succeeds("fit --shared-rows" + options).out()).contains("paired by label");
    assertThat(coefficients("y1")).containsExactly(new double[] {1, 2}, within(1e-6));
    assertThat(succeeds("inspect --data @d.csv --responses y1").out())
        .containsPattern("y2 +predictor");
  }

  @Test
  void aBinomialLossTakesTwoLabels() throws IOException {
    save("d.csv", withColumn("ill,no,yes,no,no,yes,yes,no,yes"));
    String fit = "fit --data @d.csv --responses ill --out @out --lambda 0.05 --clustering none";
    refuses(fit, "--loss binomial");
    assertThat(succeeds(fit + " --loss binomial").err()).contains("'yes' is 1");
    double intercept = coefficients("ill")[0];
    succeeds(fit + " --loss binomial --positive no");
    assertThat(coefficients("ill")[0]).isCloseTo(-intercept, within(0.01));
  }

  @Test
  void predictKnowsTheModelsLevelsOffsetAndFills() throws IOException {
    save("d.csv", withColumn("t,-,+,+,-,-,+,-,+"));
    succeeds(FIT + UNSCALED + " --lambda 0 --loss squared --impute --offset x2");
    save("new.csv", "...1,x2,t,x1\n1,0,-,4.5\n2,0,-,\n3,2,-,4.5\nMean,0.667,,4.5\n");
    List<Double> y1 =
        succeeds(PREDICT)
            .out()
            .lines()
            .skip(1)
            .map(row -> Double.valueOf(row.split(",")[1]))
            .toList();
    assertThat(y1).hasSize(3);
    assertThat(y1.get(1)).isCloseTo(y1.get(0), within(1e-9));
    assertThat(y1.get(2)).isCloseTo(y1.get(0) + 2, within(1e-9));
    save("new.csv", "t,x1\n+,1\n");
    refuses(PREDICT, "no column 'x2'");
  }

  @Test
  void aBadFileLeavesTheEarlierResult() throws IOException {
    succeeds(EXACT);
    Map<String, String> earlier = results();
    save("d.csv", BASE.replace("4,1,9,9", "4,1,9"));
    refuses(EXACT, "d.csv", "line 5");
    save("d.csv", BASE.replace("4,1,9,9", "4,1,nine,9"));
    refuses(EXACT, "d.csv", "row 4", "'y1'", "'nine'");
    refuses(EXACT.replace("d.csv", "absent.csv"), "absent.csv: no such file");
    assertThat(results()).isEqualTo(earlier);
  }

  @Test
  void aResultNeverReplacesAnInput() throws IOException {
    save("out/cv.csv", BASE);
    refuses(EXACT.replace("d.csv", "out/cv.csv"), "would replace the input");
    refuses(EXACT.replace("@out", "@d.csv"), "not a writable folder");
    save("out/clusters.csv", "fold\n1\n2\n1\n2\n1\n2\n1\n2\n");
    refuses(FIT + " --fold-file @out/clusters.csv", "would replace the input");
    assertThat(text("out/cv.csv")).isEqualTo(BASE);
  }
}
