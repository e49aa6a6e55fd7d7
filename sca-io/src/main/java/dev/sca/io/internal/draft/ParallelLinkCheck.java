package dev.sca.io.internal.draft;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds parallel links in one table or graph that may be one link listed twice. Parallel links
 * protect each other, so such a copy would hide the loss of the real one.
 */
public final class ParallelLinkCheck {
  private final NetworkDraft draft;
  private final Map<List<Object>, Link> ofEarlierTables = new HashMap<>();
  private final Map<List<Object>, Link> unnamed = new HashMap<>();
  private final ListMultimap<String, List<Link>> suspectPairs =
      MultimapBuilder.linkedHashKeys().arrayListValues().build();

  /** Starts from the links that other tables and files have given. */
  public ParallelLinkCheck(NetworkDraft draft) {
    this.draft = draft;
    for (Level level : Level.values()) {
      draft
          .layer(level)
          .links()
          .forEach(link -> ofEarlierTables.putIfAbsent(ends(level, link), link));
    }
  }

  private static List<Object> ends(Level level, Link link) {
    return List.of(level, Set.of(link.from(), link.to()));
  }

  public void add(Level level, Link link, boolean hasOwnName) {
    Link earlier = ofEarlierTables.get(ends(level, link));
    if (earlier != null) {
      suspectPairs.put("Links of two tables join the same nodes", List.of(earlier, link));
    } else if (!hasOwnName) {
      Link same =
          unnamed.putIfAbsent(
              List.of(
                  level,
                  link.from(),
                  link.to(),
                  link.length(),
                  link.cost(),
                  link.equipment(),
                  link.route()),
              link);
      if (same != null) {
        suspectPairs.put("Links repeat the same ends and figures", List.of(same, link));
      }
    }
  }

  public void warn() {
    suspectPairs
        .asMap()
        .forEach(
            (why, pairs) -> {
              List<Link> first = pairs.iterator().next();
              draft
                  .diagnostics()
                  .warn(
                      draft.placeOf(first.get(1)),
                      why
                          + ": "
                          + Text.quote(first.get(0).id())
                          + " and "
                          + Text.quote(first.get(1).id())
                          + (pairs.size() > 1
                              ? ", and " + Text.count(pairs.size() - 1L, "more pair")
                              : "")
                          + ". They are read as parallel links, which protect each other. If they"
                          + " are one link, list it once, with all its risk groups.");
            });
  }
}
