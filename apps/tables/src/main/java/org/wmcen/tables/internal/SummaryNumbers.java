package org.wmcen.tables.internal;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks whether one of a table's last rows is computed from the rows above it. */
final class SummaryNumbers {
  private static final int COLUMNS_CHECKED = 24;

  private final List<Row> last;
  private final Body body;
  private final int earlier;
  private final int offset;
  private final int width;

  /** The body has the {@code earlier} rows above the last ones. */
  SummaryNumbers(List<Row> last, Body body, int earlier) {
    this.last = last;
    this.body = body;
    this.earlier = earlier;
    offset = body.header.offset();
    width = body.header.width();
  }

  /**
   * The statistic of the rows above {@code end} that row k equals in every column, to the digits
   * that it shows. The chance that a sample would do so must be below {@code chance}.
   */
  @Nullable Statistic match(int k, int end, SummaryWords name, double chance) {
    Statistic[] all = Statistic.values();
    double[] chances = new double[all.length];
    Arrays.fill(chances, 1);
    Row row = last.get(k);
    int checked = 0;
    boolean possible = true;
    // The first column may count the rows, this one too.
    int first = width > offset + 1 ? offset + 1 : offset;
    for (int cell = first; cell < width && checked < COLUMNS_CHECKED && possible; cell++) {
      if (!body.cells.read(row, cell).isNumber()) {
        continue;
      }
      double value = body.cells.value();
      double rounding = rounding(row.cell(cell)) + 1e-9 * Math.abs(value);
      double[] above = numbersAbove(cell, end);
      if (above.length < 2) {
        continue;
      }
      double[] statistics = Statistic.of(above, name != SummaryWords.NONE);
      double spread = statistics[Statistic.DEVIATION.ordinal()];
      checked++;
      possible = false;
      for (int s = 0; s < all.length; s++) {
        boolean equal = Math.abs(statistics[s] - value) <= rounding;
        boolean exact = Math.abs(statistics[s] - value) <= 1e-9 * Math.abs(value);
        boolean telling = value != 0 && spread > 0;
        double far = Math.max(spread, Math.abs(value - statistics[Statistic.MEAN.ordinal()]));
        double odds = telling ? Math.min(1, 2 * rounding / far) : 1;
        // A name and an exact match in every column leave little doubt, however round the values.
        chances[s] *=
            equal ? Math.min(odds, name == SummaryWords.POSSIBLE && exact ? 0.09 : 1) : Double.NaN;
        possible |= chances[s] <= 1;
      }
    }
    for (int s = 0; s < all.length; s++) {
      if (chances[s] < chance) {
        return all[s];
      }
    }
    return null;
  }

  /** Half a unit in the last digit of a number as it is written. */
  private static double rounding(String number) {
    int mark = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
    int end = mark + 1;
    while (mark >= 0 && end < number.length() && Character.isDigit(number.charAt(end))) {
      end++;
    }
    int digits = (mark < 0 ? 0 : end - mark - 1) + (number.endsWith("%") ? 2 : 0);
    int exponent = Math.max(number.indexOf('e'), number.indexOf('E'));
    double scale = exponent < 0 ? 1 : Double.parseDouble("1" + exponentOf(number, exponent));
    return 0.5 * scale * Math.pow(10, -digits);
  }

  private static String exponentOf(String number, int at) {
    return number.substring(at).replace('\u2212', '-').replaceAll("[^-+eE0-9]", "");
  }

  private double[] numbersAbove(int cell, int end) {
    Column column = body.columns.get(cell - offset);
    double[] numbers = new double[earlier + end];
    int count = 0;
    for (int row = 0; row < earlier; row++) {
      numbers[count] = column.value(row);
      count += Double.isNaN(numbers[count]) ? 0 : 1;
    }
    for (Row row : last.subList(0, end)) {
      if (body.cells.read(row, cell).isNumber()) {
        numbers[count++] = body.cells.value();
      }
    }
    return count == numbers.length ? numbers : Arrays.copyOf(numbers, count);
  }
}
