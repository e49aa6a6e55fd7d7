package dev.sca.ssr.internal.bound;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.problem.PathRequest;
import dev.sca.ssr.internal.routing.SearchProblem;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the most violated of the {@link TierInequalities} for a split routing, on one row and in
 * one period.
 *
 * <p>It is a dynamic program that adds one tier at a time. A partial inequality is called a stack.
 * Its height is the sum of its coefficients, and its load is its value under the routing. A stack
 * is dropped if another has both less height and more load.
 */
final class TierSeparation {
  /** A request on a row, by the link that most of it takes there. */
  private record Use(int request, int link, double share, double size) {}

  /**
   * The top tier of a stack is the first few uses of a failure that are taller than the stack
   * below.
   */
  private record Stack(double height, double load, @Nullable Stack below, int failure, int count) {}

  /** Some tiers, with their load under the routing. */
  record Found(List<TierTerm> tiers, double load) {}

  /** Stacks whose heights are closer than this share are not both kept. */
  private static final double COARSENESS = 1.03;

  private final SearchProblem problem;
  private final int row;
  private final int period;
  private final Map<Integer, List<Use>> byFailure = new TreeMap<>();

  /** Prepares the search, given the share of each request on each link that loads the row. */
  TierSeparation(SearchProblem problem, int row, int period, Map<Integer, Int2DoubleMap> shares) {
    this.problem = problem;
    this.row = row;
    this.period = period;
    List<Use> uses = new ArrayList<>();
    shares.forEach(
        (r, links) -> {
          Int2DoubleMap.Entry most =
              Collections.max(
                  links.int2DoubleEntrySet(),
                  Comparator.comparingDouble(Int2DoubleMap.Entry::getDoubleValue));
          uses.add(new Use(r, most.getIntKey(), most.getDoubleValue(), sizeOf(r)));
        });
    uses.sort(Comparator.comparingDouble(use -> -use.share));
    for (Use use : uses) {
      for (int k : problem.request(use.request).failures()) {
        byFailure.computeIfAbsent(k, key -> new ArrayList<>()).add(use);
      }
    }
  }

  /**
   * Returns the stack with the greatest load, as tiers in a column, or none if it has but one tier.
   */
  Optional<Found> find(int column) {
    PriorityQueue<Stack> open =
        new PriorityQueue<>(
            Comparator.comparingDouble(Stack::height).thenComparingDouble(stack -> -stack.load));
    Stack best = new Stack(0, 0, null, -1, 0);
    grow(best, open);
    double grown = 0;
    while (!open.isEmpty()) {
      Stack stack = open.remove();
      if (stack.load > best.load * (1 + 1e-9)) {
        best = stack;
        if (stack.height > grown * COARSENESS) {
          grown = stack.height;
          grow(stack, open);
        }
      }
    }
    return best.below == null || best.below.below == null
        ? Optional.empty()
        : Optional.of(new Found(tiers(best, column), best.load));
  }

  private double sizeOf(int request) {
    return problem.units().ofLoad(problem.request(request).volumes()[period]);
  }

  private void grow(Stack stack, PriorityQueue<Stack> open) {
    byFailure.forEach(
        (k, uses) -> {
          double height = stack.height;
          double load = stack.load;
          int count = 0;
          for (Use use : uses) {
            if (use.size > stack.height) {
              height += use.size - stack.height;
              load += use.share * (use.size - stack.height);
              open.add(new Stack(height, load, stack, k, ++count));
            }
          }
        });
  }

  private List<TierTerm> tiers(Stack top, int column) {
    Map<Integer, TierTerm> tiers = new LinkedHashMap<>();
    for (Stack stack = top; stack.below != null; stack = stack.below) {
      double floor = stack.below.height;
      requireNonNull(byFailure.get(stack.failure)).stream()
          .filter(use -> use.size > floor)
          .limit(stack.count)
          .forEach(
              use ->
                  tiers.merge(
                      use.request,
                      new TierTerm(use.request, use.link, row, column, use.size - floor),
                      (a, b) ->
                          new TierTerm(a.request(), a.link(), row, column, a.size() + b.size())));
    }
    // Nothing stands on the top tier, so it can take the failure's requests that are elsewhere now.
    double floor = requireNonNull(top.below).height;
    for (int r = 0; r < problem.flowCount(); r++) {
      PathRequest request = problem.request(r);
      if (sizeOf(r) > floor
          && !tiers.containsKey(r)
          && Arrays.binarySearch(request.failures(), top.failure) >= 0) {
        int link = request.routingGraph().firstLinkOn(row, request.tabu());
        if (link >= 0) {
          tiers.put(r, new TierTerm(r, link, row, column, sizeOf(r) - floor));
        }
      }
    }
    return List.copyOf(tiers.values());
  }
}
