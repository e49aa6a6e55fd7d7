package dev.sca.multilayer;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.sca.core.FibreCapacity;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import dev.sca.multilayer.internal.working.FlowKey;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The difference between two plans, which may be for different networks. Flows and links are
 * matched by name.
 *
 * @since 1.0.0
 */
public final class PlanDiff {
  private final SavedPlan before;
  private final SavedPlan after;
  private final Map<FlowKey, FlowPlan> oldFlows;
  private final Map<FlowKey, FlowPlan> newFlows;

  private PlanDiff(SavedPlan before, SavedPlan after) {
    this.before = before;
    this.after = after;
    oldFlows = index(before);
    newFlows = index(after);
  }

  /** Compares an earlier plan with a later one. */
  public static PlanDiff between(SavedPlan before, SavedPlan after) {
    return new PlanDiff(before, after);
  }

  private static Map<FlowKey, FlowPlan> index(SavedPlan plan) {
    Map<FlowKey, FlowPlan> flows = new LinkedHashMap<>();
    plan.flows().forEach(flow -> flows.put(FlowKey.of(flow), flow));
    return flows;
  }

  /** Returns the flows that only the later plan has. */
  public List<FlowPlan> addedFlows() {
    return ImmutableList.copyOf(
        Maps.filterKeys(newFlows, key -> !oldFlows.containsKey(key)).values());
  }

  /** Returns the flows that only the earlier plan has. */
  public List<FlowPlan> removedFlows() {
    return ImmutableList.copyOf(
        Maps.filterKeys(oldFlows, key -> !newFlows.containsKey(key)).values());
  }

  /** Returns the flows of both plans whose working path or backup paths differ. */
  public List<Move> moves() {
    return oldFlows.entrySet().stream()
        .flatMap(
            old ->
                Optional.ofNullable(newFlows.get(old.getKey()))
                    .map(now -> new Move(old.getValue(), now))
                    .stream())
        .filter(move -> move.workingPathMoved() || move.backupsMoved())
        .collect(toImmutableList());
  }

  /** Returns the top links of both plans that ride other fibres now. */
  public List<String> movedLightpaths() {
    return ImmutableList.copyOf(
        Maps.difference(before.layout(), after.layout()).entriesDiffering().keySet());
  }

  /**
   * Returns whether both plans record the spare of a layer. Only that of the top links can be
   * missing, in a plan without its {@link SavedPlan#pooledTopSpare}. No spare is then listed as
   * added or freed there.
   *
   * @since 1.2.0
   */
  public boolean comparesSpare(Level level) {
    return spare(before, level).isPresent() && spare(after, level).isPresent();
  }

  /**
   * Returns the {@linkplain Plan#spareOn(Level, String) spare} that each link of a layer gains, for
   * those that gain any. See {@link #comparesSpare}.
   */
  public Map<String, Double> spareAdded(Level level) {
    return comparesSpare(level)
        ? excess(spare(after, level).orElseThrow(), spare(before, level).orElseThrow())
        : Map.of();
  }

  /** Returns the spare that each link of a layer no longer needs, for those that free any. */
  public Map<String, Double> spareFreed(Level level) {
    return comparesSpare(level)
        ? excess(spare(before, level).orElseThrow(), spare(after, level).orElseThrow())
        : Map.of();
  }

  /**
   * Returns, by link, the capacity that the later plan buys minus the capacity that the earlier
   * plan buys, for the links of a layer on which they differ. It is in the unit of the volumes, or
   * in channels for fibres that are counted so. The map is empty unless {@link #comparesPurchases}
   * is true.
   *
   * @since 1.2.0
   */
  public Map<String, Double> purchaseChange(Level level) {
    if (!comparesPurchases(level)) {
      return Map.of();
    }
    Map<String, Double> change =
        new LinkedHashMap<>(excess(bought(after, level), bought(before, level)));
    excess(bought(before, level), bought(after, level))
        .forEach((link, less) -> change.put(link, -less));
    return ImmutableMap.copyOf(change);
  }

  /**
   * Returns whether both plans state their purchases for a layer, and in the same unit.
   *
   * @since 1.2.0
   */
  public boolean comparesPurchases(Level level) {
    return unitOfOrder(before, level).isPresent()
        && unitOfOrder(before, level).equals(unitOfOrder(after, level));
  }

