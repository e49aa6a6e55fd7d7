package dev.sca.io.internal.report;

import static dev.sca.io.internal.report.NumberFormats.count;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a plan or a simulation buys: in a sentence, by item, and link by link. */
final class PurchaseOrder {
  /** Things of one kind that are bought, such as ports of 100 Gb/s. */
  private record Item(String noun, String size, double quantity, double each, double price) {}

  private final Wording words;

  /** The links that buy anything: the top layer's first, and the costliest first in each. */
  private final List<LinkSummary> bought;

  private final List<LinkSummary> all;

  /** Whether every module that a fibre buys has size 1, which in channels is one wavelength. */
  private final boolean buysSingleChannels;

  PurchaseOrder(Wording words, Function<Level, List<LinkSummary>> linksOf) {
    this.words = words;
    all =
        Stream.of(Level.TOP, Level.BOTTOM)
            .flatMap(
                level ->
                    linksOf.apply(level).stream()
                        .sorted(Comparator.comparingDouble(link -> -link.price())))
            .toList();
    bought = all.stream().filter(LinkSummary::buysAnything).toList();
    buysSingleChannels =
        boughtIn(Level.BOTTOM).stream()
            .flatMap(link -> requireNonNull(link.purchase()).modules().keySet().stream())
            .allMatch(module -> module.size() == 1);
  }

  boolean isEmpty() {
    return bought.isEmpty();
  }

  double price() {
    return bought.stream().mapToDouble(LinkSummary::price).sum();
  }

  private List<LinkSummary> boughtIn(Level level) {
    return bought.stream().filter(link -> link.level() == level).toList();
  }

  private List<Level> levels() {
    return bought.stream().map(LinkSummary::level).distinct().toList();
  }

  /** Answers what to buy and where, with some sentences of the caller's first. */
  Answer order(List<String> first, boolean isAlarm) {
    List<String> text = new ArrayList<>(first);
    for (Level level : levels()) {
      Map<String, Double> sizes = new LinkedHashMap<>();
      List<Item> items = modulesIn(level);
      items.forEach(item -> sizes.merge(item.size, item.quantity, Double::sum));
      if (sizes.keySet().stream().anyMatch(size -> !size.isEmpty())) {
        List<String> parts = new ArrayList<>();
        sizes.forEach((size, n) -> parts.add(count(n.longValue(), items.get(0).noun) + size));
        text.add("The " + words.noun(level) + "s take " + Wording.and(parts) + ".");
      }
    }
    if (bought.stream().anyMatch(link -> !link.link().equipment().statesInstalled())) {
      text.add("A link that states no installed capacity is bought in full.");
    }
    List<LinkSummary> candidates =
        all.stream()
            .filter(link -> link.isPriced() && link.link().equipment().fixedCost() > 0)
            .toList();
    text.add(naming("It pays the fixed cost of ", candidates, link -> link.fixedCost() > 0, "."));
    text.add(
        naming(
            "It buys nothing on ",
            candidates,
            link -> !link.buysAnything(),
            ", and so pays no fixed cost there."));
    String headline =
        levels().stream()
            .map(level -> what(level) + " on " + words.links(boughtIn(level).size(), level))
            .collect(joining(", and "));
    return Answer.of(
        Answer.ORDER, isEmpty() ? "Nothing" : Wording.capitalised(headline), text, isAlarm);
  }

  private String what(Level level) {
    List<Item> modules = modulesIn(level);
    return boughtIn(level).stream().anyMatch(link -> modules(link).isEmpty())
        ? "capacity"
        : count((long) modules.stream().mapToDouble(Item::quantity).sum(), modules.get(0).noun);
  }

  private static String naming(
      String before, List<LinkSummary> links, Predicate<LinkSummary> test, String after) {
    List<String> names = links.stream().filter(test).map(link -> link.link().id()).toList();
    return names.isEmpty() ? "" : before + Text.some(names) + after;
  }

  /**
   * Answers what the order costs, and says what that price covers.
   *
   * @param fibresPayForTraffic whether a fibre with no equipment pays by the unit for IP traffic
   * @param more the caller's sentences, which come last
   */
  Answer cost(boolean fibresPayForTraffic, List<String> more) {
    List<String> text = new ArrayList<>();
    if (levels().size() == 2) {
      double ports = boughtIn(Level.TOP).stream().mapToDouble(LinkSummary::price).sum();
      text.add(
          "Of that, "
              + words.price(ports)
              + " is for the IP links and "
              + words.price(price() - ports)
              + " for the fibres.");
    }
    List<LinkSummary> byUnit = bought.stream().filter(link -> !hasPrices(link)).toList();
    if (!byUnit.isEmpty()) {
      text.add(
          (byUnit.size() == bought.size()
                  ? "No equipment prices are given"
                  : naming("No equipment prices are given for ", byUnit, link -> true, ""))
              + ", so capacity is priced by the unit, at the cost of each "
              + words.noun(Level.BOTTOM)
              + " that it takes (1 by default).");
    }
    text.add(fibresPayForTraffic ? "" : unpricedFibres());
    text.addAll(more);
    return Answer.of(Answer.COST, price() == 0 ? "Nothing" : words.price(price()), text, false);
  }

  private static boolean hasPrices(LinkSummary link) {
    Equipment equipment = link.link().equipment();
    return !equipment.modules().isEmpty() || equipment.costFunction().isPresent();
  }

