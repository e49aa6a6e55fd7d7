package dev.sca.multilayer.internal.replay;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import dev.sca.core.Level;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.SparePool;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves the flows that an outage hits to their backups, and adds up the loads. The replay and the
 * availability analysis both use it. It holds the result of its last run, and is not thread-safe.
 *
 * <p>Flows and backups are numbered as in {@link FailureActions}.
 */
public final class RestorationSimulator {
  /** What is down, as far as restoration depends on it. */
  public interface Outage {
    /** Returns the flows with a volume whose working paths are cut. */
    BitSet hit();

    boolean cutsBackup(int flow, int backup);

    /** Returns whether a backup is a bypass whose head notices the outage. */
    boolean triggersBypass(int flow, int backup);

    /** Returns whether a top demand is cut in a way that restoring lightpaths cannot mend. */
    boolean cutsDirectly(int flow);

    /**
     * Returns whether a link is down. It is asked only of flows that release stubs or have
     * bypasses.
     */
    boolean cutsWorkingLink(Level level, int link);
  }

  private final FailureActions actions;
  private final List<ValidatedFlow> flows;
  private final ReplayScheme rules;
  private final boolean loadsTopLinks;
  private final LinkLoads loads;
  private final IntArrayList[] taken;

  /** The rows of each backup, and of each working hop of each flow; found on first use. */
  private final int[][] backupRows;

  private final int[][][] stubRows;

  RestorationSimulator(ReplayNetwork net, ReplayScheme rules, FailureActions actions) {
    this(net, rules, actions, false);
  }

  /**
   * Makes a simulator.
   *
   * @param loadsTopLinks whether top demands load their top links too where the fibres pool them
   */
  RestorationSimulator(
      ReplayNetwork net, ReplayScheme rules, FailureActions actions, boolean loadsTopLinks) {
    this.loadsTopLinks = loadsTopLinks;
    this.actions = actions;
    this.rules = rules;
    flows = actions.flows();
    loads = new LinkLoads(net);
    taken = Stream.generate(IntArrayList::new).limit(flows.size()).toArray(IntArrayList[]::new);
    backupRows = new int[actions.firstBackup(flows.size())][];
    stubRows = new int[flows.size()][][];
  }

  /**
   * Simulates an outage.
   *
   * @param planned each flow's {@linkplain FailureActions#in actions}; or null in an unplanned
   *     outage, in which each flow {@linkplain #chooseUnplanned chooses for itself}
   */
  public void run(Outage outage, @Nullable Int2ObjectMap<IntList> planned) {
    loads.clear();
    BitSet hit = outage.hit();
    for (int f = hit.nextSetBit(0); f >= 0; f = hit.nextSetBit(f + 1)) {
      IntArrayList backups = taken[f];
      backups.clear();
      if (rules.hasNoBackups(flows.get(f).kind())) {
        continue;
      }
      if (planned == null) {
        chooseUnplanned(f, outage, backups);
      } else if (areUp(f, planned.get(f), outage)) {
        backups.addAll(planned.get(f));
      }
      for (int i = 0; i < backups.size(); i++) {
        move(f, backups.getInt(i), outage);
      }
    }
  }

