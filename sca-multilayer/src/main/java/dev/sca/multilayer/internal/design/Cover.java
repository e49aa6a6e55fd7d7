package dev.sca.multilayer.internal.design;

import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.internal.reduce.Protection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * How well a flow is protected. A saving must never come from less of it.
 *
 * @param lost the failures in which it is lost for want of a path
 * @param exposed in how many more it is lost by choice, which are others on every working path
 * @param splits how many backups a trap forces beyond those asked for
 * @param share the least share of its volume that a backup carries
 */
public record Cover(Set<Object> lost, int exposed, int splits, double share) {
  static Cover of(Protection protection, List<Protection.Unserved> losses, int splitsBelow) {
    double share = 1;
    for (Protection.Slot slot : protection.backups()) {
      share = Math.min(share, slot.ask().request().share());
    }
    return of(
        losses,
        Protection.Unserved::cause,
        Protection.Unserved::failure,
        (protection.isSplit() ? protection.backups().size() : 0) + splitsBelow,
        share);
  }

  public static Cover of(FlowPlan flow) {
    return of(
        flow.losses(),
        Loss::cause,
        Loss::failure,
        flow.isSplit() ? flow.backups().size() : 0,
        flow.backups().stream().mapToDouble(Backup::share).min().orElse(1));
  }

  private static <T> Cover of(
      List<T> losses,
      Function<T, LossCause> causeOf,
      Function<T, Object> failureOf,
      int splits,
      double share) {
    Set<Object> lost = losses.isEmpty() ? Set.of() : new HashSet<>();
    for (T loss : losses) {
      LossCause cause = causeOf.apply(loss);
      if (cause != LossCause.UNPROTECTED && cause != LossCause.ABOVE_BOTTOM_LAYER) {
        lost.add(failureOf.apply(loss));
      }
    }
    return new Cover(lost, losses.size() - lost.size(), splits, share);
  }

  /**
   * Returns whether this is no worse than another, whose share may not be undercut below a floor.
   */
  public boolean isAsGoodAs(Cover other, double leastShare) {
    return other.lost.containsAll(lost)
        && exposed <= other.exposed
        && splits <= other.splits
        && share >= leastShare;
  }
}
