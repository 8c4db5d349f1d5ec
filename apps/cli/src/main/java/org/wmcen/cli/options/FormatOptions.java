package org.wmcen.cli.options;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.TableReader;
import picocli.CommandLine.Option;

/** How the tables were saved, where that cannot be detected. */
public final class FormatOptions {
  @Option(
      names = "--row-labels",
      paramLabel = "NAME|none",
      description =
          "The column that labels the rows, or several as a,b. Default: an id or row numbers, detected.")
  private @Nullable String rowLabels;

  @Option(
      names = "--drop-incomplete",
      description = "Leave out rows with a missing or infinite value.")
  private boolean dropIncomplete;

  @Option(
      names = "--samples-in-columns",
      arity = "0..1",
      fallbackValue = "both",
      paramLabel = "x|y|both",
      description = "Each row is a variable: in both files, or in the one named.")
  private @Nullable String samplesInColumns;

  @Option(
      names = "--sheet",
      paramLabel = "NAME|N",
      description = "The sheet of an xlsx file, or the file in a zip. Default: the first.")
  private @Nullable String sheet;

  @Option(
      names = "--separator",
      paramLabel = "SEP",
      description = "comma, semicolon, tab, space or one character. Default: detected.")
  private @Nullable String separator;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark. Default: detected.")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as windows-1250. Default: UTF-8 or UTF-16, or else Windows-1252.")
  private @Nullable String encoding;

  @Option(
      names = "--header",
      negatable = true,
      description =
          "Whether a first row of numbers holds names. Without a header, columns are x1, x2, ... and y1, y2, ....")
  private @Nullable Boolean header;

  @Option(
      names = "--skip-rows",
      paramLabel = "N",
      description = "Rows above the header, not counting empty ones. Default: detected.")
  private int skipRows;

  @Option(
      names = "--skip-footer",
      paramLabel = "N",
      description =
          "Rows to leave out at the end; 0 reads all. Default: summaries and footnotes, detected.")
  private @Nullable Integer skipFooter;

  @Option(
      names = "--missing",
      paramLabel = "MARKERS",
      description =
          "The cells that mean a missing value, as NA,-999; empty ones always do. Default: NA, NaN, a dash and the like.")
  private @Nullable String missing;

  /** A new reader with these options. */
  public TableReader reader() {
    TableReader reader = new TableReader().skipRows(skipRows).dropIncomplete(dropIncomplete);
    if (rowLabels != null) {
      reader = rowLabels.equals("none") ? reader.noRowLabels() : reader.rowLabels(rowLabels);
    }
    if (samplesInColumns != null) {
      if (!List.of("x", "y", "both").contains(samplesInColumns)) {
        throw new InvalidInputException(
            "--samples-in-columns takes x, y or both, not '" + samplesInColumns + "'");
      }
      reader.samplesInColumns(!samplesInColumns.equals("y"), !samplesInColumns.equals("x"));
    }
    Optional.ofNullable(skipFooter).ifPresent(reader::skipFooter);
    Optional.ofNullable(missing)
        .map(list -> List.of(list.split(",", -1)))
        .ifPresent(reader::missing);
    Optional.ofNullable(sheet).ifPresent(reader::sheet);
    Optional.ofNullable(header).ifPresent(reader::header);
    Optional.ofNullable(separator).map(FormatOptions::separator).ifPresent(reader::separator);
    Optional.ofNullable(decimal).map(FormatOptions::decimal).ifPresent(reader::decimal);
    Optional.ofNullable(encoding).map(FormatOptions::charset).ifPresent(reader::encoding);
    return reader;
  }

  private static char separator(String name) {
    return switch (name) {
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      default -> {
        if (name.length() != 1) {
          throw new InvalidInputException(
              "--separator takes comma, semicolon, tab, space or one character, not '"
                  + name
                  + "'");
        }
        yield name.charAt(0);
      }
    };
  }

  private static char decimal(String name) {
    return switch (name) {
      case "point", "dot", "." -> '.';
      case "comma", "," -> ',';
      default ->
          throw new InvalidInputException("--decimal takes point or comma, not '" + name + "'");
    };
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new InvalidInputException(
          "--encoding: '" + name + "' is unknown; examples are utf-8, windows-1250 and shift_jis",
          unknown);
    }
  }
}
