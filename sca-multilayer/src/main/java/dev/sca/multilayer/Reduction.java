package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.sca.core.BackupLimits;
import dev.sca.core.BackupRequest;
import dev.sca.core.Demand;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.policy.PolicyContract;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Release;
import dev.sca.core.internal.problem.Request;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Asks each flow's policy for its backups, and turns them into the reduced {@link Problem} and
 * back.
 */
final class Reduction {
  /** A backup whose path the solver is yet to choose. */
  private record Pending(int request, int[] failures, BackupRequest asked, BackupLimits limits) {}

  private record Draft(RoutedFlow flow, FlowPlan.Builder plan, List<Pending> backups) {}

  private final Question question;
  private final WorkingNetwork working;
  private final Topology topology;
  private final SpareRows pools;
  private final LimitRules rules;
  private final PolicyContract contract;
  private final EarlierPlan earlier;
  private final Map<Level, ShortestPaths> routers;
  private final Map<Level, double[]> weights;
  private final List<Draft> drafts = new ArrayList<>();
  private final List<Request> requests = new ArrayList<>();
  private final List<Request> relaxed = new ArrayList<>();
  private final List<Release> releases = new ArrayList<>();
  private boolean anySplit;

  Reduction(Question question, WorkingNetwork working) {
    this.question = question;
    this.working = working;
    topology = working.overlay.topology;
    pools = new SpareRows(working.overlay, question.scheme());
    rules = new LimitRules(working.overlay);
    contract = new PolicyContract(question.network());
    earlier = new EarlierPlan(question);
    routers =
        Maps.toMap(
            EnumSet.allOf(Level.class), level -> new ShortestPaths(topology.layer(level).graph));
    weights =
        Maps.toMap(
            EnumSet.allOf(Level.class),
            level -> WorkingPathChooser.withTieBreak(working.overlay.cost(level)));
    working.flows.forEach(this::add);
  }

  /**
   * Returns the problem. Its last column stands for no failure, and holds the dedicated backups.
   */
  Problem problem(Pricing pricing) {
    return new Problem(
        pricing.tariffs,
        pools.resources(),
        topology.failures.size() + 1,
        requests,
        releases,
        anySplit ? relaxed : null);
  }

  private boolean isRestoredBelow(RoutedFlow flow) {
    return flow.kind() == FlowKind.TOP && question.scheme() == Scheme.BOTTOM;
  }

  private void add(RoutedFlow flow) {
    Draft draft =
        new Draft(
            flow,
            FlowPlan.builder(flow.kind(), flow.id(), flow.volume(), flow.workingPath()),
            new ArrayList<>(1));
    drafts.add(draft);
    if (flow.volume() == 0 || isRestoredBelow(flow)) {
      return;
    }
    for (int k : flow.fatal) {
      lose(draft, k, flow.causeOf(k), BackupLimits.none());
    }
    BackupLimits limits =
        question
            .network()
            .limits()
            .and(flow.demand().map(Demand::limits).orElse(BackupLimits.none()));
    for (BackupRequest asked :
        contract.requests(flow.demand().map(question::policyOf).orElse(question.policy()), flow)) {
      int[] failures = new int[asked.failures().size()];
      Arrays.setAll(failures, i -> topology.failure(asked.failures().get(i).id()));
      if (asked.share() > 0) {
        protect(draft, asked, limits.and(asked.limits()), failures);
      } else {
        for (int k : failures) {
          lose(draft, k, LossCause.UNPROTECTED, BackupLimits.none());
        }
      }
    }
  }

  private void lose(Draft draft, int failure, LossCause cause, BackupLimits limits) {
    draft.plan.loss(topology.failures.get(failure).id(), cause, limits);
  }

  private void protect(Draft draft, BackupRequest asked, BackupLimits limits, int[] failures) {
    RoutedFlow flow = draft.flow;
    BitSet barred = rules.barred(flow, limits);
    PathLimit limit = rules.limit(flow, limits);
    Function<int[], Optional<Request>> serve = group -> request(flow, asked, group, barred, limit);
    Optional<Request> whole = serve.apply(failures);
    if (whole.isEmpty()) {
      IntArrayList within = new IntArrayList();
      List<Request> singles = new ArrayList<>();
      for (int k : failures) {
        serve
            .apply(new int[] {k})
            .ifPresentOrElse(
                single -> {
                  within.add(k);
                  singles.add(single);
                },
                () -> lose(draft, k, LossCause.LIMITS, limits));
      }
      int[] rest = within.toIntArray();
      if (rest.length == 0) {
        return;
      }
      if (serve.apply(rest).isPresent()) {
        protect(draft, asked, limits, rest);
        return;
      }
      for (int[] group : FailureSplitter.split(rest, g -> serve.apply(g).isPresent())) {
        enter(draft, asked, limits, group, serve.apply(group).orElseThrow());
      }
      draft.plan.split(true);
      anySplit = true;
      // Any split serves each failure somehow, and dedicated spare for one of them is part of the
      // bill.
      relaxed.addAll(asked.isDedicated() ? singles.subList(0, 1) : singles);
    } else {
      relaxed.add(enter(draft, asked, limits, failures, whole.get()));
    }
  }

