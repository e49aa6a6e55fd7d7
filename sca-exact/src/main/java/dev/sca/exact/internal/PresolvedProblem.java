package dev.sca.exact.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.problem.Presolve;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.text.Text;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A presolved problem that has been checked to fit in an integer program. */
final class PresolvedProblem {
  private static final long MOST_TERMS = 20_000_000;

  /** Heap per term of the model, while it is built and copied to the native side. */
  private static final long BYTES_PER_TERM = 150;

  final Problem problem;

  private PresolvedProblem(Problem problem) {
    this.problem = problem;
  }

  /**
   * Shrinks a problem, and throws if it has a caller's own cost function, or its model would not
   * fit in memory.
   */
  static PresolvedProblem of(Problem full) {
    Problem problem = Presolve.shrink(full).withoutPermanentRequests();
    List<String> custom =
        problem.costs().links().stream()
            .filter(LinkCostFunction::isCustom)
            .map(LinkCostFunction::link)
            .toList();
    if (!custom.isEmpty()) {
      throw new InvalidInputException(
          "An integer program cannot hold the cost function of link "
              + Text.some(custom)
              + ". Describe it as installed capacity and modules, or use the default solver.");
    }
    Map<RoutingGraph, Integer> loadCounts =
        Maps.toMap(
            Presolve.routingGraphsOf(problem),
            routingGraph ->
                IntStream.range(0, routingGraph.graph().linkCount())
                    .map(link -> routingGraph.rowsOf(link).length)
                    .sum());
    long terms =
        problem.requests().stream()
            .mapToLong(
                r ->
                    4L * r.routingGraph().graph().linkCount()
                        + 2L
                            * problem.periodCount()
                            * r.failures().length
                            * requireNonNull(loadCounts.get(r.routingGraph())))
            .sum();
    long most = Math.min(MOST_TERMS, Runtime.getRuntime().maxMemory() / BYTES_PER_TERM);
    if (terms > most) {
      throw new InvalidInputException(
          "The integer program would have about "
              + terms
              + " terms, and the limit in this memory is "
              + most
              + ". Use the default solver, which proves its gap"
              + (terms <= MOST_TERMS ? ", or give Java more with -Xmx." : "."));
    }
    return new PresolvedProblem(problem);
  }
}
