package org.wmcen.tables.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.wmcen.InvalidInputException;

/** Holds streams of unknown length to the limits. A plain file needs none of this. */
final class Unpacking {
  private Unpacking() {}

  static InputStream gunzipped(InputStream in, Source source) throws IOException {
    return bounded(new GZIPInputStream(in, 1 << 16), source);
  }

  /** What was packed in this source. */
  static InputStream bounded(InputStream in, Source source) {
    return bounded(
        in,
        Limits.unpacked(source.packedBytes),
        source.name
            + " expands more than "
            + Limits.EXPANSION
            + " times, which is the limit; if it is sound, unpack it first");
  }

  /** A stream that is refused with this message once it has given more than {@code most} bytes. */
  static InputStream bounded(InputStream in, long most, String refusal) {
    return new ProxyInputStream(in) {
      private long count;

      @Override
      protected void afterRead(int read) {
        count += Math.max(read, 0);
        if (count > most) {
          throw new InvalidInputException(refusal);
        }
      }
    };
  }
}
