package dev.sca.multilayer.internal.capacity;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.Direction;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.SparePool;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import dev.sca.multilayer.internal.working.FlowKey;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.Stretch;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The backup load of a finished plan on each link in each failure (the matrix G), and the spare
 * capacity that each link needs for it (the vector s), in exact decimals. docs/model.md has the
 * equations. Immutable.
 */
public final class SpareProvision {
  /**
   * The greatest cell of a reserve, and the flows behind it.
   *
   * @param direction null unless links are duplex
   * @param period null unless the network has periods
   */
  public record Peak(
      SparePool pool,
      String link,
      double spare,
      String failure,
      @Nullable Direction direction,
      @Nullable String period,
      List<FlowPlan> flows) {}

  /** What a link carries in one direction and period, with nothing down and at worst. */
  public record Load(
      @Nullable Direction direction,
      @Nullable String period,
      double normal,
      double worst,
      @Nullable String failure) {}

  /**
   * An amount for each period on some rows: a backup's load or, if it has no flow, a stub release.
   */
  private record RowLoad(@Nullable FlowPlan flow, int[] rows, ExactColumn.Amount[] amounts) {}

  private final WorkingNetwork working;
  private final Topology topology;
  private final SchemeRules rules;
  private final MatrixRows spareRows;
  private final int periods;

  /** The cells of one reserve in one failure: a row for each direction, each period by period. */
  private final int width;

  private final ExactColumn.Scale scale;
  private final List<List<RowLoad>> loadsByFailure;

  /** What the dedicated backups carry. Like the working load, it is there in every state. */
  private final ExactColumn dedicated;

  /** The most that the shared backups add to each cell in any failure. */
  private final ExactColumn peaks;

  private final int[] sizedBy;

  public SpareProvision(WorkingNetwork working, SchemeRules rules, List<FlowPlan> flows) {
    this.working = working;
    this.rules = rules;
    topology = working.topology();
    spareRows = new MatrixRows(working.overlay(), rules);
    periods = topology.periods();
    width = topology.directions() * periods;
    Map<FlowKey, RoutedFlow> routed = Maps.uniqueIndex(working.flows(), RoutedFlow::key);
    Function<FlowPlan, RoutedFlow> routedOf = flow -> requireNonNull(routed.get(FlowKey.of(flow)));
    scale = scaleFor(flows, routedOf);
    loadsByFailure =
        Stream.<List<RowLoad>>generate(ArrayList::new).limit(topology.failures().size()).toList();
    dedicated = newColumn();
    peaks = newColumn();
    Map<Double, ExactColumn.Amount> amounts = new HashMap<>();
    for (FlowPlan flow : flows) {
      for (Backup backup : flow.backups()) {
        enter(
            flow,
            routedOf.apply(flow),
            backup,
            volume -> amounts.computeIfAbsent(volume, scale::amount));
      }
    }
    sizedBy = new int[spareRows.reserveCount() * width];
    ExactColumn column = newColumn();
    for (int k = 0; k < loadsByFailure.size(); k++) {
      if (!loadsByFailure.get(k).isEmpty()) {
        peaks.raiseTo(fill(column, k), sizedBy, k);
      }
    }
  }

  private static ExactColumn.Scale scaleFor(
      List<FlowPlan> flows, Function<FlowPlan, RoutedFlow> routedOf) {
    Set<Double> volumes = new HashSet<>();
    double total = 0;
    for (FlowPlan flow : flows) {
      double[] own = routedOf.apply(flow).traffic().volumes();
      for (Backup backup : flow.backups()) {
        volumes.addAll(Doubles.asList(own));
        volumes.addAll(Doubles.asList(Decimals.share(own, backup.share())));
        total += Doubles.max(own) * (backup.path().size() + flow.workingPath().size());
      }
    }
    return new ExactColumn.Scale(volumes, total);
  }

  private ExactColumn newColumn() {
    return new ExactColumn(spareRows.reserveCount() * width);
  }

