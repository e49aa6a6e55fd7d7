package dev.sca.examples.oracle;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.FlowKind;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The model in dense arrays and plain loops, with a search over every choice of backups. It takes
 * only the layout, the working paths and the grouping of failures from a plan.
 *
 * <p>A reserve is one link's capacity in one pool. It has a cell for each direction, period and
 * failure, which holds working and backup load together, and it needs its largest cell.
 */
final class DenseModel {
  private enum Pool {
    SHARED,
    CROSS_LAYER
  }

  private record Reserve(Level level, String link, Pool pool) {}

  /** An amount in one cell. */
  private record Draw(int reserve, int cell, double amount) {}

  private record Need(
      FlowPlan flow, Backup backup, List<List<Draw>> own, List<List<Draw>> candidates) {}

  /** One more path, with what the reserves then need and cost. */
  private record Option(List<Draw> path, double[] peaks, double cost) {}

  /** More than adding and taking out loads can move a cost. */
  private static final double DRIFT = 1e-12;

  private final DenseNetwork net;
  private final Scheme scheme;
  private final List<Failure> failures;
  private final List<FlowPlan> flows;
  private final int ways;
  private final int periods;

  /** The failures, and last the state with nothing down. */
  private final int columns;

  /** The reserves of one link follow each other. */
  private final Map<Reserve, Integer> reserves = new HashMap<>();

  private final double[][] cells;
  private final List<DensePrice> prices = new ArrayList<>();
  private final List<Need> needs = new ArrayList<>();

  /** The working capacity of each top link, by its name. */
  private final Map<String, Double> topCapacity = new HashMap<>();

  DenseModel(Plan plan, Scheme scheme) {
    this(plan, scheme, plan.network());
  }

  /** Prices a plan's flows under another scheme, or with another network's equipment. */
  DenseModel(Plan plan, Scheme scheme, Network network) {
    this(network, scheme, plan.failures(), plan.flows());
  }

  /**
   * Prices any flows on a network in which every top link has its route. Their volumes are the
   * network's, and the paths of their backups count only where they are pinned.
   */
  DenseModel(Network network, Scheme scheme, List<Failure> failures, List<FlowPlan> flows) {
    net = new DenseNetwork(network);
    this.scheme = scheme;
    this.failures = failures;
    this.flows = flows;
    ways = network.isDuplex() ? 2 : 1;
    periods = Math.max(1, network.periods().size());
    columns = failures.size() + 1;
    for (Level level : Level.values()) {
      for (Link link : network.layer(level).links()) {
        boolean priced = (level == Level.TOP) == (scheme == Scheme.TOP);
        prices.add(
            new DensePrice(
                priced ? link.equipment() : Equipment.none(), net.unitCost(level, link.id())));
        for (Pool pool : Pool.values()) {
          reserves.put(new Reserve(level, link.id(), pool), reserves.size());
        }
      }
    }
    cells = new double[reserves.size()][ways * periods * columns];
    sizeTopLinks();
    flows.forEach(this::addWorking);
    flows.forEach(flow -> flow.backups().forEach(backup -> addNeed(flow, backup)));
  }

  DenseNetwork network() {
    return net;
  }

  /** Returns the same flows at a price per unit with no limit, whose cost is working plus spare. */
  DenseModel withoutEquipment() {
    UnaryOperator<Layer> bare =
        layer ->
            layer.withLinks(Lists.transform(layer.links(), l -> l.withEquipment(Equipment.none())));
    Network.Builder builder =
        net.network().toBuilder().bottomLayer(bare.apply(net.network().bottom()));
    net.network().top().map(bare).ifPresent(builder::topLayer);
    return new DenseModel(builder.build(), scheme, failures, flows);
  }

  /** Lists every loopless path of a flow that survives some failures within some limits. */
  List<List<String>> candidates(FlowPlan flow, List<Failure> survived, BackupLimits limits) {
    return net.backups(flow.kind(), flow.id(), flow.workingPath(), survived, limits);
  }

  private List<DenseNetwork.Step> steps(FlowPlan flow, List<String> path) {
    return net.walk(flow.kind().level(), net.demandOf(flow.kind(), flow.id()).from(), path);
  }

