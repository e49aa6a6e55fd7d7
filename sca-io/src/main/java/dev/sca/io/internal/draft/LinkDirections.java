package dev.sca.io.internal.draft;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.Lists;
import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Reliability;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.ReverseLinkSearch.Pair;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Decides whether a network is directed, and handles twins: two links that are the two directions
 * of one. Twins must fail together, so they become a risk group if the network is directed, and a
 * single link if it is not. Left as parallel links, they would protect each other.
 */
final class LinkDirections {
  /** The two directions of a fibre measure nearly the same; a second route seldom does. */
  private static final double LENGTH_TOLERANCE = 0.1;

  private final NetworkDraft draft;
  private final ReadOptions options;

  LinkDirections(NetworkDraft draft, ReadOptions options) {
    this.draft = draft;
    this.options = options;
  }

  void settle() {
    boolean open = options.directed().isEmpty() && !isDuplex();
    boolean inferred = open && isListedBothWays();
    draft.setDirected(options.directed().orElse(open && (inferred || isOneWay(Level.BOTTOM))));
    if (open) {
      checkTopLayer();
    }
    List<Pair> pairs = pairsThatAreOneLink(Level.BOTTOM);
    if (draft.isDirected()) {
      group(pairs, inferred);
    } else {
      mergeTwins(Level.BOTTOM, pairs);
    }
    completeGroups(Level.BOTTOM);
    RouteResolver.settleTopLinks(draft);
    if (!draft.isDirected()) {
      mergeTwins(Level.TOP, pairsThatAreOneLink(Level.TOP));
    } else {
      record(Level.TOP, candidates(Level.TOP, false));
    }
    completeGroups(Level.TOP);
  }

  private boolean isDuplex() {
    return draft.settings().isDuplex()
        && !options.directed().orElse(false)
        && (options.duplex().isPresent() || !isOneWay(Level.BOTTOM));
  }

  private boolean isOneWay(Level level) {
    return draft.layer(level).statedDirected().orElse(false);
  }

  private boolean isVerbatim(Level level) {
    return draft.layer(level).links().stream().anyMatch(draft::isVerbatim);
  }

  private boolean isListedBothWays() {
    return !isOneWay(Level.BOTTOM)
        && options.twinsTogether().orElse(true)
        && !isVerbatim(Level.BOTTOM)
        && !draft.layer(Level.BOTTOM).links().isEmpty()
        && isAllTwins(Level.BOTTOM)
        && (isOneWay(Level.TOP) || isAllTwins(Level.TOP));
  }

  private boolean isAllTwins(Level level) {
    return 2 * candidates(level, false).size() == draft.layer(level).links().size();
  }

  private void checkTopLayer() {
    LayerDraft top = draft.layer(Level.TOP);
    if (isOneWay(Level.TOP) == draft.isDirected()
        || (isAllTwins(Level.TOP) && !isVerbatim(Level.TOP))
        || top.links().isEmpty()) {
      return;
    }
    String place = draft.placeOf(top.links().get(0));
    if (top.statedDirected().isPresent()) {
      draft
          .diagnostics()
          .error(
              place,
              "One layer is directed and the other is not. Choose for both with --directed or"
                  + " --undirected.");
    } else {
      draft
          .diagnostics()
          .warn(
              place,
              "The bottom layer is directed, so each top link runs one way too. If they run both"
                  + " ways, give --undirected.");
    }
  }

  private List<Pair> candidates(Level level, boolean byRoute) {
    boolean sure =
        draft.isDirected()
            || isOneWay(level)
            || options.twinsTogether().orElse(false)
            || (isDuplex() && runsBothWays(level));
    return ReverseLinkSearch.in(
        draft.layer(level),
        (a, b) -> (sure || isAsLong(a, b)) && (!byRoute || takesSameRoute(a, b)));
  }

  /** Returns whether every link has one that runs back, whatever their lengths and routes. */
  private boolean runsBothWays(Level level) {
    return 2 * ReverseLinkSearch.in(draft.layer(level), (a, b) -> true).size()
        == draft.layer(level).links().size();
  }

