package dev.sca.multilayer;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import dev.sca.core.BackupLimits;
import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.core.Link;
import dev.sca.core.NetworkChanges;
import dev.sca.core.internal.policy.PolicyNames;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import dev.sca.multilayer.internal.working.FlowKey;
import dev.sca.multilayer.internal.working.PlanningRequest;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Warns of each setting that an earlier plan had and the new one has not. Replanning takes over
 * only paths, so each warning names the flag that restores the setting.
 */
final class ReplanningWarnings {
  private final SavedPlan earlier;
  private final CheckedSettings settings;
  private final PlanningRequest request;
  private final Warnings warnings;

  ReplanningWarnings(SavedPlan earlier, CheckedSettings settings, Warnings warnings) {
    this.earlier = earlier;
    this.settings = settings;
    this.warnings = warnings;
    request = settings.request();
  }

  /** Adds all the warnings, given the flows of the new plan. */
  void addAll(List<FlowPlan> flows) {
    aboutSettings();
    aboutClassPolicies();
    aboutEquipment();
    aboutFlows(flows);
  }

  private void aboutSettings() {
    List<String> fixes = new ArrayList<>();
    flag(fixes, "--scheme", Text.key(earlier.scheme()), Text.key(request.scheme()));
    flag(fixes, "--restoration", earlier.restoration(), PolicyNames.savedName(request.policy()));
    if (!earlier.failures().equals(request.failures())) {
      fixes.add("give --failures " + earlier.failures());
    }
    toggle(
        fixes, "--restore-lightpaths", earlier.restoresLightpaths(), request.restoreLightpaths());
    toggle(fixes, "--duplex", earlier.isDuplex(), request.network().isDuplex());
    NetworkChanges before = PlanChanges.recordedIn(earlier);
    NetworkChanges now = settings.addedSettings().changes();
    if (!now.outOfService().containsAll(before.outOfService())) {
      fixes.add("give --out-of-service " + String.join(",", before.outOfService()));
    }
    if (before.growth() != 0 && before.growth() != now.growth()) {
      fixes.add("give --growth " + Text.number(100 * before.growth()) + "%");
    }
    flag(fixes, "--minimise", Text.key(earlier.objective()), Text.key(settings.objective()));
    if (earlier.scope().compareTo(settings.scope()) > 0 && !request.pinEarlier()) {
      fixes.add("give --optimise " + Text.key(earlier.scope()));
    }
    earlier.periods().stream()
        .filter(period -> !request.network().periods().contains(period))
        .forEach(period -> fixes.add("give --period with the traffic of " + Text.quote(period)));
    warnings.addIf(
        !fixes.isEmpty(),
        "The earlier plan was made with other settings, and only its paths are taken over. To restore its settings, "
            + String.join("; ", fixes)
            + ".");
  }

  private static void flag(List<String> fixes, String flag, String before, String now) {
    if (!before.equals(now)) {
      fixes.add("give " + flag + " " + before);
    }
  }

  private static void toggle(List<String> fixes, String flag, boolean before, boolean now) {
    if (before != now) {
      fixes.add((before ? "give " : "leave out ") + flag);
    }
  }

  private void aboutClassPolicies() {
    Map<String, String> before =
        earlier.addedSettings().map(AddedSettings::classPolicies).orElse(Map.of());
    before.forEach(
        (name, policy) -> {
          String now =
              PolicyNames.savedName(
                  request.network().classPolicies().getOrDefault(name, request.policy()));
          warnings.addIf(
              !now.equals(policy),
              "Class "
                  + Text.quote(name)
                  + " had policy "
                  + policy
                  + " in the earlier plan, and now has "
                  + now
                  + ". To restore it, give --class-policy "
                  + name
                  + "="
                  + policy
                  + ".");
        });
  }

