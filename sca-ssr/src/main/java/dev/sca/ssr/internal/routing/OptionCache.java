package dev.sca.ssr.internal.routing;

import dev.sca.core.internal.problem.RouteChoices;
import dev.sca.core.internal.problem.RouteOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Remembers each commodity's last few options, since asking a policy takes longer than finding a
 * path. Not thread-safe.
 */
public final class OptionCache {
  /** In a cooling search a commodity returns to the same few paths. */
  private static final int KEPT = 8;

  private record Entry(RouteChoices layout, int[] path, @Nullable RouteOption option) {}

  private final @Nullable Entry[][] entries;

  public OptionCache(SearchProblem problem) {
    entries = new Entry[problem.problem().commodities().size()][KEPT];
  }

  /** Returns what {@link RouteChoices#option} would. */
  @Nullable RouteOption get(RouteChoices layout, int commodity, int[] path, RouteOption present) {
    if (layout.isCurrent(present) && Arrays.equals(path, present.working())) {
      return present;
    }
    // The answer depends on the present option only where that falls short of its policy.
    if (!layout.commodities().get(commodity).requirement().isExact()) {
      return layout.option(commodity, path, present);
    }
    @Nullable Entry[] own = entries[commodity];
    int place = 0;
    while (place < KEPT - 1 && !matches(own[place], layout, path)) {
      place++;
    }
    Entry entry = own[place];
    if (entry == null || !matches(entry, layout, path)) {
      entry = new Entry(layout, path, layout.option(commodity, path, present));
    }
    System.arraycopy(own, 0, own, 1, place);
    own[0] = entry;
    return entry.option;
  }

  private static boolean matches(@Nullable Entry entry, RouteChoices layout, int[] path) {
    return entry != null && entry.layout.equals(layout) && Arrays.equals(entry.path, path);
  }
}
