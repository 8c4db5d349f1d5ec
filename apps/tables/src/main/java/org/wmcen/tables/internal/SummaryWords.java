package org.wmcen.tables.internal;

import java.util.List;
import java.util.Set;

/** How surely a cell's text names a row that sums up the others. */
public enum SummaryWords {
  NONE,
  /** Such as average in a column of ratings. */
  LEVEL,
  /** Such as SD or Max, which may as well be a state or a person. */
  POSSIBLE,
  SURE;

  private static final Set<String> SURE_WORDS =
      words(
          "mean means average averages avg median total totals subtotal sum sums std stdev stddev"
              + " stdevp deviation variance minimum maximum stderr mittelwert durchschnitt summe"
              + " gesamt insgesamt standardabweichung moyenne médiane somme écart promedio mediana"
              + " suma soma somma totale totaal gemiddelde média desviación desvio średnia итого"
              + " среднее сумма 合計 合计 总计 平均 平均值 標準偏差 标准差 합계 평균");
  private static final Set<String> POSSIBLE_WORDS =
      words(
          "sd se sem s n min max count var cv rsd range iqr mad mode dev error media ave av mw all"
              + " overall ci quartile percentile skewness skew kurtosis missing geomean σ μ");
  private static final Set<String> QUALIFIERS =
      words(
          "standard st grand column columns col of the value values sample samples arithmetic"
              + " geometric d e m type padrão estándar lower upper général");

  private static Set<String> words(String spaced) {
    return Set.copyOf(List.of(spaced.split(" ")));
  }

  public static SummaryWords of(String text) {
    if (text.length() > 40) {
      return NONE;
    }
    SummaryWords found = NONE;
    boolean numbered = false;
    for (String word : Names.words(text)) {
      if (SURE_WORDS.contains(word)) {
        found = SURE;
      } else if (POSSIBLE_WORDS.contains(word)) {
        found = found == SURE ? SURE : POSSIBLE;
      } else if (Character.isDigit(word.charAt(0))) {
        numbered = true;
      } else if (!QUALIFIERS.contains(word)) {
        return word.equals("q") && text.length() == 2 ? POSSIBLE : NONE;
      }
    }
    if (numbered && text.indexOf('=') < 0) {
      return text.indexOf('%') >= 0 ? POSSIBLE : NONE;
    }
    return found;
  }
}
