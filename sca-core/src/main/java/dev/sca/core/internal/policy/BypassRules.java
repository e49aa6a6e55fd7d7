package dev.sca.core.internal.policy;

import dev.sca.core.BackupRequest;
import dev.sca.core.Failure;
import dev.sca.core.Flow;
import dev.sca.core.internal.text.Text;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks one flow's bypasses against the contract of {@link dev.sca.core.RestorationPolicy}. */
final class BypassRules {
  private final Flow flow;
  private final List<String> links;
  private final List<String> nodes;
  private final Function<String, Set<Failure>> failuresOn;

  /** For each failure, the places on the working path of the links that its bypasses replace. */
  private final Map<Failure, BitSet> replaced = new HashMap<>();

  BypassRules(Flow flow, Function<String, Set<Failure>> failuresOn) {
    this.flow = flow;
    this.failuresOn = failuresOn;
    links = flow.workingPath();
    nodes = flow.workingNodes();
  }

  /** Takes in a bypass, and returns the rule that it breaks, if any. */
  @Nullable String add(BackupRequest bypass) {
    String from = bypass.from().orElseThrow();
    String to = bypass.to().orElseThrow();
    int first = from.equals(flow.from()) ? 0 : nodes.indexOf(from);
    int end = to.equals(flow.to()) ? links.size() : nodes.indexOf(to);
    if (first < 0 || end <= first) {
      return name(bypass)
          + " does not leave and rejoin the working path. Name two of "
          + Text.printable(nodes.toString())
          + ", in that order.";
    }
    if (!nodes.contains(from) && flow.network().routersAt(from).contains(to)) {
      return name(bypass)
          + " ends at a router of the site where it starts. Let it rejoin further on.";
    }
    if (bypass.share() == 0) {
      return name(bypass)
          + " restores nothing. To give the flow up, use BackupRequest.unprotected(...) with no stretch.";
    }
    if (bypass.releasesStubs()) {
      return name(bypass)
          + " releases stubs. The rest of the working path stays in use, so leave out withStubRelease().";
    }
    for (Failure failure : bypass.failures()) {
      BitSet places = replaced.computeIfAbsent(failure, key -> new BitSet());
      boolean isHit = false;
      for (int i = first; i < end; i++) {
        if (places.get(i)) {
          return "two bypasses replace link "
              + Text.quote(links.get(i))
              + " in "
              + Text.quote(failure.id())
              + ". The stretches of one failure must not overlap.";
        }
        places.set(i);
        isHit |= failuresOn.apply(links.get(i)).contains(failure);
      }
      if (!isHit) {
        return name(bypass)
            + " serves "
            + Text.quote(failure.id())
            + ". A bypass may hold only those of flow.failures() that take down a link of its stretch.";
      }
    }
    return null;
  }

  private static String name(BackupRequest bypass) {
    return "the bypass from "
        + Text.quote(bypass.from().orElseThrow())
        + " to "
        + Text.quote(bypass.to().orElseThrow());
  }

  /** Returns the failures that the bypasses serve. */
  Set<Failure> failures() {
    return replaced.keySet();
  }

  /** Returns the breach if some failure takes down a link that none of its bypasses replaces. */
  @Nullable String gap() {
    for (int i = 0; i < links.size(); i++) {
      for (Failure failure : failuresOn.apply(links.get(i))) {
        BitSet places = replaced.get(failure);
        if (places != null && !places.get(i)) {
          return Text.quote(failure.id())
              + " also takes down link "
              + Text.quote(links.get(i))
              + ", which none of its bypasses replaces. Together they must cover all that is down.";
        }
      }
    }
    return null;
  }
}
