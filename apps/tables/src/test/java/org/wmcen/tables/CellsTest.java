package org.wmcen.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wmcen.Dataset;

/** Markers, percentages, weights, offsets and labelled responses. */
class CellsTest {
  private Saved saved;

  @BeforeEach
  void open(@TempDir Path folder) {
    saved = new Saved(folder);
  }

  private Dataset read(TableReader reader, String text) {
    return reader.read(saved.file("d.csv", text.replace('/', '\n'))).data();
  }

  @Test
  void aDashBesideAPlusIsALevel() {
    assertThat(saved.read("t,a,y\n-,1,2\n+,2,3\n-,4,1\n").predictor(0)).containsExactly(1, 0, 1);
    assertThatThrownBy(() -> saved.read("t,a,y\n-,1,2\nu,2,3\nu,4,1\n"))
        .hasMessageContaining("missing");
  }

  @Test
  void naIsALevelOnRequest() {
    String text = "a,region,y/1,EU,2/2,NA,3/4,EU,1/5,AS,1";
    assertThatThrownBy(() -> read(saved.single(), text))
        .hasMessageContainingAll("--categorical", "--impute");
    for (TableReader reader :
        List.of(saved.single().categorical(List.of("region")), saved.single().missing(List.of()))) {
      assertThat(read(reader, text).predictors()).containsExactly("a", "region=EU", "region=NA");
    }
    assertThat(
            read(saved.single().categorical(List.of("region")).dropIncomplete(true), text).rows())
        .isEqualTo(3);
  }

  @Test
  void otherMarkersMayBeNamed() {
    assertThat(
            read(saved.single().missing(List.of("-999", "n.d.")), "a,y/1,-999.0/2,N.D./3,4/4,5")
                .response(0))
        .containsExactly(Double.NaN, Double.NaN, 4, 5);
  }

  @Test
  void percentagesAreFractions() {
    assertThat(saved.read("a,y\n82.2%,1\n-5 %,2\n0,3\n").predictor(0))
        .containsExactly(0.822, -0.05, 0);
    assertThat(saved.notes).singleElement().asString().contains("percentages");
    assertThat(saved.read("a;y\n82,2%;1\n1.234%;2\n").predictor(0)).containsExactly(0.822, 12.34);
    assertThat(saved.read("a,y\n5%,1\nnone,2\n5%,3\n").predictors()).containsExactly("a=none");
  }

  @Test
  void weightsAndOffsetsFollowTheirRows() {
    TableReader reader = saved.reader().weights("w").offset("o").dropIncomplete(true);
    Dataset data =
        reader
            .read(
                saved.file("x", "id,w,a\nu,2,1\nv,NA,2\nz,0,3\n"),
                saved.file("y", "id,o,y\nz,0.3,7\nv,0.2,8\nu,0.1,9\n"))
            .data();
    assertThat(data.predictors()).containsExactly("a");
    assertThat(data.responses()).containsExactly("y");
    assertThat(data.weights()).containsExactly(2, 0);
    assertThat(data.offset()).containsExactly(0.1, 0.3);
  }

  @ParameterizedTest
  @CsvSource({"-1,is negative", "NA,missing", "Inf,not a finite", "heavy,--weights"})
  void aBadWeightIsPlaced(String weight, String cause) {
    assertThatThrownBy(
            () ->
                read(
                    saved.single().weights("w").impute(true),
                    "a,w,y/1,1,2/2," + weight + ",3/3,1,1"))
        .hasMessageContainingAll("d.csv", "line 3", "'w'", cause);
  }

  @Test
  void imputingLeavesTheGapsToTheFit() {
    Dataset data = read(saved.single().impute(true), "a,s,y/1,u,2/NA,v,3/4,,1/5,u,1");
    assertThat(data.imputes()).isTrue();
    assertThat(data.predictor(0)).containsExactly(1, Double.NaN, 4, 5);
    assertThat(data.predictor(1)).containsExactly(0, 1, Double.NaN, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "no,yes",
    "FALSE,TRUE",
    "control,case",
    "-,+",
    "cat,dog",
    "1,2",
    "-1,1",
    "9,10",
    "alive,dead"
  })
  void twoLabelsBecomeZeroAndOne(String zero, String one) {
    String text = "a,y/1," + one + "/2," + zero + "/3,NA/5," + one.toUpperCase(Locale.ROOT);
    Dataset data = read(saved.single().twoLabels(true), text);
    assertThat(data.response(0)).containsExactly(1, 0, Double.NaN, 1);
    assertThat(data.classes()).isEqualTo(Map.of("y", List.of(zero, one)));
    assertThat(saved.notes).anyMatch(note -> note.contains("'" + one + "' is 1"));
    assertThat(read(saved.single().positive(List.of("y=" + zero)), text).response(0))
        .containsExactly(0, 1, Double.NaN, 0);
  }

  @Test
  void otherResponsesAreNotRecoded() {
    assertThat(read(saved.single().twoLabels(true), "a,y/1,0.2/2,0.7").response(0))
        .containsExactly(0.2, 0.7);
    assertThatThrownBy(() -> read(saved.single(), "a,y/1,yes/2,no"))
        .hasMessageContaining("--loss binomial");
    assertThatThrownBy(() -> read(saved.single().twoLabels(true), "a,y/1,u/2,v/3,w"))
        .hasMessageContaining("'u', 'v', 'w'");
    assertThatThrownBy(() -> read(saved.single().positive(List.of("w")), "a,y/1,u/2,v"))
        .hasMessageContaining("--positive");
  }

  @Test
  void shortNumbersAreRoundedAsJavaRoundsThem() {
    Random random = new Random(2);
    List<String> cells =
        random
            .longs(3000, 0, Long.MAX_VALUE)
            .mapToObj(
                digits ->
                    BigDecimal.valueOf(-(digits >> random.nextInt(60)), random.nextInt(17))
                        .toPlainString())
            .toList();
    assertThat(
            saved
                .read(cells.stream().collect(Collectors.joining(",1\n", "a,y\n", ",1\n")))
                .predictor(0))
        .containsExactly(cells.stream().mapToDouble(Double::parseDouble).toArray());
  }
}
