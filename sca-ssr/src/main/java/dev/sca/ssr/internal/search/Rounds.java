package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.StopReason;
import dev.sca.ssr.internal.routing.Candidate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Runs the searches of a problem's parts. Within a round their lanes run apart, and between rounds
 * the results are gathered in a fixed order and the gap is tested. So threads change the time and
 * never the plan.
 */
public final class Rounds {
  private static final int MOST = 50;

  private final List<PartSearch> searches = new ArrayList<>();
  private final boolean boundable;
  private final SolveControl control;

  public Rounds(boolean boundable, SolveControl control) {
    this.boundable = boundable;
    this.control = control;
  }

  public void add(PartSearch search) {
    searches.add(search);
  }

  /** Runs the searches and then their sequels, and returns the plan of each part. */
  public List<Candidate> run() {
    double first = searches.stream().anyMatch(DiveSearch.class::isInstance) ? 0.8 : 0.99;
    if (advance(List.copyOf(searches), 0, first)) {
      List<PartSearch> sequels = new ArrayList<>();
      for (int p = 0; p < searches.size(); p++) {
        Optional<PartSearch> sequel = searches.get(p).sequel(control);
        sequel.ifPresent(sequels::add);
        searches.set(p, sequel.orElse(searches.get(p)));
      }
      if (!sequels.isEmpty()) {
        advance(sequels, first, 0.99);
      }
    }
    return searches.stream().map(search -> search.finish(control)).toList();
  }

  /** Returns the sum of the parts' bounds, or NaN if the problem has none. */
  public double bound() {
    return boundable ? searches.stream().mapToDouble(PartSearch::bound).sum() : Double.NaN;
  }

  /**
   * Advances some searches over a stretch of the progress, and returns whether nothing stopped
   * them.
   */
  private boolean advance(List<PartSearch> active, double from, double to) {
    int lanes = active.stream().mapToInt(PartSearch::lanes).max().orElse(0);
    // A short budget goes in few rounds, since a lane that ends its round early waits for the rest.
    int rounds =
        Math.min(MOST, 1 + active.stream().mapToInt(PartSearch::steps).min().orElse(0) / 9);
    for (int round = 1; round <= rounds; round++) {
      double share = round / (double) rounds;
      control.runAll(
          lanes * active.size(),
          task -> active.get(task / lanes).advance(task % lanes, share, control));
      active.forEach(PartSearch::gather);
      double cost = searches.stream().mapToDouble(search -> search.best().cost()).sum();
      boolean fits = searches.stream().allMatch(search -> search.best().fits());
      StopReason reason = control.reason(cost, bound(), fits);
      control.report(from + share * (to - from), cost, bound());
      if (reason != StopReason.FINISHED) {
        return false;
      }
    }
    return true;
  }
}
