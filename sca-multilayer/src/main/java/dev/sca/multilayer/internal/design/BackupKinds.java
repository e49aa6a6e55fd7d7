package dev.sca.multilayer.internal.design;

import dev.sca.core.BackupRequest;
import dev.sca.core.PolicyTraits;
import dev.sca.core.internal.problem.BackupRequirement.Coverage;
import dev.sca.multilayer.internal.reduce.Protection;
import java.util.List;

/**
 * Says whether a flow's backups may be shared, dedicated, partial or with stub release, on any
 * working path that a search gives it.
 *
 * @param share the least share of the volume that a backup carries
 * @param shared whether a backup may share its spare
 * @param dedicated whether a backup may have spare of its own
 * @param releases whether a backup may release stubs
 * @param coverage how the failures are served where paths exist for all that the policy asks
 */
record BackupKinds(
    double share, boolean shared, boolean dedicated, boolean releases, Coverage coverage) {

  private static BackupKinds of(PolicyTraits traits) {
    boolean one = traits.grouping() == PolicyTraits.Grouping.ONE_BACKUP && !traits.releasesStubs();
    return new BackupKinds(
        traits.share(),
        !traits.isDedicated(),
        traits.isDedicated(),
        traits.releasesStubs(),
        coverage(traits.share(), one, traits.isDedicated(), traits.allowsBypasses()));
  }

  /**
   * Returns what a policy declares for a flow.
   *
   * @param nodesFail whether some failure takes down a node of the flow's layer
   */
  static BackupKinds of(PolicyTraits traits, boolean nodesFail) {
    BackupKinds kinds = of(traits);
    return kinds.coverage == Coverage.BYPASSES
            && traits.grouping() == PolicyTraits.Grouping.LOCAL_REPAIR
            && !nodesFail
        ? new BackupKinds(kinds.share, true, false, false, Coverage.BYPASS_PER_ARC)
        : kinds;
  }

  /** Returns the kinds of the backups that a policy with no traits gave a flow. */
  static BackupKinds of(Protection protection) {
    List<BackupRequest> asked = protection.backups().stream().map(b -> b.ask().request()).toList();
    boolean dedicated = asked.stream().anyMatch(BackupRequest::isDedicated);
    return new BackupKinds(
        asked.stream().mapToDouble(BackupRequest::share).min().orElse(1),
        asked.isEmpty() || !asked.stream().allMatch(BackupRequest::isDedicated),
        dedicated,
        asked.stream().anyMatch(BackupRequest::releasesStubs),
        coverage(1, false, dedicated, asked.stream().anyMatch(BackupRequest::isBypass)));
  }

  private static Coverage coverage(double share, boolean one, boolean dedicated, boolean bypasses) {
    if (share == 0) {
      return Coverage.NONE;
    }
    // One dedicated backup can serve many failures at the price of one.
    return one
        ? Coverage.ONE_BACKUP
        : dedicated ? Coverage.NONE : bypasses ? Coverage.BYPASSES : Coverage.EACH_FAILURE;
  }

  /**
   * Returns what a bound must allow for under a policy with no traits. On a path that was never
   * tried, the policy may ask for any kind of backup, or give up any failure.
   */
  BackupKinds unknown() {
    return new BackupKinds(share, true, true, true, Coverage.NONE);
  }

  /**
   * Returns what a bound must allow for where restored lightpaths can hide a failure. A path on
   * which some bypass gives that failure up then protects the flow as well as any.
   */
  BackupKinds overRestoredLightpaths() {
    return coverage.isEndToEnd()
        ? this
        : new BackupKinds(share, shared, dedicated, releases, Coverage.NONE);
  }

  boolean allows(Protection protection) {
    for (Protection.Slot slot : protection.backups()) {
      BackupRequest request = slot.ask().request();
      if (!(request.isDedicated() ? dedicated : shared) || (request.releasesStubs() && !releases)) {
        return false;
      }
    }
    return true;
  }

  /** Returns how the failures of any option are served at least, given those of the first. */
  Coverage coverage(Protection start) {
    if (start.losses().size() > start.flow().fatal().length) {
      return Coverage.NONE;
    }
    return start.isSplit() && coverage == Coverage.ONE_BACKUP
        ? coverage(share, false, dedicated, false)
        : coverage;
  }
}
