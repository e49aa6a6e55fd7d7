package dev.sca.multilayer.internal.reduce;

import dev.sca.core.BackupLimits;
import dev.sca.core.PolicyException;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.internal.working.EarlierPlan;
import dev.sca.multilayer.internal.working.RoutedFlow;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Turns what a flow's policy asks into backups that can exist. A failure that leaves no allowed
 * path becomes a loss. Failures that no single path survives together are divided among several
 * backups, or limited by {@link BypassCoverage} if they are those of a bypass. Backups of an
 * earlier plan are taken over. One instance serves one flow.
 */
final class BackupFitter {
  private final RoutedFlow flow;
  private final PathRequestFactory maker;
  private final EarlierPlan.Backups earlier;
  private final List<Protection.Slot> backups = new ArrayList<>(1);
  private final List<Protection.Unserved> losses = new ArrayList<>(0);
  private final List<PathRequest> relaxed = new ArrayList<>(1);
  private boolean split;

  BackupFitter(RoutedFlow flow, PathRequestFactory maker, EarlierPlan.Backups earlier) {
    this.flow = flow;
    this.maker = maker;
    this.earlier = earlier;
  }

  Protection protect(List<PolicyCalls.Ask> asks) {
    for (int k : flow.fatal()) {
      losses.add(new Protection.Unserved(k, flow.causeOf(k), BackupLimits.none()));
    }
    List<PolicyCalls.Ask> bypasses = new ArrayList<>(0);
    for (PolicyCalls.Ask ask : asks) {
      if (ask.request().isBypass()) {
        bypasses.add(ask);
      } else if (ask.request().route().isPresent()) {
        relaxed.add(enter(ask, pinned(ask)));
      } else if (ask.request().share() > 0) {
        serve(ask);
      } else {
        for (int k : ask.failures()) {
          losses.add(new Protection.Unserved(k, LossCause.UNPROTECTED, BackupLimits.none()));
        }
      }
    }
    if (!bypasses.isEmpty()) {
      serveBypasses(bypasses);
    }
    return new Protection(flow, backups, losses, split, relaxed);
  }

  private void serveBypasses(List<PolicyCalls.Ask> asks) {
    List<Optional<PathRequest>> whole = asks.stream().map(this::bypass).toList();
    if (whole.stream().allMatch(Optional::isPresent)) {
      for (int i = 0; i < asks.size(); i++) {
        relaxed.add(enter(asks.get(i), whole.get(i).orElseThrow()));
      }
      return;
    }
    BypassCoverage coverage = new BypassCoverage(flow, maker, asks, earlier);
    losses.addAll(coverage.losses());
    for (PolicyCalls.Ask ask : asks) {
      PolicyCalls.Ask served = coverage.served(ask);
      if (served.failures().length == 0) {
        continue;
      }
      PathRequest request = enter(served, bypass(served).orElseThrow());
      PolicyCalls.Ask certain = coverage.certain(served);
      if (certain.failures().length == served.failures().length) {
        relaxed.add(request);
      } else if (certain.failures().length > 0) {
        relaxed.add(maker.request(flow, certain, request.start()).orElseThrow());
      }
    }
  }

  private Optional<PathRequest> bypass(PolicyCalls.Ask ask) {
    return ask.request().route().isPresent()
        ? Optional.of(pinned(ask))
        : maker.request(flow, ask).map(request -> reuse(request, ask.failures()));
  }

  /** The policy's contract has checked all but the limits. */
  private PathRequest pinned(PolicyCalls.Ask ask) {
    List<String> route = ask.request().route().orElseThrow();
    int[] path =
        flow.arcs().path(route, ask.stretch().source(), ask.stretch().target()).orElseThrow();
    return maker
        .request(flow, ask)
        .filter(request -> request.allows(path))
        .orElseThrow(
            () ->
                new PolicyException(
                    ask.policy(),
                    flow,
                    "a request is pinned to "
                        + Text.printable(route.toString())
                        + ", which breaks its limits ("
                        + ask.limits()
                        + "). Pin a route within them, or loosen them.",
                    null))
        .startingFrom(path, PathRequest.Origin.PINNED);
  }

