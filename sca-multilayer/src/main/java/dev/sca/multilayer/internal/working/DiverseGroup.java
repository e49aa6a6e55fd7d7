package dev.sca.multilayer.internal.working;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Demand;
import dev.sca.core.Level;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.multilayer.internal.network.FailureImpact;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The demands of either layer whose working paths are to share no failure. Members are named by
 * their index. Immutable.
 *
 * <p>Two members conflict in a failure that hits both their paths, unless it takes down an end of
 * each at one site. A group is measured by its conflicts, counted for each pair of members. So
 * three demands on two routes are better off than three on one.
 */
public final class DiverseGroup {
  /** One end of a member, with the failures that take it down. */
  private record End(String site, BitSet failures) {}

  private final String name;
  private final List<RoutedFlow> members;
  private final List<List<End>> ends;

  private DiverseGroup(String name, List<RoutedFlow> members) {
    this.name = name;
    this.members = members;
    ends =
        members.stream()
            .map(flow -> List.of(end(flow, flow.source()), end(flow, flow.target())))
            .toList();
  }

  private static End end(RoutedFlow flow, int node) {
    BitSet failures = new BitSet();
    IntStream.range(0, flow.topology().failures().size())
        .filter(k -> flow.isEndDown(node, k))
        .forEach(failures::set);
    return new End(flow.siteOf(node), failures);
  }

  /** Returns the groups that have at least two of some flows. */
  public static List<DiverseGroup> among(List<RoutedFlow> flows) {
    Map<String, List<RoutedFlow>> byName = new LinkedHashMap<>();
    for (RoutedFlow flow : flows) {
      flow.demand()
          .flatMap(Demand::diverseGroup)
          .ifPresent(name -> byName.computeIfAbsent(name, key -> new ArrayList<>()).add(flow));
    }
    return byName.entrySet().stream()
        .filter(group -> group.getValue().size() > 1)
        .map(group -> new DiverseGroup(group.getKey(), group.getValue()))
        .toList();
  }

  /** Returns this group with one member on another path. */
  DiverseGroup with(int member, RoutedFlow flow) {
    List<RoutedFlow> changed = new ArrayList<>(members);
    changed.set(member, flow);
    return new DiverseGroup(name, changed);
  }

  public String name() {
    return name;
  }

  public List<RoutedFlow> members() {
    return members;
  }

  /** Returns the failures in which two members conflict, if these are the ones that hit each. */
  BitSet conflicts(int a, BitSet hitsA, int b, BitSet hitsB) {
    BitSet shared = new BitSet();
    if (a == b || !hitsA.intersects(hitsB)) {
      return shared;
    }
    shared.or(hitsA);
    shared.and(hitsB);
    for (End one : ends.get(a)) {
      for (End other : ends.get(b)) {
        if (one.site.equals(other.site) && one.failures.intersects(shared)) {
          one.failures.stream().filter(other.failures::get).forEach(shared::clear);
        }
      }
    }
    return shared;
  }

  /** Counts the conflicts of one member with all the others, if some failures hit it. */
  int conflictCount(int member, BitSet own, BitSet[] hits) {
    int count = 0;
    for (int other = 0; other < hits.length; other++) {
      count += conflicts(member, own, other, hits[other]).cardinality();
    }
    return count;
  }

  /** Counts all the conflicts, given the failures that hit each member. */
  int conflictCount(BitSet[] hits) {
    return IntStream.range(0, hits.length).map(m -> conflictCount(m, hits[m], hits)).sum() / 2;
  }

  /** Counts the conflicts of the members' working paths under some layout. */
  public int conflictCount(Map<Level, FailureImpact> impacts) {
    return conflictCount(hits(impacts));
  }

  /** Returns the failures in which some members conflict, ascending. */
  public int[] sharedFailures(Map<Level, FailureImpact> impacts) {
    BitSet[] hits = hits(impacts);
    BitSet shared = new BitSet();
    for (int a = 0; a < hits.length; a++) {
      for (int b = 0; b < a; b++) {
        shared.or(conflicts(a, hits[a], b, hits[b]));
      }
    }
    return BitMatrix.indices(shared);
  }

  /** Returns the arcs on which a member would have a new conflict, while the others stay. */
  public BitSet barredArcs(int member, Map<Level, FailureImpact> impacts) {
    return impactOn(member, impacts).tabu(BitMatrix.indices(newConflicts(member, hits(impacts))));
  }

  /** Returns the failures that do not hit a member, and in which it would conflict if they did. */
  BitSet newConflicts(int member, BitSet[] hits) {
    BitSet failures = possibleConflicts(member, hits);
    failures.andNot(hits[member]);
    return failures;
  }

  /** Returns the failures in which a member conflicts if they hit it. */
  BitSet possibleConflicts(int member, Map<Level, FailureImpact> impacts) {
    return possibleConflicts(member, hits(impacts));
  }

  private BitSet possibleConflicts(int member, BitSet[] hits) {
    BitSet failures = new BitSet();
    for (int other = 0; other < hits.length; other++) {
      failures.or(conflicts(member, hits[other], other, hits[other]));
    }
    return failures;
  }

  FailureImpact impactOn(int member, Map<Level, FailureImpact> impacts) {
    return requireNonNull(impacts.get(members.get(member).kind().level()));
  }

  private BitSet[] hits(Map<Level, FailureImpact> impacts) {
    return IntStream.range(0, members.size())
        .mapToObj(m -> impactOn(m, impacts).hittingSet(members.get(m).working()))
        .toArray(BitSet[]::new);
  }
}
