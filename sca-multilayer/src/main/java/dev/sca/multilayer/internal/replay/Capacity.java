package dev.sca.multilayer.internal.replay;

import static java.util.Objects.requireNonNull;

import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.SparePool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The working capacity of every link, the spare that a plan states, and the spare that its failures
 * need.
 */
final class Capacity {
  /** What one pool needs on one link, and the most by which rounding can have raised that. */
  private record Need(double amount, double doubt, @Nullable String failure) {}

  private final NetworkView net;
  private final PoolRules rules;
  private final SavedPlan plan;
  private final Loads working;
  private final Loads dedicated;
  private final Loads idle;
  private final Map<SparePool, Need[]> peaks = new EnumMap<>(SparePool.class);

  Capacity(NetworkView net, SavedPlan plan, List<WalkedFlow> flows) {
    this.net = net;
    this.plan = plan;
    rules = PoolRules.of(plan);
    working = new Loads(net);
    dedicated = new Loads(net);
    idle = new Loads(net);
    flows.forEach(this::add);
    for (SparePool pool : SparePool.values()) {
      Need[] none = new Need[net.links(pool.level()).size()];
      Arrays.fill(none, new Need(0, 0, null));
      peaks.put(pool, none);
    }
  }

  private void add(WalkedFlow flow) {
    SparePool pool = rules.poolOf(flow.kind());
    BitSet nothing = new BitSet();
    if (flow.kind() != FlowKind.LIGHTPATH) {
      working.add(pool, flow, flow.working(), 1, nothing);
    }
    for (int b = 0; b < flow.backups().size(); b++) {
      Backup backup = flow.plan().backups().get(b);
      if (backup.isDedicated()) {
        // Dedicated spare is in no pool, so on a fibre that of both layers is one.
        dedicated.add(
            pool == SparePool.TOP ? pool : SparePool.BOTTOM,
            flow,
            flow.backups().get(b),
            backup.share(),
            nothing);
      }
    }
  }

  /** Takes note of the loads of a planned failure. */
  void record(String failure, Loads loads) {
    peaks.forEach(
        (pool, needs) -> {
          for (int l = 0; l < needs.length; l++) {
            double amount = loads.beyond(working, pool, l);
            if (amount > needs[l].amount) {
              needs[l] = new Need(amount, loads.doubt(working, pool, l), failure);
            }
          }
        });
  }

  /** Returns the working capacity of each link in its own layer's pools. */
  double[] ownWorking(Level level) {
    return IntStream.range(0, net.links(level).size())
        .mapToDouble(l -> poolsOn(level).mapToDouble(pool -> working.most(pool, l)).sum())
        .toArray();
  }

  /**
   * Returns the working capacity of each link; of a fibre, that of the top links that ride it too.
   */
  double[] working(Level level) {
    return level == Level.TOP
        ? ownWorking(level)
        : net.onFibres(ownWorking(level), ownWorking(Level.TOP));
  }

  /** Returns the spare that the plan states for each link. */
  double[] spare(Level level) {
    Map<String, Double> stated =
        level == Level.BOTTOM
            ? plan.bottomSpare()
            : rules.priced() == Level.TOP ? plan.topSpare() : Map.of();
    return net.links(level).stream()
        .mapToDouble(link -> stated.getOrDefault(link.id(), 0.0))
        .toArray();
  }

  /** Returns the stated spare of top links that each fibre carries. */
  double[] carried() {
    return net.onFibres(new double[net.links(Level.BOTTOM).size()], spare(Level.TOP));
  }

  /** Lists the links whose stated spare is less than the planned failures need. */
  List<Aftermath.Lack> lacks() {
    return lacks(idle, null, new double[net.links(rules.priced()).size()], new BitSet());
  }

  /**
   * Lists the links that cannot carry some loads. Pools do not lend to each other: each keeps at
   * least its planned peak, on a link that has the capacity for that.
   *
   * @param surplus what each link of the priced layer has beyond its working and spare capacity, or
   *     lacks of it
   * @param down the links of the priced layer that carry nothing
   */
  List<Aftermath.Lack> lacks(Loads loads, @Nullable String failure, double[] surplus, BitSet down) {
    List<Aftermath.Lack> lacks = new ArrayList<>();
    for (Level level : Level.values()) {
      List<SparePool> pools = poolsOn(level).toList();
      double[] stated = spare(level);
      double[] whole = working(level);
      double[] carried = level == Level.BOTTOM ? carried() : new double[stated.length];
      for (int l = 0; l < stated.length; l++) {
        double extra = level == rules.priced() ? surplus[l] : 0;
        if (extra < 0 && down.get(l)) {
          continue;
        }
        double need = carried[l];
        double doubt = need * Math.ulp(1.0) * (net.links(Level.TOP).size() + 4);
        Need largest = new Need(0, 0, null);
        for (SparePool pool : pools) {
          Need peak = requireNonNull(peaks.get(pool))[l];
          need +=
              dedicated.most(pool, l)
                  + Math.max(extra < 0 ? 0 : peak.amount, loads.beyond(working, pool, l));
          doubt +=
              dedicated.doubt(idle, pool, l) + Math.max(peak.doubt, loads.doubt(working, pool, l));
          largest = peak.amount > largest.amount ? peak : largest;
        }
        if (extra < 0) {
          // What a link lacks is a difference, so it carries the rounding of the whole load.
          doubt += 1e-12 * (whole[l] + stated[l]);
        }
        double has = stated[l] + extra;
        if (!(has >= need - doubt)) {
          lacks.add(
              new Aftermath.Lack(
                  level,
                  net.links(level).get(l).id(),
                  failure == null ? largest.failure : failure,
                  need - has));
        }
      }
    }
    return lacks;
  }

  /** Returns the most that a planned failure needs of a pool on a link. */
  double peak(SparePool pool, int link) {
    return requireNonNull(peaks.get(pool))[link].amount;
  }

  /** Returns the spare that dedicated backups hold on a link. */
  double dedicated(Level level, int link) {
    return poolsOn(level).mapToDouble(pool -> dedicated.most(pool, link)).sum();
  }

  /** Returns the planned failure that needs most of a link, if one needs any. */
  Optional<String> worstFailure(Level level, int link) {
    return poolsOn(level)
        .map(pool -> requireNonNull(peaks.get(pool))[link])
        .max(Comparator.comparingDouble(Need::amount))
        .map(Need::failure);
  }

  private static Stream<SparePool> poolsOn(Level level) {
    return Arrays.stream(SparePool.values()).filter(pool -> pool.level() == level);
  }
}
