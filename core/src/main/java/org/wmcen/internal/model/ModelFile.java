package org.wmcen.internal.model;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.CharConversionException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.io.internal.AtomicFile;
import org.wmcen.io.internal.JsonTree;

/** Reads and writes {@code model.json}, as docs/model-file.md describes it. */
public final class ModelFile {
  static final long MAX_BYTES = 1L << 30;
  private static final long MAX_VALUES = 30_000_000;
  private static final int MAX_DEPTH = 32;
  private static final String CHECKSUM = "checksum";
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxDocumentLength(MAX_BYTES)
                  // A list or an object is one value but two tokens.
                  .maxTokenCount(2 * MAX_VALUES)
                  .maxNestingDepth(MAX_DEPTH)
                  .build())
          .build();

  private ModelFile() {}

  /**
   * Reads a fit.
   *
   * @throws InvalidInputException if the file is missing, damaged, edited, too large or too new
   */
  public static Fit read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(
          file + " is a folder; name the model file, such as " + file.resolve("model.json"));
    }
    if (Files.notExists(file)) {
      throw new InvalidInputException("the model file " + file + " does not exist");
    }
    if (Files.size(file) > MAX_BYTES) {
      throw new InvalidInputException(file + " is larger than a model file may be (1 GiB)");
    }
    if (!(parse(file) instanceof Map<?, ?> content) || !content.containsKey("format")) {
      throw new InvalidInputException(file + " is not a wmcen model file: it has no 'format'");
    }
    Field root = Field.root(content);
    long format = checked(file, () -> root.get("format").whole(1, Integer.MAX_VALUE));
    if (format > ModelEncoder.FORMAT) {
      throw new InvalidInputException(
          file
              + " has format "
              + format
              + ", from a newer wmcen; this one reads formats up to "
              + ModelEncoder.FORMAT
              + ". Upgrade wmcen, or fit again");
    }
    // Decoding comes first, as it can name the place of an edit.
    Fit fit = checked(file, () -> ModelDecoder.decode(content));
    String stored = checked(file, () -> root.get(CHECKSUM).text());
    content.remove(CHECKSUM);
    if (!stored.equals(new Checksum(content).text())) {
      throw damaged(file, "its content does not match its checksum");
    }
    return fit;
  }

  /** Writes a fit: whole, or not at all. */
  public static void write(Fit fit, Path file) throws IOException {
    Map<String, @Nullable Object> content = ModelEncoder.encode(fit);
    Checksum checksum = new Checksum(content);
    if (checksum.values() > MAX_VALUES
        || (long) fit.predictors().size() * fit.responses().size() > ModelDecoder.MAX_SLOPES) {
      throw new InvalidInputException(
          "the fit is too large for "
              + file
              + ", which may hold "
              + MAX_VALUES
              + " values and span "
              + ModelDecoder.MAX_SLOPES
              + " slopes; a given lambda leaves the path out");
    }
    content.put(CHECKSUM, checksum.text());
    AtomicFile.write(
        file,
        out -> {
          try (JsonGenerator json = JSON.createGenerator(out)) {
            json.setPrettyPrinter(
                new DefaultPrettyPrinter()
                    .withObjectIndenter(new DefaultIndenter("  ", "\n"))
                    .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance));
            JsonTree.write(content, json);
            json.writeRaw('\n');
          }
        });
  }

  private static @Nullable Object parse(Path file) throws IOException {
    EndWatcher bytes = new EndWatcher(Files.newInputStream(file));
    try (bytes;
        JsonParser in = JSON.createParser(bytes)) {
      if (in.nextToken() == null) {
        throw damaged(file, "it is empty");
      }
      Object content = JsonTree.read(in);
      if (in.nextToken() != null) {
        throw new JsonParseException(in, "text after the end");
      }
      return content;
    } catch (StreamConstraintsException e) {
      throw damaged(file, "it is larger or more deeply nested than a model file may be");
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      if (bytes.ended) {
        throw damaged(file, "it ends too early");
      }
      throw damaged(
          file,
          "it is not valid JSON"
              + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr()));
    } catch (CharConversionException e) {
      throw damaged(file, "it is not text");
    }
  }

  /** Tells a file that was cut short from other faults, which Jackson's exceptions do not. */
  private static final class EndWatcher extends FilterInputStream {
    private boolean ended;

    EndWatcher(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      ended |= count < 0;
      return count;
    }
  }

  private static <T> T checked(Path file, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (InvalidInputException e) {
      throw damaged(file, String.valueOf(e.getMessage()));
    }
  }

  private static InvalidInputException damaged(Path file, String fault) {
    return new InvalidInputException(
        file
            + " is damaged, was edited or is no model file: "
            + fault
            + ". Use the file that wmcen wrote, or fit again");
  }
}