  private void enter(
      FlowPlan plan, RoutedFlow flow, Backup backup, DoubleFunction<ExactColumn.Amount> amountOf) {
    double[] volumes = flow.traffic().volumes();
    Stretch stretch = flow.stretch(backup.from(), backup.to());
    int[] path = flow.arcs().path(backup.path(), stretch.source(), stretch.target()).orElseThrow();
    RowLoad rowLoad =
        new RowLoad(
            plan,
            rows(flow.kind(), path),
            Arrays.stream(Decimals.share(volumes, backup.share()))
                .mapToObj(amountOf)
                .toArray(ExactColumn.Amount[]::new));
    if (backup.isDedicated()) {
      add(dedicated, rowLoad);
      return;
    }
    FailureImpact impact = working.impact(flow.kind().level());
    for (String failure : backup.failures()) {
      int k = topology.failure(failure);
      loadsByFailure.get(k).add(rowLoad);
      if (backup.releasesStubs()) {
        int[] stubs = Arrays.stream(flow.working()).filter(arc -> !impact.isDown(k, arc)).toArray();
        loadsByFailure
            .get(k)
            .add(
                new RowLoad(
                    null,
                    rows(flow.kind(), stubs),
                    Arrays.stream(volumes)
                        .map(volume -> 0 - volume)
                        .mapToObj(amountOf)
                        .toArray(ExactColumn.Amount[]::new)));
      }
    }
  }

  private int[] rows(FlowKind kind, int[] path) {
    IntArrayList rows = new IntArrayList();
    for (int arc : path) {
      rows.addElements(rows.size(), spareRows.of(kind).rowsOf(arc));
      if (kind == FlowKind.TOP && !rules.topLinksHoldSpare() && !spareRows.loadsBothLayers()) {
        rows.addElements(rows.size(), spareRows.ofTopLinks().rowsOf(arc));
      }
    }
    return rows.toIntArray();
  }

  private void add(ExactColumn column, RowLoad rowLoad) {
    for (int row : rowLoad.rows) {
      for (int h = 0; h < periods; h++) {
        column.add(row * periods + h, rowLoad.amounts[h]);
      }
    }
  }

  private ExactColumn fill(ExactColumn column, int failure) {
    column.clear();
    loadsByFailure.get(failure).forEach(rowLoad -> add(column, rowLoad));
    return column;
  }

  /**
   * Returns what each direction and period of a link needs with nothing down, beyond the pool's
   * working capacity.
   */
  private BigDecimal[] permanentNeeds(SparePool pool, int link) {
    BigDecimal[] needs = working.loads().slack(pool, link);
    int first = spareRows.reserve(pool, link) * width;
    Arrays.setAll(needs, i -> scale.volume(dedicated, first + i).subtract(needs[i]));
    return needs;
  }

  /** Returns the spare that a pool holds on a link for its dedicated backups alone. */
  private BigDecimal dedicatedSpare(SparePool pool, int link) {
    return Collections.max(Arrays.asList(permanentNeeds(pool, link)));
  }

  /**
   * Returns what each direction and period of a link needs beyond the pool's working capacity and
   * dedicated spare.
   */
  private List<BigDecimal> needs(ExactColumn column, SparePool pool, int link) {
    BigDecimal[] needs = permanentNeeds(pool, link);
    BigDecimal held = Collections.max(Arrays.asList(needs));
    int first = spareRows.reserve(pool, link) * width;
    Arrays.setAll(needs, i -> scale.volume(column, first + i).add(needs[i]).subtract(held));
    return Arrays.asList(needs);
  }

  /** Returns one column of a pool's G, for the direction and period that needs most. */
  public double[] column(SparePool pool, int failure) {
    ExactColumn column = fill(newColumn(), failure);
    return IntStream.range(0, topology.layer(pool.level()).linkCount())
        .mapToDouble(link -> Decimals.up(Collections.max(needs(column, pool, link))))
        .toArray();
  }

  /** Returns a link's element of a pool's s. */
  public BigDecimal shared(SparePool pool, int link) {
    return Collections.max(needs(peaks, pool, link));
  }

