package org.wmcen.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;

/** A malformed or ambiguous file is refused with its place, and the named option settles it. */
class RefusalsTest {
  private Saved saved;

  @BeforeEach
  void open(@TempDir Path folder) {
    saved = new Saved(folder);
  }

  /** A slash in the table stands for a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          a,b,y/1,2,3/4,5/6,7,8               @ line 3 has 2 cells        @ 3 columns
          a,b,y/1,2,3/4,5,6,7/6,7,8           @ line 3 has 4 cells        @ 3 columns
          a,b,y/1,2,3/4,x,6/7,8,9             @ row 2 (line 3), column 'b' @ 'x' is not a number
          a,b,y/1,2,3/oops,5,6/7,8,9          @ column 'a'                @ 'oops' is not a number
          a,b,y/1,2,3/4,5,6/7,1d,9            @ row 3                     @ '1d' is not a number
          a,b,y/1,2,3/4,5,6/7,8,0x10          @ column 'y'                @ '0x10' is not a number
          a,b,y/1,2,3/4,5,Inf                 @ column 'y'                @ --drop-incomplete
          a,b,y/1,$2,3/4,$2,6/7,$5,9          @ '$2' is not a number      @ --categorical
          a,b,y/12%,2,3/14,5,6                @ row 2                     @ no % sign
          a,b,y/1,2024-01-05,3/4,2024-01-05,6 @ is not a number           @ --ignore
          a,b,y/1,u,3/4,v,6/5,w,7             @ differs in every row      @ --row-labels
          a,b,y/kg,cm,s/1,2,3/4,5,6           @ row 1 (line 2)            @ is not a number
          a;b;y/1,234;2;3/4;5;6               @ '1,234'                   @ --decimal comma
          a;b;y/1.234;2;3/4;5;6               @ '1.234'                   @ --decimal point
          a,b,y/"1,234",2,3/4,5,6             @ '1,234'                   @ --decimal
          a;b;y/1,5;2;3/4;5.5;6               @ '1,5'                     @ '5.5'
          y/1,5/2,5/3,5                       @ '1,5'                     @ --separator comma
          1,2,3/4,5,6                         @ line 1 holds numbers      @ --no-header
          r1,2,3/r2,5,6                       @ line 1 holds numbers      @ --header
          b,y/1.5,2,3/4.5,5,6                 @ one name fewer            @ add the missing name
          a,a,y/1,2,3/4,5,6                   @ columns 1 and 2           @ both named 'a'
          a,,y/1,2,3/4,5,6                    @ column 2                  @ no name
          a,b,Y/1,2,3/4,5,6                   @ no column 'y'             @ did you mean 'Y'
          a,b,y/1,2,/4,5,                     @ 'y'                       @ has no values
          a,y,b/1,2,"u/3,4,v/5,6,v            @ line 2                    @ quote
          a,b,y                               @ header                    @ no rows
          /                                   @ d.csv                     @ is empty
          """)
  void theMessageNamesThePlaceAndTheCause(String table, String place, String cause) {
    assertThatThrownBy(() -> saved.read(table.replace('/', '\n')))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("d.csv", place, cause);
  }

  @Test
  void theDecimalOptionSettlesADoubt() {
    Path file = saved.file("d", "a;b;y\n1,234;2.345;3\n4;5;6\n");
    assertThat(saved.single().decimal(',').read(file).data().x()[0]).containsExactly(1.234, 2345);
    assertThat(saved.single().decimal('.').read(file).data().x()[0]).containsExactly(1234, 2.345);
    Path point = saved.file("d", "a;y\n1.5;2\n");
    assertThatThrownBy(() -> saved.single().decimal(',').read(point)).hasMessageContaining("'1.5'");
  }

  @Test
  void thousandsThatOtherCellsProveAreNoted() {
    assertThat(saved.read("a;y\n1.234;0,5\n7;1\n").predictor(0)).containsExactly(1234, 7);
    assertThat(saved.notes).singleElement().asString().contains("'1.234'", "thousands");
  }

  @Test
  void theHeaderOptionsSettleADoubt() {
    Path x = saved.file("x", "850,852\n1,2\n");
    Path y = saved.file("y", "3\n4\n");
    assertThat(saved.reader().header(true).read(x, y).data().predictors())
        .containsExactly("850", "852");
    Dataset data = saved.reader().header(false).read(x, y).data();
    assertThat(data.predictors()).containsExactly("x1", "x2");
    assertThat(data.response(0)).containsExactly(3, 4);
    assertThat(saved.read("id,850,y\n1,2,3\n").predictors()).containsExactly("850");
    Path grouped = saved.file("d", "in,in,out\na,b,y\n1,2,3\n");
    assertThat(saved.single().skipRows(1).read(grouped).data().predictors())
        .containsExactly("a", "b");
  }

  @Test
  void otherFilesAreRefused() throws IOException {
    byte[] packed = Saved.gzip(("a,y\n" + "1,2\n".repeat(999)).getBytes(StandardCharsets.UTF_8));
    byte[] mixed = "größe,y\n1,2\n3,4?\n".getBytes(StandardCharsets.UTF_8);
    mixed[mixed.length - 2] = (byte) 0xe9;
    assertRefused(Arrays.copyOf(packed, packed.length - 12), "cut short");
    assertRefused(Arrays.copyOf(Saved.xlsx(new Object[][] {{"a"}}), 900), "cut short");
    assertRefused(new byte[] {-48, -49, 17, -32, 0}, "old or password-protected");
    assertRefused(new byte[600], "NUL bytes");
    assertRefused(mixed, "line 3 has bytes of another encoding");
    assertRefused(zip("content.xml", new byte[9]), "xlsx");
    assertThatThrownBy(() -> Tables.read(Path.of("absent.csv"), List.of("y")))
        .hasMessage("absent.csv: no such file");
  }

  @Test
  void filesPastTheLimitsAreRefused() throws IOException {
    byte[] blank =
        ("a,y\n1,2\n" + (" ".repeat(999) + "\n").repeat(34_000)).getBytes(StandardCharsets.UTF_8);
    assertRefused(Saved.gzip(blank), "expands more than 200 times");
    assertRefused(zip("xl/sharedStrings.xml", blank), "expands more than 200 times");
    assertRefused(
        ("a,y\n1," + "9".repeat(40_000)).getBytes(StandardCharsets.UTF_8), "32768 characters");
    String levels =
        IntStream.range(0, 2200)
            .mapToObj(i -> "1,v" + i / 2 + ",2\n")
            .collect(Collectors.joining());
    assertRefused(("a,b,y\n" + levels).getBytes(StandardCharsets.UTF_8), "1000 levels");
  }

  private static byte[] zip(String name, byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(name));
      zip.write(content);
    }
    return bytes.toByteArray();
  }

  private void assertRefused(byte[] bytes, String cause) {
    assertThatThrownBy(() -> saved.single().read(saved.file("upload", bytes)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("upload", cause);
  }
}
