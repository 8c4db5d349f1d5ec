package org.wmcen.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wmcen.InvalidInputException;
import org.wmcen.tables.internal.MemoryTable;
import picocli.CommandLine.ParameterException;

/**
 * One call from the R or the Python package; no API for others. The caller hands over the inputs,
 * starts a task of {@link BridgeTasks}, waits in short spells so that it can heed Ctrl-C, and takes
 * the outputs. Only arrays, strings and an opaque model cross, and no exception does.
 */
public final class Bridge {
  static {
    Main.tuneLibraries();
  }

  private final BridgeTasks tasks;
  private @Nullable Thread worker;
  private @Nullable Throwable failure;

  /** Relative paths start at this directory. */
  public Bridge(String directory) {
    tasks = new BridgeTasks(Path.of(directory));
  }

  /** Adds to the table x or y, as {@link MemoryTable#addNumbers}. */
  public void addNumbers(String table, String[] names, double[] cells) {
    table(table).addNumbers(List.of(names), DoubleBuffer.wrap(cells));
  }

  /** The same from the caller's own memory, with names that NUL separates. */
  public void addBuffer(String table, String names, ByteBuffer cells) {
    table(table)
        .addNumbers(
            List.of(names.split("\0", -1)), cells.order(ByteOrder.nativeOrder()).asDoubleBuffer());
  }

  /** Adds to the table x or y, as {@link MemoryTable#addWords}. */
  public void addWords(String table, String name, String[] levels, int[] codes, boolean declared) {
    table(table).addWords(name, List.of(levels), codes, declared);
  }

  private MemoryTable table(String name) {
    return name.equals("x") ? tasks.x : tasks.y;
  }

  /** Works on the {@link #model} of an earlier call. */
  public void useModel(Object model) {
    tasks.model = model;
  }

  public void useFile(byte[] content) {
    tasks.file = content;
  }

  /** Runs a task, which uses up the tables that were added. */
  public void start(String task, String[] words) {
    worker = new Thread(() -> run(task, words), "wmcen-" + task);
    // The packages load these classes apart, and terms and ND4J are found through the thread.
    worker.setContextClassLoader(Bridge.class.getClassLoader());
    worker.setDaemon(true);
    worker.start();
  }

  private void run(String task, String[] words) {
    try {
      tasks.run(task, words);
    } catch (IOException | InterruptedException | RuntimeException | Error thrown) {
      failure = thrown;
    } finally {
      tasks.dropTables();
    }
  }

  /** Waits this long at most, and tells whether the task has ended. */
  public boolean ended(int millis) {
    Thread running = Objects.requireNonNull(worker);
    try {
      running.join(millis);
    } catch (InterruptedException signal) {
      // JPype passes Ctrl-C on in this way, and raises it in Python too.
      return false;
    }
    return !running.isAlive();
  }

  /** Interrupts the task, unless it has ended. */
  public void cancel() {
    if (worker != null) {
      worker.interrupt();
    }
  }

  /** Empty after success. Otherwise a kind (input, file, memory or fault) and a message. */
  public String[] failure() {
    if (failure == null) {
      return new String[0];
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InvalidInputException
          || cause instanceof ParameterException
          || cause instanceof InvalidPathException) {
        return new String[] {"input", String.valueOf(cause.getMessage())};
      }
      if (cause instanceof IOException io) {
        return new String[] {"file", Main.describe(io)};
      }
      if (cause instanceof OutOfMemoryError) {
        return new String[] {
          "memory",
          "Java is out of memory with a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MiB; allow more before it starts, as in WMCEN_OPTS=-Xmx16g, or use fewer --threads"
        };
      }
    }
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return new String[] {
      "fault", "this is a fault in wmcen or in a plug-in, not in the input: " + trace
    };
  }

  public @Nullable Object model() {
    return tasks.model;
  }

  public byte[] file() {
    return tasks.file;
  }

  /** Each vector of the answer has a name, a type and a length; see {@link Answer}. */
  public String[] names() {
    return tasks.answer.names();
  }

  public int[] layout() {
    return tasks.answer.layout();
  }

  public double[] numbers() {
    return tasks.answer.numbers();
  }

  public String[] texts() {
    return tasks.answer.texts();
  }
}
