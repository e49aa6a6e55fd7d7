package dev.sca.examples.oracle;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import dev.sca.core.BackupLimits;
import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The paper's model in dense arrays and plain loops, with a search over every choice of backups. It
 * takes only the layout, the working paths and the grouping of failures from a plan.
 */
final class DenseModel {
  private record Need(
      FlowPlan flow, Backup backup, int[] failures, List<List<String>> candidates) {}

  private final Plan plan;
  private final Network network;
  private final Scheme scheme;
  private final List<Failure> failures;
  private final List<Need> needs = new ArrayList<>();

  /** Rows are named pool and link; the columns are the failures. */
  private final Map<List<String>, double[]> g = new HashMap<>();

  DenseModel(Plan plan, Scheme scheme) {
    this(plan, scheme, plan.network());
  }

  /** Prices a plan's flows under another scheme, or with another network's equipment. */
  DenseModel(Plan plan, Scheme scheme, Network network) {
    this.plan = plan;
    this.scheme = scheme;
    this.network = network;
    failures = plan.failures();
    for (FlowPlan flow : plan.flows()) {
      for (Backup backup : flow.backups()) {
        int[] columns =
            IntStream.range(0, failures.size())
                .filter(k -> backup.failures().contains(failures.get(k).id()))
                .toArray();
        needs.add(
            new Need(
                flow,
                backup,
                columns,
                candidates(
                    flow,
                    Arrays.stream(columns).mapToObj(failures::get).toList(),
                    backup.limits())));
        for (int k : columns) {
          for (String link : flow.workingPath()) {
            if (backup.releasesStubs() && !isDown(flow.kind().level(), link, failures.get(k))) {
              rows(flow, false, link).forEach(row -> row[k] -= flow.volume());
            }
          }
        }
      }
    }
  }

  private Link link(Level level, String id) {
    return network.layer(level).links().stream()
        .filter(link -> link.id().equals(id))
        .findFirst()
        .orElseThrow();
  }

  private String site(String router) {
    return network.layer(Level.TOP).nodes().stream()
        .filter(node -> node.id().equals(router))
        .findFirst()
        .orElseThrow()
        .site();
  }

  private List<String> fibres(Level level, String id) {
    return level == Level.TOP ? link(level, id).route().orElseThrow() : List.of(id);
  }

  boolean isDown(Level level, String id, Failure failure) {
    Link link = link(level, id);
    if (level == Level.BOTTOM) {
      return failure.links().contains(id)
          || failure.nodes().contains(link.from())
          || failure.nodes().contains(link.to());
    }
    return isDownItself(id, failure)
        || fibres(level, id).stream().anyMatch(fibre -> isDown(Level.BOTTOM, fibre, failure));
  }

  /** Returns whether a top link is down whatever its fibres do. */
  boolean isDownItself(String id, Failure failure) {
    Link link = link(Level.TOP, id);
    return failure.topLinks().contains(id)
        || Stream.of(link.from(), link.to())
            .anyMatch(
                end -> failure.routers().contains(end) || failure.nodes().contains(site(end)));
  }

  /**
   * Lists every loopless path of a flow that survives some failures within limits on hops, length,
   * stretch and links.
   */
  List<List<String>> candidates(FlowPlan flow, List<Failure> survived, BackupLimits limits) {
    Level level = flow.kind().level();
    List<String> ends =
        flow.kind() == FlowKind.LIGHTPATH
            ? Stream.of(link(Level.TOP, flow.id()))
                .flatMap(l -> Stream.of(site(l.from()), site(l.to())))
                .toList()
            : network.layer(level).demands().stream()
                .filter(d -> d.id().equals(flow.id()))
                .flatMap(d -> Stream.of(d.from(), d.to()))
                .toList();
    List<Link> usable =
        network.layer(level).links().stream()
            .filter(
                l ->
                    survived.stream().noneMatch(f -> isDown(level, l.id(), f))
                        && Collections.disjoint(fibres(level, l.id()), limits.avoidedLinks()))
            .toList();
    ToDoubleFunction<List<String>> length =
        path ->
            path.stream()
                .flatMap(id -> fibres(level, id).stream())
                .mapToDouble(id -> link(Level.BOTTOM, id).length().orElse(0))
                .sum();
    double longest =
        Math.min(
            limits.maxLength().orElse(1e99),
            limits.maxStretch().isPresent()
                ? limits.maxStretch().getAsDouble() * length.applyAsDouble(flow.workingPath())
                : 1e99);
    return paths(usable, List.of(ends.get(0)), ends.get(1), List.of())
        .filter(
            path ->
                path.size() <= limits.maxHops().orElse(99) && length.applyAsDouble(path) <= longest)
        .toList();
  }