  private static boolean areUp(int flow, IntList actions, Outage outage) {
    for (int i = 0; i < actions.size(); i++) {
      if (actions.getInt(i) < 0 || outage.cutsBackup(flow, actions.getInt(i))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Fills an empty list with the backups that a flow takes in an unplanned outage: its bypasses if
   * they lead round all that is down, or else its first end-to-end backup that is up.
   */
  public void chooseUnplanned(int f, Outage outage, IntList chosen) {
    ValidatedFlow flow = flows.get(f);
    if (flow.hasBypasses() && followBypasses(f, outage, chosen)) {
      return;
    }
    chosen.clear();
    for (int b = 0, count = flow.backups().size(); b < count; b++) {
      if (!outage.cutsBackup(f, b) && !(flow.hasBypasses() && flow.bypasses().containsKey(b))) {
        chosen.add(b);
        return;
      }
    }
  }

  /** Walks the working path, and takes at each node the first bypass that is set off and up. */
  private boolean followBypasses(int f, Outage outage, IntList chosen) {
    ValidatedFlow flow = flows.get(f);
    int[] links = flow.working().links();
    for (int hop = 0; hop < links.length; ) {
      int b = bypassAt(f, hop, outage);
      if (b >= 0) {
        chosen.add(b);
        hop = requireNonNull(flow.bypasses().get(b)).end();
      } else if (outage.cutsWorkingLink(flow.level(), links[hop++])) {
        return false;
      }
    }
    return true;
  }

  private int bypassAt(int f, int hop, Outage outage) {
    ValidatedFlow flow = flows.get(f);
    for (int b = 0; b < flow.backups().size(); b++) {
      if (outage.triggersBypass(f, b)
          && !outage.cutsBackup(f, b)
          && requireNonNull(flow.bypasses().get(b)).first() == hop) {
        return b;
      }
    }
    return -1;
  }

  /** Returns whether an outage cuts every backup of a flow. */
  public boolean cutsEveryBackup(int flow, Outage outage) {
    return IntStream.range(0, flows.get(flow).backups().size())
        .allMatch(b -> outage.cutsBackup(flow, b));
  }

  private void move(int f, int b, Outage outage) {
    ValidatedFlow flow = flows.get(f);
    Backup backup = flow.plan().backups().get(b);
    loads.add(sharedRows(f, b), flow.volumes(), backup.share());
    if (backup.releasesStubs() && !backup.isDedicated()) {
      int[] links = flow.working().links();
      if (stubRows[f] == null) {
        stubRows[f] = new int[links.length][];
        Arrays.setAll(stubRows[f], i -> rows(flow, flow.working(), i, i + 1));
      }
      for (int i = 0; i < links.length; i++) {
        if (!outage.cutsWorkingLink(flow.level(), links[i])) {
          loads.release(stubRows[f][i], flow.volumes());
        }
      }
    }
  }

  /** Returns the rows in which a backup takes shared spare: none if it is dedicated. */
  public int[] sharedRows(int f, int b) {
    int number = actions.firstBackup(f) + b;
    if (backupRows[number] == null) {
      ValidatedFlow flow = flows.get(f);
      Route route = flow.backups().get(b);
      int hops = flow.plan().backups().get(b).isDedicated() ? 0 : route.links().length;
      backupRows[number] = rows(flow, route, 0, hops);
    }
    return backupRows[number];
  }

  private int[] rows(ValidatedFlow flow, Route route, int first, int end) {
    SparePool pool = rules.poolOf(flow.kind());
    int[] rows = loads.rows(pool, flow, route, first, end);
    return loadsTopLinks && flow.level() != pool.level()
        ? Ints.concat(rows, loads.rows(SparePool.TOP, flow, route, first, end))
        : rows;
  }

  /** Loads all backups at once and releases no stub, which is more than any outage does. */
  public void loadEveryBackup() {
    loads.clear();
    for (int f = 0; f < flows.size(); f++) {
      for (int b = 0; b < flows.get(f).backups().size(); b++) {
        loads.add(sharedRows(f, b), flows.get(f).volumes(), 1);
      }
    }
  }

  /** Returns the backups that a flow took, if any. The last outage must have hit the flow. */
  public IntList backupsTaken(int flow) {
    return taken[flow];
  }

  /** Returns whether restored lightpaths hide the last outage from a flow that it hit. */
  public boolean isRestoredBelow(int flow, Outage outage) {
    return rules.ridesRestoredLightpaths(flows.get(flow).kind())
        && !outage.cutsDirectly(flow)
        && lostLightpath(flow, outage) < 0;
  }

  /** Returns the first lightpath under a flow that the last outage left without a path, or -1. */
  int lostLightpath(int flow, Outage outage) {
    for (int lightpath : actions.lightpathsUnder(flow)) {
      if (outage.hit().get(lightpath) && taken[lightpath].isEmpty()) {
        return lightpath;
      }
    }
    return -1;
  }

  /** Returns what the shared backups carry, less the stubs released. */
  LinkLoads loads() {
    return loads;
  }
}