  /** Names the fibres under new ports whose cost per unit the order leaves out. */
  private String unpricedFibres() {
    Set<String> ridden =
        boughtIn(Level.TOP).stream()
            .filter(PurchaseOrder::hasPrices)
            .flatMap(link -> link.link().route().orElse(List.of()).stream())
            .collect(Collectors.toSet());
    List<String> bare =
        all.stream()
            .filter(link -> link.level() == Level.BOTTOM)
            .map(LinkSummary::link)
            .filter(link -> ridden.contains(link.id()) && link.cost() > 0)
            .filter(link -> link.equipment().equals(Equipment.none()))
            .map(Link::id)
            .toList();
    return bare.isEmpty()
        ? ""
        : (bare.size() == ridden.size()
                ? "The fibres under the new ports have"
                : "Of the fibres under the new ports, "
                    + Text.some(bare)
                    + (bare.size() == 1 ? " has" : " have"))
            + " no equipment, so the cost per unit for what the ports carry there is not in the order. To"
            + " include it, give the fibres wavelength prices as modules.";
  }

  /** Returns the order by item, and then the order of each layer link by link. */
  List<Listing> listings() {
    List<Listing> listings = new ArrayList<>();
    if (bought.stream().anyMatch(link -> !modules(link).isEmpty() || link.fixedCost() > 0)) {
      List<List<String>> rows = new ArrayList<>();
      levels().forEach(level -> addBill(level, rows));
      rows.add(List.of("Total", "", "", words.price(price())));
      listings.add(
          new Listing(
              "order",
              "The order, by item",
              "lrrr",
              List.of("Item", "Quantity", "Each", "Price"),
              rows,
              List.of()));
    }
    for (Level level : levels()) {
      listings.add(
          new Listing(
              "order-" + Text.key(level),
              "The order, by " + words.noun(level),
              "lllr",
              List.of(Wording.capitalised(words.noun(level)), "Between", "Buy", "Price"),
              Lists.transform(boughtIn(level), this::row),
              Lists.transform(boughtIn(level), link -> Text.key(level) + " " + link.link().id())));
    }
    return listings;
  }

  private List<String> row(LinkSummary link) {
    return List.of(
        link.link().id(),
        link.link().from() + ", " + link.link().to(),
        describe(link),
        words.price(link.price()));
  }

  /** Returns what one link buys, such as "2 ports of 100 Gb/s at 8 EUR". */
  String describe(LinkSummary link) {
    List<String> parts = new ArrayList<>();
    for (Item item : modules(link)) {
      parts.add(
          count((long) item.quantity, item.noun) + item.size + " at " + words.listPrice(item.each));
    }
    if (parts.isEmpty()) {
      parts.add(amount(link, requireNonNull(link.purchase()).bought()));
    }
    if (link.fixedCost() > 0) {
      parts.add("a fixed cost of " + words.listPrice(link.fixedCost()));
    }
    return String.join(" + ", parts);
  }

  private String amount(LinkSummary link, double amount) {
    return link.inChannels()
        ? Wording.rounded(amount) + (amount == 1 ? " channel" : " channels")
        : words.load(amount);
  }

  private void addBill(Level level, List<List<String>> rows) {
    List<LinkSummary> links = boughtIn(level);
    Map<String, List<Item>> bySize = new LinkedHashMap<>();
    for (Item item : modulesIn(level)) {
      bySize.computeIfAbsent(item.noun + "s" + item.size, name -> new ArrayList<>()).add(item);
    }
    bySize.forEach(
        (name, items) -> {
          DoubleSummaryStatistics each = items.stream().mapToDouble(Item::each).summaryStatistics();
          rows.add(
              List.of(
                  Wording.capitalised(name),
                  NumberFormats.amount(items.stream().mapToDouble(Item::quantity).sum()),
                  (each.getMin() < each.getMax()
                          ? NumberFormats.amount(each.getMin()) + " to "
                          : "")
                      + words.listPrice(each.getMax()),
                  words.price(items.stream().mapToDouble(Item::price).sum())));
        });
    List<LinkSummary> loose = links.stream().filter(link -> modules(link).isEmpty()).toList();
    if (!loose.isEmpty()) {
      rows.add(
          List.of(
              "Capacity on " + words.links(loose.size(), level),
              amount(
                  loose.get(0),
                  loose.stream().mapToDouble(one -> requireNonNull(one.purchase()).bought()).sum()),
              "",
              words.price(loose.stream().mapToDouble(one -> one.price() - one.fixedCost()).sum())));
    }
    long opened = links.stream().filter(link -> link.fixedCost() > 0).count();
    if (opened > 0) {
      rows.add(
          List.of(
              "Fixed costs of " + words.noun(level) + "s",
              NumberFormats.amount((double) opened),
              "",
              words.price(links.stream().mapToDouble(LinkSummary::fixedCost).sum())));
    }
  }

  /** Returns the modules of every link of a layer, the largest first. */
  private List<Item> modulesIn(Level level) {
    return modules(boughtIn(level));
  }

  private List<Item> modules(LinkSummary link) {
    return modules(List.of(link));
  }

  private List<Item> modules(List<LinkSummary> links) {
    return links.stream()
        .flatMap(link -> requireNonNull(link.purchase()).modules().entrySet().stream())
        .sorted(Comparator.comparingDouble(entry -> -entry.getKey().size()))
        .map(entry -> item(links.get(0), entry.getKey(), entry.getValue()))
        .toList();
  }

  private Item item(LinkSummary link, CapacityModule module, long quantity) {
    boolean waves = link.inChannels() && buysSingleChannels;
    return new Item(
        waves ? "wavelength" : link.level() == Level.TOP ? "port" : "module",
        waves
            ? ""
            : " of "
                + (link.inChannels() ? amount(link, module.size()) : words.capacity(module.size())),
        (double) quantity,
        module.price(),
        module.price() * (double) quantity);
  }
}
