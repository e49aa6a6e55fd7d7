package dev.sca.multilayer.internal.availability;

import com.google.common.primitives.Doubles;
import dev.sca.core.Failure;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.internal.replay.Playbook;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the backups of all flows in one run, and says which paths a failure cuts. */
final class PathIndex {
  /**
   * The paths that a failure cuts.
   *
   * @param hit the flows with a volume whose working paths it cuts
   * @param direct the top demands that it cuts whatever the bottom layer does
   * @param backups the backups that it cuts
   * @param stubs the working links that it cuts, of flows that give back the others: the top links
   *     as odd numbers, and the fibres as even
   */
  record Effect(BitSet hit, BitSet direct, BitSet backups, BitSet stubs) {
    static Effect none() {
      return new Effect(new BitSet(), new BitSet(), new BitSet(), new BitSet());
    }

    void clear() {
      hit.clear();
      direct.clear();
      backups.clear();
      stubs.clear();
    }

    void add(Effect other) {
      hit.or(other.hit);
      direct.or(other.direct);
      backups.or(other.backups);
      stubs.or(other.stubs);
    }

    boolean isNone() {
      return hit.isEmpty() && backups.isEmpty();
    }
  }

  private final Playbook book;
  private final int[] first;
  private final int[][] lightpaths;
  private final Map<Integer, Effect> onLink = new HashMap<>();

  PathIndex(Playbook book) {
    this.book = book;
    List<Playbook.Entry> flows = book.entries();
    first = new int[flows.size() + 1];
    Map<String, Integer> restored = new HashMap<>();
    for (int f = 0; f < flows.size(); f++) {
      first[f + 1] = first[f] + flows.get(f).backups().size();
      index(f, flows.get(f));
      if (flows.get(f).plan().kind() == FlowKind.LIGHTPATH) {
        restored.put(flows.get(f).plan().id(), f);
      }
    }
    lightpaths = new int[flows.size()][];
    Arrays.setAll(
        lightpaths,
        f ->
            !mayHide(f)
                ? new int[0]
                : flows.get(f).plan().workingPath().stream()
                    .filter(restored::containsKey)
                    .mapToInt(restored::get)
                    .toArray());
  }

  /** Returns the number by which {@link Effect#stubs} knows a link. */
  static int number(Level level, int link) {
    return 2 * link + (level == Level.TOP ? 1 : 0);
  }

  private void index(int f, Playbook.Entry flow) {
    if (Doubles.max(flow.volumes()) == 0) {
      return;
    }
    Level level = flow.plan().kind().level();
    boolean releases = flow.plan().backups().stream().anyMatch(Backup::releasesStubs);
    for (int link : flow.working().links()) {
      on(level, link).hit.set(f);
      if (releases) {
        on(level, link).stubs.set(number(level, link));
      }
    }
    for (int b = 0; b < flow.backups().size(); b++) {
      for (int link : flow.backups().get(b).links()) {
        on(level, link).backups.set(first[f] + b);
      }
    }
  }

  private Effect on(Level level, int link) {
    return onLink.computeIfAbsent(number(level, link), key -> Effect.none());
  }

  Effect effectOf(Failure failure) {
    Playbook.Cut cut = book.cut(failure);
    Effect effect = Effect.none();
    for (Level level : Level.values()) {
      cut.in(level).stream().forEach(link -> effect.add(on(level, link)));
    }
    if (book.restoresLightpaths()) {
      cut.direct().stream().forEach(link -> effect.direct.or(on(Level.TOP, link).hit));
    }
    return effect;
  }

  /** Returns the number of a flow's first backup, which is one past the last of the flow before. */
  int firstBackup(int flow) {
    return first[flow];
  }

  /** Returns the number of the first of a flow's backups that is up, or -1. */
  int firstUp(int flow, Effect effect) {
    for (int b = first[flow]; b < first[flow + 1]; b++) {
      if (!effect.backups.get(b)) {
        return b;
      }
    }
    return -1;
  }

  /** Returns whether restored lightpaths can hide a failure from a flow. */
  boolean mayHide(int flow) {
    return book.restoresLightpaths() && book.entries().get(flow).plan().kind() == FlowKind.TOP;
  }

  /** Returns the flows of the restored lightpaths under a flow's working path. */
  int[] lightpathsUnder(int flow) {
    return lightpaths[flow];
  }
}
