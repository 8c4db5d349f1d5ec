package org.wmcen.tables;

import java.nio.file.Path;
import java.util.List;
import org.wmcen.Dataset;

/**
 * Reads data from CSV and its relatives, xlsx, ARFF, GCT, GEO or PLINK, plain or packed, detecting
 * how each file was saved. A file that is malformed or ambiguous raises {@link
 * org.wmcen.InvalidInputException}. {@link TableReader} takes options.
 */
public final class Tables {
  private Tables() {}

  /** Predictors and responses from a file each. Rows are matched by label if both have labels. */
  public static Dataset read(Path x, Path y) {
    return new TableReader().read(x, y).data();
  }

  /** These responses, and every other column as a predictor. */
  public static Dataset read(Path data, List<String> responses) {
    return new TableReader().responses(responses).read(data).data();
  }
}
