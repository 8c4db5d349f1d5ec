package org.wmcen.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.wmcen.InvalidInputException;

/**
 * Finds out whether a folder can take a result by writing there, as its permissions tell nothing of
 * a full disk, a quota, a server's own rules or a name that is too long. It leaves no trace.
 */
final class WriteTrial {
  private WriteTrial() {}

  /** {@code target} is {@code out} or lies in it, and neither need exist. */
  static void run(Path out, Path target) throws IOException {
    Path existing = target.toAbsolutePath();
    Deque<String> missing = new ArrayDeque<>();
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      missing.push(existing.getFileName().toString());
      existing = Objects.requireNonNull(existing.getParent());
    }
    String refusal = "--out " + out + ": " + existing + " is not a writable folder";
    if (!Files.isDirectory(existing)) {
      throw new InvalidInputException(refusal);
    }
    // Aside, since another run may be making the real folders at this moment.
    Path trial =
        existing.resolve(".wmcen-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    Deque<Path> made = new ArrayDeque<>();
    try {
      made.push(Files.createDirectory(trial));
      for (String name : missing) {
        if (!name.equals(".") && !name.equals("..")) {
          made.push(Files.createDirectory(made.element().resolve(name)));
        }
      }
      Path written = made.element().resolve("written");
      made.push(written);
      made.push(written.resolveSibling("moved"));
      Files.move(
          Files.write(written, new byte[4096]), made.element(), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException failure) {
      throw new InvalidInputException(refusal + " (" + reason(failure) + ")", failure);
    } finally {
      for (Path each : made) {
        Files.deleteIfExists(each);
      }
    }
  }

  private static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    return failure instanceof FileSystemException system
        ? Objects.requireNonNullElse(system.getReason(), "nothing can be made in it")
        : String.valueOf(failure.getMessage());
  }
}
