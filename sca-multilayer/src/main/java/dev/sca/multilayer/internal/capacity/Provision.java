package dev.sca.multilayer.internal.capacity;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.SparePool;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.network.IndexedLayer;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The exact G and s of a set of flows: equations 2, 3, 13, 15, 18 and 20. Immutable. */
public final class Provision {
  /** The greatest cell of a row of G, and the flows behind it. */
  public record Peak(
      SparePool pool, String link, double spare, String failure, List<FlowPlan> flows) {}

  /** An amount on some rows: a backup's draw, or with no flow, a release. */
  private record Draw(@Nullable FlowPlan flow, int[] rows, ExactColumn.Amount amount) {}

  private final Overlay overlay;
  private final SchemeRules rules;
  private final SpareRows spareRows;
  private final ExactColumn.Scale scale;
  private final List<List<Draw>> drawsByFailure;
  private final ExactColumn peaks;
  private final int[] sizedBy;

  public Provision(Overlay overlay, SchemeRules rules, List<FlowPlan> flows) {
    this.overlay = overlay;
    this.rules = rules;
    spareRows = new SpareRows(overlay, rules);
    Set<Double> volumes = new HashSet<>();
    double total = 0;
    for (FlowPlan flow : flows) {
      for (Backup backup : flow.backups()) {
        volumes.add(flow.volume());
        volumes.add(Decimals.share(flow.volume(), backup.share()));
        total += flow.volume() * (backup.path().size() + flow.workingPath().size());
      }
    }
    scale = new ExactColumn.Scale(volumes, total);
    drawsByFailure =
        Stream.<List<Draw>>generate(ArrayList::new)
            .limit(overlay.topology().failures().size())
            .toList();
    peaks = new ExactColumn(spareRows.rowCount());
    Map<Double, ExactColumn.Amount> amounts = new HashMap<>();
    for (FlowPlan flow : flows) {
      for (Backup backup : flow.backups()) {
        enter(flow, backup, volume -> amounts.computeIfAbsent(volume, scale::amount));
      }
    }
    sizedBy = new int[spareRows.rowCount()];
    Arrays.fill(sizedBy, -1);
    ExactColumn column = new ExactColumn(spareRows.rowCount());
    for (int k = 0; k < drawsByFailure.size(); k++) {
      if (!drawsByFailure.get(k).isEmpty()) {
        peaks.raiseTo(fill(column, k), sizedBy, k);
      }
    }
  }

  private void enter(FlowPlan flow, Backup backup, Function<Double, ExactColumn.Amount> amountOf) {
    Level level = flow.kind().level();
    IndexedLayer layer = overlay.topology().layer(level);
    Draw draw =
        new Draw(
            flow,
            rows(flow.kind(), backup.isDedicated(), layer.links(backup.path())),
            amountOf.apply(Decimals.share(flow.volume(), backup.share())));
    if (backup.isDedicated()) {
      for (int row : draw.rows) {
        peaks.add(row, draw.amount);
      }
      return;
    }
    for (String failure : backup.failures()) {
      int k = overlay.topology().failure(failure);
      drawsByFailure.get(k).add(draw);
      if (backup.releasesStubs()) {
        int[] stubs =
            Arrays.stream(layer.links(flow.workingPath()))
                .filter(link -> !overlay.failureMatrix(level).get(k, link))
                .toArray();
        drawsByFailure
            .get(k)
            .add(new Draw(null, rows(flow.kind(), false, stubs), amountOf.apply(-flow.volume())));
      }
    }
  }

  private int[] rows(FlowKind kind, boolean dedicated, int[] path) {
    IntArrayList rows = new IntArrayList();
    for (int link : path) {
      rows.addElements(rows.size(), spareRows.of(kind, dedicated).draws(link));
      // Where the fibres pay, the top link's own row still says what it must be able to carry.
      if (kind == FlowKind.TOP && !rules.topLinksHoldSpare()) {
        rows.add(
            dedicated
                ? spareRows.dedicatedRow(Level.TOP, link)
                : spareRows.row(SparePool.TOP, link));
      }
    }
    return rows.toIntArray();
  }

  private ExactColumn fill(ExactColumn column, int failure) {
    column.clear();
    for (Draw draw : drawsByFailure.get(failure)) {
      for (int row : draw.rows) {
        column.add(row, draw.amount);
      }
    }
    return column;
  }

  /** Returns one column of a pool's G. */
  public double[] column(SparePool pool, int failure) {
    ExactColumn column = fill(new ExactColumn(spareRows.rowCount()), failure);
    return IntStream.range(0, overlay.topology().layer(pool.level()).linkCount())
        .mapToDouble(link -> Decimals.up(scale.volume(column, spareRows.row(pool, link))))
        .toArray();
  }

  /** Returns a link's element of a pool's s. */
  public BigDecimal shared(SparePool pool, int link) {
    return scale.volume(peaks, spareRows.row(pool, link));
  }

  /** Returns the spare that a link holds in its own layer's pools, the dedicated included. */
  public BigDecimal ownSpare(Level level, int link) {
    return poolsOn(level)
        .map(pool -> shared(pool, link))
        .reduce(scale.volume(peaks, spareRows.dedicatedRow(level, link)), BigDecimal::add);
  }

  /**
   * Returns all the spare on each link of a layer; on a fibre, that of the top links it carries
   * too.
   */
  public BigDecimal[] spare(Level level) {
    BigDecimal[] own =
        IntStream.range(0, overlay.topology().layer(level).linkCount())
            .mapToObj(link -> ownSpare(level, link))
            .toArray(BigDecimal[]::new);
    return level == Level.BOTTOM && rules.topLinksHoldSpare()
        ? Decimals.throughLayout(own, spare(Level.TOP), overlay.layout())
        : own;
  }

  /** Returns what sizes each share of a link's spare, largest first. */
  public List<Peak> sizing(Level level, int link) {
    Stream<Peak> own = poolsOn(level).flatMap(pool -> sizing(pool, link));
    boolean carriesTopSpare = level == Level.BOTTOM && rules.topLinksHoldSpare();
    Stream<Peak> carried =
        IntStream.range(0, overlay.layout().length)
            .filter(l -> carriesTopSpare && overlay.h().get(l, link))
            .boxed()
            .flatMap(l -> sizing(SparePool.TOP, l));
    return Stream.concat(own, carried)
        .sorted(Comparator.comparingDouble(sizing -> -sizing.spare()))
        .collect(toImmutableList());
  }

  private Stream<Peak> sizing(SparePool pool, int link) {
    int row = spareRows.row(pool, link);
    int k = sizedBy[row];
    if (k < 0) {
      return Stream.empty();
    }
    List<FlowPlan> flows =
        drawsByFailure.get(k).stream()
            .filter(draw -> draw.flow != null && Ints.contains(draw.rows, row))
            .map(draw -> requireNonNull(draw.flow))
            .toList();
    return Stream.of(
        new Peak(
            pool,
            overlay.topology().layer(pool.level()).linkNames().get(link),
            Decimals.up(shared(pool, link)),
            overlay.topology().failures().get(k).id(),
            flows));
  }

  private static Stream<SparePool> poolsOn(Level level) {
    return Arrays.stream(SparePool.values()).filter(pool -> pool.level() == level);
  }
}
