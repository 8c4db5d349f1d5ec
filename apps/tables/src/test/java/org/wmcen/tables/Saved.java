package org.wmcen.tables;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.wmcen.Dataset;

/** Makes the bytes of files, and reads them back with the notes that the reader gave. */
final class Saved {
  final List<String> notes = new ArrayList<>();
  private final Path folder;

  Saved(Path folder) {
    this.folder = folder;
  }

  TableReader reader() {
    return new TableReader().notes(notes::add);
  }

  /** The response is the column y. */
  TableReader single() {
    return reader().responses(List.of("y"));
  }

  Dataset read(String text) {
    return single().read(file("d.csv", text)).data();
  }

  Path file(String name, String text) {
    return file(name, text.getBytes(StandardCharsets.UTF_8));
  }

  Path file(String name, byte[] bytes) {
    try {
      // Some file systems flush a file that is overwritten, which slows the fuzzer.
      Files.deleteIfExists(folder.resolve(name));
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static byte[] zip(Map<String, String> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  /** A workbook with the sheets s1, s2, .... */
  static byte[] xlsx(Object[][]... sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      for (int s = 0; s < sheets.length; s++) {
        Worksheet sheet = book.newWorksheet("s" + (s + 1));
        for (int i = 0; i < sheets[s].length; i++) {
          for (int j = 0; j < sheets[s][i].length; j++) {
            Object cell = sheets[s][i][j];
            if (cell instanceof Number number) {
              sheet.value(i, j, number);
            } else if (cell instanceof java.time.LocalDate date) {
              sheet.value(i, j, date);
              sheet.style(i, j).format("yyyy-mm-dd").set();
            } else if (cell != null) {
              sheet.value(i, j, cell.toString());
            }
          }
        }
      }
    }
    return bytes.toByteArray();
  }
}