  /** Returns the request for one backup, starting on its cheapest path, unless it has none. */
  private Optional<Request> request(
      RoutedFlow flow, BackupRequest asked, int[] failures, BitSet barred, PathLimit limit) {
    Level level = flow.kind().level();
    BitSet avoided = working.impact(level).tabu(failures);
    avoided.or(barred);
    int[] tabu = BitMatrix.indices(avoided);
    ShortestPaths router = requireNonNull(routers.get(level));
    router.weigh(requireNonNull(weights.get(level)), tabu);
    if (router.route(flow.source, flow.target, ShortestPaths.NONE, limit) == ShortestPaths.NONE) {
      return Optional.empty();
    }
    int[] columns = asked.isDedicated() ? new int[] {topology.failures.size()} : failures.clone();
    Arrays.sort(columns);
    return Optional.of(
        new Request(
            pools.of(flow.kind(), asked.isDedicated()),
            flow.source,
            flow.target,
            Decimals.share(flow.volume(), asked.share()),
            columns,
            tabu,
            limit,
            router.path(),
            Request.Origin.FRESH));
  }

  private Request enter(
      Draft draft, BackupRequest asked, BackupLimits limits, int[] failures, Request fresh) {
    RoutedFlow flow = draft.flow;
    Request request =
        question.earlier() == null
            ? fresh
            : earlier.reuse(fresh, flow, topology.failureNames(failures));
    draft.backups.add(new Pending(requests.size(), failures, asked, limits));
    requests.add(request);
    FailureImpact impact = working.impact(flow.kind().level());
    for (int i = 0; i < failures.length && asked.releasesStubs(); i++) {
      int k = failures[i];
      releases.add(
          new Release(
              request.drawGraph(),
              k,
              Arrays.stream(flow.working).filter(link -> !impact.isDown(k, link)).toArray(),
              flow.volume()));
    }
    return request;
  }

  /** Returns every flow with the paths that a solver chose. Call it once. */
  List<FlowPlan> flows(int[][] paths) {
    for (Draft draft : drafts) {
      for (Pending pending : draft.backups) {
        IndexedLayer layer = draft.flow.layer();
        Backup backup =
            Backup.of(
                    layer.names(
                        layer.graph.withoutLoops(draft.flow.source, paths[pending.request])),
                    topology.failureNames(pending.failures))
                .withShare(pending.asked.share())
                .withLimits(pending.limits);
        draft.plan.backup(
            pending.asked.isDedicated()
                ? backup.withDedicatedSpare()
                : pending.asked.releasesStubs() ? backup.withStubRelease() : backup);
      }
    }
    Map<String, List<Loss>> lightpathLosses = new HashMap<>();
    for (Draft draft : drafts) {
      if (draft.flow.kind() == FlowKind.LIGHTPATH) {
        lightpathLosses.put(draft.flow.id(), draft.plan.build().losses());
      }
    }
    for (Draft draft : drafts) {
      if (isRestoredBelow(draft.flow) && draft.flow.volume() > 0) {
        inheritLosses(draft, lightpathLosses);
      }
    }
    return drafts.stream().map(draft -> draft.plan.build()).toList();
  }

  /** Gives a top demand the failures that the bottom layer cannot hide from it. */
  private void inheritLosses(Draft draft, Map<String, List<Loss>> lightpathLosses) {
    RoutedFlow flow = draft.flow;
    Set<String> lost = new HashSet<>();
    for (int k : working.impact(Level.TOP).hitting(flow.working)) {
      if (Arrays.stream(flow.working).anyMatch(topology.cuts.get(k).topLinks()::get)) {
        lost.add(topology.failures.get(k).id());
        lose(
            draft,
            k,
            flow.causeOf(k) == LossCause.END_DOWN
                ? LossCause.END_DOWN
                : LossCause.ABOVE_BOTTOM_LAYER,
            BackupLimits.none());
      }
    }
    for (String link : flow.workingPath()) {
      for (Loss loss : lightpathLosses.getOrDefault(link, List.of())) {
        if (lost.add(loss.failure())) {
          draft.plan.loss(loss.failure(), loss.cause(), loss.limits());
        }
      }
    }
  }
}
