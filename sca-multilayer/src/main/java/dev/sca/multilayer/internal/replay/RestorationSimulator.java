package dev.sca.multilayer.internal.replay;

import dev.sca.core.Level;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.SparePool;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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

    /** Returns whether a top demand is cut in a way that restoring lightpaths cannot mend. */
    boolean cutsDirectly(int flow);

    /** Returns whether a link is down. It is asked only of flows that release stubs. */
    boolean cutsWorkingLink(Level level, int link);
  }

  private final FailureActions actions;
  private final List<ValidatedFlow> flows;
  private final ReplayScheme rules;
  private final LinkLoads loads;
  private final int[] taken;

  /** The rows of each backup, and of each working hop of each flow; found on first use. */
  private final int[][] backupRows;

  private final int[][][] stubRows;

  RestorationSimulator(ReplayNetwork net, ReplayScheme rules, FailureActions actions) {
    this.actions = actions;
    this.rules = rules;
    flows = actions.flows();
    loads = new LinkLoads(net);
    taken = new int[flows.size()];
    backupRows = new int[actions.firstBackup(flows.size())][];
    stubRows = new int[flows.size()][][];
  }

  /**
   * Simulates an outage.
   *
   * @param planned the backup that the plan gives each flow, which is negative for none; or null in
   *     an unplanned outage, in which each flow takes the first of its backups that is up
   */
  public void run(Outage outage, @Nullable Int2IntMap planned) {
    loads.clear();
    BitSet hit = outage.hit();
    for (int f = hit.nextSetBit(0); f >= 0; f = hit.nextSetBit(f + 1)) {
      int b = planned == null ? firstBackupUp(f, outage) : planned.get(f);
      boolean moves =
          b >= 0 && !rules.hasNoBackups(flows.get(f).kind()) && !outage.cutsBackup(f, b);
      taken[f] = moves ? b : -1;
      if (moves) {
        move(f, b, outage);
      }
    }
  }

  /** Returns the first of a flow's backups that an outage leaves up, or -1. */
  public int firstBackupUp(int flow, Outage outage) {
    for (int b = 0, count = flows.get(flow).backups().size(); b < count; b++) {
      if (!outage.cutsBackup(flow, b)) {
        return b;
      }
    }
    return -1;
  }

  private void move(int f, int b, Outage outage) {
    ValidatedFlow flow = flows.get(f);
    Backup backup = flow.plan().backups().get(b);
    loads.add(sharedRows(f, b), flow.volumes(), backup.share());
    if (backup.releasesStubs() && !backup.isDedicated()) {
      int[] links = flow.working().links();
      if (stubRows[f] == null) {
        SparePool pool = rules.poolOf(flow.kind());
        stubRows[f] = new int[links.length][];
        Arrays.setAll(stubRows[f], i -> loads.rows(pool, flow, flow.working(), i, i + 1));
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
      backupRows[number] = loads.rows(rules.poolOf(flow.kind()), flow, route, 0, hops);
    }
    return backupRows[number];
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

  /** Returns the backup that a flow took, or -1. The last outage must have hit the flow. */
  public int backupTaken(int flow) {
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
      if (outage.hit().get(lightpath) && taken[lightpath] < 0) {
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
