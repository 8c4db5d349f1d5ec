package org.wmcen.io.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a file whole or not at all: into a hidden neighbour, which then takes its place. Missing
 * folders are made, a symbolic link is followed, and a replaced file's permissions are kept.
 */
public final class AtomicFile {
  private static final int BUFFER_BYTES = 1 << 16;

  private AtomicFile() {}

  /** Produces a file's content. It may close what it is given, but need not. */
  @FunctionalInterface
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  /** Writes UTF-8 text. */
  public static void writeString(Path file, String text) throws IOException {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes UTF-8 text as it is produced. */
  public static void writeText(Path file, Content<Writer> content) throws IOException {
    write(
        file,
        out -> {
          try (Writer writer = new OutputStreamWriter(out, StandardCharsets.UTF_8)) {
            content.writeTo(writer);
          }
        });
  }

  /** Writes bytes as they are produced. If that fails, the earlier file stays as it was. */
  public static void write(Path file, Content<OutputStream> content) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      // A pipe or a device must not be replaced; a folder fails here with the system's message.
      try (OutputStream out = Files.newOutputStream(file)) {
        fill(out, content);
      }
      return;
    }
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path folder = Objects.requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    // Not Files.createTempFile: only its owner could read the result.
    Path draft =
        folder.resolve(
            ".wmcen-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    FileChannel channel =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      try (channel) {
        copyPermissions(target, draft);
        fill(Channels.newOutputStream(channel), content);
        channel.force(true);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void fill(OutputStream sink, Content<OutputStream> content) throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(sink, BUFFER_BYTES) {
          @Override
          public void close() throws IOException {
            flush();
          }
        }) {
      content.writeTo(out);
    }
  }

  private static void copyPermissions(Path from, Path to) throws IOException {
    if (Files.exists(from)) {
      PosixFileAttributeView view = Files.getFileAttributeView(from, PosixFileAttributeView.class);
      if (view != null) {
        Files.setPosixFilePermissions(to, view.readAttributes().permissions());
      }
    }
  }
}
