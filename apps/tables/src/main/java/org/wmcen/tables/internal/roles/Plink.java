package org.wmcen.tables.internal.roles;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.wmcen.tables.internal.Column;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.Table;

/** The conventions of PLINK's raw, phenotype and covariate tables, which start with FID and IID. */
final class Plink {
  private static final List<String> PEDIGREE = List.of("sid", "pat", "mat", "sex", "phenotype");
  private static final int MISSING = -9;

  private Plink() {}

  static boolean isFamily(String name) {
    return name.equalsIgnoreCase("FID") || name.equalsIgnoreCase("#FID");
  }

  /** FID and IID, or PLINK 2's lone #IID; none in any other table. */
  static List<Column> ids(Table table) {
    List<Column> columns = table.columns();
    if (columns.get(0).name().equalsIgnoreCase("#IID")) {
      return columns.subList(0, 1);
    }
    boolean both =
        columns.size() > 1
            && isFamily(columns.get(0).name())
            && columns.get(1).name().equalsIgnoreCase("IID");
    return columns.subList(0, both ? 2 : 0);
  }

  /** The columns of a raw table between its ids and its variants. */
  static List<Column> pedigree(Table table) {
    List<Column> columns = table.columns();
    int start = ids(table).size();
    int end = start;
    while (end < columns.size() && PEDIGREE.contains(Names.loose(columns.get(end).name()))) {
      end++;
    }
    List<Column> found = columns.subList(start, end);
    boolean raw = found.stream().anyMatch(column -> column.name().equalsIgnoreCase("PAT"));
    return raw ? found : List.of();
  }

  static void readMissing(List<Column> used, Table table, Consumer<String> notes) {
    List<String> changed = new ArrayList<>();
    for (Column column : used) {
      if (!table.hasGivenMarkers() && column.isNumeric() && column.treatAsMissing(MISSING)) {
        changed.add(column.name());
      }
    }
    if (!changed.isEmpty()) {
      notes.accept(
          table.name()
              + ": -9 was read as missing, as PLINK reads it, in "
              + Names.list(changed)
              + "; --missing NA keeps it a number");
    }
  }
}
