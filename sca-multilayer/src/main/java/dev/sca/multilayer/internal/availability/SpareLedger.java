package dev.sca.multilayer.internal.availability;

import dev.sca.core.FlowKind;
import dev.sca.multilayer.internal.replay.Playbook;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Adds up what the backups of one state take, and finds the lanes that run short.
 *
 * <p>A lane is short if in some period its pool needs more than it keeps, and more than the link's
 * other pool leaves. Lanes that would hold every backup at once are left out of the account.
 */
final class SpareLedger {
  private final List<Playbook.Slot> slots;
  private final int periods;

  /** Each lane's working load in each period, less its slot's working capacity. */
  private final double[] idle;

  private final double[] load;
  private final double[] doubt;
  private final boolean[] isShort;
  private final boolean[] counted;
  private final double[] limit;
  private final boolean[] hasRival;
  private int[] open;

  SpareLedger(Playbook book) {
    slots = book.slots();
    periods = Math.max(1, book.network().periods().size());
    int lanes = 2 * slots.size();
    load = new double[lanes * periods];
    isShort = new boolean[lanes];
    counted = new boolean[lanes];
    doubt = new double[lanes];
    limit = new double[lanes];
    hasRival = new boolean[lanes];
    idle = idleCapacity(book.entries());
    System.arraycopy(idle, 0, load, 0, load.length);
    for (Playbook.Entry flow : book.entries()) {
      for (int b = 0; b < flow.backups().size(); b++) {
        if (!flow.plan().backups().get(b).isDedicated()) {
          for (int[] hop : flow.backups().get(b).lanes()) {
            add(hop, flow.volumes(), 1);
            Arrays.stream(hop).forEach(lane -> counted[lane] = true);
          }
        }
      }
    }
    open = IntStream.range(0, lanes).filter(lane -> counted[lane]).toArray();
    for (int lane : open) {
      Playbook.Slot slot = slots.get(lane / 2);
      int rival = slot.rival();
      doubt[lane] = Math.ulp(1.0) * (2.0 * book.entries().size() + 64) * 2 * slot.size();
      hasRival[lane] = rival >= 0 && (counted[2 * rival] || counted[2 * rival + 1]);
      limit[lane] = Math.max(slot.reserved(), slot.room()) + doubt[lane];
    }
    settle();
    for (int lane : open) {
      int rival = slots.get(lane / 2).rival();
      counted[lane] =
          isShort[lane] || (hasRival[lane] && (isShort[2 * rival] || isShort[2 * rival + 1]));
    }
    open = Arrays.stream(open).filter(lane -> counted[lane]).toArray();
    System.arraycopy(idle, 0, load, 0, load.length);
  }

  private double[] idleCapacity(List<Playbook.Entry> flows) {
    for (Playbook.Entry flow : flows) {
      if (flow.plan().kind() != FlowKind.LIGHTPATH) {
        Arrays.stream(flow.working().lanes()).forEach(hop -> add(hop, flow.volumes(), 1));
      }
    }
    double[] cells = new double[load.length];
    for (int from = 0; from < load.length; from += 2 * periods) {
      double capacity = Arrays.stream(load, from, from + 2 * periods).max().orElseThrow();
      for (int cell = from; cell < from + 2 * periods; cell++) {
        cells[cell] = load[cell] - capacity;
      }
    }
    return cells;
  }

  /** Returns those of some lanes that are in the account. */
  int[] counted(int[]... hops) {
    return Arrays.stream(hops).flatMapToInt(Arrays::stream).filter(lane -> counted[lane]).toArray();
  }

  void clear() {
    for (int lane : open) {
      for (int cell = lane * periods; cell < (lane + 1) * periods; cell++) {
        load[cell] = idle[cell];
      }
    }
  }

  void add(int[] lanes, double[] volumes, double multiple) {
    for (int p = 0; p < periods; p++) {
      double volume = multiple * volumes[p];
      for (int lane : lanes) {
        load[lane * periods + p] += volume;
      }
    }
  }

  /** Finds the lanes that are short under what has been added. */
  void settle() {
    for (int lane : open) {
      isShort[lane] = need(lane) > (hasRival[lane] ? limitBesideRival(lane) : limit[lane]);
    }
  }

  private double limitBesideRival(int lane) {
    Playbook.Slot slot = slots.get(lane / 2);
    int rival = slot.rival();
    double taken =
        Math.max(slots.get(rival).reserved(), Math.max(need(2 * rival), need(2 * rival + 1)));
    return Math.max(slot.reserved(), slot.room() - taken) + doubt[lane];
  }

  private double need(int lane) {
    double most = load[lane * periods];
    for (int p = 1; p < periods; p++) {
      most = Math.max(most, load[lane * periods + p]);
    }
    return most;
  }

  boolean isAnyShort(int[] lanes) {
    for (int lane : lanes) {
      if (isShort[lane]) {
        return true;
      }
    }
    return false;
  }
}
