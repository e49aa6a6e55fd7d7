package dev.sca.ssr.internal.routing;

import dev.sca.core.internal.problem.LaggedPipeline;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.smooth.SmoothMax;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves requests one after another on a {@link SmoothMax}.
 *
 * <p>With a lag, a move does not see the last few before it, so that threads can share a sweep.
 * Each works on a copy of the field, since cells that two cores write cost more to pass between
 * them than to work out twice.
 */
public final class Sweeper {
  /**
   * Works out one request's move on the bench's field, and lists it in the bench's changes. It may
   * change that request's own state, and nothing else that is shared.
   */
  public interface Mover {
    void move(int request, Workbench bench);
  }

  /** The multiples of a request's volumes that its move adds to some rows. */
  private record Move(int request, int[] rows, double[] multiples) {}

  private static final Move NONE = new Move(0, new int[0], new double[0]);

  private final PackedProblem packed;
  private final int lag;
  private final List<Workbench> benches = new ArrayList<>();

  public Sweeper(PackedProblem packed, SmoothMax smooth, int lag) {
    this.packed = packed;
    this.lag = lag;
    benches.add(new Workbench(packed, smooth));
  }

  /** Moves the first few of some requests, unless the control stops it. */
  public void sweep(int[] order, int count, Mover mover, SolveControl control) {
    if (lag == 0) {
      Worker only = new Worker(benches.get(0), order, mover, control);
      for (int i = 0; i < count; i++) {
        only.enter(only.work(i));
      }
      return;
    }
    // With fewer than two moves of lag for each, threads mostly wait. A copy takes less room than
    // the five matrices of a relaxation.
    int threads =
        Math.min(
            Math.min(control.settings().threads(), lag / 2), packed.problem().roomForWorkers(5));
    SmoothMax smooth = benches.get(0).smooth();
    while (benches.size() < threads) {
      benches.add(new Workbench(packed, smooth.follower()));
    }
    benches.stream().skip(1).forEach(bench -> bench.smooth().follow(smooth));
    LaggedPipeline.run(
        count,
        lag,
        benches.stream().map(bench -> new Worker(bench, order, mover, control)).toList(),
        control);
  }

  private final class Worker implements LaggedPipeline.Worker<Move> {
    private final Workbench bench;
    private final int[] order;
    private final Mover mover;
    private final SolveControl control;
    private int made;
    private boolean stopped;

    Worker(Workbench bench, int[] order, Mover mover, SolveControl control) {
      this.bench = bench;
      this.order = order;
      this.mover = mover;
      this.control = control;
    }

    @Override
    public Move work(int task) {
      stopped |= made++ % 32 == 0 && control.stopped();
      if (stopped) {
        return NONE;
      }
      RowChanges changes = bench.changes();
      changes.clear();
      mover.move(order[task], bench);
      return changes.size() == 0
          ? NONE
          : new Move(order[task], changes.rows(), changes.multiples());
    }

    @Override
    public void enter(Move move) {
      double[] sizes = packed.sizes()[move.request];
      int[] failures = packed.requests()[move.request].failures();
      double last = 0;
      for (int i = 0; i < move.rows.length; i++) {
        double multiple = move.multiples[i];
        if (multiple != 0) {
          if (multiple != last) {
            bench.smooth().factors(sizes, multiple, bench.factors());
            last = multiple;
          }
          bench.smooth().add(move.rows[i], failures, sizes, multiple, bench.factors());
        }
      }
    }
  }
}
