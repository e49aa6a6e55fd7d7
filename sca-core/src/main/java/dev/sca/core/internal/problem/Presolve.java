package dev.sca.core.internal.problem;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes the load matrix of a problem smaller without changing the cost of any choice of paths.
 * Requests keep their order.
 *
 * <p>It merges the rows of fibres that carry the same top links. It drops a failure if another hits
 * all the same requests, and a period if another has at least as much load everywhere. A problem
 * with commodities is left as it is, since its loads are not known beforehand.
 */
public final class Presolve {
  private Presolve() {}

  /**
   * A problem that shares no cost with the rest of a larger one.
   *
   * @param requestIds the place of each of its requests in the larger problem
   */
  public record Part(Problem problem, int[] requestIds) {}

  /**
   * Splits a problem into parts that can be solved apart, such as routing graphs that share no
   * rows.
   */
  public static List<Part> split(Problem problem) {
    if (problem.choices() != null
        || (problem.costs().isCoupled() && !problem.requests().isEmpty())) {
      return List.of(new Part(problem, IntStream.range(0, problem.requests().size()).toArray()));
    }
    List<Part> parts = new ArrayList<>();
    for (Set<RoutingGraph> routingGraphs : coupledGraphs(problem)) {
      int[] ids =
          IntStream.range(0, problem.requests().size())
              .filter(r -> routingGraphs.contains(problem.requests().get(r).routingGraph()))
              .toArray();
      Problem relaxed = problem.relaxed() == null ? null : only(problem.relaxed(), routingGraphs);
      parts.add(new Part(only(problem, routingGraphs).relaxedTo(relaxed), ids));
    }
    return parts;
  }

  private static Problem only(Problem problem, Set<RoutingGraph> graphs) {
    return problem.with(
        problem.requests().stream().filter(r -> graphs.contains(r.routingGraph())).toList(),
        problem.releases().stream().filter(r -> graphs.contains(r.routingGraph())).toList());
  }

  private static List<Set<RoutingGraph>> coupledGraphs(Problem problem) {
    List<Set<RoutingGraph>> groups = new ArrayList<>();
    for (RoutingGraph routingGraph : routingGraphsOf(problem)) {
      Set<RoutingGraph> group = new HashSet<>(List.of(routingGraph));
      BitSet own = shared(problem, routingGraph);
      for (Iterator<Set<RoutingGraph>> others = groups.iterator(); others.hasNext(); ) {
        Set<RoutingGraph> other = others.next();
        if (other.stream().anyMatch(p -> shared(problem, p).intersects(own))) {
          group.addAll(other);
          others.remove();
        }
      }
      groups.add(group);
    }
    return groups;
  }

  /**
   * Marks a graph's reserves and, after them, its resources whose cost does not add up by reserve.
   */
  private static BitSet shared(Problem problem, RoutingGraph routingGraph) {
    BitSet marks = new BitSet();
    for (int link = 0; link < routingGraph.graph().linkCount(); link++) {
      for (int row : routingGraph.rowsOf(link)) {
        int resource = problem.resourceOfRow(row);
        marks.set(
            problem.costs().link(resource).isLinear()
                ? row / problem.directions()
                : problem.reserveCount() + resource);
      }
    }
    return marks;
  }

  /** Returns the routing graphs that have requests, in order of first use. */
  public static List<RoutingGraph> routingGraphsOf(Problem problem) {
    return problem.requests().stream().map(PathRequest::routingGraph).distinct().toList();
  }

  /**
   * Returns the problem with only the rows, periods and failures that matter, and no relaxation.
   */
  public static Problem shrink(Problem problem) {
    if (problem.choices() != null) {
      return problem.relaxedTo(null);
    }
    List<RoutingGraph> graphs = routingGraphsOf(problem);
    List<LinkCostFunction> costFunctions = new ArrayList<>();
    IntArrayList resourceOf = new IntArrayList();
    int[] newRow = mergeRows(problem, graphs, costFunctions, resourceOf);
    Map<RoutingGraph, RoutingGraph> shrunk =
        Maps.toMap(
            graphs,
            old ->
                new RoutingGraph(
                    old.graph(),
                    IntStream.range(0, old.graph().linkCount())
                        .mapToObj(link -> renumber(old.rowsOf(link), newRow))
                        .toArray(int[][]::new),
                    old.loadsBothDirections(),
                    old.lengths()));
    int[] rows = IntStream.range(0, newRow.length).filter(row -> newRow[row] >= 0).toArray();
    int[] periods = keepPeriods(problem, rows);
    int[] column = keepColumns(problem);
    List<PathRequest> requests =
        problem.requests().stream()
            .map(
                r ->
                    r.loading(
                        requireNonNull(shrunk.get(r.routingGraph())),
                        pick(r.volumes(), periods),
                        renumber(r.failures(), column)))
            .toList();
    List<StubRelease> releases =
        problem.releases().stream()
            .filter(r -> column[r.failure()] >= 0)
            .map(
                r ->
                    new StubRelease(
                        requireNonNull(shrunk.get(r.routingGraph())),
                        column[r.failure()],
                        r.links(),
                        pick(r.volumes(), periods)))
            .toList();
    return new Problem(
        problem.costs().isCoupled() ? problem.costs() : new CostModel(costFunctions),
        resourceOf.toIntArray(),
        problem.directions(),
        Arrays.stream(periods)
            .mapToObj(h -> pick(problem.slack()[h], rows))
            .toArray(double[][]::new),
        Arrays.stream(column).max().orElse(-1) + 1,
        requests,
        releases);
  }

