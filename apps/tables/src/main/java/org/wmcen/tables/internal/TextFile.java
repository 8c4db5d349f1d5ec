package org.wmcen.tables.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.wmcen.InvalidInputException;

/** Opens a file as characters, through gzip and whatever encoding it marks. */
final class TextFile {
  private static final int HEAD = 512;

  /** Each byte-order mark, then its encoding. One that begins another comes after it. */
  private static final List<String> MARKS =
      List.of(
          "\357\273\277",
          "UTF-8",
          "\377\376\0\0",
          "UTF-32LE",
          "\0\0\376\377",
          "UTF-32BE",
          "\377\376",
          "UTF-16LE",
          "\376\377",
          "UTF-16BE");

  private TextFile() {}

  /** The reader throws at the first bytes that are not valid in the encoding. */
  static Reader open(Path file, Source source, Charset unmarked) throws IOException {
    return open(file, source, unmarked, CodingErrorAction.REPORT);
  }

  /** Refuses a file that is mostly UTF-8, as any other encoding would garble its accents. */
  static void refuseDamagedUtf8(Path file, Source source) throws IOException {
    long sound = 0;
    long damaged = 0;
    long line = 1;
    char[] buffer = new char[8192];
    try (Reader text = open(file, source, StandardCharsets.UTF_8, CodingErrorAction.REPLACE)) {
      for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
        for (int i = 0; i < count; i++) {
          boolean replaced = buffer[i] == '\ufffd';
          damaged += replaced ? 1 : 0;
          sound += buffer[i] > 127 && !replaced ? 1 : 0;
          line += damaged == 0 && buffer[i] == '\n' ? 1 : 0;
        }
      }
    }
    if (sound >= damaged) {
      throw new InvalidInputException(
          source.name
              + ", line "
              + line
              + " has bytes of another encoding than the rest; save the file again as UTF-8, or give --encoding");
    }
  }

  private static Reader open(
      Path file, Source source, Charset unmarked, CodingErrorAction onInvalid) throws IOException {
    String name = source.name;
    InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
    try {
      byte[] head = peek(in);
      if (head.length > 1 && head[0] == 0x1f && head[1] == (byte) 0x8b) {
        in = new BufferedInputStream(Unpacking.gunzipped(in, source), 1 << 16);
        head = peek(in);
        source.form.add("gzip");
      }
      String start = new String(head, StandardCharsets.ISO_8859_1);
      Charset charset = null;
      for (int m = 0; m < MARKS.size() && charset == null; m += 2) {
        if (start.startsWith(MARKS.get(m))) {
          in.skipNBytes(MARKS.get(m).length());
          charset = Charset.forName(MARKS.get(m + 1));
        }
      }
      if (charset == null) {
        OtherFormats.refuse(start, name);
        charset = guess(head, name, unmarked);
      }
      source.form.add(charset.name() + " text");
      return new InputStreamReader(in, charset.newDecoder().onMalformedInput(onInvalid));
    } catch (IOException | RuntimeException failure) {
      in.close();
      throw failure;
    }
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(HEAD);
    byte[] head = in.readNBytes(HEAD);
    in.reset();
    return head;
  }

  /** UTF-16 without a mark shows as a zero in every other byte. */
  private static Charset guess(byte[] head, String name, Charset unmarked) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (zeros[0] + zeros[1] == 0 || unmarked.name().matches("UTF-(16|32).*")) {
      return unmarked;
    }
    if (Math.abs(zeros[0] - zeros[1]) > head.length / 8) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    throw new InvalidInputException(
        name
            + " holds NUL bytes, so it is not a text table, a gzip of one or an xlsx workbook; save it as CSV or xlsx");
  }
}
