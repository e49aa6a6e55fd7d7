package dev.sca.io.internal.table;

import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Node;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.LayerDraft;
import dev.sca.io.internal.draft.NameLists;
import dev.sca.io.internal.draft.NetworkDraft;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Makes a layer's nodes from the ends of its links if no table lists them, and warns of likely
 * misspellings.
 */
final class ImpliedNodes {
  private ImpliedNodes() {}

  static void addTo(NetworkDraft draft, Level level) {
    LayerDraft layer = draft.layer(level);
    boolean implied = layer.nodes().isEmpty();
    Set<String> linked = new HashSet<>();
    Map<String, String> spellings = new HashMap<>();
    for (Link link : layer.links()) {
      for (String end : List.of(link.from(), link.to())) {
        if (linked.add(end) && implied) {
          draft.node(level, Node.of(end), draft.placeOf(link));
          String other =
              spellings.putIfAbsent(
                  Normalizer.normalize(NameLists.withoutZeroDecimals(end), Normalizer.Form.NFKC)
                      .toLowerCase(Locale.ROOT)
                      .replaceAll("[\\s\\p{Punct}]", ""),
                  end);
          if (other != null) {
            draft
                .diagnostics()
                .warn(
                    draft.placeOf(link),
                    Text.quote(end)
                        + " and "
                        + Text.quote(other)
                        + " are read as two nodes. If they are one, spell them alike.");
          }
        }
      }
    }
    for (Node node : layer.nodes()) {
      if (!linked.contains(node.id())) {
        draft
            .diagnostics()
            .warn(draft.placeOf(node), "Node " + Text.quote(node.id()) + " has no link.");
      }
    }
  }
}
