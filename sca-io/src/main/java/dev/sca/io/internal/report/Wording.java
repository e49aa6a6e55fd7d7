package dev.sca.io.internal.report;

import static dev.sca.io.internal.report.NumberFormats.count;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.sca.core.Failures;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.NetworkChanges;
import dev.sca.core.Units;
import dev.sca.core.internal.text.Text;
import dev.sca.io.Reading;
import dev.sca.multilayer.Direction;
import dev.sca.multilayer.LinkUtilisation;
import dev.sca.multilayer.Utilisation;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Formats the names, loads, prices and percentages of a summary, in the units of one network. */
final class Wording {
  private static final int DIGITS = 4;
  private static final Pattern NAME_OR_LINK =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|\\b([Aa] )?(top|bottom) link");

  private final Network network;
  private final String name;
  private final Units units;
  private final Map<Level, Map<String, String>> demandNames;

  /** Takes the name and the units from the input where the network has none. */
  Wording(Network network, Optional<Reading> input) {
    this.network = network;
    name = network.name().isBlank() ? input.map(Reading::sourceName).orElse("") : network.name();
    units =
        input
            .map(Reading::units)
            .filter(any -> network.units().equals(Units.unknown()))
            .orElse(network.units());
    demandNames =
        Maps.toMap(
            EnumSet.allOf(Level.class), level -> DemandNames.of(network.layer(level).demands()));
  }

  Network network() {
    return network;
  }

  Units units() {
    return units;
  }

  /** Returns the name under which a demand is shown. */
  String demand(Level level, String id) {
    return requireNonNull(demandNames.get(level)).getOrDefault(id, id);
  }

  String flow(FlowKind kind, String id) {
    return kind == FlowKind.LIGHTPATH ? id : demand(kind.level(), id);
  }

  /** Returns the sentence on demands, of either layer, that have no path with nothing down. */
  String noPath(List<String> demands) {
    return "Even before any failure there is no path for "
        + count(demands.size(), "demand")
        + ": "
        + Text.some(Lists.transform(demands, id -> demand(Level.BOTTOM, demand(Level.TOP, id))))
        + ".";
  }

  /** Returns the network's name, what was done with it, and any changes that were made first. */
  String title(String what, NetworkChanges changes) {
    return Text.printable(
        (name.isEmpty() ? "The network" : name)
            + what
            + (changes.isNone() ? "" : ", with " + changes));
  }

  boolean hasTwoLayers() {
    return network.top().isPresent();
  }

  /** Returns what a planner calls a link of a layer. */
  String noun(Level level) {
    return !hasTwoLayers() ? "link" : level == Level.TOP ? "IP link" : "fibre";
  }

  /** Returns a sentence of the library's with {@link #noun}s for its top and bottom links. */
  String inPlannersTerms(String sentence) {
    return NAME_OR_LINK
        .matcher(sentence)
        .replaceAll(
            found -> {
              if (found.group(2) == null) {
                return "$0";
              }
              String noun = noun(found.group(2).equals("top") ? Level.TOP : Level.BOTTOM);
              return found.group(1) == null
                  ? noun
                  : found.group(1).strip() + (noun.startsWith("IP") ? "n " : " ") + noun;
            });
  }

  String links(long count, Level level) {
    return NumberFormats.count(count, noun(level));
  }

  /** Returns a load with its unit, rounded up so that an overload never reads as a fit. */
  String load(double amount) {
    return withUnit(NumberFormats.amount(amount, DIGITS, RoundingMode.CEILING), units.traffic());
  }

  /** Returns a capacity as it was given, with its unit. */
  String capacity(double amount) {
    return withUnit(NumberFormats.amount(amount), units.traffic());
  }

  String length(double amount) {
    return withUnit(rounded(amount), units.length());
  }

  /** Returns a sum of money in the input's currency. */
  String price(double amount) {
    return withUnit(rounded(amount), units.currency());
  }

  /** Returns the price of one item as it was given. */
  String listPrice(double amount) {
    return withUnit(NumberFormats.amount(amount), units.currency());
  }

  /** Returns a lower bound on a price, rounded down so that it stays a bound. */
  String priceAtLeast(double amount) {
    return withUnit(roundedDown(amount), units.currency());
  }

  static String rounded(double amount) {
    return NumberFormats.amount(amount, DIGITS, RoundingMode.HALF_EVEN);
  }

  static String roundedDown(double amount) {
    return NumberFormats.amount(amount, DIGITS, RoundingMode.FLOOR);
  }

  private static String withUnit(String figure, Optional<String> unit) {
    return figure + unit.map(own -> " " + Text.printable(own)).orElse("");
  }

