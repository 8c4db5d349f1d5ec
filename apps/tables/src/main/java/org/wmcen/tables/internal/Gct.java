package org.wmcen.tables.internal;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.wmcen.InvalidInputException;

/**
 * Reads GCT: the version, the sizes, and a table with genes in rows. In 1.2, one column describes
 * the genes. In 1.3, the sizes count such columns, and also rows that describe the samples.
 */
final class Gct implements Consumer<Row> {
  private final TransposedBody body;
  private final TableBuilder builder;
  private long factsLeft;
  private long genes;

  private Gct(Source source, TransposedBody body, long facts) {
    this.body = body;
    builder = new TableBuilder(source, body);
    factsLeft = facts;
  }

  static Table read(Lines lines, Source source) throws IOException {
    boolean extended = Names.loose(Objects.requireNonNull(lines.next())).equals("13");
    source.form.add(extended ? "GCT 1.3" : "GCT 1.2");
    List<String> sizes = Names.words(Objects.requireNonNullElse(lines.next(), ""));
    String names = lines.next();
    if (names == null
        || sizes.size() != (extended ? 4 : 2)
        || !sizes.stream().allMatch(size -> size.matches("[0-9]{1,9}"))) {
      throw new InvalidInputException(
          source.name
              + ": below its version, this GCT file needs a line of "
              + (extended ? "four" : "two")
              + " sizes, and then a header");
    }
    Delimited format = Lines.format(names, source);
    Header header = Header.of(Lines.split(names, lines.number(), format));
    int describing = extended ? Integer.parseInt(sizes.get(2)) : 1;
    check(source, "sample", sizes.get(1), Math.max(0, header.width() - 1 - describing));
    BitSet annotations = new BitSet();
    annotations.set(1, 1 + Math.min(describing, header.width()));
    Gct reader =
        new Gct(
            source,
            new TransposedBody(source, header, annotations),
            extended ? Integer.parseInt(sizes.get(3)) : 0);
    lines.rest(format, reader);
    check(source, "row", sizes.get(0), reader.genes);
    return reader.builder.build();
  }

  @Override
  public void accept(Row row) {
    if (factsLeft-- > 0) {
      body.checkShape(row);
      body.offer(row);
    } else {
      genes++;
      builder.accept(row);
    }
  }

  private static void check(Source source, String noun, String declared, long found) {
    if (Long.parseLong(declared) != found) {
      throw new InvalidInputException(
          source.name
              + " declares "
              + Names.count(Long.parseLong(declared), noun)
              + " below its GCT version, but has "
              + found
              + "; it is cut short, or that line needs correcting");
    }
  }
}
