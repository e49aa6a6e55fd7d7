package dev.sca.io.internal.draft;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.sca.core.Demand;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The periods of one read. Rows of one pair of nodes in different periods become one demand, since
 * a flow keeps its paths from one period to the next.
 */
public final class Periods {
  /**
   * Where traffic comes from.
   *
   * @param name the input, or the inputs that list their periods between them
   * @param period the period that the whole input is, if it is one
   */
  public record Origin(String name, Optional<String> period) {}

  /** The name of the origin of files that are each given as a period. */
  public static final String FILES = "the files of periods";

  private record Row(
      Level level, Origin origin, Optional<String> period, Demand demand, String place) {}

  /** The periods in which one input gives one layer traffic. */
  private record Listing(Level level, String name, String place, Set<String> periods) {}

  /** A demand in the making, named and placed by its first row. */
  private record Series(Row first, Map<String, Double> volumes) {
    boolean leavesRoomFor(Series other) {
      return Collections.disjoint(volumes.keySet(), other.volumes.keySet());
    }
  }

  private final NetworkDraft draft;
  private final List<Row> rows = new ArrayList<>();
  private final List<Listing> listings = new ArrayList<>();
  private final Map<String, String> spellings = new HashMap<>();

  Periods(NetworkDraft draft) {
    this.draft = draft;
  }

