package dev.sca.multilayer.internal.design;

import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.internal.reduce.Protection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * How well a flow is protected on one working path. A search may not save by lowering it.
 *
 * <p>Failures that the flow's policy gives up do not count. Otherwise an unprotected flow could
 * never take a longer path.
 *
 * @param lost the failures in which the flow is lost because no allowed path is left
 * @param unhidden the number of failures that restored lightpaths cannot hide from it. Only the
 *     count is compared, because each working path is hit by different failures
 * @param splits the number of backups that it has where its policy asked for fewer
 * @param share the least share of its volume that a backup carries
 */
public record ProtectionLevel(Set<Integer> lost, int unhidden, int splits, double share) {

  /**
   * Returns the level of a protection that ends in some losses.
   *
   * @param splitLightpaths how many lightpaths under the working path have split backups
   */
  public static ProtectionLevel of(
      Protection protection, List<Protection.Unserved> losses, int splitLightpaths) {
    double share = 1;
    for (Protection.Slot slot : protection.backups()) {
      share = Math.min(share, slot.ask().request().share());
    }
    Set<Integer> lost = losses.isEmpty() ? Set.of() : new HashSet<>();
    int unhidden = 0;
    for (Protection.Unserved loss : losses) {
      if (loss.cause() == LossCause.ABOVE_BOTTOM_LAYER) {
        unhidden++;
      } else if (loss.cause() != LossCause.UNPROTECTED) {
        lost.add(loss.failure());
      }
    }
    int splits = protection.isSplit() ? protection.backups().size() : 0;
    return new ProtectionLevel(lost, unhidden, splits + splitLightpaths, share);
  }

  /** Returns whether this is no worse than another level, and has at least some share. */
  public boolean isAsGoodAs(ProtectionLevel other, double leastShare) {
    return other.lost.containsAll(lost)
        && unhidden <= other.unhidden
        && splits <= other.splits
        && share >= leastShare;
  }
}
