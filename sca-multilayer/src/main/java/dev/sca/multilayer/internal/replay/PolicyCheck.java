package dev.sca.multilayer.internal.replay;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import dev.sca.core.BackupLimits;
import dev.sca.core.BackupRequest;
import dev.sca.core.Demand;
import dev.sca.core.Failure;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.policy.PolicyContract;
import dev.sca.core.internal.policy.PolicyNames;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.SavedPlan;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Asks each flow's policy again, and checks that the plan gives at least what the policy asks for.
 * It runs only on a plan that has no other fault in its flows.
 */
final class PolicyCheck {
  private final ReplayNetwork net;
  private final SavedPlan plan;
  private final LimitCheck limits;
  private final Verdict verdict;
  private final ReplayScheme rules;
  private final PolicyContract contract;
  private final Supplier<Network> routed = Suppliers.memoize(this::withLayout);
  private final List<Failure> failures;
  private final Map<String, ReplayNetwork.Damage> damage = new HashMap<>();

  /** For each layer and link, the indexes of the failures that take it down. */
  private final Map<Level, List<IntArrayList>> cutBy = new EnumMap<>(Level.class);

  private final Map<List<Object>, BitSet> reached = new HashMap<>();
  private final Set<String> classesWithUnknownPolicy = new LinkedHashSet<>();
  private final Set<String> needlesslySplit = new LinkedHashSet<>();
  private final Set<String> lostByUnknownLimits = new LinkedHashSet<>();
  private final Set<String> restoredOnlyBelow = new LinkedHashSet<>();

  PolicyCheck(
      ReplayNetwork net,
      SavedPlan plan,
      LimitCheck limits,
      Collection<Failure> planned,
      Verdict verdict) {
    this.net = net;
    this.plan = plan;
    this.limits = limits;
    this.verdict = verdict;
    rules = ReplayScheme.of(plan);
    contract = new PolicyContract(net.network());
    failures = List.copyOf(planned);
    failures.forEach(failure -> damage.put(failure.id(), net.damage(failure)));
    for (Level level : Level.values()) {
      List<IntArrayList> links =
          Stream.generate(IntArrayList::new).limit(net.links(level).size()).toList();
      for (int k = 0; k < failures.size(); k++) {
        for (int link : damageOf(failures.get(k)).in(level).stream().toArray()) {
          links.get(link).add(k);
        }
      }
      cutBy.put(level, links);
    }
  }

  /**
   * Checks every flow whose policy may be asked, and returns whether every flow's policy is known.
   *
   * @param fallback the policy of the flows to which the network gives none, if it is known
   */
  boolean check(
      List<ValidatedFlow> flows,
      Optional<RestorationPolicy> fallback,
      Predicate<RestorationPolicy> mayAsk) {
    Map<RestorationPolicy, Boolean> askable = new HashMap<>();
    List<String> unknown = new ArrayList<>();
    for (ValidatedFlow flow : flows) {
      Demand demand = flow.demand();
      Optional<RestorationPolicy> given =
          demand.policy().or(() -> demand.serviceClass().map(net.network().classPolicies()::get));
      Optional<String> added =
          plan.addedSettings().flatMap(all -> demand.serviceClass().map(all.classPolicies()::get));
      Optional<RestorationPolicy> policy =
          given.or(() -> added.isPresent() ? PolicyNames.parse(added.get()) : fallback);
      if (flow.volume() == 0 || rules.hasNoBackups(flow.kind())) {
        continue;
      }
      if (policy.isEmpty()) {
        unknown.add(demand.id());
      } else if (askable.computeIfAbsent(policy.get(), mayAsk::test)) {
        breach(flow, policy.get())
            .ifPresent(
                breach -> {
                  // A plan of release 1.0.0 does not record class policies given by flags.
                  if (given.isEmpty()
                      && demand.serviceClass().isPresent()
                      && plan.addedSettings().isEmpty()) {
                    classesWithUnknownPolicy.add(demand.serviceClass().get());
                  } else {
                    verdict.fault(
                        "The "
                            + flow.plan()
                            + " has policy "
                            + Text.quote(policy.get().name())
                            + ", yet "
                            + breach
                            + ".");
                  }
                });
      }
    }
    verdict.caveat(
        "The plan names a policy that is neither built in nor in the network, so what it asks was not checked for ",
        unknown,
        ".");
    verdict.caveat(
        "The network gives no policy to class ",
        plan.addedSettings().stream()
            .flatMap(all -> all.classPolicies().keySet().stream())
            .filter(name -> !net.network().classPolicies().containsKey(name))
            .toList(),
        ", so the one that the plan was given is taken on its word.");
    verdict.caveat(
        "The network gives no policy to class ",
        classesWithUnknownPolicy,
        ", which the plan protects otherwise than by its own, "
            + Text.quote(plan.restoration())
            + ".");
    verdict.caveat(
        "One backup could serve where the plan keeps several, for ", needlesslySplit, ".");
    verdict.caveat(
        "Only limits that the network does not give make the plan lose ", lostByUnknownLimits, ".");
    verdict.caveat(
        "The policy asks for a backup in the top layer, and in some failures the plan relies on restored lightpaths alone, for ",
        restoredOnlyBelow,
        ".");
    return unknown.isEmpty()
        && classesWithUnknownPolicy.isEmpty()
        && lostByUnknownLimits.isEmpty()
        && restoredOnlyBelow.isEmpty();
  }

