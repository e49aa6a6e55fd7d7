package dev.sca.ssr.internal.placing;

import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Option;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The options that each commodity was last given, since a policy is slower to ask than a search is
 * to run. Not thread-safe.
 */
public final class OptionCache {
  /** In a cooling search a commodity returns to the same few paths. */
  private static final int KEPT = 6;

  private record Entry(Design design, int[] path, @Nullable Option option) {}

  private final @Nullable Entry[][] entries;

  public OptionCache(int commodities) {
    entries = new Entry[commodities][KEPT];
  }

  /** As {@link Design#option}. */
  @Nullable Option get(Design design, int commodity, int[] path, Option present) {
    if (present.design() == design && Arrays.equals(path, present.working())) {
      return present;
    }
    // What is allowed depends on the present option only where that falls short.
    if (!design.guard(commodity).isWhole()) {
      return design.option(commodity, path, present);
    }
    @Nullable Entry[] own = entries[commodity];
    int place = 0;
    while (place < KEPT - 1 && !matches(own[place], design, path)) {
      place++;
    }
    Entry entry = own[place];
    if (entry == null || !matches(entry, design, path)) {
      entry = new Entry(design, path, design.option(commodity, path, present));
    }
    System.arraycopy(own, 0, own, 1, place);
    own[0] = entry;
    return entry.option;
  }

  private static boolean matches(@Nullable Entry entry, Design design, int[] path) {
    return entry != null && entry.design == design && Arrays.equals(entry.path, path);
  }
}
