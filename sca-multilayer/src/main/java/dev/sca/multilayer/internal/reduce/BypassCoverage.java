package dev.sca.multilayer.internal.reduce;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.working.EarlierPlan;
import dev.sca.multilayer.internal.working.RoutedFlow;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the largest set of failures that a flow's bypasses can serve. It is needed where no
 * single path for a bypass survives all the failures assigned to it. A failure is served by all its
 * bypasses or by none.
 *
 * <p>The problem is NP-hard (the minimum label path problem is a special case). The search is a
 * branch and bound that tries to serve each failure before it gives it up, within a budget. So even
 * if the budget runs out, no further failure can be added to its answer.
 */
final class BypassCoverage {
  private static final int MOST_TESTS = 2000;

  private final RoutedFlow flow;
  private final PathRequestFactory maker;
  private final FailureImpact impact;

  /**
   * The bypasses of each failure. One with a pinned route survives all its own, and is left out.
   */
  private final Map<Integer, List<Bypass>> bypassesOf = new LinkedHashMap<>();

  /** The failures that can be served at least by themselves. */
  private final BitSet servable = new BitSet();

  private final BitSet uncertain = new BitSet();
  private BitSet best = new BitSet();
  private int tests;

  /** A request for a bypass, with the path that was last found for it. */
  private final class Bypass {
    final PolicyCalls.Ask ask;
    int @Nullable [] path;

    Bypass(PolicyCalls.Ask ask) {
      this.ask = ask;
    }

    /** Returns whether some path survives those of its failures that are in a set. */
    boolean canServe(BitSet failures) {
      PolicyCalls.Ask part = within(ask, failures);
      if (path != null
          && Arrays.stream(impact.hitting(path))
              .noneMatch(k -> failures.get(k) && Ints.contains(ask.failures(), k))) {
        return true;
      }
      Optional<PathRequest> request = maker.request(flow, part);
      request.ifPresent(found -> path = found.start());
      return request.isPresent();
    }
  }

  BypassCoverage(
      RoutedFlow flow,
      PathRequestFactory maker,
      List<PolicyCalls.Ask> asks,
      EarlierPlan.Backups earlier) {
    this.flow = flow;
    this.maker = maker;
    impact = maker.impact(flow);
    List<Bypass> bypasses = new ArrayList<>();
    for (PolicyCalls.Ask ask : asks) {
      Bypass bypass = new Bypass(ask);
      for (int k : ask.failures()) {
        List<Bypass> own = bypassesOf.computeIfAbsent(k, key -> new ArrayList<>());
        if (ask.request().route().isEmpty()) {
          own.add(bypass);
        }
      }
      if (ask.request().route().isEmpty()) {
        bypasses.add(bypass);
      }
    }
    bypassesOf.keySet().forEach(k -> servable.set(k, blocking(k, new BitSet()).isEmpty()));
    BitSet exposed = new BitSet();
    for (Bypass bypass : bypasses) {
      if (!bypass.canServe(servable)) {
        PolicyCalls.Ask ask = within(bypass.ask, servable);
        markUncertain(ask);
        int[] path = maker.leastExposed(flow, ask);
        if (path != null) {
          Arrays.stream(impact.hitting(path))
              .filter(k -> Ints.contains(ask.failures(), k))
              .forEach(exposed::set);
        }
      }
    }
    best.or(servable);
    best.andNot(uncertain);
    // Among equally large answers the first stays, so that an earlier plan keeps its choice.
    search(
        uncertain.stream()
            .boxed()
            .sorted(
                Comparator.comparing((Integer k) -> !earlier.servedBy().containsKey(k))
                    .thenComparing(k -> exposed.get(k)))
            .mapToInt(k -> k)
            .toArray());
  }

  /** Marks the failures of a bypass that take down more than the arcs common to all of them. */
  private void markUncertain(PolicyCalls.Ask ask) {
    BitSet common = impact.tabu(ask.failures());
    Arrays.stream(ask.failures()).forEach(k -> common.and(impact.tabu(k)));
    Arrays.stream(ask.failures())
        .filter(k -> !impact.tabu(k).equals(common))
        .forEach(uncertain::set);
  }

  private void search(int[] open) {
    BitSet chosen = (BitSet) best.clone();
    // The places in open of the failures that are chosen.
    IntArrayList places = new IntArrayList();
    boolean hasAnswer = false;
    int next = 0;
    while (!hasAnswer || tests < MOST_TESTS) {
      if (next < open.length && chosen.cardinality() + open.length - next > best.cardinality()) {
        tests += hasAnswer ? 1 : 0;
        if (blocking(open[next], chosen).isEmpty()) {
          chosen.set(open[next]);
          places.push(next);
        }
        next++;
        continue;
      }
      if (chosen.cardinality() > best.cardinality()) {
        best = (BitSet) chosen.clone();
      }
      hasAnswer = true;
      if (places.isEmpty()) {
        return;
      }
      next = places.popInt();
      chosen.clear(open[next++]);
    }
  }

  /** Returns a bypass of a failure that cannot serve it along with some others, if there is one. */
  private Optional<Bypass> blocking(int failure, BitSet others) {
    BitSet all = (BitSet) others.clone();
    all.set(failure);
    return requireNonNull(bypassesOf.get(failure)).stream()
        .filter(bypass -> !bypass.canServe(all))
        .findFirst();
  }

  private static PolicyCalls.Ask within(PolicyCalls.Ask ask, BitSet failures) {
    return ask.restrictedTo(Arrays.stream(ask.failures()).filter(failures::get).toArray());
  }

  /** Returns a bypass with only the failures that are served. */
  PolicyCalls.Ask served(PolicyCalls.Ask ask) {
    return within(ask, best);
  }

  /**
   * Returns a served bypass with only the failures that every other choice serves too. A lower
   * bound may count no others, since another choice may be cheaper.
   */
  PolicyCalls.Ask certain(PolicyCalls.Ask served) {
    return served.restrictedTo(
        Arrays.stream(served.failures()).filter(k -> !uncertain.get(k)).toArray());
  }

  List<Protection.Unserved> losses() {
    return bypassesOf.keySet().stream()
        .filter(k -> !best.get(k))
        .map(
            k ->
                new Protection.Unserved(
                    k, LossCause.NO_BYPASS, blocking(k, best).orElseThrow().ask.limits()))
        .toList();
  }
}
