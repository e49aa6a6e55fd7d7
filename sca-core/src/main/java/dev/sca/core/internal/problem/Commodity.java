package dev.sca.core.internal.problem;

import java.util.Arrays;

/**
 * A flow whose working path is chosen together with its backups.
 *
 * @param fatal the failures that leave the flow no path, ascending. They hit all its paths alike
 * @param isFixed whether its working path is given, though a change of layout may alter its backups
 * @param requirement what its backups need at least, on any working path
 * @param start its routing in the plan to beat
 */
public record Commodity(
    int source,
    int target,
    int[] fatal,
    boolean isFixed,
    BackupRequirement requirement,
    Routing start) {

  /** Returns what it carries in each period. */
  public double[] volumes() {
    return start.option().volumes();
  }

  public boolean isFatal(int failure) {
    return fatal.length > 0 && Arrays.binarySearch(fatal, failure) >= 0;
  }
}