  private static double[] pick(double[] values, int[] places) {
    return places.length == values.length
        ? values
        : Arrays.stream(places).mapToDouble(i -> values[i]).toArray();
  }

  /** Returns the periods that no other covers; of equal ones, the first. */
  private static int[] keepPeriods(Problem problem, int[] rows) {
    IntArrayList kept = new IntArrayList();
    for (int h = 0; h < problem.periodCount(); h++) {
      int period = h;
      if (kept.intStream().noneMatch(other -> covers(problem, rows, other, period))) {
        kept.removeIf((int other) -> covers(problem, rows, period, other));
        kept.add(period);
      }
    }
    return kept.toIntArray();
  }

  /** Returns whether each cell of one period is at least that of another, whatever the paths. */
  private static boolean covers(Problem problem, int[] rows, int more, int less) {
    return problem.requests().stream().allMatch(r -> r.volumes()[more] >= r.volumes()[less])
        && problem.releases().stream().allMatch(r -> r.volumes()[more] <= r.volumes()[less])
        && Arrays.stream(rows).allMatch(e -> problem.slack()[more][e] <= problem.slack()[less][e]);
  }

  private static int[] renumber(int[] old, int[] numbers) {
    int[] kept = new int[old.length];
    int size = 0;
    for (int i : old) {
      if (numbers[i] >= 0) {
        kept[size++] = numbers[i];
      }
    }
    return size == kept.length ? kept : Arrays.copyOf(kept, size);
  }

  /**
   * Returns the new number of each row, or -1 if its reserve is unused or merged into an earlier
   * one.
   */
  private static int[] mergeRows(
      Problem problem,
      List<RoutingGraph> graphs,
      List<LinkCostFunction> costFunctions,
      IntArrayList resourceOf) {
    List<IntArrayList> users =
        Stream.generate(IntArrayList::new).limit(problem.rowCount()).toList();
    int user = 0;
    for (RoutingGraph graph : graphs) {
      for (int link = 0; link < graph.graph().linkCount(); link++, user++) {
        for (int row : graph.rowsOf(link)) {
          users.get(row).add(user);
        }
      }
    }
    int directions = problem.directions();
    int[] newRow = new int[users.size()];
    Arrays.fill(newRow, -1);
    Map<Object, Integer> resources = new HashMap<>();
    for (int first = 0; first < newRow.length; first += directions) {
      List<IntArrayList> own = users.subList(first, first + directions);
      if (own.stream().allMatch(IntArrayList::isEmpty)) {
        continue;
      }
      LinkCostFunction costFunction = problem.costs().link(problem.resourceOfRow(first));
      DoubleArrayList slack = new DoubleArrayList();
      for (double[] period : problem.slack()) {
        slack.addElements(slack.size(), period, first, directions);
      }
      // The resources of a coupled model refer to each other, so they all keep their numbers.
      boolean coupled = problem.costs().isCoupled();
      int resource =
          coupled
              ? problem.resourceOfRow(first)
              : resources.computeIfAbsent(
                  costFunction.isLinear() ? List.of(own, slack) : costFunction,
                  key -> costFunctions.size());
      if (!coupled && resource == costFunctions.size()) {
        costFunctions.add(costFunction);
      } else if (!coupled && costFunction.isLinear()) {
        LinkCostFunction sameRows = costFunctions.get(resource);
        costFunctions.set(
            resource,
            LinkCostFunction.linear(
                sameRows.link(),
                BigDecimal.valueOf(sameRows.rate())
                    .add(BigDecimal.valueOf(costFunction.rate()))
                    .doubleValue()));
        continue;
      }
      for (int way = 0; way < directions; way++) {
        newRow[first + way] = resourceOf.size() * directions + way;
      }
      resourceOf.add(resource);
    }
    return newRow;
  }

  /** Returns the new number of each failure, or -1 if it is idle or dominated. */
  private static int[] keepColumns(Problem problem) {
    int count = problem.failureCount();
    // For each failure, the failures of each request that it hits. The shortest lists come first,
    // since they leave the fewest failures that could dominate it.
    List<List<int[]>> hit = Stream.<List<int[]>>generate(ArrayList::new).limit(count).toList();
    problem.requests().stream()
        .map(PathRequest::failures)
        .sorted(Comparator.comparingInt(failures -> failures.length))
        .forEachOrdered(failures -> Arrays.stream(failures).forEach(k -> hit.get(k).add(failures)));
    BitSet released = new BitSet();
    problem.releases().forEach(release -> released.set(release.failure()));
    int[] column = new int[count];
    int next = 0;
    for (int k = 0; k < count; k++) {
      column[k] = hit.get(k).isEmpty() || isDominated(k, hit, released) ? -1 : next++;
    }
    return column;
  }

  /**
   * Returns whether another failure, which releases nothing, hits all the requests that one does.
   */
  private static boolean isDominated(int k, List<List<int[]>> hit, BitSet released) {
    List<int[]> own = hit.get(k);
    for (int j : own.get(0)) {
      if (!released.get(j)
          && (hit.get(j).size() > own.size() || j < k)
          && own.stream().allMatch(failures -> Arrays.binarySearch(failures, j) >= 0)) {
        return true;
      }
    }
    return false;
  }
}