  /** Refuses to make a one-way link duplex, which would give it a direction that it has not. */
  private void requireTwins(Level level, List<Pair> pairs) {
    boolean oneWay =
        isOneWay(level)
            || (!isVerbatim(level) && options.twinsTogether().orElse(true) && runsBothWays(level));
    if (!isDuplex() || !oneWay || options.directed().isPresent()) {
      return;
    }
    Set<String> paired =
        pairs.stream().flatMap(pair -> pair.ids().stream()).collect(toImmutableSet());
    draft.layer(level).links().stream()
        .filter(link -> !paired.contains(link.id()))
        .findFirst()
        .ifPresent(
            link ->
                draft
                    .diagnostics()
                    .error(
                        draft.placeOf(link),
                        (level == Level.TOP ? "Top link " : "Link ")
                            + Text.quote(link.id())
                            + " runs one way, and has no twin that runs back"
                            + (level == Level.TOP ? " on the same route" : "")
                            + " to make a duplex link with. Add one, or give --directed in place of"
                            + " --duplex. If each such link does run both ways, give --undirected"
                            + " too."));
  }

  private static boolean isAsLong(Link a, Link b) {
    double first = a.length().orElse(b.length().orElse(0));
    double second = b.length().orElse(first);
    return Math.abs(first - second) <= LENGTH_TOLERANCE * Math.max(first, second);
  }

  private static boolean takesSameRoute(Link a, Link b) {
    return a.route().isEmpty()
        || b.route().isEmpty()
        || a.route().equals(b.route().map(Lists::reverse));
  }

  /** Returns the pairs that are one link, having warned of those that are left as two. */
  private List<Pair> pairsThatAreOneLink(Level level) {
    List<Pair> pairs =
        candidates(level, level == Level.TOP).stream()
            .filter(pair -> takesSameRoute(pair.first(), pair.second()))
            .toList();
    if (pairs.isEmpty()) {
      return pairs;
    }
    options.reached(ReadOptions.Setting.TWINS);
    // A few links that happen to be written the other way round are true parallels.
    boolean most = 4 * pairs.size() > draft.layer(level).links().size();
    boolean likely =
        draft.isDirected()
            || isOneWay(level)
            || (most && (options.directed().isEmpty() || isDuplex()));
    boolean verbatim = isVerbatim(level) && !(isDuplex() && isOneWay(level));
    List<Pair> together =
        pairs.stream()
            .filter(
                pair -> options.twinsTogether().orElse(!verbatim && (likely || pair.isStated())))
            .toList();
    Set<Pair> taken = Set.copyOf(together);
    Set<Set<String>> grouped = groupsOfLinks();
    List<Pair> apart =
        pairs.stream()
            .filter(pair -> !taken.contains(pair) && !grouped.contains(Set.copyOf(pair.ids())))
            .toList();
    // A file of our own is doubted only if it protects none of its links from their twins.
    boolean doubtful =
        !verbatim || (likely && 2 * apart.size() == draft.layer(level).links().size());
    if (!apart.isEmpty() && options.twinsTogether().isEmpty() && doubtful) {
      warn(
          apart,
          level,
          "They are read as separate links, which fail apart. If each pair is one link, give"
              + " --twins together.");
    }
    return together;
  }

  private Set<Set<String>> groupsOfLinks() {
    return draft.riskGroups().stream()
        .filter(
            group ->
                group.nodes().isEmpty() && group.routers().isEmpty() && group.topLinks().isEmpty())
        .map(group -> Set.copyOf(group.links()))
        .collect(toImmutableSet());
  }

  private void warn(List<Pair> pairs, Level level, String outcome) {
    Pair first = pairs.get(0);
    draft
        .diagnostics()
        .warn(
            draft.placeOf(first.second()),
            (level == Level.TOP ? "Top link " : "Link ")
                + Text.quote(first.first().id())
                + " has a twin in the other direction, "
                + Text.quote(first.second().id())
                + (pairs.size() > 1 ? ", as in " + Text.count(pairs.size() - 1L, "more pair") : "")
                + ". "
                + outcome);
  }

  private void record(Level level, List<Pair> pairs) {
    draft.layer(level).unpairAll();
    pairs.forEach(pair -> draft.layer(level).pair(pair.first().id(), pair.second().id()));
  }

  private void group(List<Pair> pairs, boolean inferred) {
    record(Level.BOTTOM, pairs);
    completeGroups(Level.BOTTOM);
    Set<Set<String>> grouped = groupsOfLinks();
    List<Pair> fresh =
        pairs.stream().filter(pair -> !grouped.contains(Set.copyOf(pair.ids()))).toList();
    UniqueNames names = new UniqueNames(List.of());
    draft.riskGroups().forEach(group -> names.unique(group.id()));
    for (Pair pair : fresh) {
      draft.riskGroup(
          RiskGroup.of(names.unique(String.join("+", pair.ids())), pair.ids()),
          draft.placeOf(pair.second()));
    }
    if (inferred || !fresh.isEmpty()) {
      warn(
          pairs,
          Level.BOTTOM,
          (inferred ? "So the network is read as directed, and each" : "Each")
              + " pair is one fibre: a risk group, cut under the failures \"groups\". If they are"
              + " separate fibres, give --twins apart.");
    }
  }

