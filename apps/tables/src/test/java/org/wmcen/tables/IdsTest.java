package org.wmcen.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wmcen.Dataset;

/** Ids and counters pair the rows and are never fitted in silence; true variables stay. */
class IdsTest {
  private final Lab lab = new Lab(3, 20);
  private Saved saved;

  @BeforeEach
  void open(@TempDir Path folder) {
    saved = new Saved(folder);
  }

  private Dataset read(TableReader reader, String x, String y) {
    return reader.read(saved.file("x.csv", x), saved.file("y.csv", y)).data();
  }

  private String xWithId(String name) {
    return lab.lines(name + ",a,b", i -> (7000 + 3 * i) + "," + lab.ab(i));
  }

  private String yWithId(String name) {
    return Lab.lines(name + ",y", lab.shuffled, i -> (7000 + 3 * i) + "," + lab.y[i]);
  }

  @ParameterizedTest
  @CsvSource({
    "sample_id,sample_id",
    "PatientID,patient id",
    "Subject,SUBJID",
    "eid,id",
    "Animal No.,mouse",
    "Tiermarke,Tiermarke",
    "Ohrmarke,id",
    "id,Chip",
    "Ohrmarke,Chip"
  })
  void aNumericIdOfAnyNamePairsTheRows(String inX, String inY) {
    lab.assertIs(read(saved.reader(), xWithId(inX), yWithId(inY)));
    assertThat(saved.notes).isNotEmpty();
  }

  @Test
  void anIdOutranksAnIndexWhereverItStands() {
    String y =
        Lab.lines(
            ",y,sample_id",
            lab.shuffled,
            i -> lab.shuffled.indexOf(i) + "," + lab.y[i] + ",00" + (i + 1));
    String x = lab.lines(",a,b,sample_id", i -> i + "," + lab.ab(i) + "," + (i + 1.0));
    lab.assertIs(read(saved.reader(), x, y));
    lab.assertIs(saved.read(lab.lines(",name,a,b,y", i -> i + ",s" + i + "," + lab.aby(i))));
  }

