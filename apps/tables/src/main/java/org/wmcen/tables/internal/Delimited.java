package org.wmcen.tables.internal;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;

/**
 * Splits text into rows of cells.
 *
 * @param separator the character between cells; a space stands for any run of blanks
 * @param spacedQuotes whether blanks may stand around quotes, which takes a slower parser
 */
record Delimited(char separator, boolean spacedQuotes) {
  /** Hands each row to the sink, always in the same instance. */
  void read(Reader text, Consumer<Row> sink) {
    read(text, 0, sink);
  }

  /** The same, for text that starts below so many lines. */
  void read(Reader text, long linesAbove, Consumer<Row> sink) {
    CsvReader.builder()
        .fieldSeparator(separator)
        .skipEmptyLines(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .trimWhitespacesAroundQuotes(spacedQuotes)
        .maxBufferSize(Limits.ROW_LENGTH / 4)
        .build(new Cells(linesAbove), separator == ' ' ? new TabsAsSpaces(text) : text)
        .forEach(sink);
  }

  /** Says how cells are separated. */
  String describe() {
    return switch (separator) {
      case ',' -> "separated by commas";
      case ';' -> "separated by semicolons";
      case '\t' -> "separated by tabs";
      case ' ' -> "separated by spaces";
      case Separators.NONE -> "one column";
      default -> "separated by " + Names.quote(String.valueOf(separator));
    };
  }

  private final class Cells extends AbstractBaseCsvCallbackHandler<Row> {
    private final Row row = new Row();
    private final long linesAbove;
    private int swallowedSeparators;
    private boolean afterHash;

    Cells(long linesAbove) {
      this.linesAbove = linesAbove;
    }

    @Override
    protected void handleBegin(long line) {
      row.begin(linesAbove + line);
      afterHash = false;
      swallowedSeparators = 0;
    }

    @Override
    protected void handleField(int index, char[] text, int offset, int length, boolean quoted) {
      if (quoted) {
        countSwallowed(text, offset, offset + length);
      }
      if (separator != ' ') {
        row.add(text, offset, length);
      } else if (length == 1 && text[offset] == '#' && row.size() == 0 && !quoted) {
        // The mark before a header of numpy.savetxt, or before a comment, is no cell of its own.
        afterHash = true;
      } else if (afterHash && length > 0) {
        row.add("# " + new String(text, offset, length));
        afterHash = false;
      } else if (length > 0 || quoted) {
        row.add(text, offset, length);
      }
    }

    private void countSwallowed(char[] text, int from, int to) {
      boolean pastLineEnd = false;
      for (int at = from; at < to; at++) {
        pastLineEnd |= text[at] == '\n' || text[at] == '\r';
        swallowedSeparators += pastLineEnd && text[at] == separator && separator != ' ' ? 1 : 0;
      }
    }

    /** A stray quote makes one cell of the rows below it, which must not vanish in silence. */
    @Override
    protected Row buildRecord() {
      if (swallowedSeparators >= Math.max(1, row.size() - 1)) {
        throw new OpenQuote(row.line());
      }
      return row;
    }
  }

  /** A quoted cell that runs on over whole rows. */
  static final class OpenQuote extends RuntimeException {
    private static final long serialVersionUID = 1;

    OpenQuote(long line) {
      super("line " + line + " opens a quote that runs on into the rows below; close or remove it");
    }
  }

  private static final class TabsAsSpaces extends FilterReader {
    TabsAsSpaces(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      for (int at = offset; at < offset + count; at++) {
        buffer[at] = buffer[at] == '\t' ? ' ' : buffer[at];
      }
      return count;
    }
  }
}
