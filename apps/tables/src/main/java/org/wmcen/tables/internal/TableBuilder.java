package org.wmcen.tables.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;

/**
 * Turns a stream of rows into a table. It holds back the first rows until it has found the header,
 * and the last ones until it knows that they are no footer.
 */
final class TableBuilder implements Consumer<Row> {
  private static final int FOOTER_ROWS = 16;
  private static final int HELD_CHARACTERS = 4 << 20;

  private final Source source;
  private final List<Row> held = new ArrayList<>();
  private final Deque<Row> spare = new ArrayDeque<>();
  private @Nullable Body body;
  private @Nullable Integer footerRows;
  private boolean afterBlank;
  private int skipped;
  private long heldCells;
  private long heldCharacters;

  TableBuilder(Source source) {
    this.source = source;
    footerRows = source.dialect.skipFooter();
  }

  /** For a format that says where its rows start and end. */
  TableBuilder(Source source, Body declared) {
    this.source = source;
    body = declared;
    footerRows = 0;
  }

  @Override
  public void accept(Row row) {
    if (body != null) {
      hold(row, body);
    } else if (row.width() == 0) {
      if (!held.isEmpty() && held.get(held.size() - 1).width() > 0) {
        held.add(row.copy());
      }
    } else if (skipped < source.dialect.skipRows()) {
      skipped++;
    } else {
      held.add(row.copy());
      heldCells += row.size();
      if (held.size() >= Layout.SAMPLE_ROWS || (heldCells > 200_000 && held.size() > 8)) {
        start();
      }
    }
  }

  private Body start() {
    if (held.isEmpty()) {
      throw new InvalidInputException(source.name + " is empty");
    }
    Header header = Header.find(held, source);
    List<Row> first = new ArrayList<>(held.subList(header.body(), held.size()));
    held.clear();
    Body started =
        source.dialect.samplesInColumns()
            ? TransposedBody.detect(source, header, first)
            : new PlainBody(source, header);
    body = started;
    for (Row row : first) {
      hold(row, started);
    }
    return started;
  }

  private void hold(Row row, Body target) {
    if (row.width() == 0) {
      afterBlank = true;
    } else if (!isComment(row, target.header.width())) {
      target.count(row);
      Row kept = spare.isEmpty() ? new Row() : spare.pop();
      kept.become(row, afterBlank);
      afterBlank = false;
      held.add(kept);
      heldCharacters += row.length();
      int keep = footerRows == null ? Math.min(FOOTER_ROWS, held.size() / 2) : footerRows;
      int ready = held.size() - keep;
      if (ready >= FOOTER_ROWS || (ready > 0 && heldCharacters > HELD_CHARACTERS)) {
        release(ready, target);
      }
    }
  }

  private boolean isComment(Row row, int width) {
    return row.size() != width
        && row.startsWith('#')
        && (row.size() == 1 || (!source.padded && Layout.numbers(row) == 0));
  }

  private void release(int count, Body target) {
    List<Row> ready = held.subList(0, count);
    target.add(ready);
    for (Row row : ready) {
      heldCharacters -= row.length();
      spare.push(row);
    }
    ready.clear();
  }

  Table build() {
    Body target = body == null ? start() : body;
    if (footerRows != null) {
      release(Math.max(0, held.size() - footerRows), target);
      return target.table();
    }
    release(new Footer(held, target).start(), target);
    if (!held.isEmpty()) {
      source.note(
          "the table ends above line "
              + held.get(0).line()
              + "; left out as "
              + (held.size() == 1 ? "a summary or a footnote: " : "summaries or footnotes: ")
              + Names.list(held.stream().map(row -> row.cell(row.indent())).toList())
              + " (--skip-footer 0 reads every row)");
    }
    return target.table();
  }
}
