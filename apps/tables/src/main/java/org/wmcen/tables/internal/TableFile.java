package org.wmcen.tables.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.zip.ZipException;
import org.wmcen.InvalidInputException;

/** Reads a file of any supported kind, told by its content, and words each way it can fail. */
public final class TableFile {
  private final String name;
  private final Dialect dialect;
  private final Wanted wanted;

  /**
   * What the caller needs of the columns.
   *
   * @param prefix the start of their names in a file without a header
   * @param text the columns whose text is needed even if they hold numbers
   * @param claimed the columns that an option or a model names
   * @param ignored the columns to leave out
   */
  public record Wanted(
      String prefix, Predicate<String> text, Predicate<String> claimed, Predicate<String> ignored) {
    public Wanted(String prefix, Predicate<String> text) {
      this(prefix, text, text, column -> false);
    }
  }

  private TableFile(String name, Dialect dialect, Wanted wanted) {
    this.name = name;
    this.dialect = dialect;
    this.wanted = wanted;
  }

  /** A dash stands for standard input, unless a file has that name. */
  public static boolean isStandardInput(Path file) {
    return file.toString().equals("-") && !Files.exists(file);
  }

  public static Table read(Path file, Dialect dialect, Wanted wanted, Consumer<String> notes) {
    boolean piped = isStandardInput(file);
    if (!piped && !Files.exists(file)) {
      throw new InvalidInputException(file + ": no such file");
    }
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(file + " is a folder, not a table");
    }
    TableFile reader = new TableFile(piped ? "standard input" : file.toString(), dialect, wanted);
    try {
      Table table = Files.isRegularFile(file) ? reader.readFile(file) : reader.readPipe(file);
      table.notes().forEach(notes);
      return table;
    } catch (IOException
        | UncheckedIOException
        | CsvParseException
        | Row.TooLong
        | Delimited.OpenQuote failure) {
      throw new InvalidInputException(reader.name + ": " + reason(failure), failure);
    }
  }

  private static String reason(Throwable failure) {
    if (failure instanceof Row.TooLong || failure instanceof Delimited.OpenQuote) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof CharacterCodingException) {
      return "its bytes are not valid in the encoding; name the right one with --encoding";
    }
    if (failure instanceof EOFException || failure instanceof ZipException) {
      return "the compressed file is damaged or cut short";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure.getCause() != null) {
      String cause = reason(failure.getCause());
      return failure instanceof CsvParseException && failure.getCause() instanceof CsvParseException
          ? "line "
              + String.valueOf(failure.getMessage()).replace("first", "1").replaceAll("[^0-9]", "")
              + ": "
              + cause
          : cause;
    }
    if (failure instanceof CsvParseException) {
      return "a quote is left open or is followed by more text, or a cell is past the limit of "
          + Limits.CELL_LENGTH
          + " characters";
    }
    return "cannot be read (" + Names.printable(String.valueOf(failure.getMessage())) + ")";
  }

  /** A pipe can be read only once, and detection reads twice. */
  private Table readPipe(Path pipe) throws IOException {
    try (Scratch copy = new Scratch();
        InputStream opened = isStandardInput(pipe) ? null : Files.newInputStream(pipe)) {
      return readFile(
          copy.fill(
              Unpacking.bounded(opened == null ? System.in : opened, Limits.BYTES, tooLarge())));
    }
  }

  private String tooLarge() {
    return name + " is past the limit of " + (Limits.BYTES >> 30) + " GiB";
  }

  private Table readFile(Path file) throws IOException {
    if (Files.size(file) > Limits.BYTES) {
      throw new InvalidInputException(tooLarge());
    }
    Source source = new Source(name, dialect, wanted, Files.size(file));
    return isZip(file) ? Archive.read(file, source) : readText(file, source);
  }

  static boolean isZip(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(4), StandardCharsets.ISO_8859_1).equals("PK\3\4");
    }
  }

  static Table readText(Path file, Source source) throws IOException {
    Charset given = source.dialect.encoding();
    if (given != null) {
      return readText(file, source, given);
    }
    try {
      return readText(file, source.attempt(), StandardCharsets.UTF_8);
    } catch (CharacterCodingException | UncheckedIOException failure) {
      if (!(failure instanceof CharacterCodingException
          || failure.getCause() instanceof CharacterCodingException)) {
        throw failure;
      }
      TextFile.refuseDamagedUtf8(file, source.attempt());
      source.notes.add(
          source.name + " is not UTF-8, and was read as Windows-1252; --encoding names another");
      return readText(file, source, Charset.forName("windows-1252"));
    }
  }

  private static Table readText(Path file, Source source, Charset encoding) throws IOException {
    TextFormat kind;
    try (Reader text = TextFile.open(file, source.attempt(), encoding)) {
      kind = source.dialect.skipRows() > 0 ? TextFormat.DELIMITED : TextFormat.of(new Lines(text));
    }
    if (kind != TextFormat.DELIMITED) {
      try (Reader text = TextFile.open(file, source, encoding)) {
        return kind.read(new Lines(text), source);
      }
    }
    Delimited format;
    try (Reader text = TextFile.open(file, source.attempt(), encoding)) {
      format = Separators.detect(text, source.dialect, source.name);
    }
    source.pointIsUsual = format.separator() != ';';
    TableBuilder builder = new TableBuilder(source);
    try (Reader text = TextFile.open(file, source, encoding)) {
      format.read(text, builder);
    }
    source.form.add(format.describe());
    return builder.build();
  }
}
