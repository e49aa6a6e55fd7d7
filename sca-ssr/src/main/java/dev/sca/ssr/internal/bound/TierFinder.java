package dev.sca.ssr.internal.bound;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.problem.PathRequest;
import dev.sca.ssr.internal.routing.PackedProblem;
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
 * Finds, for one row and period, the {@link Tiers} that a split routing loads most.
 *
 * <p>A stack of tiers has a height, which is the sum of its sizes, and a load. It keeps the stacks
 * that no lower one outloads. On each it tries every failure, with the requests that are taller
 * than the stack, those most surely on the row first.
 */
final class TierFinder {
  /** A request on a row, by the link that most of it takes there. */
  private record Use(int request, int link, double share, double size) {}

  /**
   * The top tier of a stack is the first few uses of a failure that are taller than the stack
   * below.
   */
  private record Stack(double height, double load, @Nullable Stack below, int failure, int count) {}

  /** Some tiers, with their load under the routing. */
  record Found(List<Tier> tiers, double load) {}

  /** Stacks whose heights are closer than this share are not both kept. */
  private static final double COARSENESS = 1.03;

  private final PackedProblem packed;
  private final int row;
  private final int period;
  private final Map<Integer, List<Use>> byFailure = new TreeMap<>();

  /** Prepares the search, given the share of each request on each link that draws on the row. */
  TierFinder(PackedProblem packed, int row, int period, Map<Integer, Int2DoubleMap> shares) {
    this.packed = packed;
    this.row = row;
    this.period = period;
    List<Use> uses = new ArrayList<>();
    shares.forEach(
        (r, links) -> {
          Int2DoubleMap.Entry most =
              Collections.max(
                  links.int2DoubleEntrySet(),
                  Comparator.comparingDouble(Int2DoubleMap.Entry::getDoubleValue));
          uses.add(new Use(r, most.getIntKey(), most.getDoubleValue(), packed.sizes()[r][period]));
        });
    uses.sort(Comparator.comparingDouble(use -> -use.share));
    for (Use use : uses) {
      for (int k : packed.requests()[use.request].failures()) {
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

  private List<Tier> tiers(Stack top, int column) {
    Map<Integer, Tier> tiers = new LinkedHashMap<>();
    for (Stack stack = top; stack.below != null; stack = stack.below) {
      double floor = stack.below.height;
      requireNonNull(byFailure.get(stack.failure)).stream()
          .filter(use -> use.size > floor)
          .limit(stack.count)
          .forEach(
              use ->
                  tiers.merge(
                      use.request,
                      new Tier(use.request, use.link, row, column, use.size - floor),
                      (a, b) -> new Tier(a.request(), a.link(), row, column, a.size() + b.size())));
    }
    // Nothing stands on the top tier, so it can take the failure's requests that are elsewhere now.
    double floor = requireNonNull(top.below).height;
    for (int r = 0; r < packed.requests().length; r++) {
      PathRequest request = packed.requests()[r];
      if (packed.sizes()[r][period] > floor
          && !tiers.containsKey(r)
          && Arrays.binarySearch(request.failures(), top.failure) >= 0) {
        int link = request.routingGraph().firstLinkOn(row, request.tabu());
        if (link >= 0) {
          tiers.put(r, new Tier(r, link, row, column, packed.sizes()[r][period] - floor));
        }
      }
    }
    return List.copyOf(tiers.values());
  }
}