  private Optional<String> breach(ValidatedFlow flow, RestorationPolicy policy) {
    ListMultimap<String, Integer> backupsOf = ArrayListMultimap.create();
    for (int b = 0; b < flow.backups().size(); b++) {
      for (String failure : flow.plan().backups().get(b).failures()) {
        backupsOf.put(failure, b);
      }
    }
    Map<String, Loss> lossOf = Maps.uniqueIndex(flow.plan().losses(), Loss::failure);
    ReplayFlow view =
        new ReplayFlow(flow, survivable(flow, backupsOf.keySet()), net, routed, this::damageOf);
    List<BackupRequest> bypasses = new ArrayList<>();
    for (BackupRequest request : contract.requests(policy, view)) {
      Optional<String> breach = Optional.empty();
      if (request.isBypass()) {
        bypasses.add(request);
        breach = bypassBreach(flow, request, backupsOf);
      } else if (request.share() > 0) {
        breach = breach(flow, request, backupsOf, lossOf);
      }
      if (breach.isPresent()) {
        return breach;
      }
    }
    return bypasses.isEmpty()
        ? Optional.empty()
        : needlessLoss(flow, bypasses, backupsOf.keySet(), lossOf);
  }

  /**
   * Checks that one backup with the ends of a bypass serves all of its failures that are served.
   */
  private Optional<String> bypassBreach(
      ValidatedFlow flow, BackupRequest request, ListMultimap<String, Integer> backupsOf) {
    int used = -1;
    for (Failure failure : request.failures()) {
      List<Integer> taken = backupsOf.get(failure.id());
      if (taken.isEmpty()) {
        continue;
      }
      int b = taken.stream().filter(i -> hasEnds(flow, i, request)).findFirst().orElse(-1);
      if (b < 0 || (used >= 0 && b != used)) {
        return Optional.of(
            "it has "
                + (b < 0 ? "no bypass" : "a second bypass")
                + " from "
                + Text.quote(request.from().orElseThrow())
                + " to "
                + Text.quote(request.to().orElseThrow())
                + " for "
                + Text.quote(failure.id()));
      }
      used = b;
    }
    return used < 0 ? Optional.empty() : backupBreach(flow, used, request);
  }

  private static boolean hasEnds(ValidatedFlow flow, int b, BackupRequest request) {
    Backup backup = flow.plan().backups().get(b);
    String from = flow.from().name();
    String to = flow.to().name();
    return backup.from().orElse(from).equals(request.from().orElse(from))
        && backup.to().orElse(to).equals(request.to().orElse(to));
  }

  /** Looks for a failure that is not served, although all its bypasses could serve it as well. */
  private Optional<String> needlessLoss(
      ValidatedFlow flow,
      List<BackupRequest> bypasses,
      Set<String> served,
      Map<String, Loss> lossOf) {
    List<Failure> unserved =
        bypasses.stream()
            .flatMap(r -> r.failures().stream())
            .filter(f -> !served.contains(f.id()))
            .distinct()
            .toList();
    for (Failure failure : unserved) {
      Predicate<BackupLimits> couldServe =
          more ->
              bypasses.stream()
                  .filter(request -> request.failures().contains(failure))
                  .allMatch(request -> couldServe(flow, request, served, failure, more));
      Loss loss = lossOf.get(failure.id());
      if (!couldServe.test(BackupLimits.none())) {
        continue;
      }
      if (loss == null) {
        restoredOnlyBelow.add(flow.plan().id());
      } else if (!couldServe.test(loss.limits())) {
        lostByUnknownLimits.add(flow.plan().id());
      } else {
        return Optional.of("it is given up in " + Text.quote(failure.id()));
      }
    }
    return Optional.empty();
  }

  private boolean couldServe(
      ValidatedFlow flow,
      BackupRequest bypass,
      Set<String> served,
      Failure added,
      BackupLimits more) {
    BitSet down = new BitSet();
    bypass.failures().stream()
        .filter(failure -> served.contains(failure.id()) || failure.equals(added))
        .forEach(failure -> down.or(damageOf(failure).in(flow.level())));
    List<String> nodes = net.layer(flow.level()).nodesOf(flow.working());
    Bypass stretch =
        Bypass.between(
                net,
                flow.level(),
                flow.demand(),
                nodes,
                bypass.from().orElseThrow(),
                bypass.to().orElseThrow())
            .orElseThrow();
    return limits.hasBackup(
        flow.over(stretch),
        down,
        net.network().limits().and(flow.demand().limits()).and(bypass.limits()).and(more));
  }

