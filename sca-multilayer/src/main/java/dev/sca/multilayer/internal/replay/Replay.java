package dev.sca.multilayer.internal.replay;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.policy.PolicyNames;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.SparePool;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Replays a plan failure by failure, and recomputes all that it states.
 *
 * <p>It reads only the network and the plan's names, and shares no code with the solvers or with
 * the classes that made the plan, so a fault in them cannot hide itself. Immutable once made.
 */
public final class Replay {
  private final ReplayNetwork net;
  private final SavedPlan plan;
  private final ReplayScheme rules;
  private final LimitCheck limits;
  private final FailureActions actions;
  private final LinkCapacities capacity;
  private final Verdict verdict;

  private List<Equipment> linkEquipment = List.of();
  private boolean policiesKnown;
  private @Nullable SpareCheck spare;

  /** The capacities in which each top link is a pool of its own, where the top links need that. */
  private LinkCapacities topCapacity;

  private Replay(
      ReplayNetwork net,
      SavedPlan plan,
      LimitCheck limits,
      FailureActions actions,
      Verdict verdict,
      boolean dedicatedApart) {
    this.net = net;
    this.plan = plan;
    this.limits = limits;
    this.actions = actions;
    this.verdict = verdict;
    rules = ReplayScheme.of(plan);
    capacity = new LinkCapacities(net, plan, rules, actions.flows(), dedicatedApart);
    topCapacity = capacity;
  }

  /**
   * Replays a plan from anywhere, under the policies that the network gives and the one that the
   * plan names.
   */
  public static Replay of(Network network, SavedPlan plan) {
    Optional<RestorationPolicy> named = PolicyNames.parse(plan.restoration());
    Replay pooled = run(network, plan, named, policy -> true, false);
    if (pooled.verdict.faults().isEmpty() || !mayReserveDedicatedApart(plan)) {
      return pooled;
    }
    Replay apart = run(network, plan, named, policy -> true, true);
    return apart.verdict.faults().isEmpty() ? apart : pooled;
  }

  /**
   * Plans of release 1.1.0 give the dedicated backups of both layers one reserve on a fibre. That
   * is sound, and where the layers have separate pools and peak in different directions or periods,
   * it can take less spare.
   */
  private static boolean mayReserveDedicatedApart(SavedPlan plan) {
    return ReplayScheme.of(plan).topPool() == SparePool.CROSS_LAYER
        && plan.flows().stream()
            .flatMap(flow -> flow.backups().stream())
            .anyMatch(Backup::isDedicated);
  }

  /**
   * Replays a plan that was just made under a policy. A policy that declares no traits is not asked
   * a second time.
   */
  public static Replay ofFresh(Network network, SavedPlan plan, RestorationPolicy policy) {
    return run(network, plan, Optional.of(policy), asked -> asked.traits().isPresent(), false);
  }

  private static Replay run(
      Network network,
      SavedPlan plan,
      Optional<RestorationPolicy> fallback,
      Predicate<RestorationPolicy> mayAsk,
      boolean dedicatedApart) {
    Verdict verdict = Verdict.none();
    ReplayNetwork net = new ReplayNetwork(network, plan, verdict);
    StatedFiguresCheck claims = new StatedFiguresCheck(net, plan, verdict);
    claims.checkSettings();
    LimitCheck limits = new LimitCheck(net);
    FailureActions actions =
        FailureActions.of(net, plan, new FlowValidator(net, limits, verdict).walk(plan), verdict);
    Replay replay = new Replay(net, plan, limits, actions, verdict, dedicatedApart);
    double[] topLoads = replay.checkEveryFailure();
    DiversityCheck.check(net, plan, actions, verdict);
    if (verdict.faults().isEmpty()) {
      replay.policiesKnown =
          new PolicyCheck(net, plan, limits, actions.planned(), verdict)
              .check(actions.flows(), fallback, mayAsk);
    }
    claims.checkCosts(replay.capacity);
    replay.linkEquipment = EffectiveEquipment.of(net, plan, verdict);
    double[] loads =
        new PurchaseCheck(net, plan, replay.capacity, replay.linkEquipment, verdict)
            .check(topLoads);
    if (verdict.faults().isEmpty()) {
      replay.spare = replay.spareCheck(loads, topLoads);
    }
    return replay;
  }

