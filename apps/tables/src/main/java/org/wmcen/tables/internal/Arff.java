package org.wmcen.tables.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;

/** Reads Weka's ARFF: declared attributes, and then rows that are dense or sparse. */
final class Arff {
  private static final String MISSING = "?";

  private final Lines lines;
  private final Source source;
  private final List<Attribute> attributes = new ArrayList<>();
  private final NumberParser parser = new NumberParser();
  private final Row row = new Row();

  /**
   * @param omitted the value where a sparse row gives none
   * @param levels a nominal attribute's values, and otherwise none
   */
  private record Attribute(String name, boolean numeric, String omitted, Set<String> levels) {
    /** An attribute of 0 and 1 is its own indicator. */
    boolean isFactor() {
      return !levels.isEmpty() && !Set.of("0", "1").containsAll(levels);
    }
  }

  Arff(Lines lines, Source source) {
    this.lines = lines;
    this.source = source;
  }

  private @Nullable ArffLine next() throws IOException {
    for (String text = lines.next(); text != null; text = lines.next()) {
      ArffLine line = new ArffLine(text, source.name, lines.number());
      if (!line.isDone()) {
        return line;
      }
    }
    return null;
  }

  Table read() throws IOException {
    source.form.add("ARFF");
    next();
    long first = lines.number() + 1;
    readAttributes();
    List<String> names = attributes.stream().map(one -> Names.of(one.name.strip())).toList();
    Body body = new PlainBody(source, new Header(names, 0, false, first, 0));
    for (int j = 0; j < names.size(); j++) {
      if (attributes.get(j).isFactor()) {
        body.columns.get(j).declareText();
      }
    }
    TableBuilder builder = new TableBuilder(source, body);
    for (ArffLine line = next(); line != null; line = next()) {
      row.begin(lines.number());
      if (line.skip('{')) {
        readSparse(line);
      } else {
        readDense(line);
      }
      builder.accept(row);
    }
    Table table = builder.build();
    for (Column column : body.columns) {
      if (column.isDeclaredText() && !table.hasGivenMarkers()) {
        column.keepAsLevels(level -> !level.equals(MISSING));
      }
    }
    return table;
  }

  private void readAttributes() throws IOException {
    for (ArffLine line = next(); line != null; line = next()) {
      String keyword = line.word();
      if (keyword.equalsIgnoreCase("@data") && !attributes.isEmpty()) {
        return;
      }
      if (!keyword.equalsIgnoreCase("@attribute")) {
        throw line.fault("starts with " + Names.quote(keyword) + ", where ARFF has @attribute");
      }
      if (attributes.size() == Limits.CELLS_IN_ROW) {
        throw new Row.TooLong(lines.number());
      }
      attributes.add(attribute(line));
    }
    throw new InvalidInputException(source.name + " is ARFF, but has no line @data");
  }

  private static Attribute attribute(ArffLine line) {
    String name = line.word();
    if (line.skip('{')) {
      String first = line.word();
      Set<String> levels = new HashSet<>(List.of(first));
      while (!line.skip('}')) {
        levels.add(line.word());
      }
      return new Attribute(name, false, first, levels);
    }
    String type = line.word();
    return switch (type.toLowerCase(Locale.ROOT)) {
      case "numeric", "real", "integer" -> new Attribute(name, true, "0", Set.of());
      case "string", "date" -> new Attribute(name, false, MISSING, Set.of());
      default ->
          throw line.fault(
              "has the type "
                  + Names.quote(type)
                  + "; numeric, nominal, string and date attributes are read");
    };
  }

  private void readDense(ArffLine line) {
    while (row.size() < attributes.size()) {
      if (line.isDone()) {
        throw line.fault("has " + Names.count(row.size(), "value") + declared());
      }
      add(line.word(), line);
    }
    end(line);
  }

  private void readSparse(ArffLine line) {
    while (!line.skip('}')) {
      String index = line.word();
      double position = parser.parse(index) == CellKind.WHOLE ? parser.value() : -1;
      if (position < row.size() || position >= attributes.size() || position % 1 != 0) {
        throw line.fault(
            "has the index "
                + Names.quote(index)
                + ", but those of a sparse row rise from 0 to "
                + (attributes.size() - 1));
      }
      omitUpTo((int) position);
      add(line.word(), line);
    }
    omitUpTo(attributes.size());
    line.skip(',');
    end(line);
  }

  private void omitUpTo(int position) {
    while (row.size() < position) {
      row.add(attributes.get(row.size()).omitted);
    }
  }

  private void add(String value, ArffLine line) {
    Attribute attribute = attributes.get(row.size());
    if (!attribute.levels.isEmpty()
        && !attribute.levels.contains(value)
        && !value.equals(MISSING)
        && !value.isEmpty()) {
      throw line.fault(
          "has "
              + Names.quote(value)
              + ", which is no declared value of "
              + Names.quote(attribute.name));
    }
    if (attribute.numeric
        && parser.parse(value) == CellKind.TEXT
        && source.dialect.missing() == null) {
      throw line.fault(
          "has " + Names.quote(value) + " for the numeric " + Names.quote(attribute.name));
    }
    row.add(value);
  }

  /** A row may end in its weight, which must not be lost in silence. */
  private void end(ArffLine line) {
    if (line.skip('{')) {
      if (!parser.parse(line.word()).isNumber() || parser.value() != 1 || !line.skip('}')) {
        throw line.fault(
            "ends in a weight; make the weights an attribute, and name it with --weights");
      }
    }
    if (!line.isDone()) {
      throw line.fault("has too many values" + declared());
    }
  }

  private String declared() {
    return ", but the file declares " + Names.count(attributes.size(), "attribute");
  }
}