  @Test
  void longIdsKeepTheirDigits() {
    String x = lab.lines("a,b,uid", i -> lab.ab(i) + ",900719925474099300" + i);
    String y = Lab.lines("y,uid", lab.shuffled, i -> lab.y[i] + ",900719925474099300" + i);
    lab.assertIs(read(saved.reader(), x, y));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X",
        "X.1",
        "X1",
        "V1",
        "...1",
        "Unnamed: 0.1",
        "Unnamed..0",
        "index",
        "level_0",
        "Row.names",
        "rowid",
        "No.",
        "#",
        "Obs",
        "_N_",
        "Column1",
        "_c0",
        "__index_level_0__"
      })
  void aCounterIsNoPredictor(String name) {
    lab.assertIs(saved.read(lab.lines(name + ",a,b,y", i -> (i + 1) + "," + lab.aby(i))));
    lab.assertIs(
        saved.read(
            lab.lines(
                "," + name + ",a,b,y", i -> i + "," + 2 * lab.shuffled.get(i) + "," + lab.aby(i))));
    assertThat(saved.notes).hasSize(2).allMatch(note -> note.contains(name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x1,x2",
        "year,b",
        "dose,b",
        "x,b",
        "time_point,b",
        "lipid,b",
        "X,Z",
        "V1,V2",
        "cases,b"
      })
  void aSortedWholePredictorStays(String names) {
    for (int start : new int[] {1, 1990}) {
      String text =
          Lab.lines(names + ",y", lab.inOrder.subList(0, 8), i -> (start + i) + "," + lab.ab(i));
      assertThat(saved.read(text).predictors()).containsExactly(names.split(","));
    }
    assertThat(saved.read(lab.lines("X,y", i -> (i + 1) + "," + lab.y[i])).predictors())
        .containsExactly("X");
    assertThat(saved.notes).isEmpty();
  }

  @Test
  void whatOnlyLooksLikeAnIdIsFittedWithANote() {
    Dataset data =
        saved.read(lab.lines("lauf,site_id,y", i -> (i + 1) + "," + i % 4 + "," + lab.y[i]));
    assertThat(data.predictors()).containsExactly("lauf", "site_id");
    assertThat(saved.notes).singleElement().asString().contains("'lauf', 'site_id'", "--ignore");
    Path file = saved.file("d", lab.lines("X,a,y", i -> (i + 1) + "," + lab.ab(i)));
    assertThat(saved.single().noRowLabels().read(file).data().predictors())
        .containsExactly("X", "a");
  }

  @Test
  void aVariableInBothFilesStaysAPredictor() {
    String x = lab.lines("year,b", i -> (1990 + i) + "," + lab.b[i]);
    String y = lab.lines("year,y", i -> (1990 + i) + "," + lab.y[i]);
    assertThat(read(saved.single(), x, y).predictors()).containsExactly("year", "b");
  }

  @Test
  void staleRowNumbersAreAmbiguous() {
    String x = lab.lines("\"\",a,b", i -> (lab.shuffled.get(i) + 1) + "," + lab.ab(i));
    String y = lab.lines("\"\",y", i -> (i + 1) + "," + lab.y[i]);
    assertThatThrownBy(() -> read(saved.reader(), x, y))
        .hasMessageContainingAll("--by-position", "--by-label");
    lab.assertIs(read(saved.reader().byPosition(true), x, y));
    assertThat(read(saved.reader().byLabel(true), x, y).response(0)[0])
        .isEqualTo(lab.y[lab.shuffled.get(0)]);
    String fromZero = lab.lines(",a,b", i -> i + "," + lab.ab(i));
    assertThatThrownBy(() -> read(saved.reader().sharedRows(true), fromZero, y))
        .hasMessageContaining("--by-position");
  }

  @Test
  void labelsOnOneSideGetANote() {
    lab.assertIs(read(saved.reader(), xWithId("id"), lab.lines("y", i -> "" + lab.y[i])));
    assertThat(saved.notes).singleElement().asString().contains("by position", "only", "x.csv");
  }

  @Test
  void aNumberThatTheOtherFileLacksPairsNothing() {
    String x = lab.lines("id,a,b", i -> "s" + i + "," + lab.ab(i));
    lab.assertIs(read(saved.single(), x, lab.lines("No,y", i -> (i + 1) + "," + lab.y[i])));
    assertThat(saved.notes).anyMatch(note -> note.contains("paired by position"));
  }

  @Test
  void anIdThatLabelsNothingStillShowsAnotherOrder() {
    assertThatThrownBy(
            () -> read(saved.reader().ignore(List.of("pid")), xWithId("pid"), yWithId("pid")))
        .hasMessageContainingAll("'pid'", "not in the same order");
    String x = lab.lines("patient,visit,a,b", i -> i / 2 + "," + i % 2 + "," + lab.ab(i));
    String y =
        Lab.lines("patient,visit,y", lab.shuffled, i -> i / 2 + "," + i % 2 + "," + lab.y[i]);
    assertThatThrownBy(() -> read(saved.single(), x, y)).hasMessageContaining("--row-labels");
    lab.assertIs(read(saved.reader().rowLabels("patient,visit"), x, y));
  }

  @Test
  void sharedRowsAreKeptOnRequest() {
    String x = xWithId("id") + "1,NA,1\n";
    String y = yWithId("id") + "2,5\n3,Inf\n";
    assertThatThrownBy(() -> read(saved.reader(), x, y))
        .hasMessageContaining("--shared-rows keeps the 20");
    lab.assertIs(read(saved.reader().sharedRows(true), x, y));
    assertThat(String.join("\n", saved.notes)).contains("kept 20 of 21", "kept 20 of 22");
    assertThatThrownBy(() -> read(saved.reader().sharedRows(true), x, "y\n1\n"))
        .hasMessageContaining("needs labels");
  }

  @Test
  void aTableIsNotRegressedOnItself() {
    String text = lab.lines("a,b,y", lab::aby);
    Path file = saved.file("d", text);
    assertThatThrownBy(() -> saved.reader().read(file, file)).hasMessageContaining("same table");
    assertThatThrownBy(() -> read(saved.reader(), text, lab.lines("y", i -> "" + lab.y[i])))
        .hasMessageContaining("--responses");
    lab.assertIs(saved.single().read(file, file).data());
  }

  @Test
  void textAmongPlinksMissingCodesIsRefused() {
    assertThatThrownBy(() -> saved.read("FID IID a y\n1 1 -9 2\n2 2 low 3\n3 3 -9 5\n"))
        .hasMessageContaining("'low' is not a number");
  }

  @Test
  void plinksTablesPairByIndividualAndFamily() {
    for (int family : new int[] {1, 4}) {
      String raw =
          lab.lines(
              "FID,IID,PAT,MAT,SEX,PHENOTYPE,a,b",
              i ->
                  i / family
                      + ","
                      + (family == 1 ? 50 + i : i % 4)
                      + ",0,0,"
                      + (1 + i % 2)
                      + ",-9,"
                      + lab.ab(i));
      String pheno =
          Lab.lines(
              "#FID,IID,y",
              lab.shuffled,
              i -> i / family + "," + (family == 1 ? 50 + i : i % 4) + "," + lab.y[i]);
      raw = raw.replace(',', ' ');
      lab.assertIs(read(saved.reader(), raw, pheno.replace(',', '\t')));
      Dataset data =
          read(
              saved.reader().categorical(List.of("SEX")),
              raw,
              pheno.replace("," + lab.y[2], ",-9"));
      assertThat(data.predictors()).containsExactly("SEX=2", "a", "b");
      assertThat(data.response(0)[2]).isNaN();
    }
  }
}