  private void aboutEquipment() {
    Map<String, Equipment> before =
        earlier.addedSettings().map(AddedSettings::equipment).orElseGet(this::equipmentOfPurchases);
    ListMultimap<String, String> linksByFlag =
        MultimapBuilder.linkedHashKeys().arrayListValues().build();
    if (SchemeRules.of(earlier.scheme()).measured() == request.rules().measured()) {
      for (Link link : request.network().layer(request.rules().measured()).links()) {
        Equipment old = before.get(link.id());
        if (old != null) {
          flagsFor(old, link).forEach(flag -> linksByFlag.put(flag, link.id()));
        }
      }
    }
    linksByFlag
        .asMap()
        .forEach(
            (flag, links) ->
                warnings.about(
                    "The earlier plan had a setting that is now missing or different on ",
                    links.stream(),
                    ". To restore it, give " + flag + ", or state it in the network."));
  }

  /** Returns the flags that would give a link its earlier equipment. */
  private List<String> flagsFor(Equipment old, Link link) {
    Equipment now = link.equipment();
    List<String> flags = new ArrayList<>();
    if (old.maxUtilisation() < 1 && old.maxUtilisation() != now.maxUtilisation()) {
      flags.add("--max-utilisation " + plain(old.maxUtilisation()));
    }
    // An installed capacity that the network now states is newer, and no setting was dropped.
    boolean fromNetwork = now.statesInstalled() && !settings.linksOnDefaults().contains(link.id());
    if (old.installed() > 0 && old.installed() != now.installed() && !fromNetwork) {
      flags.add("--installed " + plain(old.installed()));
    }
    if (old.ceiling().isPresent() && !old.ceiling().equals(now.ceiling())) {
      flags.add("--ceiling " + plain(old.ceiling().getAsDouble()));
    }
    if (!now.modules().containsAll(old.modules())) {
      flags.add(
          old.modules().stream()
              .map(module -> "--module " + plain(module.size()) + ":" + plain(module.price()))
              .collect(Collectors.joining(" ")));
    }
    return flags;
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Text.number(value);
  }

  /** Returns what the purchases show of the equipment of a plan that does not list it. */
  private Map<String, Equipment> equipmentOfPurchases() {
    Map<String, Equipment> shown = new HashMap<>();
    for (Purchase purchase : earlier.purchases()) {
      Equipment equipment = Equipment.none().withInstalled(purchase.installed());
      for (CapacityModule module : purchase.modules().keySet()) {
        equipment = equipment.withModule(module);
      }
      if (purchase.level() == request.rules().measured()) {
        shown.put(purchase.link(), equipment);
      }
    }
    return shown;
  }

  private void aboutFlows(List<FlowPlan> flows) {
    Map<FlowKey, FlowPlan> before = new HashMap<>();
    earlier.flows().forEach(flow -> before.put(FlowKey.of(flow), flow));
    warnings.addIf(
        !flows.isEmpty() && flows.stream().noneMatch(flow -> before.containsKey(FlowKey.of(flow))),
        "The earlier plan has none of this network's flows, so none of their paths is taken over."
            + " Flows are matched by name.");
    warnings.about(
        "The earlier plan had tighter limits on the backups of ",
        flows.stream()
            .filter(flow -> hasLooserLimits(flow, before.get(FlowKey.of(flow))))
            .map(FlowPlan::id),
        ". To restore them, give --max-hops, --max-length, --max-stretch or the --avoid flags as"
            + " before.");
  }

  private static boolean hasLooserLimits(FlowPlan now, @Nullable FlowPlan before) {
    if (before == null || now.backups().isEmpty()) {
      return false;
    }
    BackupLimits limits = limitsOf(now);
    return !limits.and(limitsOf(before)).equals(limits);
  }

  private static BackupLimits limitsOf(FlowPlan flow) {
    return Stream.concat(
            flow.backups().stream().map(Backup::limits), flow.losses().stream().map(Loss::limits))
        .reduce(BackupLimits.none(), BackupLimits::and);
  }
}
