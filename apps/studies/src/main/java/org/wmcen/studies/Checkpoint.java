package org.wmcen.studies;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.wmcen.InvalidInputException;
import org.wmcen.io.internal.LockedFile;

/**
 * The finished tasks of one run, a line of JSON each, after a line that says which run it is. A
 * line counts once its line end is written, so a kill can tear only the last, which is dropped.
 */
final class Checkpoint<R> implements Closeable {
  static final String FILE = "checkpoint.jsonl";

  private static final int FORMAT = 1;
  private static final String OPENING = "{\"format\":";
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private record Header(int format, Map<String, String> study) {}

  private final Path file;
  private final LockedFile lock;
  private final FileChannel channel;
  private final List<R> records = new ArrayList<>();

  private Checkpoint(Path file, LockedFile lock) {
    this.file = file;
    this.lock = lock;
    channel = lock.channel();
  }

  /**
   * Opens or starts the folder's checkpoint, and keeps other runs out until it is closed.
   *
   * @param identity all that the records depend on; a checkpoint with another is refused
   * @param results the files that the run will write, which must not be some other job's
   */
  static <R> Checkpoint<R> open(
      Path folder, Map<String, String> identity, Class<R> type, List<String> results)
      throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InvalidInputException(folder + " is a file, but the results need a folder");
    }
    Path file = folder.resolve(FILE);
    for (String name : results) {
      if (!Files.exists(file) && Files.exists(folder.resolve(name))) {
        throw new InvalidInputException(
            folder + " holds " + name + " but no checkpoint; choose another folder");
      }
    }
    Files.createDirectories(folder);
    Checkpoint<R> checkpoint =
        new Checkpoint<>(
            file,
            LockedFile.tryOpen(file)
                .orElseThrow(
                    () ->
                        new InvalidInputException(
                            file + " is in use by a run that has not ended")));
    try {
      checkpoint.load(identity, type);
      return checkpoint;
    } catch (IOException | RuntimeException failure) {
      checkpoint.close();
      throw failure;
    }
  }

  /** What the user must know if other runs cannot be kept out. */
  Optional<String> lockNote() {
    return lock.note(Objects.requireNonNullElse(file.getParent(), file));
  }

  private void load(Map<String, String> identity, Class<R> type) throws IOException {
    // Through the locked channel: closing any other handle on the file would release the lock.
    byte[] bytes = Channels.newInputStream(channel).readAllBytes();
    int whole = bytes.length;
    while (whole > 0 && bytes[whole - 1] != '\n') {
      whole--;
    }
    // An editor, used to delete a record, may have added a byte-order mark.
    String text = new String(bytes, StandardCharsets.UTF_8).replaceFirst("^\uFEFF", "");
    if (!OPENING.startsWith(text) && !text.startsWith(OPENING)) {
      throw new InvalidInputException(file + " is not a checkpoint; choose another folder");
    }
    List<String> lines = text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    if (!lines.isEmpty()) {
      checkFormat(lines);
    }
    if (lines.stream().skip(1).allMatch(String::isBlank)) {
      // No task has ended, so nothing is lost if this is a corrected study.
      channel.truncate(0);
      write(new Header(FORMAT, identity));
      return;
    }
    checkIdentity(parse(lines, 0, Header.class).study(), identity);
    for (int line = 1; line < lines.size(); line++) {
      if (!lines.get(line).isBlank()) {
        records.add(parse(lines, line, type));
      }
    }
    channel.truncate(whole);
  }

  private void checkFormat(List<String> lines) {
    JsonNode format = parse(lines, 0, JsonNode.class).path("format");
    if (format.asInt() != FORMAT) {
      throw new InvalidInputException(
          "%s has format %s, but this release reads format %d; upgrade wmcen"
              .formatted(file, format, FORMAT));
    }
  }

  private void checkIdentity(Map<String, String> saved, Map<String, String> wanted) {
    Set<String> keys = new LinkedHashSet<>(wanted.keySet());
    keys.addAll(saved.keySet());
    for (String key : keys) {
      if (!Objects.equals(saved.get(key), wanted.get(key))) {
        throw new InvalidInputException(
            "%s holds a different study (%s: '%s' there, '%s' here); choose another folder"
                .formatted(
                    file.getParent(),
                    key,
                    saved.getOrDefault(key, ""),
                    wanted.getOrDefault(key, "")));
      }
    }
  }

  private <T> T parse(List<String> lines, int line, Class<T> type) {
    String damaged =
        "line %d of %s is damaged; %s"
            .formatted(
                line + 1,
                file,
                line == 0
                    ? "restore it, or choose another folder"
                    : "delete it to run its task again");
    try {
      return Optional.ofNullable(JSON.readValue(lines.get(line), type))
          .orElseThrow(() -> new InvalidInputException(damaged));
    } catch (JacksonException unreadable) {
      throw new InvalidInputException(damaged, unreadable);
    }
  }

  /** The records read and added so far. */
  List<R> records() {
    return Collections.unmodifiableList(records);
  }

  /** Returns once the record is on the disk. */
  void add(R record) {
    try {
      write(record);
    } catch (IOException failure) {
      throw new UncheckedIOException("cannot write " + file, failure);
    }
    records.add(record);
  }

  private void write(Object value) throws IOException {
    ByteBuffer line = StandardCharsets.UTF_8.encode(JSON.writeValueAsString(value) + "\n");
    while (line.hasRemaining()) {
      channel.write(line);
    }
    channel.force(false);
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