  private Stream<List<String>> paths(
      List<Link> usable, List<String> visited, String target, List<String> path) {
    String at = Iterables.getLast(visited);
    if (at.equals(target)) {
      return Stream.of(path);
    }
    return usable.stream()
        .filter(l -> l.from().equals(at) || (!network.isDirected() && l.to().equals(at)))
        .flatMap(
            l -> {
              String next = l.from().equals(at) ? l.to() : l.from();
              return visited.contains(next)
                  ? Stream.empty()
                  : paths(
                      usable,
                      Stream.concat(visited.stream(), Stream.of(next)).toList(),
                      target,
                      Stream.concat(path.stream(), Stream.of(l.id())).toList());
            });
  }

  private List<double[]> rows(FlowPlan flow, boolean dedicated, String link) {
    boolean top = flow.kind() == FlowKind.TOP;
    boolean onTop = top && scheme == Scheme.TOP;
    String pool =
        dedicated ? "dedicated" : top && scheme == Scheme.CROSS_LAYER ? "cross" : "shared";
    return (onTop ? List.of(link) : fibres(flow.kind().level(), link))
        .stream()
            .map(
                id ->
                    g.computeIfAbsent(
                        List.of(onTop ? "TOP" : "BOTTOM", id, pool),
                        key -> new double[failures.size()]))
            .toList();
  }

  private void draw(Need need, List<String> path, double sign) {
    for (String link : path) {
      for (double[] row : rows(need.flow, need.backup.isDedicated(), link)) {
        for (int k : need.backup.isDedicated() ? new int[] {0} : need.failures) {
          row[k] += sign * need.flow.volume() * need.backup.share();
        }
      }
    }
  }

  /** Returns the cost of working plus spare as G stands, or infinity past a ceiling. */
  private double cost() {
    Map<List<String>, Double> load = new HashMap<>();
    g.forEach(
        (key, row) -> load.merge(key.subList(0, 2), Math.max(0, Doubles.max(row)), Double::sum));
    for (FlowPlan flow : plan.flows()) {
      for (String link : flow.workingPath()) {
        if (flow.kind() != FlowKind.LIGHTPATH) {
          boolean onTop = flow.kind() == FlowKind.TOP && scheme == Scheme.TOP;
          for (String id : onTop ? List.of(link) : fibres(flow.kind().level(), link)) {
            load.merge(List.of(onTop ? "TOP" : "BOTTOM", id), flow.volume(), Double::sum);
          }
        }
      }
    }
    return load.entrySet().stream()
        .mapToDouble(
            each ->
                price(Level.valueOf(each.getKey().get(0)), each.getKey().get(1), each.getValue()))
        .sum();
  }

  private double price(Level level, String id, double load) {
    Equipment equipment =
        (level == Level.TOP) == (scheme == Scheme.TOP)
            ? link(level, id).equipment()
            : Equipment.none();
    if (load > equipment.ceiling().orElse(1e99) + 1e-9) {
      return Double.POSITIVE_INFINITY;
    }
    double bought = Math.max(0, load - equipment.installed());
    if (!equipment.modules().isEmpty()) {
      return cover(equipment.modules(), bought);
    }
    return equipment
        .costFunction()
        .map(f -> f.applyAsDouble(bought))
        .orElseGet(() -> bought * unitCost(level, id));
  }

  double unitCost(Level level, String id) {
    return fibres(level, id).stream().mapToDouble(f -> link(Level.BOTTOM, f).cost()).sum();
  }

  private static double cover(List<CapacityModule> modules, double need) {
    if (need < 1e-9 || modules.isEmpty()) {
      return need < 1e-9 ? 0 : Double.POSITIVE_INFINITY;
    }
    return Math.min(
        cover(modules.subList(1, modules.size()), need),
        modules.get(0).price() + cover(modules, need - modules.get(0).size()));
  }

  /** Returns the cost of working plus spare on the plan's own backups. */
  double costOfPlan() {
    return least(need -> List.of(need.backup.path()));
  }

  /** Returns the least cost over every choice of backups, those of the pinned flows excepted. */
  double optimum(Set<String> pinned) {
    return least(
        need -> pinned.contains(need.flow.id()) ? List.of(need.backup.path()) : need.candidates);
  }

  /** Returns the least cost that moving any one backup can reach. */
  double bestSingleMove() {
    return needs.stream()
        .mapToDouble(
            moved ->
                least(need -> need.equals(moved) ? need.candidates : List.of(need.backup.path())))
        .min()
        .orElse(costOfPlan());
  }

  double choices() {
    return needs.stream().mapToDouble(need -> need.candidates.size()).reduce(1, (a, b) -> a * b);
  }

  private double least(Function<Need, List<List<String>>> options) {
    return search(0, Double.POSITIVE_INFINITY, options);
  }

  private double search(int index, double known, Function<Need, List<List<String>>> options) {
    // A backup never lowers the cost, so a partial choice bounds all that complete it.
    double cost = cost();
    if (index == needs.size() || cost >= known) {
      return Math.min(cost, known);
    }
    double best = known;
    for (List<String> path : options.apply(needs.get(index))) {
      draw(needs.get(index), path, 1);
      best = search(index + 1, best, options);
      draw(needs.get(index), path, -1);
    }
    return best;
  }
}