  /** Returns a utilisation in whole percent, rounded up so that an overload never reads as 100%. */
  static String percent(double share) {
    return NumberFormats.amount(100 * share, 0, RoundingMode.CEILING) + "%";
  }

  /** Returns a share as a percentage that is whole from 10% on, and has two digits below that. */
  static String percent(double share, RoundingMode mode) {
    return NumberFormats.amount(100 * share, 2, mode) + "%";
  }

  /** Returns the direction and period of a load, or nothing if the link has only one of each. */
  static String cell(Link link, Optional<Direction> direction, Optional<String> period) {
    return Stream.of(
            direction.map(
                way ->
                    way == Direction.FORWARD
                        ? link.from() + " to " + link.to()
                        : link.to() + " to " + link.from()),
            period.map(own -> "period " + own))
        .flatMap(Optional::stream)
        .collect(joining(", "));
  }

  /** Returns when a load arises, given its failure and its {@link #cell}. */
  static String when(Optional<String> failure, String cell) {
    return failure.map(id -> "in failure " + Text.quote(id)).orElse("with nothing down")
        + (cell.isEmpty() ? "" : " (" + Text.printable(cell) + ")");
  }

  /** Returns "a", "a and b" or "a, b and c". */
  static String and(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** Returns such words as "the 26 failures tried (fibres and routers)". */
  String tried(int number, Failures failures) {
    List<String> kinds =
        failures.kinds().stream()
            .filter(this::has)
            .map(this::failing)
            .collect(Collectors.toCollection(ArrayList::new));
    if (!failures.scenarios().isEmpty()) {
      kinds.add("your own scenarios");
    }
    return "the "
        + count(number, "failure")
        + " tried"
        + (kinds.isEmpty() ? "" : " (" + and(kinds) + ")");
  }

  /** Returns a sentence on the kinds of failure that the network has and that were not tried. */
  String untried(Failures tried) {
    List<String> kinds =
        (hasTwoLayers()
                ? Stream.of("links", "nodes", "groups", "routers", "top-links")
                : Stream.of("links", "nodes", "groups"))
            .filter(kind -> !tried.kinds().contains(kind))
            .filter(this::has)
            .map(this::failing)
            .toList();
    return kinds.isEmpty() ? "" : "Failures of " + and(kinds) + " were not tried.";
  }

  private boolean has(String kind) {
    return kind.equals("link-pairs") || !Failures.named(kind).in(network).isEmpty();
  }

  private String failing(String kind) {
    return switch (kind) {
      case "links" -> noun(Level.BOTTOM) + "s";
      case "link-pairs" -> "pairs of " + noun(Level.BOTTOM) + "s";
      case "nodes" -> hasTwoLayers() ? "sites" : "nodes";
      case "groups" -> "shared risk groups";
      case "top-links" -> "IP links";
      default -> kind;
    };
  }

  /**
   * Returns the sentences on the peak utilisation and on the room to grow.
   *
   * @param when when the fullest link is at its peak
   * @param allKnown whether every link in use was measured
   */
  String utilisation(Utilisation use, String when, boolean allKnown) {
    LinkUtilisation fullest = use.links().get(0);
    double limit =
        network.layer(fullest.level()).links().stream()
            .filter(link -> link.id().equals(fullest.link()))
            .findFirst()
            .orElseThrow()
            .equipment()
            .maxUtilisation();
    double normal = use.links().stream().mapToDouble(LinkUtilisation::normal).max().orElseThrow();
    return Answer.paragraph(
        List.of(
            "The peak is "
                + percent(use.peak())
                + " of the installed capacity, on "
                + Text.quote(fullest.link())
                + " "
                + when
                + (limit < 1 ? ", against a limit of " + rounded(100 * limit) + "%." : "."),
            normal < use.peak() ? "With nothing down the peak is " + percent(normal) + "." : "",
            use.linksWithoutCapacity().isEmpty()
                ? ""
                : "The peak leaves out what is in use with nothing installed: "
                    + Text.some(use.linksWithoutCapacity())
                    + ".",
            growth(use.growthFactor(), allKnown)));
  }

  private static String growth(double factor, boolean allKnown) {
    if (Double.isInfinite(factor)) {
      return "";
    }
    if (factor == 0) {
      return "There is no room to grow, since a link in use has no capacity for it.";
    }
    if (Math.abs(factor - 1) <= 1e-12) {
      return "There is no room to grow, since a link is full.";
    }
    return factor < 1
        ? "There is no room to grow: "
            + (allKnown ? "only " : "at most ")
            + percent(factor, RoundingMode.FLOOR)
            + " of this traffic fits."
        : "All traffic can grow by "
            + (allKnown ? "" : "at most ")
            + percent(factor - 1 + 1e-12, RoundingMode.FLOOR)
            + " before a link is overloaded.";
  }
}
