package dev.sca.multilayer.internal.availability;

import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.internal.replay.Playbook;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;

/** Plays one state after another, by the rules that the replay follows for one failure. */
final class StatePlayer {
  /** A backup, with the lanes on which it may run short. */
  private record Move(int[] lanes, double share, boolean releasesStubs, boolean overloaded) {}

  private final List<Playbook.Entry> flows;
  private final PathIndex paths;
  private final Orders orders;
  private final List<Risk> risks;
  private final SpareLedger ledger;
  private final Move[] moves;
  private final double[][] volumes;
  private final int[][][] stubs;
  private final boolean[] mayHide;
  private final PathIndex.Effect effect = PathIndex.Effect.none();
  private final int[] hit;
  private final int[] taken;
  private final Fate[] fates;
  private final int demands;

  StatePlayer(Playbook book, PathIndex paths, Orders orders, List<Risk> risks) {
    this.paths = paths;
    this.orders = orders;
    this.risks = risks;
    flows = book.entries();
    ledger = new SpareLedger(book);
    moves = new Move[paths.firstBackup(flows.size())];
    volumes = flows.stream().map(Playbook.Entry::volumes).toArray(double[][]::new);
    stubs = new int[flows.size()][][];
    mayHide = new boolean[flows.size()];
    hit = new int[flows.size()];
    taken = new int[flows.size()];
    fates = new Fate[flows.size()];
    demands = (int) flows.stream().filter(flow -> flow.plan().kind() != FlowKind.LIGHTPATH).count();
    for (int f = 0; f < flows.size(); f++) {
      Playbook.Entry flow = flows.get(f);
      mayHide[f] = paths.mayHide(f);
      stubs[f] =
          Arrays.stream(flow.working().lanes())
              .map(hop -> ledger.counted(hop))
              .toArray(int[][]::new);
      for (int b = 0; b < flow.backups().size(); b++) {
        Backup backup = flow.plan().backups().get(b);
        Playbook.Way way = flow.backups().get(b);
        moves[paths.firstBackup(f) + b] =
            new Move(
                backup.isDedicated() ? new int[0] : ledger.counted(way.lanes()),
                backup.share(),
                backup.releasesStubs() && !backup.isDedicated(),
                way.overloaded());
      }
    }
  }

  /** Returns whether each of a flow's backups carries it in full in any state that leaves it up. */
  boolean hasAmpleBackups(int flow) {
    return Arrays.stream(moves, paths.firstBackup(flow), paths.firstBackup(flow + 1))
        .allMatch(move -> move.share == 1 && move.lanes.length == 0 && !move.overloaded);
  }

  /** Plays a state, and returns how many flows it hits. */
  int play(IntList down) {
    effect.clear();
    boolean ordered = !down.isEmpty();
    for (int i = 0; i < down.size(); i++) {
      Risk risk = risks.get(down.getInt(i));
      effect.add(risk.effect());
      ordered &= risk.hasOrders();
    }
    Int2IntMap order =
        ordered
            ? orders.in(
                down.intStream().mapToObj(r -> risks.get(r).members().get(0).failure()).toList())
            : null;
    ledger.clear();
    int count = 0;
    for (int f = effect.hit().nextSetBit(0); f >= 0; f = effect.hit().nextSetBit(f + 1)) {
      hit[count++] = f;
      taken[f] =
          order == null
              ? paths.firstUp(f, effect)
              : order.get(f) < 0 ? -1 : paths.firstBackup(f) + order.get(f);
      if (taken[f] >= 0) {
        move(f, moves[taken[f]]);
      }
    }
    ledger.settle();
    // Backwards, since top demands may depend on the lightpaths, which come last.
    for (int i = count - 1; i >= 0; i--) {
      fates[hit[i]] = judge(hit[i]);
    }
    return count;
  }

  /** Returns one of the flows that the last state hit. */
  int hit(int place) {
    return hit[place];
  }

  /** Returns the fate of a flow that the last state hit. */
  Fate fate(int flow) {
    return fates[flow];
  }

  private void move(int f, Move move) {
    ledger.add(move.lanes, volumes[f], move.share);
    if (move.releasesStubs) {
      Level level = flows.get(f).plan().kind().level();
      int[] links = flows.get(f).working().links();
      for (int i = 0; i < links.length; i++) {
        if (!effect.stubs().get(PathIndex.number(level, links[i]))) {
          ledger.add(stubs[f][i], volumes[f], -1);
        }
      }
    }
  }

  private Fate judge(int f) {
    if (taken[f] < 0) {
      return below(f);
    }
    Move move = moves[taken[f]];
    if (move.share < 1) {
      // Nothing says which of its riders a lightpath keeps when it is restored in part, nor
      // whether a demand leaves lightpaths that are restored for a smaller backup.
      return f >= demands || below(f) != Fate.DOWN ? Fate.CONTESTED : Fate.DOWN;
    }
    return move.overloaded || ledger.isAnyShort(move.lanes) ? Fate.CONTESTED : Fate.CARRIED;
  }

  /** Returns the fate of a flow that stays on its working path. */
  private Fate below(int f) {
    if (!mayHide[f] || effect.direct().get(f)) {
      return Fate.DOWN;
    }
    Fate worst = flows.get(f).working().overloaded() ? Fate.CONTESTED : Fate.CARRIED;
    for (int lightpath : paths.lightpathsUnder(f)) {
      if (effect.hit().get(lightpath) && fates[lightpath].compareTo(worst) > 0) {
        worst = fates[lightpath];
      }
    }
    return worst;
  }
}