  private double volume(FlowPlan flow, int period) {
    if (flow.kind() == FlowKind.LIGHTPATH) {
      return topCapacity.getOrDefault(flow.id(), 0.0);
    }
    Demand demand = net.demandOf(flow.kind(), flow.id());
    List<String> names = net.network().periods();
    return demand.volumes().getOrDefault(names.isEmpty() ? "" : names.get(period), demand.volume());
  }

  private void sizeTopLinks() {
    Map<String, double[]> loads = new HashMap<>();
    for (FlowPlan flow : flows.stream().filter(f -> f.kind() == FlowKind.TOP).toList()) {
      for (DenseNetwork.Step step : steps(flow, flow.workingPath())) {
        double[] load = loads.computeIfAbsent(step.link(), link -> new double[ways * periods]);
        for (int h = 0; h < periods; h++) {
          load[(step.backward() ? ways - 1 : 0) * periods + h] += volume(flow, h);
        }
      }
    }
    loads.forEach((link, load) -> topCapacity.put(link, Doubles.max(load)));
    if (scheme == Scheme.BOTTOM) {
      // No backup shares what the top links take of their fibres, so it stands in a pool of its
      // own.
      topCapacity.forEach(
          (link, capacity) -> {
            for (String fibre : net.fibres(Level.TOP, link)) {
              cells[reserves.get(new Reserve(Level.BOTTOM, fibre, Pool.CROSS_LAYER))][0] +=
                  capacity;
            }
          });
    }
  }

  private void addWorking(FlowPlan flow) {
    if (flow.kind() == FlowKind.BOTTOM
        || (flow.kind() == FlowKind.TOP && scheme != Scheme.BOTTOM)) {
      apply(
          draws(flow, steps(flow, flow.workingPath()), IntStream.range(0, columns).toArray(), 1),
          1);
    }
  }

  private void addNeed(FlowPlan flow, Backup backup) {
    int[] served =
        IntStream.range(0, failures.size())
            .filter(k -> backup.failures().contains(failures.get(k).id()))
            .toArray();
    for (int k : backup.releasesStubs() ? served : new int[0]) {
      List<DenseNetwork.Step> stubs =
          steps(flow, flow.workingPath()).stream()
              .filter(step -> !net.isDown(flow.kind().level(), step.link(), failures.get(k)))
              .toList();
      apply(draws(flow, stubs, new int[] {k}, 1), -1);
    }
    Function<List<String>, List<Draw>> drawsOf =
        path ->
            draws(
                flow,
                backup
                    .from()
                    .map(from -> net.walk(flow.kind().level(), from, path))
                    .orElseGet(() -> steps(flow, path)),
                backup.isDedicated() ? IntStream.range(0, columns).toArray() : served,
                backup.share());
    List<Failure> survived = Arrays.stream(served).mapToObj(failures::get).toList();
    needs.add(
        new Need(
            flow,
            backup,
            List.of(drawsOf.apply(backup.path())),
            (backup.isBypass()
                    ? net.bypasses(
                        flow,
                        backup.from().orElseThrow(),
                        backup.to().orElseThrow(),
                        survived,
                        backup.limits())
                    : candidates(flow, survived, backup.limits()))
                .stream().sorted(Comparator.comparingInt(List::size)).map(drawsOf).toList()));
  }

  private List<Draw> draws(
      FlowPlan flow, List<DenseNetwork.Step> steps, int[] states, double share) {
    boolean top = flow.kind() == FlowKind.TOP;
    Level level = top && scheme == Scheme.TOP ? Level.TOP : Level.BOTTOM;
    Pool pool = top && scheme == Scheme.CROSS_LAYER ? Pool.CROSS_LAYER : Pool.SHARED;
    double[] amounts =
        IntStream.range(0, periods).mapToDouble(h -> share * volume(flow, h)).toArray();
    List<Draw> draws = new ArrayList<>();
    for (DenseNetwork.Step step :
        top && level == Level.BOTTOM
            ? steps.stream().flatMap(s -> net.under(s).stream()).toList()
            : steps) {
      int reserve = reserves.get(new Reserve(level, step.link(), pool));
      for (int row = 0; row < ways * periods; row++) {
        if (flow.kind() == FlowKind.LIGHTPATH
            || row / periods == (step.backward() ? ways - 1 : 0)) {
          for (int k : states) {
            draws.add(new Draw(reserve, row * columns + k, amounts[row % periods]));
          }
        }
      }
    }
    return draws;
  }