  /** Returns the spare that a link holds in its own layer's pools, the dedicated included. */
  public BigDecimal ownSpare(Level level, int link) {
    return poolsOn(level)
        .map(pool -> dedicatedSpare(pool, link).add(shared(pool, link)))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /**
   * Returns all the spare on each link of a layer; on a fibre, that of the top links it carries
   * too.
   */
  public BigDecimal[] spare(Level level) {
    BigDecimal[] own = new BigDecimal[topology.layer(level).linkCount()];
    Arrays.setAll(own, link -> ownSpare(level, link));
    return level == Level.BOTTOM && rules.topLinksHoldSpare()
        ? Decimals.throughLayout(own, spare(Level.TOP), working.overlay().layout())
        : own;
  }

  /** Returns the spare of each link of a layer that has any, by name and rounded up. */
  public Map<String, Double> spareByName(Level level) {
    BigDecimal[] spare = spare(level);
    Map<String, Double> byName = new LinkedHashMap<>();
    for (int l = 0; l < spare.length; l++) {
      if (spare[l].signum() > 0) {
        byName.put(topology.layer(level).linkNames().get(l), Decimals.up(spare[l]));
      }
    }
    return byName;
  }

  /**
   * Returns each direction of a link, period by period.
   *
   * @param capacity its working capacity
   * @param carried the spare that it holds beyond its own pools', in every direction and period
   */
  public List<Load> loads(Level level, int link, BigDecimal capacity, BigDecimal carried) {
    Map<SparePool, BigDecimal[]> slacks =
        Maps.toMap(poolsOn(level).toList(), pool -> working.loads().slack(pool, link));
    Network network = topology.network();
    List<Load> loads = new ArrayList<>();
    for (int place = 0; place < width; place++) {
      BigDecimal normal = capacity;
      BigDecimal added = carried;
      BigDecimal most = BigDecimal.ZERO;
      String failure = null;
      for (Map.Entry<SparePool, BigDecimal[]> pool : slacks.entrySet()) {
        int cell = spareRows.reserve(pool.getKey(), link) * width + place;
        BigDecimal peak = scale.volume(peaks, cell);
        normal = normal.subtract(pool.getValue()[place]);
        added = added.add(peak).add(scale.volume(dedicated, cell));
        if (peak.compareTo(most) > 0) {
          most = peak;
          failure = topology.failures().get(sizedBy[cell]).id();
        }
      }
      loads.add(
          new Load(
              !network.isDuplex() ? null : place < periods ? Direction.FORWARD : Direction.BACKWARD,
              network.periods().isEmpty() ? null : network.periods().get(place % periods),
              Decimals.up(normal),
              Decimals.up(normal.add(added)),
              failure));
    }
    return loads;
  }

  /** Returns what sizes each share of a link's spare, largest first. */
  public List<Peak> sizing(Level level, int link) {
    Stream<Peak> own = poolsOn(level).flatMap(pool -> sizing(pool, link));
    boolean carriesTopSpare = level == Level.BOTTOM && rules.topLinksHoldSpare();
    Stream<Peak> carried =
        IntStream.range(0, topology.top().linkCount())
            .filter(l -> carriesTopSpare && working.overlay().h().get(l, link))
            .boxed()
            .flatMap(l -> sizing(SparePool.TOP, l));
    return Stream.concat(own, carried)
        .sorted(Comparator.comparingDouble(peak -> -peak.spare()))
        .toList();
  }

  private Stream<Peak> sizing(SparePool pool, int link) {
    List<BigDecimal> needs = needs(peaks, pool, link);
    BigDecimal spare = Collections.max(needs);
    if (spare.signum() == 0) {
      return Stream.empty();
    }
    int place = needs.indexOf(spare);
    int cell = spareRows.reserve(pool, link) * width + place;
    // Two bypasses of one flow can cross the same link.
    Set<FlowPlan> listed = Sets.newIdentityHashSet();
    List<FlowPlan> flows =
        loadsByFailure.get(sizedBy[cell]).stream()
            .filter(
                rowLoad ->
                    rowLoad.flow != null
                        && !rowLoad.amounts[cell % periods].isZero()
                        && Ints.contains(rowLoad.rows, cell / periods))
            .map(rowLoad -> requireNonNull(rowLoad.flow))
            .filter(listed::add)
            .toList();
    Network network = topology.network();
    return Stream.of(
        new Peak(
            pool,
            topology.layer(pool.level()).linkNames().get(link),
            Decimals.up(spare),
            topology.failures().get(sizedBy[cell]).id(),
            !network.isDuplex() ? null : place < periods ? Direction.FORWARD : Direction.BACKWARD,
            network.periods().isEmpty() ? null : network.periods().get(place % periods),
            flows));
  }

  private static Stream<SparePool> poolsOn(Level level) {
    return Arrays.stream(SparePool.values()).filter(pool -> pool.level() == level);
  }
}
