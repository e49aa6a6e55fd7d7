package dev.sca.ssr.internal.bound;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.routing.PackedProblem;
import dev.sca.ssr.internal.routing.SpareField;
import dev.sca.ssr.internal.routing.Sweeper;
import dev.sca.ssr.internal.routing.Visits;
import dev.sca.ssr.internal.smooth.MeanShares;
import it.unimi.dsi.fastutil.ints.Int2DoubleArrayMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A {@link Relaxation} that gains {@link Tiers} as it goes, and whose requests can be narrowed for
 * a branch. Not thread-safe.
 */
final class TieredRelaxation {
  /** The columns of tiers that each row and period can hold. */
  private static final int COLUMNS = 12;

  /** New tiers need about this many sweeps to draw their prices. */
  private static final int SWEEPS_PER_SEARCH = 8;

  /** In mean volumes: between the relaxation's first and last, since it must keep moving. */
  private static final double TEMPERATURE = 2.5;

  private final PackedProblem packed;
  private final SplitRouting routing;
  private final SplittableRandom random;
  private final SpareField field;
  private final Tiers tiers;
  private final Sweeper sweeper;
  private final Visits visits;
  private final MeanShares mean;
  private final DualBound dual;
  private final boolean stacks;
  private final double temperature;
  private int sweep;

  TieredRelaxation(PackedProblem base, int[][] start, SplittableRandom random) {
    this.random = random;
    // A release lowers some failures' cells and not others, and rounded sizes could overstate a
    // tier.
    stacks = base.problem().releases().isEmpty() && base.units().isExact();
    packed = base.withIdleFailures(stacks ? COLUMNS : 0);
    field = new SpareField(packed, Relaxation.MEMORY_FLOOR);
    tiers = new Tiers(packed, field.smooth());
    routing = new SplitRouting(packed, start, tiers);
    sweeper = new Sweeper(packed, field.smooth(), 0);
    visits = new Visits(packed);
    mean = new MeanShares(field.smooth());
    dual = new DualBound(packed, tiers::of);
    temperature = TEMPERATURE * packed.charges().meanSize();
    field.start(start, temperature);
  }

  PackedProblem packed() {
    return packed;
  }

  SplitRouting routing() {
    return routing;
  }

  /** Replaces a request by one with other barred links. */
  void narrow(int r, PathRequest request, SolveControl control) {
    packed.requests()[r] = request;
    sweeper.sweep(new int[] {r}, 1, (same, bench) -> routing.obey(r, bench.changes()), control);
    visits.reset();
  }

  /** Does one sweep, and now and then looks for tiers if it is to seek them. */
  void sweep(boolean seeks, SolveControl control) {
    sweeper.sweep(
        visits.order(),
        visits.draw(random),
        (r, bench) -> visits.note(r, routing.equalise(r, temperature, bench)),
        control);
    mean.observe(Math.max(Relaxation.BLEND, 1.0 / ++sweep));
    if (stacks && seeks && sweep % SWEEPS_PER_SEARCH == 0) {
      addTiers(control);
    }
    field.refresh(temperature, Relaxation.MEMORY_STEP);
  }

  /** Returns the bound that the sweeps so far prove. There must have been one. */
  double prove(SolveControl control) {
    return dual.evaluate(mean.shares(), control);
  }

  private void addTiers(SolveControl control) {
    List<Map<Integer, Int2DoubleMap>> shares =
        Stream.<Map<Integer, Int2DoubleMap>>generate(LinkedHashMap::new)
            .limit(packed.rows())
            .toList();
    for (int r = 0; r < packed.requests().length; r++) {
      for (int i = 0; i < routing.pathsOf(r).length; i++) {
        for (int link : routing.pathsOf(r)[i]) {
          for (int row : packed.requests()[r].routingGraph().rowsOf(link)) {
            shares
                .get(row)
                .computeIfAbsent(r, key -> new Int2DoubleArrayMap())
                .mergeDouble(link, routing.sharesOf(r)[i], Double::sum);
          }
        }
      }
    }
    field.smooth().measure();
    for (int row = 0; row < packed.rows() && !control.stopped(); row++) {
      for (int h = 0; h < packed.periods() && !shares.get(row).isEmpty(); h++) {
        addTiers(row, h, shares.get(row));
      }
    }
  }

  /** Gives a row's least priced column to the tiers that it passes most, if it passes any. */
  private void addTiers(int row, int period, Map<Integer, Int2DoubleMap> shares) {
    int end = period * field.smooth().stride() + packed.failures();
    int column =
        IntStream.range(end - COLUMNS, end)
            .boxed()
            .min(Comparator.comparingDouble(c -> mean.shares()[c][row]))
            .orElseThrow();
    double room =
        field.smooth().peak(row) + packed.units().ofCredit(packed.problem().slack()[period][row]);
    new TierFinder(packed, row, period, shares)
        .find(column)
        .filter(found -> found.load() > room * 1.001)
        .ifPresent(
            found -> {
              tiers.replace(row, column, found.tiers(), load(found.tiers()));
              mean.shares()[column][row] = 0;
            });
  }

  private double load(List<Tier> column) {
    double load = 0;
    for (Tier tier : column) {
      for (int i = 0; i < routing.pathsOf(tier.request()).length; i++) {
        load +=
            Ints.contains(routing.pathsOf(tier.request())[i], tier.link())
                ? tier.size() * routing.sharesOf(tier.request())[i]
                : 0;
      }
    }
    return load;
  }
}
