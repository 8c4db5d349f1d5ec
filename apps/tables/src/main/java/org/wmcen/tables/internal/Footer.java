package org.wmcen.tables.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds where the samples end among a table's last rows, and summaries or footnotes begin. A row
 * sums up the others if its name says so beyond doubt, or if its numbers do.
 */
final class Footer {
  private static final Set<String> NOTE_WORDS =
      Set.of(
          ("note notes nb source sources footnote legend abbreviations quelle anmerkung hinweis"
                  + " remarque fuente nota fonte")
              .split(" "));

  /** Only so many rows from the end are checked against the columns without a further sign. */
  private static final int UNMARKED_ROWS = 3;

  private final List<Row> last;
  private final Body body;
  private final int offset;
  private final int width;
  private final boolean transposed;
  private final int earlier;
  private final boolean numeric;
  private final SummaryNumbers numbers;
  private final NumberParser parser = new NumberParser();

  /** The body has every row above the last ones. */
  Footer(List<Row> last, Body body) {
    this.last = last;
    this.body = body;
    offset = body.header.offset();
    width = body.header.width();
    transposed = body.source.dialect.samplesInColumns();
    earlier = transposed ? Math.max(0, body.columns.size() - 1) : body.columns.get(0).size();
    numbers = new SummaryNumbers(last, body, earlier);
    numeric = !last.isEmpty() && Layout.numbers(last.get(0)) > 0;
  }

  /** How many of the last rows belong to the table. */
  int start() {
    for (int k = earlier > 0 ? 0 : 1; k < last.size(); k++) {
      if ((isNote(k) || opensSummary(k)) && continues(k)) {
        return k;
      }
    }
    return last.size();
  }

  /** In a block that is set apart, a few rows of unknown names may stand among the known. */
  private boolean continues(int start) {
    int known = isNote(start) ? 0 : 1;
    int unknown = 0;
    boolean block = isApart(start);
    for (int k = start + 1; k < last.size(); k++) {
      block &= !isApart(k);
      if (isNote(k) || (numeric && Layout.numbers(last.get(k)) == 0 && !hasMarker(k))) {
        continue;
      }
      if (!transposed
          && (name(k) != SummaryWords.NONE
              || numbers.match(k, start, SummaryWords.NONE, 1e-3) != null)) {
        known++;
      } else if (!block || ++unknown > known) {
        return false;
      }
    }
    return true;
  }

  private boolean isApart(int k) {
    return k > 0 && followsBlank(k) && (k == 1 || !followsBlank(k - 1));
  }

  private boolean followsBlank(int k) {
    return last.get(k).followsBlank()
        || (body.source.padded && last.get(k).line() > last.get(k - 1).line() + 1);
  }

  private boolean hasMarker(int k) {
    return Layout.isMissing(last.get(k));
  }

  /** Prose is told from a label whose values are all missing by its start, length or place. */
  private boolean isNote(int k) {
    Row row = last.get(k);
    boolean misshapen = row.width() > width || (row.size() < width && !body.source.padded);
    int indent = row.indent();
    boolean hasNumber = Layout.numbers(row) > 0;
    if ((hasNumber && !misshapen) || row.parse(indent, parser) != CellKind.TEXT) {
      return false;
    }
    String text = row.cell(indent);
    int words = text.split(" ").length;
    boolean alone = row.filled() == 1;
    if (isMarked(text) && !isMarked(last.get(0).cell(offset))) {
      return alone || misshapen || (numeric && !hasMarker(k));
    }
    if (hasNumber || hasMarker(k)) {
      return false;
    }
    if (width > offset + 1 && words > 3 && words > last.get(0).cell(offset).split(" ").length + 2) {
      return alone || misshapen || numeric;
    }
    return isApart(k) && (misshapen || (alone ? words > 1 || !isLabel(indent) : numeric));
  }

  private static boolean isMarked(String text) {
    List<String> words = Names.words(text);
    return !text.isEmpty()
        && ("*#†‡§¹²³©".indexOf(text.charAt(0)) >= 0
            || text.contains(": ")
            || text.endsWith(":")
            || (!words.isEmpty() && NOTE_WORDS.contains(words.get(0))));
  }

  private boolean isLabel(int cell) {
    return cell == offset && last.get(0).parse(cell, parser) == CellKind.TEXT;
  }

  private boolean opensSummary(int k) {
    if (transposed || earlier + k < 2) {
      return false;
    }
    SummaryWords name = name(k);
    if (name != SummaryWords.NONE) {
      return name == SummaryWords.SURE || isApart(k) || numbers.match(k, k, name, 1e-2) != null;
    }
    boolean marked = isApart(k) || hasOddLabel(k);
    Statistic statistic =
        marked || k >= last.size() - UNMARKED_ROWS
            ? numbers.match(k, k, SummaryWords.NONE, marked ? 1e-3 : 1e-6)
            : null;
    if (statistic != Statistic.MEAN || marked) {
      return statistic != null;
    }
    // A design's centre point, and a row that was filled in, equal the means too.
    Statistic next = k + 1 < last.size() ? numbers.match(k + 1, k, SummaryWords.NONE, 1e-3) : null;
    if (k + 1 == last.size()) {
      body.source.note(
          "line "
              + last.get(k).line()
              + " equals the mean of the rows above, and was read as a sample; --skip-footer 1"
              + " leaves it out");
    }
    return next != null && next != Statistic.MEAN;
  }

  /** Whether its first cell has no digit, where those above have one. */
  private boolean hasOddLabel(int k) {
    return k > 1 && !hasDigit(k) && hasDigit(k - 1) && hasDigit(k - 2);
  }

  private boolean hasDigit(int k) {
    String label = last.get(k).cell(offset);
    for (int i = 0; i < label.length(); i++) {
      if (Character.isDigit(label.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** What the row's text says, in its first three columns or its last. */
  private SummaryWords name(int k) {
    Row row = last.get(k);
    SummaryWords best = SummaryWords.NONE;
    for (int cell = offset;
        cell < width;
        cell = cell == offset + 2 ? Math.max(cell + 1, width - 1) : cell + 1) {
      SummaryWords found =
          row.parse(cell, parser) == CellKind.TEXT
              ? SummaryWords.of(row.cell(cell))
              : SummaryWords.NONE;
      found = found == SummaryWords.NONE ? found : amongOthers(found, k, cell);
      best = found.compareTo(best) > 0 ? found : best;
    }
    return best;
  }

  /** A word that comes again is a level, and one in a column of levels may be. */
  private SummaryWords amongOthers(SummaryWords found, int k, int cell) {
    Column column = body.columns.get(cell - offset);
    Set<String> above = new HashSet<>();
    int words = 0;
    for (int row = 0; row < earlier && column.words() > 0 && column.hasTexts(); row++) {
      above.add(column.text(row));
      words++;
    }
    for (Row row : last.subList(0, k)) {
      if (row.parse(cell, parser) == CellKind.TEXT) {
        above.add(row.cell(cell));
        words++;
      }
    }
    String text = last.get(k).cell(cell);
    if (above.contains(text) || (text.endsWith("%") && last.get(0).endsWith(cell, '%'))) {
      return SummaryWords.NONE;
    }
    if (above.size() < words) {
      return SummaryWords.LEVEL;
    }
    return cell > offset && words > 1 ? SummaryWords.POSSIBLE : found;
  }
}
