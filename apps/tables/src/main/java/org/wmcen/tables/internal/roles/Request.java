package org.wmcen.tables.internal.roles;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the user said about rows and columns. The reader's setters fill it, and document it. */
public final class Request {
  public List<String> responses = List.of();
  public List<String> categorical = List.of();
  public List<String> ignored = List.of();
  public List<String> annotations = List.of();
  public List<String> positives = List.of();
  public @Nullable String weights;
  public @Nullable String offset;
  public @Nullable String rowLabels;
  public boolean detectLabels = true;
  public boolean byPosition;
  public boolean byLabel;
  public boolean sharedRows;
  public boolean dropIncomplete;
  public boolean impute;
  public boolean twoLabels;

  /** Whether an option takes this column as text. */
  public boolean isText(String column) {
    return categorical.contains(column) || annotations.contains(column);
  }

  /** Whether an option gives this column a role that is not a predictor's or a response's. */
  boolean setsAside(String column) {
    return ignored.contains(column)
        || annotations.contains(column)
        || column.equals(weights)
        || column.equals(offset);
  }

  public boolean claims(String column) {
    return setsAside(column) || categorical.contains(column) || responses.contains(column);
  }

  /** Whether this column may label the rows, so that its text must be kept. */
  public boolean mayLabel(String column) {
    return column.equals(rowLabels) || labelParts().contains(column) || IdNames.mayLabel(column);
  }

  /** The label columns, if several are given with commas between them. */
  List<String> labelParts() {
    return rowLabels == null ? List.of() : List.of(rowLabels.split(",", -1));
  }
}