  private void mergeTwins(Level level, List<Pair> pairs) {
    LayerDraft layer = draft.layer(level);
    requireTwins(level, pairs);
    layer.unpairAll();
    if (pairs.isEmpty()) {
      return;
    }
    warn(
        pairs,
        level,
        "Each pair is read as one two-way link, under its first name. If they are separate links,"
            + " give --twins apart.");
    if (isVerbatim(level)) {
      draft.releaseVerbatim();
    }
    Map<String, String> into = new HashMap<>();
    Map<String, Link> merged = new HashMap<>();
    for (Pair pair : pairs) {
      into.put(pair.second().id(), pair.first().id());
      merged.put(pair.first().id(), merge(pair.first(), pair.second()));
    }
    layer.links().removeIf(link -> into.containsKey(link.id()));
    draft.replaceAll(layer.links(), link -> merged.getOrDefault(link.id(), link));
    layer.linkNames().merge(into);
  }

  private Link merge(Link first, Link second) {
    if (first.cost() != second.cost()
        || !first.length().equals(second.length())
        || !first.equipment().equals(second.equipment())
        || !first.reliability().equals(second.reliability())) {
      draft
          .diagnostics()
          .warn(
              draft.placeOf(second),
              "The two directions of "
                  + Text.quote(first.id())
                  + " differ, so it has the greater cost and length, and the equipment with less"
                  + " installed. Of their limits and failure rates it has the worse.");
    }
    Link link = first.withCost(Math.max(first.cost(), second.cost()));
    if (second.length().orElse(-1) > first.length().orElse(-1)) {
      link = link.withLength(second.length().orElseThrow());
    }
    link =
        link.withEquipment(lesser(first.equipment(), second.equipment()))
            .withReliability(worse(first.reliability(), second.reliability()));
    OptionalDouble forth = both(first.metric(), second.reverseMetric()).findFirst();
    OptionalDouble back = both(second.metric(), first.reverseMetric()).findFirst();
    if (forth.isPresent() || back.isPresent()) {
      link = link.withMetric(forth.orElseGet(back::getAsDouble));
    }
    if (back.isPresent()
        && !back.equals(link.reverseMetric().isPresent() ? link.reverseMetric() : link.metric())) {
      link = link.withReverseMetric(back.getAsDouble());
    }
    return first.route().isPresent()
        ? link
        : second.route().map(Lists::reverse).map(link::withRoute).orElse(link);
  }

  private static Equipment lesser(Equipment a, Equipment b) {
    Equipment lesser =
        (b.installed() < a.installed() || (b.statesInstalled() && b.installed() == 0) ? b : a)
            .withMaxUtilisation(Math.min(a.maxUtilisation(), b.maxUtilisation()));
    OptionalDouble ceiling = both(a.ceiling(), b.ceiling()).min();
    return ceiling.isPresent() ? lesser.withCeiling(ceiling.getAsDouble()) : lesser;
  }

  private static Reliability worse(Reliability a, Reliability b) {
    OptionalDouble mtbf = both(a.mtbf(), b.mtbf()).min();
    OptionalDouble mttr = both(a.mttr(), b.mttr()).max();
    Reliability worse = mtbf.isPresent() ? a.withMtbf(mtbf.getAsDouble()) : a;
    return mttr.isPresent() ? worse.withMttr(mttr.getAsDouble()) : worse;
  }

  private static DoubleStream both(OptionalDouble a, OptionalDouble b) {
    return DoubleStream.concat(a.stream(), b.stream());
  }

  /** Lets a group that holds one direction of a link hold the whole link. */
  private void completeGroups(Level level) {
    LayerDraft layer = draft.layer(level);
    MemberKind links = MemberKind.link(level);
    boolean asWritten = level == Level.TOP && isVerbatim(level);
    draft.replaceAll(
        draft.riskGroups(),
        group -> {
          List<String> own =
              links.of(group).stream()
                  .map(name -> layer.linkNames().idOf(name, draft.placeOf(group)))
                  .toList();
          List<String> whole =
              Stream.concat(own.stream(), own.stream().flatMap(id -> layer.twinOf(id).stream()))
                  .distinct()
                  .toList();
          return asWritten || Set.copyOf(whole).equals(Set.copyOf(links.of(group)))
              ? group
              : MemberKind.group(
                  group.id(), group.reliability(), kind -> kind == links ? whole : kind.of(group));
        });
  }
}
