package dev.sca.ssr;

import dev.sca.core.internal.problem.Control;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Moves requests one after another on a {@link SmoothMax}, in batches that any number of threads
 * can share.
 *
 * <p>The moves of a batch are all worked out on the field as it was before the batch. Then each
 * block of rows takes their changes in the batch's order. So no sum depends on which thread did
 * what.
 */
final class Sweeper {
  /**
   * Works out one request's move. It may change that request's own state, and nothing else that is
   * shared.
   */
  interface Mover {
    void move(int request, Workbench bench, RowChanges changes);
  }

  private final PackedProblem packed;
  private final SmoothMax smooth;
  private final int batch;
  private final RowChanges[] changes;
  private final List<Workbench> benches = new ArrayList<>();

  Sweeper(PackedProblem packed, SmoothMax smooth, int batch) {
    this.packed = packed;
    this.smooth = smooth;
    this.batch = batch;
    changes =
        Stream.generate(() -> new RowChanges(packed.rows)).limit(batch).toArray(RowChanges[]::new);
    benches.add(new Workbench(packed));
  }

  /** Moves the first few of some requests, unless the control stops it. */
  void sweep(int[] order, int count, Mover mover, Control control) {
    int threads = Math.min(control.settings().threads(), batch / 4);
    if (threads > 1) {
      share(order, count, mover, threads, control);
      return;
    }
    for (int first = 0;
        first < count && (first % 32 >= batch || !control.stopped());
        first += batch) {
      int size = Math.min(batch, count - first);
      for (int i = 0; i < size; i++) {
        move(order[first + i], mover, benches.get(0), changes[i]);
      }
      apply(order, first, size, 0, packed.rows, benches.get(0));
    }
  }

  private static void move(int request, Mover mover, Workbench bench, RowChanges into) {
    into.clear();
    mover.move(request, bench, into);
  }

  private void apply(int[] order, int first, int size, int fromRow, int toRow, Workbench bench) {
    for (int i = 0; i < size; i++) {
      int r = order[first + i];
      RowChanges own = changes[i];
      double last = 0;
      for (int j = 0; j < own.size(); j++) {
        double multiple = own.multiple(j);
        if (multiple != 0 && own.row(j) >= fromRow && own.row(j) < toRow) {
          if (multiple != last) {
            smooth.factors(packed.sizes[r], multiple, bench.factors);
            last = multiple;
          }
          smooth.add(
              own.row(j), packed.requests[r].failures(), packed.sizes[r], multiple, bench.factors);
        }
      }
    }
  }

  /** A batch is two phases of tasks: its moves, then its blocks of rows. */
  private void share(int[] order, int count, Mover mover, int threads, Control control) {
    while (benches.size() < threads) {
      benches.add(new Workbench(packed));
    }
    // A block is whole reserves, and whole lines of the cache.
    int block = 16 * ((packed.rows + 16 * threads - 1) / (16 * threads));
    int[] phases = new int[2 * ((count + batch - 1) / batch)];
    Arrays.setAll(phases, p -> p % 2 == 0 ? Math.min(batch, count - p / 2 * batch) : threads);
    control.runPhases(
        phases,
        threads,
        (phase, task, worker) -> {
          int first = phase / 2 * batch;
          if (phase % 2 == 1) {
            apply(
                order,
                first,
                phases[phase - 1],
                task * block,
                (task + 1) * block,
                benches.get(worker));
          } else if (task % 16 == 0 ? control.stopped() : control.cutShort().isPresent()) {
            changes[task].clear();
          } else {
            move(order[first + task], mover, benches.get(worker), changes[task]);
          }
        });
  }
}
