package org.wmcen.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;

/** Seeded tables come back whole from each format that labs use. */
class LabFormatsTest {
  private final Lab lab = new Lab(3, 20);
  private Saved saved;

  @BeforeEach
  void open(@TempDir Path folder) {
    saved = new Saved(folder);
  }

  static String arff(Lab lab, boolean sparse) {
    return lab.lines(
        "% made up\n\n@RELATION 'a lab'\n@attribute 'a' REAL\n@Attribute\tb numeric % unit\n@attribute \"y\" numeric\n@data",
        i -> sparse ? "{0 " + lab.a[i] + ", 1 " + lab.b[i] + ",2 " + lab.y[i] + "}" : lab.aby(i));
  }

  private static String genes(Lab lab, String described) {
    return lab.across("a" + described, i -> lab.a[i]) + lab.across("b" + described, i -> lab.b[i]);
  }

  static String gct(Lab lab) {
    return "#1.3\n2\t"
        + lab.rows
        + "\t2\t2\n"
        + lab.across("id\tsymbol\tentrez", i -> "S" + i)
        + lab.across("tissue\tna\tna", i -> "lung")
        + lab.across("y\tna\tna", i -> lab.y[i])
        + genes(lab, "\tTP53\t7157");
  }

  static String geo(Lab lab) {
    return "!Series_title\t\"A 5\" disc, \"odd\n\n"
        + lab.across("!Sample_characteristics_ch1", i -> "\"y: " + lab.y[i] + "\"")
        + "!series_matrix_table_begin\n"
        + lab.across("\"ID_REF\"", i -> "\"S" + i + "\"")
        + genes(lab, "")
        + "!series_matrix_table_end\n";
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void everyFormatInEveryContainerGivesTheSameData(int seed) throws IOException {
    Lab drawn = new Lab(seed, 2 + 2 * seed * seed);
    for (String text : List.of(arff(drawn, false), arff(drawn, true), gct(drawn), geo(drawn))) {
      String respelt = text.replace("\n", List.of("\n", "\r\n", " \r", "\n\n").get(seed % 4));
      for (byte[] file :
          List.of(
              bytes(respelt),
              respelt.getBytes(StandardCharsets.UTF_16),
              Saved.gzip(bytes(respelt)),
              Saved.zip(Map.of("data/t", respelt, "__MACOSX/data/._t", "\0")))) {
        drawn.assertIs(saved.single().read(saved.file("d", file)).data());
      }
    }
  }

  @Test
  void genesInRowsPairWithAnotherFile() {
    Path y = saved.file("y", Lab.lines(",y", lab.shuffled, i -> "S" + i + "," + lab.y[i]));
    String old =
        "#1.2\n2\t20\n" + lab.across("Name\tDescription", i -> "S" + i) + genes(lab, "\tna");
    for (String text : List.of(old, old.replace('\t', ','), gct(lab), geo(lab))) {
      lab.assertIs(saved.reader().read(saved.file("x", text), y).data());
    }
    Path annotated =
        saved.file(
            "x",
            lab.across("gene\tbiotype\tLength\tgc", i -> "S" + i)
                + genes(lab, "\tcoding\t900\t0.4"));
    assertThatThrownBy(() -> saved.reader().read(annotated, y))
        .hasMessageContaining("--samples-in-columns x");
    lab.assertIs(
        saved
            .reader()
            .samplesInColumns(true, false)
            .ignore(List.of("gc"))
            .read(annotated, y)
            .data());
  }

  @Test
  void arffDeclaresItsLevelsAndItsOmittedValues() {
    Dataset data =
        saved.read(
            "@relation r\n@attribute 'lab\\'s site' {NA,'E U'}\n@attribute dose {3,1}\n@attribute flag {0,1}\n"
                + "@attribute y real\n@data\n{}\n{0 'E U', 3 ?}\n'E U', 1, 1, 2.5, {1}\n");
    assertThat(data.predictors()).containsExactly("lab's site=NA", "dose=3", "flag");
    assertThat(data.x()).isEqualTo(new double[][] {{1, 1, 0}, {0, 1, 0}, {0, 0, 1}});
    assertThat(data.response(0)).containsExactly(0, Double.NaN, 2.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1           | line 5 has 1 value
          1,u,3       | too many values
          1,w         | no declared value of 'y'
          one,u       | for the numeric 'a'
          1,u,{2}     | --weights
          {1 u, 0 1}  | rise from 0 to 1
          """)
  void aBadRowOfArffIsPlaced(String row, String cause) {
    assertThatThrownBy(
            () -> saved.read("@relation r\n@attribute a real\n@attribute y {u,v}\n@data\n" + row))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("line 5", cause);
  }

  @Test
  void aFileThatIsCutShortIsRefused() {
    assertThatThrownBy(() -> saved.read(gct(lab).replaceFirst("\nb\t.*", "")))
        .hasMessageContaining("declares 2 rows");
    assertThatThrownBy(() -> saved.read(geo(lab).replace("!series_matrix_table_end", "")))
        .hasMessageContaining("cut short");
  }

  @Test
  void sparseRowsCannotFillTheHeap() {
    String wide =
        "@relation r\n" + "@attribute a real\n".repeat(500) + "@data\n" + "{}\n".repeat(40_000);
    assertThatThrownBy(() -> saved.read(wide)).hasMessageContaining("cells for a file of its size");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",in,in,out/,a,b,y/id,,,",
        ",in,,out/,a,b,y",
        "side,in,in,out/name,a,b,y/id,,,",
        ",all,all,all/,in,in,out/,a,b,y/id,,,"
      })
  void aStackedHeaderGivesItsLowestNames(String header) {
    lab.assertIs(saved.read(lab.lines(header.replace('/', '\n'), i -> "s" + i + "," + lab.aby(i))));
  }

  @Test
  void namesThatRepeatAreJoinedToTheirGroups() {
    String text = lab.lines(",a,a,y\n,mean,sd,mean\nid,,,", i -> "s" + i + "," + lab.aby(i));
    assertThat(
            saved
                .reader()
                .responses(List.of("y_mean"))
                .read(saved.file("d", text))
                .data()
                .predictors())
        .containsExactly("a_mean", "a_sd");
  }

  @Test
  void anIndexOfSeveralLevelsLabelsTheRows() {
    Dataset data =
        saved.read(lab.lines(",,a,b,y", i -> "p" + i / 2 + "," + i % 2 + "," + lab.aby(i)));
    lab.assertIs(data);
    assertThat(data.rowLabels()).startsWith("p0/0", "p0/1");
  }

  @Test
  void numpysHeaderIsRead() {
    lab.assertIs(
        saved.read(
            lab.lines("# made today by hand\n# a b y", i -> lab.aby(i).replace(',', ' '))
                + "# done\n"));
  }

  @Test
  void anArchiveOfSeveralFilesNeedsTheirNames() throws IOException {
    Path file =
        saved.file(
            "d",
            Saved.zip(
                Map.of(
                    "x.csv",
                    lab.lines("a,b", lab::ab),
                    "out/y.csv",
                    lab.lines("y", i -> "" + lab.y[i]))));
    assertThatThrownBy(() -> saved.reader().read(file, file))
        .hasMessageContainingAll("'x.csv'", "--sheet");
    lab.assertIs(saved.reader().sheet("x.csv").ySheet("y.csv").read(file, file).data());
    Path bomb = saved.file("d", Saved.zip(Map.of("t.csv", "\n".repeat(34_000_000))));
    assertThatThrownBy(() -> saved.single().read(bomb)).hasMessageContaining("expands more than");
  }

  @Test
  void aDashIsStandardInput() {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(bytes(arff(lab, true))));
    try {
      lab.assertIs(saved.single().read(Path.of("-")).data());
    } finally {
      System.setIn(before);
    }
  }
}
