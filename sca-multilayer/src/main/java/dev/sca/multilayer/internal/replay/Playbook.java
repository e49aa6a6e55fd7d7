package dev.sca.multilayer.internal.replay;

import dev.sca.core.Demand;
import dev.sca.core.Failure;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.SparePool;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/**
 * A replayed plan as plain numbers, for an analysis that plays far more failures than it has.
 *
 * <p>A <em>slot</em> is one pool on one link. A <em>lane</em> is twice a slot, plus 1 for the
 * backward direction of a duplex link.
 */
public final class Playbook {
  /**
   * A working path or a backup.
   *
   * @param links its links, in the flow's own layer
   * @param lanes the lanes that it loads at each of those links
   * @param overloaded whether it crosses a link that cannot hold even its working and dedicated
   *     capacity
   */
  public record Way(int[] links, int[][] lanes, boolean overloaded) {}

  /** A flow with the network's volume in each period, and a way for each of its plan's backups. */
  public record Entry(
      FlowPlan plan, Demand demand, double[] volumes, Way working, List<Way> backups) {}

  /**
   * The links that a failure takes down.
   *
   * @param direct the top links that are down whatever the bottom layer does
   */
  public record Cut(BitSet fibres, BitSet direct, BitSet top) {
    public BitSet in(Level level) {
      return level == Level.TOP ? top : fibres;
    }
  }

  /**
   * What one pool has on one link.
   *
   * @param reserved the spare that it keeps, whatever the other pool needs
   * @param room the link's capacity for the shared backups of all its pools
   * @param size all the capacity of the link, which sets the scale of rounding
   * @param rival the other slot on the link, or -1
   */
  public record Slot(double reserved, double room, double size, int rival) {}

  private final NetworkView net;
  private final PoolRules rules;
  private final Script script;
  private final int fibres;
  private final boolean buys;
  private final BitSet overloaded = new BitSet();
  private final List<Slot> slots = new ArrayList<>();
  private final List<Entry> entries;

  Playbook(NetworkView net, SavedPlan plan, Script script, Capacity capacity, double[] surplus) {
    this.net = net;
    this.script = script;
    rules = PoolRules.of(plan);
    buys =
        Supply.countsOrder(plan)
            && plan.purchases().stream().anyMatch(purchase -> purchase.bought() > 0);
    fibres = net.links(Level.BOTTOM).size();
    for (SparePool pool : List.of(SparePool.BOTTOM, SparePool.CROSS_LAYER, SparePool.TOP)) {
      addSlots(pool, capacity, surplus);
    }
    entries = script.flows().stream().map(this::entry).toList();
  }

  private void addSlots(SparePool pool, Capacity capacity, double[] surplus) {
    Level level = pool.level();
    double[] working = capacity.working(level);
    double[] spare = capacity.spare(level);
    double[] carried = level == Level.BOTTOM ? capacity.carried() : new double[spare.length];
    for (int l = 0; l < spare.length; l++) {
      double extra = level == rules.priced() ? surplus[l] : 0;
      double room = spare[l] + extra - carried[l] - capacity.dedicated(level, l);
      double size = working[l] + spare[l] + Math.max(0, extra);
      if (extra < 0 && room < -1e-12 * size) {
        overloaded.set(l);
      }
      int rival = pool == SparePool.TOP ? -1 : pool == SparePool.BOTTOM ? fibres + l : l;
      // On a link that lacks capacity, no pool can count on its planned peak.
      slots.add(new Slot(extra < 0 ? 0 : capacity.peak(pool, l), room, size, rival));
    }
  }

  private Entry entry(WalkedFlow flow) {
    return new Entry(
        flow.plan(),
        flow.demand(),
        flow.volumes(),
        way(flow, flow.working()),
        flow.backups().stream().map(route -> way(flow, route)).toList());
  }

  private Way way(WalkedFlow flow, Route route) {
    int[][] lanes = new int[route.links().length][];
    boolean overloads = false;
    for (int i = 0; i < lanes.length; i++) {
      int link = route.links()[i];
      lanes[i] = lanes(flow, link, route.backward().get(i));
      overloads |=
          flow.level() == rules.priced()
              ? overloaded.get(link)
              : flow.level() == Level.TOP && net.layout(link).crosses(overloaded);
    }
    return new Way(route.links(), lanes, overloads);
  }

  private int[] lanes(WalkedFlow flow, int link, boolean backward) {
    SparePool pool = rules.poolOf(flow.kind());
    int first = pool == SparePool.BOTTOM ? 0 : pool == SparePool.CROSS_LAYER ? fibres : 2 * fibres;
    boolean duplex = net.network().isDuplex();
    if (flow.level() != pool.level()) {
      Route under = net.layout(link);
      int[] lanes = new int[under.links().length];
      Arrays.setAll(
          lanes,
          j ->
              2 * (first + under.links()[j])
                  + (duplex && backward != under.backward().get(j) ? 1 : 0));
      return lanes;
    }
    int lane = 2 * (first + link);
    return duplex && flow.kind() == FlowKind.LIGHTPATH
        ? new int[] {lane, lane + 1}
        : new int[] {lane + (duplex && backward ? 1 : 0)};
  }

  public Network network() {
    return net.network();
  }

  /** Returns the top demands, then the bottom demands, then the restored lightpaths. */
  public List<Entry> entries() {
    return entries;
  }

  public List<Slot> slots() {
    return slots;
  }

  /** Returns whether the room in the slots counts on capacity that the plan buys. */
  public boolean buys() {
    return buys;
  }

  public boolean restoresLightpaths() {
    return rules.lightpathsRestored();
  }

  public Collection<Failure> planned() {
    return script.planned();
  }

  /** Returns the place of the backup that each flow takes in a planned failure, or -1. */
  public Int2IntMap backupsIn(Failure planned) {
    Int2IntMap backups = new Int2IntOpenHashMap();
    backups.defaultReturnValue(-1);
    IntArrayList pairs = script.actionsIn(planned);
    for (int i = 0; i < pairs.size(); i += 2) {
      backups.put(pairs.getInt(i), Math.max(-1, pairs.getInt(i + 1)));
    }
    return backups;
  }

  public Cut cut(Failure failure) {
    NetworkView.Damage damage = net.damage(failure);
    return new Cut(damage.fibres(), damage.direct(), damage.top());
  }
}
