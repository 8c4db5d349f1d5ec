package org.wmcen.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.CsvOutput;
import org.wmcen.tables.internal.Dialect;
import org.wmcen.tables.internal.Table;
import org.wmcen.tables.internal.TableFile;
import org.wmcen.tables.internal.roles.LabelledTable;

/** The table of each row's fold, which a fit writes and a later fit can read. */
final class FoldFile {
  private static final String FOLD = "fold";

  private FoldFile() {}

  static void write(Path file, List<String> rowLabels, List<Integer> folds) throws IOException {
    try (CsvOutput csv = CsvOutput.to(file)) {
      csv.row("id", FOLD);
      for (int i = 0; i < folds.size(); i++) {
        csv.row(rowLabels.get(i), folds.get(i));
      }
    }
  }

  /** The folds of these rows: by label if the file has labels, and otherwise in order. */
  static int[] read(Path file, List<String> rowLabels) {
    Table table =
        TableFile.read(file, Dialect.DETECTED, new TableFile.Wanted("", FOLD::equals), note -> {});
    Column folds = table.column(FOLD, "--fold-file");
    for (int row = 0; row < table.rows(); row++) {
      if (folds.isMissing(row)) {
        throw new InvalidInputException(table.place(folds, row) + ": the fold is missing");
      }
    }
    LabelledTable source = LabelledTable.detect(table, FOLD::equals, note -> {});
    return numbered(Arrays.stream(source.rowsOf(rowLabels)).mapToObj(folds.texts()::get).toList());
  }

  private static boolean isWhole(String fold) {
    return Converters.isNumber(fold) && Double.parseDouble(fold) == (int) Double.parseDouble(fold);
  }

  /**
   * Whole numbers, however spelt, stand for themselves; other names are numbered as they appear.
   */
  static int[] numbered(List<String> folds) {
    if (folds.stream().allMatch(FoldFile::isWhole)) {
      return folds.stream().mapToInt(fold -> (int) Double.parseDouble(fold)).toArray();
    }
    Map<String, Integer> numbers = new HashMap<>();
    return folds.stream()
        .mapToInt(fold -> numbers.computeIfAbsent(fold, key -> numbers.size() + 1))
        .toArray();
  }
}
