package org.wmcen.cli;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.wmcen.InvalidInputException;
import org.wmcen.io.internal.LockedFile;

/**
 * Replaces the result in a folder as a whole, and touches no other file there.
 *
 * <p>New files are written aside. Then every old file moves out before any new one moves in, so the
 * two never mix. The marker leaves first and arrives last, so it stands only beside a whole result.
 * An interrupt waits for the swap to end. If the process is killed outright within it, the next run
 * completes it.
 */
final class ResultFolder {
  private static final String LOCK = "lock";
  private static final String DRAFT = "draft";
  private static final int LOCK_POLL_MILLIS = 50;
  private static final Object SWAP = new Object();
  private static boolean stopping;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(ResultFolder::stop));
  }

  private final Path folder;
  private final List<String> names;
  private final Path work;

  /** Writes a result's files into an empty folder. */
  interface Content {
    void writeTo(Path folder) throws IOException;
  }

  /** {@code names} are all the files that a result may have. The last is the marker. */
  ResultFolder(Path folder, List<String> names) {
    this.folder = folder;
    this.names = names;
    work = folder.resolve(".wmcen");
  }

  private static void stop() {
    synchronized (SWAP) {
      stopping = true;
    }
  }

  /** Refuses, before any work is spent, a folder that cannot take the result. */
  void checkWritable() throws IOException {
    WriteTrial.run(folder, folder);
    if (Files.exists(work, LinkOption.NOFOLLOW_LINKS)) {
      // It may be another user's.
      WriteTrial.run(folder, work);
      Path lock = work.resolve(LOCK);
      if (Files.exists(lock) && !(Files.isRegularFile(lock) && Files.isWritable(lock))) {
        throw new InvalidInputException(
            "--out " + folder + ": " + lock + " is not a writable file");
      }
    }
  }

  /** Refuses a result that would replace a folder, or one of these inputs. */
  void check(List<Path> inputs) throws IOException {
    for (String name : names) {
      Path file = folder.resolve(name);
      if (Files.isDirectory(file)) {
        throw new InvalidInputException(
            "--out " + folder + ": " + file + " is a folder, where a result goes");
      }
      for (Path input : inputs) {
        if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
          throw new InvalidInputException(
              "--out " + folder + ": a result would replace the input " + input);
        }
      }
    }
  }

  /** Returns the names of the files written. */
  List<String> replace(Content content, Consumer<String> notes)
      throws IOException, InterruptedException {
    Files.createDirectories(work);
    try (LockedFile lock = awaitLock()) {
      Optional<String> unlocked = lock.note(folder);
      unlocked.ifPresent(notes);
      finishSwap();
      // Without the lock, the usual draft may be the live work of another run.
      Path draft =
          work.resolve(
              unlocked.isEmpty()
                  ? DRAFT
                  : DRAFT + Long.toHexString(ThreadLocalRandom.current().nextLong()));
      delete(draft);
      try {
        content.writeTo(Files.createDirectory(draft));
        List<String> written = list(draft);
        for (String name : written) {
          try (FileChannel file = FileChannel.open(draft.resolve(name), StandardOpenOption.WRITE)) {
            file.force(true);
          }
        }
        swap(draft, written);
        return written;
      } finally {
        delete(draft);
      }
    }
  }

  private LockedFile awaitLock() throws IOException, InterruptedException {
    Optional<LockedFile> lock = LockedFile.tryOpen(work.resolve(LOCK));
    while (lock.isEmpty()) {
      Thread.sleep(LOCK_POLL_MILLIS);
      lock = LockedFile.tryOpen(work.resolve(LOCK));
    }
    return lock.get();
  }

  private void swap(Path draft, List<String> written) throws IOException {
    synchronized (SWAP) {
      if (stopping) {
        throw new IOException("interrupted; " + folder + " is unchanged");
      }
      Path old = Files.createDirectory(work.resolve("old"));
      // Without a marker there is no earlier result, so a file that is not replaced is the user's.
      boolean earlier = Files.exists(folder.resolve(names.get(names.size() - 1)));
      List<String> leaving = new ArrayList<>(earlier ? names : written);
      Collections.reverse(leaving);
      try {
        move(leaving, folder, old);
        Files.move(draft, work.resolve("new"), StandardCopyOption.ATOMIC_MOVE);
      } finally {
        finishSwap();
      }
    }
  }

  /** Moves the new result in if the old one is wholly out, and otherwise moves the old one back. */
  private void finishSwap() throws IOException {
    Path old = work.resolve("old");
    Path complete = work.resolve("new");
    if (Files.exists(complete)) {
      move(names, complete, folder);
    } else {
      move(names, old, folder);
    }
    delete(old);
    delete(complete);
  }

  private List<String> list(Path draft) throws IOException {
    try (Stream<Path> files = Files.list(draft)) {
      Set<String> found =
          files.map(file -> file.getFileName().toString()).collect(Collectors.toSet());
      if (!names.containsAll(found)) {
        throw new IllegalStateException(found + " are not all among the declared results " + names);
      }
      return names.stream().filter(found::contains).toList();
    }
  }

  private static void move(List<String> names, Path from, Path to) throws IOException {
    for (String name : names) {
      if (Files.exists(from.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        Files.move(from.resolve(name), to.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
    }
  }

  private static void delete(Path tree) throws IOException {
    if (Files.exists(tree)) {
      PathUtils.deleteDirectory(tree);
    }
  }
}
