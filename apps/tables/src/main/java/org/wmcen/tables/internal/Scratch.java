package org.wmcen.tables.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A private copy of a stream, for as long as it is being read. */
final class Scratch implements Closeable {
  private final Path folder;
  private final Path file;

  Scratch() throws IOException {
    folder = Files.createTempDirectory("wmcen");
    file = folder.resolve("table");
  }

  Path fill(InputStream content) throws IOException {
    Files.copy(content, file);
    return file;
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(file);
    Files.delete(folder);
  }
}
