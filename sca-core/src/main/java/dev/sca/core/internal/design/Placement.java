package dev.sca.core.internal.design;

/** An option with a path for each of its requests. Its arrays are never changed. */
public record Placement(Option option, int[][] backups) {
  /** Returns whether this is the very same placement as another. */
  public boolean isSame(Placement other) {
    return backups == other.backups;
  }
}
