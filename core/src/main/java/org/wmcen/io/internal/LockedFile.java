package org.wmcen.io.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An open file that one run holds against all others, in this process or another. On a file system
 * that refuses locks, as NFS, Lustre and SMB may, it is held against this process alone.
 */
public final class LockedFile implements Closeable {
  /**
   * On POSIX, closing any channel on a file releases the process's lock on it. So a file that is
   * held here is never opened again.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path key;
  private final FileChannel channel;
  private Optional<String> refusal = Optional.empty();
  private boolean closed;

  /** The system's part: takes the lock, or says that another process has it. */
  interface Locking {
    boolean tryLock(FileChannel channel) throws IOException;
  }

  private LockedFile(Path key, FileChannel channel) {
    this.key = key;
    this.channel = channel;
  }

  /** Opens or creates a file in an existing folder; empty while another run holds it. */
  public static Optional<LockedFile> tryOpen(Path file) throws IOException {
    return tryOpen(file, channel -> channel.tryLock() != null);
  }

  static Optional<LockedFile> tryOpen(Path file, Locking locking) throws IOException {
    Path key =
        Files.exists(file)
            ? file.toRealPath()
            : Objects.requireNonNull(file.toAbsolutePath().getParent())
                .toRealPath()
                .resolve(file.getFileName());
    if (!HELD.add(key)) {
      return Optional.empty();
    }
    LockedFile opened;
    try {
      opened =
          new LockedFile(
              key,
              FileChannel.open(
                  file,
                  StandardOpenOption.CREATE,
                  StandardOpenOption.READ,
                  StandardOpenOption.WRITE));
    } catch (IOException | RuntimeException failure) {
      HELD.remove(key);
      throw failure;
    }
    if (opened.lock(locking)) {
      return Optional.of(opened);
    }
    opened.close();
    return Optional.empty();
  }

  private boolean lock(Locking locking) {
    try {
      return locking.tryLock(channel);
    } catch (OverlappingFileLockException heldUnderAnotherName) {
      return false;
    } catch (IOException | UnsupportedOperationException refused) {
      refusal = Optional.of(Objects.requireNonNullElse(refused.getMessage(), "not supported"));
      return true;
    }
  }

  /** The only way to read or write the file without losing the lock. */
  public FileChannel channel() {
    return channel;
  }

  /** What to tell the user of this folder, if the system gave no lock. */
  public Optional<String> note(Path folder) {
    return refusal.map(
        reason ->
            "the file system of "
                + folder
                + " refuses locks ("
                + reason
                + "), so this run goes on without one; let no other run write there meanwhile");
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try {
        channel.close();
      } finally {
        HELD.remove(key);
      }
    }
  }
}
