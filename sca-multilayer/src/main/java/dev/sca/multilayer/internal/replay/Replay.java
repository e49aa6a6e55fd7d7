package dev.sca.multilayer.internal.replay;

import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.policy.PolicyNames;
import dev.sca.multilayer.SavedPlan;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Replays a plan failure by failure, and recomputes all that it states.
 *
 * <p>It reads only the network and the plan's names, and shares no code with the solvers or with
 * the classes that made the plan, so a fault in them cannot hide itself. Immutable once made.
 */
public final class Replay {
  private final NetworkView net;
  private final SavedPlan plan;
  private final PoolRules rules;
  private final LimitCheck limits;
  private final Script script;
  private final Capacity capacity;
  private final Verdict verdict;

  private List<Equipment> terms = List.of();
  private boolean policiesKnown;
  private double[] surplus = new double[0];

  private Replay(
      NetworkView net, SavedPlan plan, LimitCheck limits, Script script, Verdict verdict) {
    this.net = net;
    this.plan = plan;
    this.limits = limits;
    this.script = script;
    this.verdict = verdict;
    rules = PoolRules.of(plan);
    capacity = new Capacity(net, plan, script.flows());
  }

  /**
   * Replays a plan from anywhere, under the policies that the network gives and the one that the
   * plan names.
   */
  public static Replay of(Network network, SavedPlan plan) {
    return run(network, plan, PolicyNames.parse(plan.restoration()), policy -> true);
  }

  /**
   * Replays a plan that was just made under a policy. A policy that declares no traits is not asked
   * a second time.
   */
  public static Replay ofFresh(Network network, SavedPlan plan, RestorationPolicy policy) {
    return run(network, plan, Optional.of(policy), asked -> asked.traits().isPresent());
  }

  private static Replay run(
      Network network,
      SavedPlan plan,
      Optional<RestorationPolicy> fallback,
      Predicate<RestorationPolicy> mayAsk) {
    Verdict verdict = Verdict.none();
    NetworkView net = new NetworkView(network, plan, verdict);
    ClaimAudit claims = new ClaimAudit(net, plan, verdict);
    claims.auditQuestion();
    LimitCheck limits = new LimitCheck(net);
    Script script = Script.of(net, plan, new Roster(net, limits, verdict).walk(plan), verdict);
    Replay replay = new Replay(net, plan, limits, script, verdict);
    replay.playEveryFailure();
    if (verdict.faults().isEmpty()) {
      replay.policiesKnown =
          new PolicyAudit(net, plan, limits, script.planned(), verdict)
              .audit(script.flows(), fallback, mayAsk);
    }
    claims.auditCosts(replay.capacity);
    replay.terms = Terms.of(net, plan, verdict);
    new PurchaseAudit(net, plan, replay.capacity, replay.terms, verdict).audit();
    if (verdict.faults().isEmpty()) {
      replay.surplus = Supply.surplus(net, plan, replay.capacity, replay.terms);
    }
    return replay;
  }

  private void playEveryFailure() {
    Set<String> savedBelow = new LinkedHashSet<>();
    for (Failure failure : script.planned()) {
      FailureRun run = new FailureRun(net, rules, limits, script, failure, verdict).run();
      capacity.record(failure.id(), run.loads());
      run.savedBelow().forEach(flow -> savedBelow.add(flow.id()));
    }
    verdict.caveat(
        "The plan lists losses that are none, since restored lightpaths hide those failures, for ",
        savedBelow,
        ".");
  }

  public Verdict verdict() {
    return verdict;
  }

  /** Returns the equipment that holds for each link of the priced layer. */
  public List<Equipment> terms() {
    return terms;
  }

  /** Returns what happens in a failure, planned or not. The replay must have found no fault. */
  public Aftermath aftermath(Failure failure) {
    FailureRun run = new FailureRun(net, rules, limits, script, failure, Verdict.none()).run();
    return run.aftermath(
        capacity.lacks(run.loads(), failure.id(), surplus, run.outOfService(rules.priced())));
  }

  /** Returns the plan as plain numbers. The replay must have found no fault. */
  public Playbook playbook() {
    return new Playbook(net, plan, script, capacity, surplus);
  }

  /**
   * Returns whether the network and the plan between them tell the policy of every flow, and the
   * limits behind every loss.
   */
  public boolean arePoliciesKnown() {
    return policiesKnown;
  }
}
