package org.wmcen.tables;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Table;
import org.wmcen.tables.internal.roles.Assembly;

/**
 * How files were understood, even if they cannot be fitted so. Its texts are for people, and their
 * wording may change.
 */
public final class Inspection {
  private final List<Table> tables;
  private final Assembly assembly;
  private final @Nullable Samples samples;
  private final @Nullable InvalidInputException refusal;

  /**
   * One file.
   *
   * @param name its path
   * @param form its containers, format, encoding and separator
   * @param headerLine the line of its names; 0 if it has none
   * @param rows its samples, before any is dropped
   * @param columns its variables, labels and the like
   */
  public record FileView(
      String name, String form, long headerLine, int rows, List<ColumnView> columns) {
    public FileView {
      columns = List.copyOf(columns);
    }
  }

  /**
   * One column.
   *
   * @param name empty if it has none
   * @param role such as predictor, response or row labels, or why it is left out
   * @param type what its cells hold
   * @param missing how many of them hold nothing
   */
  public record ColumnView(String name, String role, String type, int missing) {}

  Inspection(
      List<Table> tables,
      Assembly assembly,
      @Nullable Samples samples,
      @Nullable InvalidInputException refusal) {
    this.tables = tables;
    this.assembly = assembly;
    this.samples = samples;
    this.refusal = refusal;
  }

  /** The predictors' file, and then the responses' if they have their own. */
  public List<FileView> files() {
    return tables.stream().map(this::view).toList();
  }

  private FileView view(Table table) {
    return new FileView(
        table.name(),
        table.form(),
        table.headerLine(),
        table.rows(),
        table.columns().stream()
            .map(
                column ->
                    new ColumnView(
                        column.name(),
                        assembly.role(table, column),
                        type(column),
                        column.size() - column.numbers() - column.words()))
            .toList());
  }

  private static String type(Column column) {
    if (column.numbers() == 0) {
      return column.words() == 0 ? "empty" : "text";
    }
    if (column.words() > 0) {
      return "numbers and text";
    }
    return column.isRecoded() ? "two labels" : column.hasPercentages() ? "percentages" : "numbers";
  }

  /** How the rows were paired, unless the files were refused before that. */
  public Optional<String> pairing() {
    return assembly.pairing();
  }

  /** Why the files cannot be fitted, if they cannot. */
  public Optional<String> refusal() {
    return Optional.ofNullable(refusal).map(Throwable::getMessage);
  }

  /** What {@link TableReader#read} gives; or its {@link InvalidInputException}. */
  public Samples samples() {
    if (samples == null) {
      throw Objects.requireNonNull(refusal);
    }
    return samples;
  }
}