  /** Returns the check of what the links of both layers can carry, given their planned loads. */
  private SpareCheck spareCheck(double[] measuredLoads, double[] topLoads) {
    Map<Level, double[]> surplus = new EnumMap<>(Level.class);
    surplus.put(rules.measured(), UsableCapacity.surplus(net, plan, measuredLoads, linkEquipment));
    SpareCheck.TopLinks top = null;
    if (rules.measured() == Level.TOP) {
      surplus.put(Level.BOTTOM, UsableCapacity.fibreSurplus(net, plan, capacity, linkEquipment));
    } else if (isTopEquipped()) {
      top =
          new SpareCheck.TopLinks(
              topCapacity, UsableCapacity.unmeasured(net, plan, Level.TOP, topLoads));
    }
    return new SpareCheck(net, capacity, rules.measured(), surplus, top);
  }

  private boolean isTopEquipped() {
    return net.links(Level.TOP).stream()
        .anyMatch(link -> !link.equipment().equals(Equipment.none()));
  }

  /** Returns a simulator that loads all that the spare check looks at. */
  private RestorationSimulator newSimulator() {
    return new RestorationSimulator(net, rules, actions, isTopEquipped());
  }

  /** Returns the load that each top link must hold, which is needed only where it has equipment. */
  private double[] checkEveryFailure() {
    Set<String> restoredBelow = new LinkedHashSet<>();
    RestorationSimulator simulator = new RestorationSimulator(net, rules, actions);
    Optional<PooledTopSpareCheck> topSpare =
        plan.pooledTopSpare().isPresent() || (isTopEquipped() && rules.topPool() != SparePool.TOP)
            ? Optional.of(new PooledTopSpareCheck(net, plan, actions))
            : Optional.empty();
    for (Failure failure : actions.planned()) {
      FailureCheck run =
          new FailureCheck(net, rules, limits, actions, simulator, failure, verdict).run();
      capacity.record(failure.id(), simulator.loads());
      run.restoredBelow().forEach(flow -> restoredBelow.add(flow.id()));
      topSpare.ifPresent(check -> check.record(failure, run));
    }
    if (verdict.faults().isEmpty() && plan.pooledTopSpare().isPresent()) {
      topSpare.ifPresent(check -> check.check(verdict));
    }
    verdict.caveat(
        "The plan lists losses that are none, since restored lightpaths hide those failures, for ",
        restoredBelow,
        ".");
    topSpare.ifPresent(check -> topCapacity = check.capacity());
    double[] loads = capacity.working(Level.TOP);
    double[] held = capacity.spare(Level.TOP);
    Arrays.setAll(loads, l -> loads[l] + held[l]);
    return topSpare
        .filter(check -> rules.topPool() != SparePool.TOP)
        .map(PooledTopSpareCheck::worstLoads)
        .orElse(loads);
  }

  public Verdict verdict() {
    return verdict;
  }

  /** Returns the equipment of each link of the measured layer. */
  public List<Equipment> linkEquipment() {
    return linkEquipment;
  }

  /**
   * Returns the part of each purchase's load that is traffic. The rest is the capacity that top
   * links take from a fibre, whatever they carry.
   */
  public ToDoubleFunction<Purchase> trafficOfPurchases() {
    double[] own = capacity.ownLoadOfFibres();
    return purchase ->
        purchase.level() == Level.BOTTOM && PurchaseCheck.isLayered(plan)
            ? own[net.layer(Level.BOTTOM).link(purchase.link())]
            : purchase.load();
  }

  /** Returns what happens in a failure, planned or not. The replay must have found no fault. */
  public FailureOutcome outcome(Failure failure) {
    RestorationSimulator simulator = newSimulator();
    FailureCheck run =
        new FailureCheck(net, rules, limits, actions, simulator, failure, Verdict.none()).run();
    SpareCheck check = requireNonNull(spare);
    BitSet down = run.outOfService(rules.measured());
    return run.outcome(
        check.shortfalls(simulator.loads(), failure.id(), run::outOfService),
        check.inUse(simulator.loads(), down));
  }

  /** Returns the plan for the availability analysis. The replay must have found no fault. */
  public IndexedPlan indexed() {
    return new IndexedPlan(net, plan, actions, requireNonNull(spare), newSimulator());
  }

  /**
   * Returns whether the network or the plan gives every flow's policy and the limits of every loss.
   */
  public boolean arePoliciesKnown() {
    return policiesKnown;
  }
}