  private void serve(PolicyCalls.Ask ask) {
    Optional<PathRequest> whole = maker.request(flow, ask);
    // Without limits, every failure that a policy sees leaves some path.
    if (whole.isEmpty() && !ask.limits().isNone()) {
      int[] servable = giveUpTheUnservable(ask);
      if (servable.length < ask.failures().length) {
        if (servable.length > 0) {
          serve(ask.restrictedTo(servable));
        }
        return;
      }
    }
    Map<Integer, IntArrayList> kept =
        earlier.origin() == PathRequest.Origin.PINNED && (whole.isEmpty() || earlier.wereSplit())
            ? stillValid(ask)
            : Map.of();
    Optional<PathRequest> reused = whole.map(request -> reuse(request, ask.failures()));
    if (reused.isPresent() && (kept.isEmpty() || (kept.size() == 1 && reused.get().isPinned()))) {
      relaxed.add(enter(ask, reused.get()));
    } else {
      serveApart(ask, kept);
    }
  }

  /** Returns the failures that some path within the limits serves, and lists the rest as losses. */
  private int[] giveUpTheUnservable(PolicyCalls.Ask ask) {
    IntArrayList servable = new IntArrayList();
    for (int k : ask.failures()) {
      if (request(ask, k).isPresent()) {
        servable.add(k);
      } else {
        losses.add(new Protection.Unserved(k, LossCause.LIMITS, ask.limits()));
      }
    }
    return servable.toIntArray();
  }

  /** Returns each earlier backup, by its place, with those of its failures that it still serves. */
  private Map<Integer, IntArrayList> stillValid(PolicyCalls.Ask ask) {
    Map<Integer, IntArrayList> groups = earlier.grouped(ask.failures());
    groups.forEach((place, group) -> group.removeIf((int k) -> !serves(place, ask, k)));
    groups.values().removeIf(IntArrayList::isEmpty);
    return groups;
  }

  private boolean serves(int place, PolicyCalls.Ask ask, int failure) {
    return request(ask, failure).filter(r -> r.allows(earlier.paths().get(place))).isPresent();
  }

  /** Serves one request with several backups: those that are kept, and as few more as it can. */
  private void serveApart(PolicyCalls.Ask ask, Map<Integer, IntArrayList> kept) {
    split = true;
    BitSet settled = new BitSet();
    kept.forEach(
        (place, group) -> {
          group.forEach((int k) -> settled.set(k));
          relaxed.add(keep(place, ask, group.toIntArray()));
        });
    int[] open = Arrays.stream(ask.failures()).filter(k -> !settled.get(k)).toArray();
    IntArrayList rest = new IntArrayList();
    for (int k : open) {
      kept.keySet().stream()
          .filter(place -> serves(place, ask, k))
          .findFirst()
          .map(kept::get)
          .orElse(rest)
          .add(k);
    }
    int first = backups.size();
    kept.forEach(
        (place, group) ->
            enter(ask.restrictedTo(group.toIntArray()), keep(place, ask, group.toIntArray())));
    for (int[] group : maker.split(flow, ask.restrictedTo(rest.toIntArray()))) {
      enter(ask.restrictedTo(group), reuse(request(ask, group).orElseThrow(), group));
    }
    // Any split serves each open failure somehow, but may do so on dedicated spare that it has.
    int wanted = !ask.request().isDedicated() ? open.length : kept.isEmpty() ? 1 : 0;
    for (Protection.Slot slot : backups.subList(first, backups.size())) {
      for (int k : slot.ask().failures()) {
        if (!settled.get(k) && wanted-- > 0) {
          PolicyCalls.Ask alone = ask.restrictedTo(new int[] {k});
          relaxed.add(maker.request(flow, alone, slot.request().start()).orElseThrow());
        }
      }
    }
  }

  private PathRequest keep(int place, PolicyCalls.Ask ask, int[] failures) {
    return request(ask, failures)
        .orElseThrow()
        .startingFrom(earlier.paths().get(place), PathRequest.Origin.PINNED);
  }

  /**
   * Starts a request on an earlier backup that served some of its failures: the most, of those it
   * may take.
   */
  private PathRequest reuse(PathRequest fresh, int[] failures) {
    if (earlier.paths().isEmpty()) {
      return fresh;
    }
    return earlier.grouped(failures).entrySet().stream()
        .sorted(Comparator.comparingInt(group -> -group.getValue().size()))
        .map(group -> earlier.paths().get(group.getKey()))
        .filter(fresh::allows)
        .findFirst()
        .map(path -> fresh.startingFrom(path, earlier.origin()))
        .orElse(fresh);
  }

  private Optional<PathRequest> request(PolicyCalls.Ask ask, int... failures) {
    return maker.request(flow, ask.restrictedTo(failures));
  }

  private PathRequest enter(PolicyCalls.Ask ask, PathRequest request) {
    backups.add(new Protection.Slot(ask, request));
    return request;
  }
}