  private static Optional<FibreCapacity> unitOfOrder(SavedPlan plan, Level level) {
    if (plan.purchases().isEmpty()
        || !(plan.pricesBothLayers() || level == SchemeRules.of(plan.scheme()).measured())) {
      return Optional.empty();
    }
    return Optional.of(
        plan.fibreCapacity().filter(unit -> level == Level.BOTTOM).orElse(FibreCapacity.TRAFFIC));
  }

  private static Map<String, Double> bought(SavedPlan plan, Level level) {
    Map<String, Double> bought = new LinkedHashMap<>();
    plan.purchases().stream()
        .filter(purchase -> purchase.level() == level)
        .forEach(purchase -> bought.merge(purchase.link(), purchase.bought(), Double::sum));
    return bought;
  }

  /** Returns the later spare cost less the earlier. */
  public double spareCostChange() {
    return after.spareCost() - before.spareCost();
  }

  private static Optional<Map<String, Double>> spare(SavedPlan plan, Level level) {
    if (level == Level.BOTTOM) {
      return Optional.of(plan.bottomSpare());
    }
    return SchemeRules.of(plan.scheme()).poolsTopSpare()
        ? plan.pooledTopSpare()
        : Optional.of(plan.topSpare());
  }

  private static Map<String, Double> excess(Map<String, Double> more, Map<String, Double> less) {
    ImmutableMap.Builder<String, Double> excess = ImmutableMap.builder();
    more.forEach(
        (link, spare) -> {
          double change =
              Decimals.of(spare).subtract(Decimals.of(less.getOrDefault(link, 0.0))).doubleValue();
          if (change > 0) {
            excess.put(link, change);
          }
        });
    return excess.buildOrThrow();
  }

  @Override
  public String toString() {
    return Text.count(addedFlows().size(), "flow")
        + " added, "
        + removedFlows().size()
        + " removed, "
        + moves().size()
        + " moved; spare cost "
        + Text.number(before.spareCost())
        + " to "
        + Text.number(after.spareCost())
        + (before.purchases().isEmpty() || after.purchases().isEmpty()
            ? ""
            : "; purchase cost "
                + Text.number(before.purchaseCost())
                + " to "
                + Text.number(after.purchaseCost())
                + (before.pricesBothLayers() == after.pricesBothLayers()
                    ? ""
                    : " (only the "
                        + (after.pricesBothLayers() ? "later" : "earlier")
                        + " covers both layers)"));
  }

  /**
   * One flow in both plans.
   *
   * @since 1.0.0
   */
  public static final class Move {
    private final FlowPlan before;
    private final FlowPlan after;

    private Move(FlowPlan before, FlowPlan after) {
      this.before = before;
      this.after = after;
    }

    /** Returns the flow in the earlier plan. */
    public FlowPlan before() {
      return before;
    }

    /** Returns the flow in the later plan. */
    public FlowPlan after() {
      return after;
    }

    /** Returns whether the working path differs. */
    public boolean workingPathMoved() {
      return !before.workingPath().equals(after.workingPath());
    }

    /**
     * Returns whether the flow has other backup paths, or takes another in a failure that both
     * plans cover.
     */
    public boolean backupsMoved() {
      return !paths(before).equals(paths(after))
          || !Maps.difference(pathsByFailure(before), pathsByFailure(after))
              .entriesDiffering()
              .isEmpty();
    }

    private static Map<String, Set<List<String>>> pathsByFailure(FlowPlan flow) {
      Map<String, Set<List<String>>> paths = new HashMap<>();
      for (Backup backup : flow.backups()) {
        for (String failure : backup.failures()) {
          paths.computeIfAbsent(failure, key -> new HashSet<>()).add(backup.path());
        }
      }
      return paths;
    }

    private static Set<List<String>> paths(FlowPlan flow) {
      return flow.backups().stream().map(Backup::path).collect(toImmutableSet());
    }

    @Override
    public String toString() {
      return after
          + ":"
          + (workingPathMoved()
              ? " working " + before.workingPath() + " to " + after.workingPath()
              : "")
          + (backupsMoved() ? " backups " + paths(before) + " to " + paths(after) : "");
    }
  }
}