  private void apply(List<Draw> draws, double sign) {
    for (Draw draw : draws) {
      cells[draw.reserve][draw.cell] += sign * draw.amount;
    }
  }

  private double cost(double[] peaks) {
    int pools = peaks.length / prices.size();
    double cost = 0;
    for (int link = 0; link < prices.size(); link++) {
      double load = 0;
      for (int pool = 0; pool < pools; pool++) {
        load += peaks[link * pools + pool];
      }
      cost += prices.get(link).of(load);
    }
    return cost;
  }

  /** Returns the cost with no backups. */
  double workingCost() {
    return least(need -> List.of(List.of()));
  }

  /**
   * Returns the cost of working plus spare on the flows' own backups, or infinity past a ceiling.
   */
  double costOfPlan() {
    return least(Need::own);
  }

  /** Returns the least cost over every choice of backups, those of the pinned flows excepted. */
  double optimum(Set<String> pinned) {
    return optimum((flow, backup) -> pinned.contains(flow.id()));
  }

  /** Returns the least cost over every choice of the backups that are not pinned. */
  double optimum(BiPredicate<FlowPlan, Backup> pinned) {
    return optimum(pinned, Double.POSITIVE_INFINITY);
  }

  /** Returns that least cost, or a known cost if none is below it. */
  double optimum(BiPredicate<FlowPlan, Backup> pinned, double known) {
    return least(need -> pinned.test(need.flow, need.backup) ? need.own : need.candidates, known);
  }

  /** Returns the least cost that moving any one backup can reach. */
  double bestSingleMove() {
    return needs.stream()
        .mapToDouble(
            moved ->
                optimum((flow, backup) -> !flow.equals(moved.flow) || !backup.equals(moved.backup)))
        .min()
        .orElseGet(this::costOfPlan);
  }

  double choices() {
    return needs.stream().mapToDouble(need -> need.candidates.size()).reduce(1, (a, b) -> a * b);
  }

  private double least(Function<Need, List<List<Draw>>> options) {
    return least(options, Double.POSITIVE_INFINITY);
  }

  private double least(Function<Need, List<List<Draw>>> options, double known) {
    return search(
        needs.stream().map(options).toList(),
        Arrays.stream(cells).mapToDouble(Doubles::max).toArray(),
        known);
  }

  /**
   * A backup never lowers the cost, so no choice is cheaper than the cheapest path of any one open
   * backup. The search branches on the backup for which that is most.
   */
  private double search(List<List<List<Draw>>> open, double[] peaks, double known) {
    if (open.isEmpty()) {
      return Math.min(cost(peaks), known);
    }
    int hardest = 0;
    List<Option> options = List.of();
    for (int i = 0; i < open.size(); i++) {
      List<Option> own =
          open.get(i).stream()
              .map(path -> option(path, peaks))
              .sorted(Comparator.comparingDouble(Option::cost))
              .toList();
      if (own.isEmpty() || own.get(0).cost >= known * (1 - DRIFT)) {
        return known;
      }
      if (i == 0 || own.size() == 1 || own.get(0).cost > options.get(0).cost) {
        hardest = i;
        options = own;
      }
      if (own.size() == 1) {
        break;
      }
    }
    List<List<List<Draw>>> rest = new ArrayList<>(open);
    rest.remove(hardest);
    double best = known;
    for (Option option : options) {
      if (option.cost < best * (1 - DRIFT)) {
        apply(option.path, 1);
        best = search(rest, option.peaks, best);
        apply(option.path, -1);
      }
    }
    return best;
  }

  private Option option(List<Draw> path, double[] peaks) {
    double[] raised = peaks.clone();
    apply(path, 1);
    for (Draw draw : path) {
      raised[draw.reserve] = Math.max(raised[draw.reserve], cells[draw.reserve][draw.cell]);
    }
    apply(path, -1);
    return new Option(path, raised, cost(raised));
  }
}
