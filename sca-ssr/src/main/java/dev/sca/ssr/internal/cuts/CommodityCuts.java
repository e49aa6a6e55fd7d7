package dev.sca.ssr.internal.cuts;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.BackupRequirement;
import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RouteChoices;
import dev.sca.core.internal.problem.WorkingGraph;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@link CutRequirements} of commodities, whichever working paths they take.
 *
 * <p>Put a price of 1 on the rows of a cut. With nothing down, they carry at least each commodity's
 * volume times its shortest path under these prices. In a failure, the rows that are still usable
 * carry as much of each commodity as is restored.
 */
final class CommodityCuts implements CutRequirements {
  /** The commodities that start at one node of one graph. */
  private record Source(WorkingGraph graph, int node) {}

  private final Problem problem;
  private final Map<Source, List<Commodity>> bySource = new LinkedHashMap<>();

  /** For each failure, the resources that an arc which is still up can load. */
  private final BitSet[] usable;

  /** Whether any commodity is restored. Large flows are then counted in the failures. */
  private final boolean restores;

  CommodityCuts(Problem problem) {
    this.problem = problem;
    RouteChoices choices = requireNonNull(problem.choices());
    for (int c = 0; c < problem.commodities().size(); c++) {
      Commodity commodity = problem.commodities().get(c);
      Source source = new Source(choices.workingGraph(c), commodity.source());
      bySource.computeIfAbsent(source, key -> new ArrayList<>()).add(commodity);
    }
    usable = Stream.generate(BitSet::new).limit(problem.failureCount()).toArray(BitSet[]::new);
    bySource.keySet().stream().map(Source::graph).distinct().forEach(this::addUsable);
    restores =
        IntStream.range(0, problem.commodities().size())
            .anyMatch(
                c -> restoredShare(problem.commodities().get(c), choices.workingGraph(c)) > 0);
  }

  private void addUsable(WorkingGraph graph) {
    for (int arc = 0; arc < graph.graph().linkCount(); arc++) {
      for (int k = 0; k < usable.length; k++) {
        if (!Ints.contains(graph.failuresOn()[arc], k)) {
          for (int row : graph.rows().rowsOf(arc)) {
            usable[k].set(problem.resourceOfRow(row));
          }
        }
      }
    }
  }

  /** Returns the share of a commodity that is surely on its working rows in any failure. */
  private static double restoredShare(Commodity commodity, WorkingGraph graph) {
    BackupRequirement requirement = commodity.requirement();
    boolean restored =
        requirement.coverage() != BackupRequirement.Coverage.NONE
            && requirement.graph().equals(graph.rows());
    return restored ? requirement.share() : 0;
  }

  @Override
  public int work(int[] rows) {
    return 2 * bySource.size();
  }

  @Override
  public Found of(int[] rows) {
    double[] price = new double[problem.rowCount()];
    BitSet all = new BitSet();
    for (int row : rows) {
      price[row] = 1;
      all.set(problem.resourceOfRow(row));
    }
    double[] whole = new double[problem.periodCount()];
    double[] restored = new double[whole.length];
    double[][] lost = new double[usable.length][whole.length];
    List<DoubleArrayList> flows =
        Stream.generate(DoubleArrayList::new).limit(whole.length).toList();
    IdentityHashMap<WorkingGraph, ShortestPaths> searches = new IdentityHashMap<>();
    bySource.forEach(
        (source, commodities) -> {
          ShortestPaths search = searches.get(source.graph);
          if (search == null) {
            search = new ShortestPaths(source.graph.graph());
            source.graph.rows().sumOverLinks(price, search.weights());
            searches.put(source.graph, search);
          }
          double[] crossings = search.growTree(source.node);
          for (Commodity commodity : commodities) {
            double share = restoredShare(commodity, source.graph);
            for (int h = 0; h < whole.length; h++) {
              double load = crossings[commodity.target()] * commodity.volumes()[h];
              whole[h] += load;
              restored[h] += share * load;
              if (crossings[commodity.target()] > 0 && commodity.fatal().length == 0) {
                flows.get(h).add(commodity.volumes()[h] * (restores ? share : 1));
              }
              for (int k : commodity.fatal()) {
                lost[k][h] += share * load;
              }
            }
          }
        });
    Map<BitSet, Double> needs = new LinkedHashMap<>(Map.of(all, Doubles.max(whole)));
    for (int k = 0; k < usable.length; k++) {
      BitSet left = (BitSet) all.clone();
      left.and(usable[k]);
      for (int h = 0; h < whole.length; h++) {
        // The margin covers the rounding of a difference that should be 0.
        needs.merge(left, restored[h] * (1 - 1e-12) - lost[k][h], Math::max);
      }
    }
    List<LargeFlows> large = new ArrayList<>();
    for (DoubleList period : flows) {
      for (LargeFlows counted : LargeFlows.of(all, period, 0)) {
        for (BitSet left : restores ? needs.keySet() : Set.of(all)) {
          large.add(new LargeFlows(left, counted.size(), counted.count(), 0));
        }
      }
    }
    return new Found(Need.positive(needs), large);
  }
}
