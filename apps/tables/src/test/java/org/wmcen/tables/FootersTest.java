package org.wmcen.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wmcen.Dataset;

/** Summaries and footnotes below a table are left out, and samples never are. */
class FootersTest {
  private final Lab lab = new Lab(3, 20);
  private Saved saved;

  @BeforeEach
  void open(@TempDir Path folder) {
    saved = new Saved(folder);
  }

  private String table() {
    return lab.lines("id,a,b,y", i -> "s" + i + "," + lab.aby(i));
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double deviation(double[] values) {
    double mean = mean(values);
    return Math.sqrt(
        Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / (values.length - 1));
  }

  private String row(ToDoubleFunction<double[]> statistic) {
    return Stream.of(lab.a, lab.b, lab.y)
        .map(values -> String.valueOf(Math.rint(1e4 * statistic.applyAsDouble(values)) / 1e4))
        .collect(Collectors.joining(",", "", "\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Mean,M/SD,S",
        "/Average,M/Std. Dev.,S",
        "Grand total:,T",
        "SD,S",
        "Mittelwert,M",
        "Keskiarvo,M/Hajonta,S",
        ",T",
        "x̄,M",
        "n,20,20,20/Mean (n=20),M",
        "/Summary statistics,,,/mean,M/Gini,0.2,0.3,0.1",
        "Median,1,2,3",
        "/Source: the second lab book",
        "* measured twice, on 3, 4 and 5 May, by hand",
        "Total,T//Note: none,,,",
        "Values are means of three runs,,,"
      })
  void whatFollowsTheSamplesIsLeftOut(String footer) {
    String rows =
        (footer + "/")
            .replace(",M/", "," + row(FootersTest::mean))
            .replace(",S/", "," + row(FootersTest::deviation))
            .replace(",T/", "," + row(values -> Arrays.stream(values).sum()))
            .replace('/', '\n');
    lab.assertIs(saved.read(table() + rows));
    assertThat(saved.notes).singleElement().asString().contains("left out", "--skip-footer 0");
  }

  @Test
  void aTableWithoutLabelsMayEndInItsMeans() {
    String table = lab.lines("a,b,y", lab::aby);
    lab.assertIs(saved.read(table + "\n" + row(FootersTest::mean)));
    lab.assertIs(saved.read(table + row(FootersTest::mean) + row(FootersTest::deviation)));
    lab.assertIs(saved.read(table + "Total,1,2\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SD,1.5,0.25,3",
        "Max,1.5,0.25,3",
        "/s20,1.5,0.25,3",
        "N2,1,1,1",
        "New South Wales,1,2,NA"
      })
  void aLastSampleStays(String row) {
    assertThat(saved.read(table() + row.replace('/', '\n')).rows()).isEqualTo(21);
  }

  @Test
  void levelsAndCentrePointsStay() {
    assertThat(saved.read("grade,a,y\npoor,1,2\npoor,2,4\ngood,7,1\naverage,3,3\n").rows())
        .isEqualTo(4);
    assertThat(saved.read("a,b,y\n-1,-1,3\n-1,1,4\n1,-1,6\n1,1,7\n0,0,5\n").rows()).isEqualTo(5);
    Dataset data =
        saved
            .reader()
            .read(
                saved.file("x", "id,a\nu,1\nv,2\nNew York,4\n"),
                saved.file("y", "id,y\nu,1\nv,2\nNew York,\n"))
            .data();
    assertThat(data.response(0)).containsExactly(1, 2, Double.NaN);
  }

  @Test
  void noRandomRatingPassesForASummary() {
    Random random = new Random(11);
    for (int round = 0; round < 300; round++) {
      int rows = 3 + random.nextInt(18);
      int top = 2 + random.nextInt(9);
      String text =
          Lab.lines(
              "a,b,y",
              lab.inOrder.subList(0, rows),
              i -> random.nextInt(top) + "," + random.nextInt(top) + "," + random.nextInt(top));
      assertThat(saved.read(text).rows()).as(text).isEqualTo(rows);
    }
  }

  @Test
  void theOptionDecides() {
    Path file = saved.file("d", table() + "Total,1,2,3\nother,4,5,6\n");
    lab.assertIs(saved.single().skipFooter(2).read(file).data());
    assertThat(saved.single().read(file).data().rows()).isEqualTo(22);
    assertThat(saved.notes).singleElement().asString().contains("'Total' was read as a sample");
    assertThat(
            saved
                .single()
                .skipFooter(0)
                .read(saved.file("d", table() + "Total,1,2,3\n"))
                .data()
                .rows())
        .isEqualTo(21);
  }
}
