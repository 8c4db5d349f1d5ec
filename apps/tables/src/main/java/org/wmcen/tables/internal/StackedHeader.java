package org.wmcen.tables.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a header of several rows, as pandas writes for columns with several levels: groups, then
 * names, and perhaps a row that only names the index.
 */
final class StackedHeader {
  private static final int MOST_LEVELS = 4;

  private final List<Row> rows = new ArrayList<>();
  private final NumberParser parser = new NumberParser();
  private final int offset;
  private final int width;

  private StackedHeader(Layout layout) {
    offset = layout.offset();
    width = layout.width();
  }

  /** Null if the header is a single row. */
  static @Nullable Header find(List<Row> sample, Layout layout, Source source) {
    StackedHeader stack = new StackedHeader(layout);
    int start = layout.first();
    // Groups in merged cells make a short row, which passes for a title.
    if (start > 0
        && sample.get(start - 1).filled() > 1
        && stack.repeats(sample.get(start), false)) {
      start--;
    }
    for (Row row : sample.subList(start, sample.size())) {
      if (row.width() > 0) {
        stack.rows.add(row);
      }
    }
    return layout.rowNames() ? null : stack.header(sample, source);
  }

  private @Nullable Header header(List<Row> sample, Source source) {
    int levels = 1;
    while (levels < Math.min(MOST_LEVELS, rows.size() - 1) && holdsNames(levels)) {
      levels++;
    }
    Row top = rows.get(0);
    boolean groups = repeats(top, true);
    if (levels == 1 && groups && rows.size() > 3 && top.isEmpty(offset)) {
      // Only the index's row proves that numbers below the groups are names.
      levels = rows.get(1).isEmpty(offset) && namesIndex(rows.get(2)) ? 2 : 1;
    }
    if (levels == 1) {
      return null;
    }
    Row last = rows.get(levels - 1);
    Row index = levels + 1 < rows.size() && namesIndex(rows.get(levels)) ? rows.get(levels) : null;
    if (!groups && index == null && !(top.isEmpty(offset) && last.isEmpty(offset))) {
      return null;
    }
    boolean joined = !groups || repeats(last, false);
    List<String> names = names(levels, joined);
    for (int i = 0; index != null && i < index.width() - offset; i++) {
      names.set(i, Names.of(index.cell(offset + i)));
    }
    source.note(
        "the header has "
            + levels
            + " rows; the names are "
            + (joined ? "joined from them, as in " : "those of line " + last.line() + ", such as ")
            + Names.quote(names.get(names.size() - 1)));
    return new Header(
        names, offset, false, top.line(), sample.indexOf(index == null ? last : index) + 1);
  }

  /** Whether a row has no number, and text over most of the numbers in the rows below. */
  private boolean holdsNames(int level) {
    Row row = rows.get(level);
    if (Layout.numbers(row) > 0 || row.width() > width) {
      return false;
    }
    Row data = rows.get(Math.min(rows.size() - 1, MOST_LEVELS + 1));
    int named = 0;
    for (int cell = offset; cell < width; cell++) {
      named +=
          data.parse(cell, parser).isNumber() && row.parse(cell, parser) == CellKind.TEXT ? 1 : 0;
    }
    return named > 0 && 2 * named >= Layout.numbers(data) && !namesIndex(row);
  }

  private boolean namesIndex(Row row) {
    int cells = row.width() - offset;
    return Layout.numbers(row) == 0
        && row.width() < width
        && (cells == 1 || (cells <= MOST_LEVELS && rows.get(0).isEmpty(offset)));
  }

  /** Whether a name comes twice, or, if asked, is followed by the blanks of a merged cell. */
  private boolean repeats(Row row, boolean orSpans) {
    Set<String> seen = new HashSet<>();
    for (int cell = offset; cell < width; cell++) {
      if (row.isEmpty(cell) ? orSpans && !seen.isEmpty() : !seen.add(row.cell(cell))) {
        return true;
      }
    }
    return false;
  }

  /** Each column's lowest name, or all its names. A blank in an upper row continues a group. */
  private List<String> names(int levels, boolean joined) {
    List<String> names = new ArrayList<>();
    List<String> above = new ArrayList<>(Header.names(new Row(), 0, levels));
    int end = Math.max(width, rows.get(levels - 1).width());
    for (int cell = offset; cell < end; cell++) {
      String name = "";
      for (int level = 0; level < levels; level++) {
        String part = Names.of(rows.get(level).cell(cell));
        if (part.isEmpty() && level < levels - 1 && !rows.get(levels - 1).isEmpty(cell)) {
          part = above.get(level);
        }
        above.set(level, part);
        if (!part.isEmpty() && !part.equals(name)) {
          name = joined && !name.isEmpty() ? name + "_" + part : part;
        }
      }
      names.add(name);
    }
    return names;
  }
}
