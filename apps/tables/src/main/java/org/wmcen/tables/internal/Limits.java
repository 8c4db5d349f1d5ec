package org.wmcen.tables.internal;

/** The sizes past which a file is refused. */
final class Limits {
  static final int CELLS_IN_ROW = 2_000_000;
  static final int CELL_LENGTH = 32_768;
  static final int ROW_LENGTH = 64 << 20;
  static final long CELLS = 1_000_000_000;
  static final long BYTES = 32L << 30;
  static final int EXPANSION = 200;

  /** Small files may compress as well as they like. */
  private static final long FREE_EXPANSION = 32 << 20;

  private Limits() {}

  /** The most bytes that a compressed file of this size may hold. */
  static long unpacked(long packed) {
    return Math.min(BYTES, Math.max(FREE_EXPANSION, EXPANSION * packed));
  }

  /**
   * The most cells that a file of this size may hold. Sparse rows could otherwise fill any heap.
   */
  static long cells(long packed) {
    return Math.min(CELLS, unpacked(packed) / 2);
  }
}
