package dev.sca.ssr.internal.bound;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.matrix.SmoothMax;
import dev.sca.ssr.internal.routing.SearchProblem;
import it.unimi.dsi.fastutil.ints.Int2DoubleArrayMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves the linear relaxation with cutting planes, for {@link BranchAndCut}. It runs the steps of
 * a {@link SplitFlowSolver} at one temperature, and adds the {@link TierInequalities} that the
 * routing violates. The problem must have no commodities. Not thread-safe.
 */
final class TieredRelaxation {
  /** The inequalities that each row and period can hold. */
  private static final int COLUMNS = 12;

  /** New inequalities need about this many sweeps to get their prices. */
  private static final int SWEEPS_PER_SEPARATION = 8;

  /** In mean volumes. It is above the relaxation's last, since the routing must keep moving. */
  private static final double TEMPERATURE = 2.5;

  private final SearchProblem problem;
  private final SplitFlowSolver solver;
  private final SplitRouting routing;
  private final SmoothMax smooth;
  private final boolean hasTiers;
  private int sweep;

  TieredRelaxation(SearchProblem base, Routing[] start, SplittableRandom random) {
    // A release lowers the cells of some failures only, and rounded sizes could overstate a tier.
    hasTiers = base.problem().releases().isEmpty() && base.units().isExact();
    problem = base.withIdleFailures(hasTiers ? COLUMNS : 0);
    solver = new SplitFlowSolver(problem, start, TEMPERATURE, 0, random);
    routing = solver.routing();
    smooth = solver.loads().smooth();
  }

  SearchProblem problem() {
    return problem;
  }

  SplitFlowSolver solver() {
    return solver;
  }

  /** Does one sweep. If it is to separate, it now and then looks for violated inequalities. */
  void sweep(boolean separates, SolveControl control) {
    solver.sweep(Relaxation.BLEND, control);
    if (++sweep % SWEEPS_PER_SEPARATION == 0 && hasTiers && separates) {
      separate(control);
    }
    solver.refresh(TEMPERATURE, SplitFlowSolver.MEMORY_STEP);
  }

  private void separate(SolveControl control) {
    List<Map<Integer, Int2DoubleMap>> shares =
        Stream.<Map<Integer, Int2DoubleMap>>generate(LinkedHashMap::new)
            .limit(problem.rows())
            .toList();
    for (int r = 0; r < problem.flowCount(); r++) {
      for (int i = 0; i < routing.parts(r).length; i++) {
        for (int link : routing.parts(r)[i].path()) {
          for (int row : problem.request(r).routingGraph().rowsOf(link)) {
            shares
                .get(row)
                .computeIfAbsent(r, key -> new Int2DoubleArrayMap())
                .mergeDouble(link, routing.shares(r)[i], Double::sum);
          }
        }
      }
    }
    smooth.measure();
    for (int row = 0; row < problem.rows() && !control.stopped(); row++) {
      for (int h = 0; h < problem.periods() && !shares.get(row).isEmpty(); h++) {
        separate(row, h, shares.get(row));
      }
    }
  }

  /** Replaces a row's least priced inequality by the most violated one, if any is violated. */
  private void separate(int row, int period, Map<Integer, Int2DoubleMap> shares) {
    double[][] mean = solver.mean().shares();
    int end = period * smooth.stride() + problem.failures();
    int column =
        IntStream.range(end - COLUMNS, end)
            .boxed()
            .min(Comparator.comparingDouble(c -> mean[c][row]))
            .orElseThrow();
    double room = smooth.peak(row) - smooth.permanentLoad(row, period);
    new TierSeparation(problem, row, period, shares)
        .find(column)
        .filter(found -> found.load() > room * 1.001)
        .ifPresent(
            found -> {
              solver.tiers().replace(row, column, found.tiers(), load(found.tiers()));
              mean[column][row] = 0;
            });
  }

  private double load(List<TierTerm> terms) {
    double load = 0;
    for (TierTerm term : terms) {
      Routing[] parts = routing.parts(term.request());
      for (int i = 0; i < parts.length; i++) {
        if (Ints.contains(parts[i].path(), term.link())) {
          load += term.size() * routing.shares(term.request())[i];
        }
      }
    }
    return load;
  }
}
