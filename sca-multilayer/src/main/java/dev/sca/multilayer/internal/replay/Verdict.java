package dev.sca.multilayer.internal.replay;

import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * The findings of a replay, as sentences.
 *
 * @param faults why the plan is not sound
 * @param shortfalls where a sound plan needs more than is installed and bought
 * @param overCeilings where it needs more than a ceiling allows
 * @param outsideOrder where it passes a ceiling in a layer that its order does not cover
 * @param caveats what could not be checked, and harmless differences from the network
 */
public record Verdict(
    List<String> faults,
    List<String> shortfalls,
    List<String> overCeilings,
    List<String> outsideOrder,
    List<String> caveats) {
  static Verdict none() {
    return new Verdict(
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>());
  }

  /** Returns every reason why the plan does not hold. */
  public List<String> all() {
    return Stream.concat(withinOrder().stream(), outsideOrder.stream()).toList();
  }

  /** Returns the reasons that concern the layers that the plan's order covers. */
  public List<String> withinOrder() {
    return Stream.of(faults, overCeilings, shortfalls).flatMap(List::stream).toList();
  }

  void fault(String sentence) {
    faults.add(sentence);
  }

  /** Adds a caveat about some named things, if there are any. */
  void caveat(String before, Collection<String> names, String after) {
    if (!names.isEmpty()) {
      caveats.add(before + Text.some(names) + after);
    }
  }

  /** Adds a fault unless a figure that the plan states equals the recomputed one, to six digits. */
  void compare(String what, double stated, double found) {
    if (!agree(stated, found)) {
      fault(
          what
              + " is stated as "
              + Text.number(stated)
              + ", and comes to "
              + Text.number(found)
              + ".");
    }
  }

  static boolean agree(double stated, double found) {
    return Double.isFinite(found) && Math.abs(stated - found) <= 1e-6 * found;
  }
}
