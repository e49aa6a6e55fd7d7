package dev.sca.multilayer.internal.design;

import dev.sca.core.BackupRequest;
import dev.sca.core.PolicyTraits;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.design.Guard;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.internal.reduce.Protection;
import java.util.List;

/**
 * The kind of backups that a flow has, and must have on any other working path.
 *
 * @param shared whether some backup may share its spare
 * @param dedicated whether some backup may have its own
 * @param isOne whether its policy always asks for one backup
 */
record Promise(double share, boolean shared, boolean dedicated, boolean releases, boolean isOne) {
  /** Reads a policy's declared traits or, if it has none, the backups that it gave. */
  static Promise of(RestorationPolicy policy, FlowPlan plan) {
    PolicyTraits traits = policy.traits().orElse(null);
    if (traits != null) {
      return new Promise(
          traits.share(),
          !traits.isDedicated(),
          traits.isDedicated(),
          traits.releasesStubs(),
          traits.grouping() == PolicyTraits.Grouping.ONE_BACKUP && !traits.releasesStubs());
    }
    List<Backup> backups = plan.backups();
    return new Promise(
        backups.stream().mapToDouble(Backup::share).min().orElse(1),
        backups.isEmpty() || !backups.stream().allMatch(Backup::isDedicated),
        backups.stream().anyMatch(Backup::isDedicated),
        backups.stream().anyMatch(Backup::releasesStubs),
        false);
  }

  /**
   * Returns this for a bound. On a path that was never tried, a policy without traits may ask for
   * any kind of backup, and protect the flow as well.
   */
  Promise ofAnyKind() {
    return new Promise(share, true, true, true, false);
  }

  boolean isKeptBy(Protection protection) {
    for (Protection.Slot slot : protection.backups()) {
      BackupRequest request = slot.ask().request();
      if (!(request.isDedicated() ? dedicated : shared) || (request.releasesStubs() && !releases)) {
        return false;
      }
    }
    return true;
  }

  /** Returns how the failures of any option are served at least, given how those of one are. */
  Guard.Shape shape(FlowOption start) {
    if (share == 0
        || start.protection().losses().size() > start.protection().flow().fatal().length) {
      return Guard.Shape.NONE;
    }
    if (isOne && start.isWhole()) {
      return Guard.Shape.ONE;
    }
    // A backup of its own costs no less than a shared one that releases its stubs.
    return dedicated && !(shared && releases) ? Guard.Shape.NONE : Guard.Shape.EACH;
  }
}
