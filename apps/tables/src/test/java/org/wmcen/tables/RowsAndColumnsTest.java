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
import org.wmcen.Dataset;
import org.wmcen.Factor;
import org.wmcen.InvalidInputException;

/** Which columns play which part, and how the rows of two files are paired. */
class RowsAndColumnsTest {
  private Saved saved;

  @BeforeEach
  void open(@TempDir Path folder) {
    saved = new Saved(folder);
  }

  private Dataset read(TableReader reader, String x, String y) {
    return reader.read(saved.file("x.csv", x), saved.file("y.csv", y)).data();
  }

  @Test
  void rowsAreMatchedByLabel() {
    String x = "name,a\nu,1\nv,2\nw,3\n";
    String y = "id,y\nw,30\nu,10\nv,20\n";
    assertThat(read(saved.reader(), x, y).response(0)).containsExactly(10, 20, 30);
    assertThat(read(saved.reader().byPosition(true), x, y).response(0)).containsExactly(30, 10, 20);
    assertThat(read(saved.reader(), "a\n1\n2\n3\n", y).rowLabels()).containsExactly("w", "u", "v");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          a/1/2/3          @ y/1/2            @ x.csv has 3 rows, but
          ,a/1,5/2,6       @ ,y/0,5/1,6       @ labelled '2'; --by-position
          id,a/u,5/v,6     @ id,y/u,5/v,6/w,7 @ labelled 'w'; this file has 3 rows
          id,a/u,5/u,6/v,1 @ id,y/v,5/u,6/u,7 @ 'u' also labels row 1
          a/1//2/3         @ y/1/2//3         @ empty rows in different places
          a/1/2/3          @ y/1//3           @ write NA
          """)
  void rowsThatDoNotPairAreRefused(String x, String y, String message) {
    assertThatThrownBy(() -> read(saved.reader(), x.replace('/', '\n'), y.replace('/', '\n')))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aLaterIdColumnLabelsRows() {
    Dataset data = read(saved.reader(), "a,id\n1,u\n2,v\n", "y,id\n20,v\n10,u\n");
    assertThat(data.rowLabels()).containsExactly("u", "v");
    assertThat(data.response(0)).containsExactly(10, 20);
    assertThat(saved.read("a,id,y\n1,7,2\n3,8,4\n").rowLabels()).containsExactly("7", "8");
  }

  @Test
  void aNamedColumnIsNeverTakenForLabels() {
    Path file = saved.file("d", "id,name,y\n3,u,1\n5,v,2\n");
    assertThat(saved.single().rowLabels("name").read(file).data().predictors())
        .containsExactly("id");
    assertThat(saved.single().noRowLabels().ignore(List.of("name")).read(file).data().predictors())
        .containsExactly("id");
    assertThat(
            saved
                .reader()
                .responses(List.of("id"))
                .ignore(List.of("name"))
                .read(file)
                .data()
                .response(0))
        .containsExactly(3, 5);
    Path text = saved.file("d", "g,a,y\nu,1,2\nv,3,4\n");
    assertThat(saved.single().categorical(List.of("g")).read(text).data().predictors())
        .containsExactly("g=v", "a");
    assertThat(saved.single().annotations(List.of("g")).read(text).annotations())
        .containsEntry("g", List.of("u", "v"));
  }

  @Test
  void levelsAreSortedAndLookalikesAreNoted() {
    Dataset data = saved.read("site,y\nc,1\na,2\nb,3\nc,4\n");
    assertThat(data.factors()).containsExactly(new Factor("site", List.of("a", "b", "c")));
    assertThat(data.x()).isEqualTo(new double[][] {{0, 1}, {0, 0}, {1, 0}, {0, 1}});
    saved.read("site,y\nNorth,1\nnorth.,2\nNorth,3\n");
    assertThat(saved.notes).last().asString().contains("both 'North' and 'north.'");
  }

  @Test
  void numbersBecomeLevelsOnRequest() {
    Path file = saved.file("d", "a,dose,y\n1,01,2\n2,2,3\n3,high,4\n");
    assertThat(saved.single().categorical(List.of("dose")).read(file).data().predictors())
        .containsExactly("a", "dose=2", "dose=high");
  }

  @Test
  void droppedRowsLeaveEveryColumnInStep() {
    TableReader reader = saved.reader().dropIncomplete(true).annotations(List.of("g"));
    Samples samples =
        reader.read(
            saved.file("x", "id,a,s\nr1,1,u\nr2,NA,w\nr3,3,v\nr4,4,u\nr5,5,\n"),
            saved.file("y", "id,g,y\nr5,e,50\nr4,d,40\nr3,c,30\nr2,b,20\nr1,a,\n"));
    assertThat(samples.data().rowLabels()).containsExactly("r3", "r4");
    assertThat(samples.data().x()).isEqualTo(new double[][] {{3, 1}, {4, 0}});
    assertThat(samples.data().response(0)).containsExactly(30, 40);
    assertThat(samples.annotations()).containsEntry("g", List.of("c", "d"));
    assertThat(saved.notes).anyMatch(note -> note.contains("dropped 3 of 5 rows"));
  }

  @Test
  void aLastResponseThatIsMostlyMissingIsStillAColumn() {
    assertThat(saved.read("a,b,y\n1,2,3\n4,5,\n6,7,\n8,9,\n").response(0))
        .containsExactly(3, Double.NaN, Double.NaN, Double.NaN);
  }

  @Test
  void aRowOfTotalsIsNoted() {
    saved.read("id,a,y\nu,1,2\nv,3,4\nTotal,4,6\n");
    assertThat(saved.notes).singleElement().asString().contains("'Total'");
  }
}
