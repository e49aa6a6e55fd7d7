package dev.sca.ssr.internal.routing;

import dev.sca.core.internal.problem.LaggedPipeline;
import dev.sca.core.internal.problem.SolveControl;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs one sweep: it moves flows one after another on {@link SmoothedLoads}.
 *
 * <p>With a lag, a move does not see the last few moves before it, so that threads can share a
 * sweep. Each thread works on its own copy of the loads. Passing a changed cell between two cores
 * takes longer than computing it twice.
 */
public final class Sweeper {
  /** Moves one flow. */
  public interface Move {
    /**
     * A request's move lists its changes in the workspace, and alters nothing shared but that
     * request's own state. Without a lag, a move may instead change the loads itself.
     */
    void apply(int flow, Workspace workspace);
  }

  /** The multiples of a request's volumes that its move adds to some rows. */
  private record Changes(int flow, int[] rows, double[] multiples) {}

  private static final Changes NONE = new Changes(0, new int[0], new double[0]);

  private final SearchProblem problem;
  private final int lag;
  private final List<Workspace> workspaces = new ArrayList<>();

  public Sweeper(SearchProblem problem, SmoothedLoads loads, int lag) {
    this.problem = problem;
    this.lag = lag;
    workspaces.add(new Workspace(loads, problem.rows()));
  }

  /** Moves the first few of some flows, unless the control stops it. */
  public void sweep(int[] order, int count, Move move, SolveControl control) {
    if (lag == 0) {
      Worker only = new Worker(workspaces.get(0), order, move, control);
      for (int i = 0; i < count; i++) {
        only.enter(only.work(i));
      }
      return;
    }
    // With fewer than two moves of lag for each, threads mostly wait. A copy takes less room than
    // the five matrices of a relaxation.
    int threads =
        Math.min(
            Math.min(control.settings().threads(), lag / 2), problem.problem().roomForWorkers(5));
    SmoothedLoads leader = workspaces.get(0).loads();
    while (workspaces.size() < threads) {
      workspaces.add(new Workspace(leader.follower(), problem.rows()));
    }
    workspaces.stream().skip(1).forEach(other -> other.loads().smooth().follow(leader.smooth()));
    LaggedPipeline.run(
        count,
        lag,
        workspaces.stream().map(workspace -> new Worker(workspace, order, move, control)).toList(),
        control);
  }

  private final class Worker implements LaggedPipeline.Worker<Changes> {
    private final Workspace workspace;
    private final int[] order;
    private final Move move;
    private final SolveControl control;
    private int made;
    private boolean stopped;

    Worker(Workspace workspace, int[] order, Move move, SolveControl control) {
      this.workspace = workspace;
      this.order = order;
      this.move = move;
      this.control = control;
    }

    @Override
    public Changes work(int task) {
      stopped |= made++ % 32 == 0 && control.stopped();
      if (stopped) {
        return NONE;
      }
      RowChanges changes = workspace.changes();
      changes.clear();
      move.apply(order[task], workspace);
      return changes.size() == 0
          ? NONE
          : new Changes(order[task], changes.rows(), changes.multiples());
    }

    @Override
    public void enter(Changes changes) {
      if (changes.rows.length > 0) {
        workspace.loads().add(problem.request(changes.flow), changes.rows, changes.multiples);
      }
    }
  }
}
