package dev.sca.io.internal.draft;

import dev.sca.core.Link;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;

/** Finds the links of a layer that may be the two directions of one. */
final class ReverseLinkSearch {
  /** Two such links in the order of their file, and whether the file itself pairs them. */
  record Pair(Link first, Link second, boolean isStated) {
    List<String> ids() {
      return List.of(first.id(), second.id());
    }
  }

  private final LayerDraft layer;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Set<String> paired = new HashSet<>();
  private final List<Pair> pairs = new ArrayList<>();

  private ReverseLinkSearch(LayerDraft layer) {
    this.layer = layer;
    for (int i = 0; i < layer.links().size(); i++) {
      positions.put(layer.links().get(i).id(), i);
    }
  }

  /** Pairs by the file's own word first, then links of equal length, and then the rest in order. */
  static List<Pair> in(LayerDraft layer, BiPredicate<Link, Link> alike) {
    ReverseLinkSearch search = new ReverseLinkSearch(layer);
    search.takeStated();
    search.match(link -> List.of(link.length(), link.route().map(Set::copyOf)), alike);
    search.match(Link::length, alike);
    search.match(link -> "", alike);
    search.pairs.sort(Comparator.comparing(pair -> search.positions.get(pair.second.id())));
    return search.pairs;
  }

  private void takeStated() {
    for (Link link : layer.links()) {
      layer
          .twinOf(link.id())
          .map(positions::get)
          .map(layer.links()::get)
          .filter(twin -> twin.from().equals(link.to()) && twin.to().equals(link.from()))
          .filter(twin -> !paired.contains(twin.id()) && !paired.contains(link.id()))
          .ifPresent(twin -> add(new Pair(link, twin, true)));
    }
  }

  private void match(Function<Link, Object> trait, BiPredicate<Link, Link> alike) {
    Map<List<Object>, Deque<Link>> waiting = new HashMap<>();
    for (Link link : layer.links()) {
      if (paired.contains(link.id())) {
        continue;
      }
      Deque<Link> opposite = waiting.get(List.of(link.to(), link.from(), trait.apply(link)));
      if (opposite != null && !opposite.isEmpty() && alike.test(opposite.getFirst(), link)) {
        add(new Pair(opposite.removeFirst(), link, false));
      } else {
        waiting
            .computeIfAbsent(
                List.of(link.from(), link.to(), trait.apply(link)), key -> new ArrayDeque<>())
            .add(link);
      }
    }
  }

  private void add(Pair pair) {
    pairs.add(pair);
    paired.addAll(pair.ids());
  }
}