  private Optional<String> breach(
      ValidatedFlow flow,
      BackupRequest request,
      ListMultimap<String, Integer> backupsOf,
      Map<String, Loss> lossOf) {
    BackupLimits asked = net.network().limits().and(flow.demand().limits()).and(request.limits());
    BitSet used = new BitSet();
    for (Failure failure : request.failures()) {
      Integer backup = Iterables.getFirst(backupsOf.get(failure.id()), null);
      Loss loss = lossOf.get(failure.id());
      if (backup != null) {
        if (!hasEnds(flow, backup, request)) {
          return Optional.of("it has a bypass where an end-to-end backup is asked for");
        }
        used.set(backup);
      } else if (limits.hasBackup(flow, damageOf(failure).in(flow.level()), asked)) {
        if (loss == null) {
          // The builder's limits may explain this, but only a loss would record them.
          restoredOnlyBelow.add(flow.plan().id());
        } else if (loss.cause() == LossCause.LIMITS) {
          lostByUnknownLimits.add(flow.plan().id());
        } else {
          return Optional.of("it is given up in " + Text.quote(failure.id()));
        }
      }
    }
    for (int b = used.nextSetBit(0); b >= 0; b = used.nextSetBit(b + 1)) {
      Optional<String> weaker = backupBreach(flow, b, request);
      if (weaker.isPresent()) {
        return weaker;
      }
    }
    if (used.cardinality() > 1) {
      BitSet down = new BitSet();
      request.failures().stream()
          .filter(f -> backupsOf.containsKey(f.id()))
          .forEach(f -> down.or(damageOf(f).in(flow.level())));
      if (limits.hasBackup(
          flow, down, asked.and(flow.plan().backups().get(used.nextSetBit(0)).limits()))) {
        if (!flow.plan().isSplit()) {
          return Optional.of("it has several backups where one is asked for, and one could serve");
        }
        needlesslySplit.add(flow.plan().id());
      }
    }
    return Optional.empty();
  }

  private Optional<String> backupBreach(ValidatedFlow flow, int b, BackupRequest request) {
    Backup backup = flow.plan().backups().get(b);
    if (backup.share() < request.share()) {
      return Optional.of("a backup restores only " + Text.percent(backup.share()) + " of it");
    }
    if (request.isDedicated() && !backup.isDedicated()) {
      return Optional.of("a backup shares its spare");
    }
    if (backup.releasesStubs() && !request.releasesStubs()) {
      return Optional.of("a backup counts on released stubs");
    }
    if (!request.route().orElse(backup.path()).equals(backup.path())) {
      return Optional.of("a backup leaves the route that it is pinned to");
    }
    return limits.allowsBackup(
            flow.over(flow.bypasses().get(b)), flow.backups().get(b), request.limits())
        ? Optional.empty()
        : Optional.of("a backup breaks the policy's limits: " + request.limits());
  }

  /** Lists the failures that hit a flow and leave it a path, in order along its working path. */
  private List<Failure> survivable(ValidatedFlow flow, Set<String> served) {
    List<Failure> found = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int link : flow.working().links()) {
      IntArrayList cuts = requireNonNull(cutBy.get(flow.level())).get(link);
      for (int i = 0; i < cuts.size(); i++) {
        Failure failure = failures.get(cuts.getInt(i));
        if (!seen.get(cuts.getInt(i))
            && (served.contains(failure.id()) || hasPath(flow, failure))) {
          found.add(failure);
        }
        seen.set(cuts.getInt(i));
      }
    }
    return Collections.unmodifiableList(found);
  }

  private boolean hasPath(ValidatedFlow flow, Failure failure) {
    return reached
        .computeIfAbsent(
            List.of(flow.level(), flow.from().name(), failure),
            key ->
                net.layer(flow.level())
                    .reachedFrom(flow.from(), damageOf(failure).in(flow.level())))
        .intersects(flow.to().nodes());
  }

  private ReplayNetwork.Damage damageOf(Failure failure) {
    return requireNonNull(damage.get(failure.id()));
  }

  private Network withLayout() {
    Network network = net.network();
    return network
        .top()
        .map(
            top ->
                top.withLinks(
                    top.links().stream()
                        .map(l -> l.withRoute(requireNonNull(plan.layout().get(l.id()))))
                        .toList()))
        .map(top -> network.toBuilder().topLayer(top).build())
        .orElse(network);
  }
}
