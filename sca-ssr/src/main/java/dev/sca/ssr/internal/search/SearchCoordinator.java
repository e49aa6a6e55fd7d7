package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.StopReason;
import dev.sca.ssr.internal.routing.Candidate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Runs the searches of a problem's independent parts, in rounds. Within a round the chains run
 * apart. Between rounds their results are gathered in a fixed order and the gap is tested. So the
 * number of threads changes the time and never the plan.
 */
public final class SearchCoordinator {
  private static final int MOST_ROUNDS = 50;

  private final List<PartSearch> searches;
  private final boolean proves;
  private final int maxThreads;
  private final SolveControl control;

  /**
   * Prepares to run some searches.
   *
   * @param proves whether they prove bounds
   */
  public SearchCoordinator(
      List<PartSearch> searches, boolean proves, int maxThreads, SolveControl control) {
    this.searches = new ArrayList<>(searches);
    this.proves = proves;
    this.maxThreads = maxThreads;
    this.control = control;
  }

  /** Runs the searches and then their next phases, and returns the plan of each part. */
  public List<Candidate> run() {
    double first = searches.stream().mapToDouble(PartSearch::progressShare).min().orElse(0.99);
    if (advance(List.copyOf(searches), 0, first)) {
      List<PartSearch> continued = new ArrayList<>();
      for (int p = 0; p < searches.size(); p++) {
        Optional<PartSearch> next = searches.get(p).nextPhase(control);
        next.ifPresent(continued::add);
        searches.set(p, next.orElse(searches.get(p)));
      }
      if (!continued.isEmpty()) {
        advance(continued, first, 0.99);
      }
    }
    return searches.stream().map(search -> search.finish(control)).toList();
  }

  /** Returns the sum of the parts' bounds, if they prove any. */
  public OptionalDouble bound() {
    return proves
        ? OptionalDouble.of(searches.stream().mapToDouble(PartSearch::bound).sum())
        : OptionalDouble.empty();
  }

  /**
   * Advances some searches over a stretch of the reported progress. Returns whether they used all
   * their budget.
   */
  private boolean advance(List<PartSearch> active, double from, double to) {
    int chains = active.stream().mapToInt(PartSearch::chains).max().orElse(0);
    // A short budget goes in few rounds, since a chain that ends a round early waits for the rest.
    int steps = active.stream().mapToInt(PartSearch::steps).min().orElse(0);
    int rounds = Math.min(MOST_ROUNDS, 1 + steps / 9);
    for (int round = 1; round <= rounds; round++) {
      double share = round / (double) rounds;
      control.runAll(
          chains * active.size(),
          maxThreads,
          task -> active.get(task / chains).advance(task % chains, share, control));
      active.forEach(PartSearch::gather);
      double cost = searches.stream().mapToDouble(search -> search.best().cost()).sum();
      boolean fits = searches.stream().allMatch(search -> search.best().score().fits());
      StopReason reason = control.reason(cost, bound(), fits);
      control.report(from + share * (to - from), cost, bound());
      if (reason != StopReason.FINISHED) {
        return false;
      }
    }
    return true;
  }
}
