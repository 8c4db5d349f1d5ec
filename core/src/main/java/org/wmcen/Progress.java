package org.wmcen;

/** Hears how far a long job has come. Calls come from several threads, but never at once. */
@FunctionalInterface
public interface Progress {
  /** {@code done} of {@code total} tasks have ended. The total grows when a grid is extended. */
  void report(long done, long total);

  /**
   * Something that the user should know while the job runs. By default it is logged as a warning.
   */
  default void note(String text) {
    System.getLogger("org.wmcen").log(System.Logger.Level.WARNING, text);
  }
}
