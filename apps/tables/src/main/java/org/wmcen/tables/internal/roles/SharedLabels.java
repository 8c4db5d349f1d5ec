package org.wmcen.tables.internal.roles;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Names;

/** Chooses, among what could label the rows of each of two files, the labels that they share. */
final class SharedLabels {
  /** In fewer rows, two columns hold the same numbers by chance. */
  private static final int TELLING_ROWS = 5;

  /** Two columns that have only their values in common pass for ids from this value on. */
  private static final int LARGE = 100;

  final LabelledTable x;
  final LabelledTable y;

  SharedLabels(LabelSearch inX, LabelSearch inY, Request request, Consumer<String> notes) {
    if (request.detectLabels && (ids(inX).isEmpty() || ids(inY).isEmpty())) {
      findByValues(inX, inY, request, notes);
    }
    Labels bestX = inX.found.isEmpty() ? null : inX.ranked().get(0);
    Labels bestY = inY.found.isEmpty() ? null : inY.ranked().get(0);
    if (inX.found.size() * inY.found.size() > 1) {
      boolean bothHaveIds = !ids(inX).isEmpty() && !ids(inY).isEmpty();
      long best = -1;
      for (Labels a : few(bothHaveIds ? ids(inX) : inX.ranked())) {
        for (Labels b : few(bothHaveIds ? ids(inY) : inY.ranked())) {
          long score = score(a, b);
          if (score > best) {
            best = score;
            bestX = a;
            bestY = b;
          }
        }
      }
    }
    x = inX.settle(bestX, notes);
    y = inY.settle(bestY, notes);
  }

  private static List<Labels> ids(LabelSearch search) {
    return search.found.stream().filter(labels -> !labels.counter).toList();
  }

  private static List<Labels> few(List<Labels> ranked) {
    return ranked.subList(0, Math.min(6, ranked.size()));
  }

  /** Labels that only count match whatever the rows are, so others that overlap go first. */
  private static long score(Labels a, Labels b) {
    int shared = a.sharedWith(b);
    boolean alike = a.counter == b.counter;
    boolean telling =
        2 * shared >= Math.min(a.keys.size(), b.keys.size())
            && (alike ? !(a.count() && b.count()) : !(a.counter ? a : b).count());
    boolean sameName = Names.loose(a.name()).equals(Names.loose(b.name()));
    return (telling ? 1L << 40 : 0) + 4L * shared + (alike ? 2 : 0) + (sameName ? 1 : 0);
  }

  /** An id of any name shows when a first column holds the other file's labels or first column. */
  private static void findByValues(
      LabelSearch inX, LabelSearch inY, Request request, Consumer<String> notes) {
    Labels a = probable(inX);
    Labels b = a == null ? null : probable(inY);
    if (a == null || b == null) {
      return;
    }
    boolean newA = !inX.found.contains(a);
    boolean newB = !inY.found.contains(b);
    boolean sameName = Names.loose(a.name()).equals(Names.loose(b.name())) && !isNumbered(a.name());
    int shared = a.sharedWith(b);
    int rows = Math.min(a.keys.size(), b.keys.size());
    double largest = Values.largest((newA ? a : b).columns.get(0));
    boolean ranks = largest <= Math.max(a.keys.size(), b.keys.size());
    boolean same =
        newA && newB && !sameName
            ? shared == a.keys.size() && shared == b.keys.size() && largest >= LARGE && !ranks
            : 5 * shared >= 4 * rows && (sameName || !ranks);
    if (!same || rows < TELLING_ROWS) {
      return;
    }
    // In the same order, a predictor such as a year may simply be in both files.
    boolean mayBeVariable = a.keys.equals(b.keys) && !(newB && request.responses.isEmpty());
    if (newA && mayBeVariable) {
      notes.accept(
          inX.table.name()
              + ": "
              + a.name()
              + " is a predictor, although "
              + inY.table.name()
              + " has the same values; if it is an id, name it with --row-labels");
      return;
    }
    if (newA) {
      inX.add(a);
    }
    if (newB) {
      inY.add(b);
    }
  }

  /** Two unrelated files may both have a V1. */
  static boolean isNumbered(String name) {
    List<String> words = Names.words(name);
    return words.isEmpty() || IdNames.isNumber(words.get(words.size() - 1));
  }

  /** The file's id, or else its first variable, if that could be one. */
  private static @Nullable Labels probable(LabelSearch search) {
    if (!ids(search).isEmpty()) {
      return ids(search).get(0);
    }
    for (Column column : search.table.columns()) {
      if (search.isFree(column)) {
        boolean last = column == search.table.columns().get(search.table.columns().size() - 1);
        return !last && column.isNumeric() && Values.identify(column)
            ? new Labels(column, false)
            : null;
      }
    }
    return null;
  }
}