  /** Returns what all spellings of a period's name share: "Day" is "day", and "08:00" is "8". */
  public static String folded(String name) {
    return CharMatcher.whitespace()
        .or(CharMatcher.is('_'))
        .removeFrom(Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
        .replaceAll("(?<=\\p{L})-(?=\\p{L})|(?<![\\d.,])0+(?=\\d)", "")
        .replaceAll("(:0)+$|\\.$", "");
  }

  /** Takes the periods that a file lists itself, for demands that have their volumes already. */
  public void declare(Level level, List<String> periods, String name, String place) {
    Set<String> listed = new LinkedHashSet<>();
    for (String period : periods) {
      spellings.putIfAbsent(folded(period), period);
      if (!listed.add(period)) {
        draft
            .diagnostics()
            .error(
                place,
                "Period "
                    + Text.quote(period)
                    + " is listed twice. Give each period its own name.");
      }
    }
    if (!listed.isEmpty()) {
      listings.add(new Listing(level, name, place, listed));
    }
  }

  /** Holds a demand's volume in a period, its own or its origin's, until {@link #settle}. */
  public void add(
      Level level, Origin origin, Optional<String> period, Demand demand, String place) {
    rows.add(new Row(level, origin, period, demand, place));
  }

  /** Forgets the periods of a layer whose traffic gives way to other traffic. */
  public void forget(Level level) {
    listings.removeIf(listing -> listing.level == level);
  }

  /** Returns the periods in the order in which they were met. */
  public List<String> names() {
    return listings.stream().flatMap(listing -> listing.periods.stream()).distinct().toList();
  }

  /** Makes demands of the rows held so far. */
  public void settle() {
    boolean several =
        rows.stream().flatMap(row -> row.origin.period.stream()).distinct().count() > 1;
    Map<List<Object>, Listing> inputs = new LinkedHashMap<>();
    Map<List<Object>, List<Series>> pairs = new LinkedHashMap<>();
    Map<String, String> spelt = new HashMap<>();
    Multiset<String> sizes = HashMultiset.create();
    Map<String, String> named = new LinkedHashMap<>();
    for (Row row : rows) {
      String period =
          spelt.computeIfAbsent(nameOf(row, several), name -> canonicalName(name, row.place));
      sizes.add(period);
      row.period.ifPresent(own -> named.putIfAbsent(period, row.place));
      String input = row.origin.name;
      inputs
          .computeIfAbsent(
              List.of(row.level, input),
              key -> new Listing(row.level, input, row.place, new LinkedHashSet<>()))
          .periods
          .add(period);
      List<Series> ofPair =
          pairs.computeIfAbsent(
              List.of(row.level, row.demand.from(), row.demand.to()), key -> new ArrayList<>());
      seriesFor(row, period, ofPair).volumes.put(period, row.demand.volume());
    }
    rows.clear();
    warnOfMisspeltPeriods(named, sizes);
    listings.addAll(inputs.values());
    pairs.values().forEach(ofPair -> joined(ofPair).forEach(this::addDemand));
  }

  /** A misspelt name makes a period of a few rows, whose traffic the right one then lacks. */
  private void warnOfMisspeltPeriods(Map<String, String> places, Multiset<String> sizes) {
    int most = places.keySet().stream().mapToInt(sizes::count).max().orElse(0);
    List<String> sparse =
        places.keySet().stream().filter(period -> 2 * sizes.count(period) <= most).toList();
    if (!sparse.isEmpty()) {
      draft
          .diagnostics()
          .warn(
              requireNonNull(places.get(sparse.get(0))),
              "Far fewer rows name "
                  + Text.some(sparse)
                  + " than another period. Each name is a period of its own, so correct any that is"
                  + " misspelt.");
    }
  }

  private static String nameOf(Row row, boolean isOneOfSeveral) {
    return row.period
        .map(
            own ->
                row.origin.period.filter(any -> isOneOfSeveral).map(o -> o + " " + own).orElse(own))
        .orElseGet(row.origin.period::orElseThrow);
  }

  private String canonicalName(String name, String place) {
    String period = spellings.computeIfAbsent(folded(name), key -> name);
    if (!period.equals(name)) {
      draft
          .diagnostics()
          .warn(place, Text.quote(name) + " is read as period " + Text.quote(period) + ".");
    }
    return period;
  }

  private static Series seriesFor(Row row, String period, List<Series> ofPair) {
    for (Series series : ofPair) {
      if (series.first.demand.id().equals(row.demand.id())
          && !series.volumes.containsKey(period)
          && isAlike(series.first, row)) {
        return series;
      }
    }
    Series series = new Series(row, new LinkedHashMap<>());
    ofPair.add(series);
    return series;
  }

  private static boolean isAlike(Row a, Row b) {
    return ElementFields.renamed(a.demand, b.demand.id())
        .withVolume(b.demand.volume())
        .equals(b.demand);
  }

  /** Joins the demands of a pair that differ only in name, as they do where rows are numbered. */
  private List<Series> joined(List<Series> ofPair) {
    List<Series> kept = new ArrayList<>();
    for (Series series : ofPair) {
      List<Series> open = kept.stream().filter(other -> other.leavesRoomFor(series)).toList();
      Optional<Series> same =
          open.stream().filter(other -> isAlike(other.first, series.first)).findFirst();
      if (same.isPresent()) {
        same.get().volumes.putAll(series.volumes);
        draft
            .diagnostics()
            .warn(
                series.first.place,
                "Rows of one pair of nodes have other names in other periods. They are one demand,"
                    + " under its first name.");
        continue;
      }
      if (!open.isEmpty()) {
        draft
            .diagnostics()
            .warn(
                series.first.place,
                "Rows of one pair of nodes differ from period to period in route, class, policy,"
                    + " diverse group or limits, so they are separate demands, each with its own paths. If they are"
                    + " one, make them alike.");
      }
      kept.add(series);
    }
    return kept;
  }

  private void addDemand(Series series) {
    Row first = series.first;
    String id = draft.layer(first.level).demandNames().unused(first.demand.id());
    draft.demand(
        first.level,
        ElementFields.renamed(first.demand, id).withVolume(0).withVolumes(series.volumes),
        first.place);
  }

  /**
   * Checks that inputs whose traffic adds up agree on the periods. If one has "day" where another
   * has "12", traffic that occurs together would share its capacity.
   */
  void check() {
    Optional<Listing> longest = listings.stream().max(Comparator.comparing(l -> l.periods.size()));
    for (Listing listing : listings) {
      Listing other = longest.orElseThrow();
      if (other.periods.containsAll(listing.periods)) {
        continue;
      }
      String difference =
          "The periods of "
              + listing.name
              + " are "
              + Text.some(listing.periods)
              + ", and those of "
              + other.name
              + " are "
              + Text.some(other.periods)
              + ". ";
      if (other.periods.size() > 1 && Collections.disjoint(listing.periods, other.periods)) {
        draft
            .diagnostics()
            .error(
                listing.place,
                difference
                    + "Name alike those that occur together. If none do, give each file with"
                    + " --period.");
      } else {
        draft
            .diagnostics()
            .warn(listing.place, difference + "Only traffic in periods of the same name adds up.");
      }
    }
  }
}
