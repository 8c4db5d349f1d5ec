package org.wmcen.tables.internal.roles;

import java.util.List;
import java.util.Set;
import org.wmcen.tables.internal.Names;

/** What a column's name suggests about it. Its values must bear that out. */
enum IdNames {
  /** A name that a program gives to an index that had none, such as Unnamed: 0 or ...1. */
  GENERATED,
  /** A name for the row's number. */
  COUNTER,
  /** Such as X or n: a name for the row's number, but for measurements too. */
  SHORT,
  /** A name for what identifies a sample. */
  ID,
  /** A variable that counts up of itself, such as a year. */
  SEQUENCE,
  OTHER;

  private static final Set<String> ROW_NAMES = set("rownames rowname indexlevel0");
  private static final Set<String> COUNTERS =
      set(
          "index idx level0 row rows rowid rowno rownr rownum rownumber rowindex rn obs obsno"
              + " observation line lineno linenumber counter sno srno slno serial serialno"
              + " serialnumber lfdnr nr");
  private static final Set<String> SHORTS =
      set("n no num number i c0 c1 f1 v1 var1 column1 col1 field1 spalte1 x1 x2");
  private static final Set<String> ID_WORDS =
      set("id identifier identifiant uid uuid guid barcode accession iid");
  private static final Set<String> IDS =
      set(
          "eid pid sid rid mrn seqn usubjid subjid ptid patid patno idno idnum idnr name code"
              + " key label kennung");
  private static final Set<String> UNITS =
      set(
          "sample samp subject subj patient pat participant specimen individual indiv ind animal"
              + " mouse rat case record respondent person donor student customer user employee"
              + " plot probe proband muestra paciente sujeto échantillon sujet campione amostra");
  private static final Set<String> NUMBERINGS =
      set("id no nr num number code name names label key");
  private static final Set<String> SEQUENCES =
      set("year month week day date hour minute second time t step trial cycle dose age x rank");

  private static Set<String> set(String spaced) {
    return Set.copyOf(List.of(spaced.split(" ")));
  }

  static IdNames of(String name) {
    List<String> words = Names.words(name);
    String loose = String.join("", words);
    if (words.isEmpty()) {
      return name.isEmpty() ? GENERATED : name.equals("#") || name.equals("№") ? COUNTER : OTHER;
    }
    String first = words.get(0);
    String last = words.get(words.size() - 1);
    if (first.equals("unnamed")
        || (name.startsWith("...") && isNumber(loose))
        || (name.startsWith("X...") && words.size() == 2 && isNumber(last))
        || ROW_NAMES.contains(loose)) {
      return GENERATED;
    }
    if (COUNTERS.contains(loose)) {
      return COUNTER;
    }
    // R names an index X, then X.1 and X.2. A small x is a mathematician's variable.
    if (name.equals("X") || (SHORTS.contains(loose) && !name.startsWith("x"))) {
      return SHORT;
    }
    if (ID_WORDS.contains(last)
        || (ID_WORDS.contains(first) && !isNumber(last))
        || IDS.contains(loose)
        || namesUnit(loose)) {
      return ID;
    }
    return SEQUENCES.contains(first) || SEQUENCES.contains(last) ? SEQUENCE : OTHER;
  }

  private static boolean namesUnit(String loose) {
    for (String suffix : NUMBERINGS) {
      if (loose.endsWith(suffix)
          && UNITS.contains(loose.substring(0, loose.length() - suffix.length()))) {
        return true;
      }
    }
    return UNITS.contains(loose) || (loose.startsWith("id") && UNITS.contains(loose.substring(2)));
  }

  static boolean isNumber(String word) {
    return !word.isEmpty() && Character.isDigit(word.charAt(0));
  }

  /** Whether the column's exact text is needed, as an id may have more digits than a double. */
  static boolean mayLabel(String name) {
    IdNames kind = of(name);
    return kind == ID || kind == GENERATED || Plink.isFamily(name);
  }
}
