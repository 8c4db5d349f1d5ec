package org.wmcen.tables.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A body with a variable in each row. The header becomes the column of labels. */
final class TransposedBody extends Body {
  /** Columns that describe a gene or a peak, although they may hold numbers. */
  private static final Set<String> ANNOTATIONS =
      Set.of(
          ("description symbol genesymbol genename geneid entrez entrezid entrezgene entrezgeneid"
                  + " chr chrom chromosome start end strand length genelength pos position cm")
              .split(" "));

  private final int[] samples;
  private final List<Column> onRequest = new ArrayList<>();

  /** {@code annotations} marks the header's names that are no samples. */
  TransposedBody(Source source, Header header, BitSet annotations) {
    super(source, header);
    List<String> names = header.names();
    IntStream.Builder kept = IntStream.builder();
    for (int i = 1; i < names.size(); i++) {
      if (annotations.get(i) || source.wanted.ignored().test(names.get(i))) {
        source.leftOut.add(names.get(i));
      } else {
        kept.add(header.offset() + i);
      }
    }
    samples = kept.build().toArray();
    if (header.line() > 0) {
      Row labels = new Row();
      labels.begin(header.line());
      IntStream.range(0, header.offset()).forEach(cell -> labels.add(""));
      names.forEach(name -> labels.add(Names.guard(name)));
      columns.add(column("", labels, true));
    }
  }

  /** Leaves out the columns on either side of the samples that only describe the variables. */
  static Body detect(Source source, Header header, List<Row> first) {
    List<Row> numeric = first.stream().filter(row -> Layout.numbers(row) > 1).toList();
    BitSet annotations = new BitSet();
    int from = 1;
    int to = header.names().size() - 1;
    while (from < to && describes(header, from, numeric)) {
      annotations.set(from++);
    }
    while (from < to && describes(header, to, numeric)) {
      annotations.set(to--);
    }
    if (!annotations.isEmpty()) {
      source.note(
          "left out as describing the variables, and no sample: "
              + Names.list(annotations.stream().mapToObj(header.names()::get).toList()));
    }
    return new TransposedBody(source, header, annotations);
  }

  private static boolean describes(Header header, int index, List<Row> numeric) {
    NumberParser parser = new NumberParser();
    int words = 0;
    int numbers = 0;
    for (Row row : numeric) {
      CellKind kind = row.parse(header.offset() + index, parser);
      words += kind == CellKind.TEXT ? 1 : 0;
      numbers += kind.isNumber() ? 1 : 0;
    }
    String name = Names.loose(header.names().get(index));
    return header.line() > 0 && (ANNOTATIONS.contains(name) || (words > 1 && numbers == 0));
  }

  private Column column(String name, Row row, boolean text) {
    Column column = new Column(name, row.line(), text, samples.length);
    for (int cell : samples) {
      column.add(row, cell, cells);
    }
    return column;
  }

  private Column variable(Row row) {
    String name = Names.of(row.cell(header.offset()));
    return column(name, row, source.wanted.text().test(name));
  }

  @Override
  void add(List<Row> rows) {
    for (Row row : rows) {
      checkShape(row);
      columns.add(variable(row));
    }
  }

  /**
   * Takes a row of facts about the samples. It becomes a column only if it is asked for by name.
   */
  void offer(Row row) {
    count(row);
    onRequest.add(variable(row));
  }

  @Override
  Table table() {
    String last = columns.isEmpty() ? "" : columns.get(columns.size() - 1).name();
    if (SummaryWords.of(last) == SummaryWords.SURE && !source.wanted.claimed().test(last)) {
      source.note(
          "the last row, "
              + Names.quote(last)
              + ", was read as a variable; if it sums up the others, --ignore leaves it out");
    }
    Set<String> taken = new HashSet<>();
    columns.forEach(column -> taken.add(column.name()));
    List<String> unused = new ArrayList<>();
    for (Column column : onRequest) {
      if (taken.add(column.name())) {
        if (source.wanted.claimed().test(column.name())) {
          columns.add(column);
        } else {
          unused.add(column.name());
        }
      }
    }
    if (!unused.isEmpty()) {
      source.note(
          "left out as facts about the samples, unless --responses, --categorical or another"
              + " option names them: "
              + Names.list(unused));
    }
    return new Table(
        source, header, columns, Arrays.stream(samples).map(cell -> cell + 1).toArray(), List.of());
  }
}
