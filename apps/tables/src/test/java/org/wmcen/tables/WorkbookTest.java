package org.wmcen.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cells follow the format's specification, in workbooks written here part by part. */
class WorkbookTest {
  private Saved saved;

  @BeforeEach
  void open(@TempDir Path folder) {
    saved = new Saved(folder);
  }

  private static final String FORMATS =
      "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
          + "<cellXfs><xf/><xf numFmtId='%s'/></cellXfs></styleSheet>";

  private final Map<String, String> parts = new HashMap<>();
  private String properties = "";

  private static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static String numbers(Object... values) {
    return Arrays.stream(values)
        .map(value -> "<c><v>" + value + "</v></c>")
        .collect(Collectors.joining());
  }

  private Path book(String below, String... rows) throws IOException {
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='r'>"
            + properties
            + "<sheets><sheet name='s' r:id='a'/></sheets></workbook>");
    parts.put(
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='a' Target='/xl/Sheet.xml'/></Relationships>");
    parts.put(
        "xl/sheet.xml",
        "<worksheet><sheetData><row>"
            + String.join("</row><row>", rows)
            + "</row></sheetData>"
            + below
            + "</worksheet>");
    return saved.file("book", Saved.zip(parts));
  }

  /** The text of a cell, seen as the label of its row. */
  private String label(String cell) throws IOException {
    Path file =
        book(
            "",
            text("id") + text("a") + text("y"),
            cell + numbers(1, 2),
            text("z") + numbers(3, 4));
    return saved.single().read(file).data().rowLabels().get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          14  | 0                 | 45292    | 2024-01-01
          31  | 0                 | 45292.5  | 2024-01-01T12:00
          57  | 0                 | 59       | 1900-02-28
          20  | 0                 | 0.25     | 06:00
          164 | [$-409]d-m        | 45292    | 2024-01-01
          164 | [h]:mm:ss.00      | 0.25     | 06:00
          164 | 0.0" days"        | 45292    | 45292
          164 | [Red]0.00E+00     | 45292    | 45292
          164 | 0.0 mm            | 45292    | 45292
          164 | General           | 45292    | 45292
          10  | 0                 | 0.25     | 0.25
          """)
  void theStyleTellsADateFromANumber(String id, String code, String stored, String shown)
      throws IOException {
    parts.put("xl/styles.xml", String.format(FORMATS, code, id));
    assertThat(label("<c s='1'><v>" + stored + "</v></c>")).isEqualTo(shown);
    assertThat(label("<c s='1'><f>A9</f><v>" + stored + "</v></c>")).isEqualTo(shown);
  }

  @Test
  void otherCellsNeedNoStyles() throws IOException {
    assertThat(label("<c t='d'><v>2024-01-05T00:00:00Z</v></c>")).isEqualTo("2024-01-05");
    assertThat(label("<c t='b'><v>1</v></c>")).isEqualTo("TRUE");
    parts.put(
        "xl/sharedStrings.xml",
        "<sst><si><r><t>a_x0041_</t></r><r><t>b</t></r><rPh><t>hint</t></rPh></si></sst>");
    assertThat(label("<c t='s'><v>0</v></c>")).isEqualTo("aAb");
  }

  @Test
  void datesMayCountFrom1904() throws IOException {
    properties = "<workbookPr date1904='1'/>";
    parts.put("xl/styles.xml", String.format(FORMATS, "0", "14"));
    assertThat(label("<c s='1'><v>43830</v></c>")).isEqualTo("2024-01-01");
  }

  private Path withResponse(String cell) throws IOException {
    return book(
        "",
        text("a") + text("b") + text("y"),
        numbers(1, 2, 3),
        numbers(4, 5) + cell,
        numbers(2, 7, 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<c><f>1+1</f></c>", "<c><f>1+1</f><v/></c>", "<c><f>1+1</f><v>0</v></c>"})
  void aFormulaWithoutAValueIsRefusedWhereItIsUsed(String cell) throws IOException {
    properties = "<calcPr fullCalcOnLoad='1'/>";
    Path file = withResponse(cell);
    assertThatThrownBy(() -> saved.single().dropIncomplete(true).read(file))
        .hasMessageContainingAll("line 3", "formula with no stored value");
    assertThat(saved.reader().responses(List.of("b")).ignore(List.of("y")).read(file).data().rows())
        .isEqualTo(3);
  }

  @Test
  void aFormulaMayStoreZeroOrEmptyText() throws IOException {
    assertThat(saved.single().read(withResponse("<c><f>1-1</f><v>0</v></c>")).data().response(0)[1])
        .isZero();
    assertThat(
            saved
                .single()
                .read(withResponse("<c t='str'><f>T(1)</f><v/></c>"))
                .data()
                .response(0)[1])
        .isNaN();
  }

  private Path merged(String name) throws IOException {
    return book(
        "<mergeCells><mergeCell ref='A2:A3'/><mergeCell ref='A4:A5'/></mergeCells>",
        text(name) + text("visit") + text("a") + text("y"),
        text("u") + numbers(1, 5, 6),
        "<c/>" + numbers(2, 7, 1),
        text("v") + numbers(1, 2, 2),
        "<c/>" + numbers(2, 9, 4));
  }

  @Test
  void mergedCellsHoldForEachOfTheirRows() throws IOException {
    assertThat(saved.single().read(merged("subject")).data().rowLabels())
        .containsExactly("u/1", "u/2", "v/1", "v/2");
    Path file = merged("diet");
    assertThatThrownBy(() -> saved.single().read(file))
        .hasMessageContainingAll("merged", "diet,visit");
    assertThat(saved.single().noRowLabels().read(file).data().predictor(0))
        .containsExactly(0, 0, 1, 1);
  }

  @Test
  void oneSheetIsNotBothTables() throws IOException {
    Path file =
        saved.file(
            "book", Saved.xlsx(new Object[][] {{"a"}, {1}, {2}}, new Object[][] {{"y"}, {3}, {5}}));
    assertThatThrownBy(() -> saved.reader().sheet("s1").ySheet("1").read(file, file))
        .hasMessageContaining("--y-sheet");
    assertThat(saved.reader().ySheet("s2").read(file, file).data().response(0))
        .containsExactly(3, 5);
  }
}
