package dev.sca.io.internal.parse;

/** The sizes past which a file is refused at once, before memory runs out. */
public final class ReadLimits {
  public static final int DEPTH = 100;

  private ReadLimits() {}

  /** Returns the most bytes of one file, after decompression. */
  public static int bytes() {
    return (int) Math.min(512 << 20, Runtime.getRuntime().maxMemory() / 16);
  }

  /** Returns the most values of one file: its keys, list items, attributes or cells. */
  public static long values() {
    return Math.min(100_000_000, Runtime.getRuntime().maxMemory() / 160);
  }

  /** Returns the most nodes, links and demands of one network. */
  public static long elements() {
    return Math.min(10_000_000, Runtime.getRuntime().maxMemory() / 2048);
  }
}
