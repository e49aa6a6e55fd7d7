package dev.sca.io.internal.draft;

import com.google.common.base.Splitter;
import dev.sca.core.BackupLimits;
import dev.sca.core.CapacityModule;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Link;
import dev.sca.core.Node;
import dev.sca.core.Reliability;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.AvailabilityOptions;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Copies the fields of an {@link Entry} onto a link or a demand. Routes stay as written, for {@link
 * RouteResolver}.
 */
public final class ElementFields {
  private static final Splitter MODULES = Splitter.onPattern("[\\s;|]").omitEmptyStrings();

  private ElementFields() {}

  /** Describes a link. Where others have a cost, one that has none gets a warning. */
  public static Link link(Link bare, Entry entry, boolean expectsCost) {
    Link link = bare.withEquipment(equipment(entry)).withReliability(reliability(entry));
    link = entry.number(Field.LENGTH).map(link::withLength).orElse(link);
    link = entry.number(Field.METRIC).map(link::withMetric).orElse(link);
    link = entry.number(Field.REVERSE_METRIC).map(link::withReverseMetric).orElse(link);
    Optional<Double> cost = entry.number(Field.COST);
    if (expectsCost && cost.isEmpty()) {
      entry.warn(emptyCost(link.id()));
    }
    link = cost.map(link::withCost).orElse(link);
    List<String> route = entry.texts(Field.ROUTE);
    return route.isEmpty() ? link : link.withRoute(route);
  }

  /** Describes a node, apart from its site and position. */
  public static Node node(Node bare, Entry entry) {
    Optional<String> transit = entry.text(Field.TRANSIT).filter(text -> !Entry.isNothing(text));
    if (transit.filter(text -> !ServiceState.isYesOrNo(text)).isPresent()) {
      entry.error(
          "Node "
              + Text.quote(bare.id())
              + " has transit "
              + Text.quote(transit.get())
              + ". Write yes or no, or leave the column out with --column transit=ignored.");
    }
    return bare.withReliability(reliability(entry))
        .withTransit(transit.map(ServiceState::isYes).orElse(true));
  }

  /** Returns whether a column can say which nodes carry transit, and is not a list of carriers. */
  public static boolean isTransit(Header header, List<String> values) {
    return header.isDeclared()
        || values.isEmpty()
        || values.stream().anyMatch(ServiceState::isYesOrNo);
  }

  public static String emptyCost(String link) {
    return "Link " + Text.quote(link) + " has an empty cost, so it costs 1.";
  }

  public static Reliability reliability(Entry entry) {
    Reliability known =
        entry.number(Field.MTBF).map(Reliability.unknown()::withMtbf).orElse(Reliability.unknown());
    Reliability stated = entry.number(Field.MTTR).map(known::withMttr).orElse(known);
    return entry
        .number(Field.AVAILABILITY)
        .map(up -> withAvailability(stated, up, entry))
        .orElse(stated);
  }

  /** Returns times with which an element is up for no more than a given share of the time. */
  private static Reliability withAvailability(Reliability stated, double up, Entry entry) {
    if (!(up > 0 && up <= 1)) {
      entry.error(
          "The availability is "
              + Text.number(up)
              + ". Give a share above 0, such as 0.999 or 99.9%.");
      return stated;
    }
    if (stated.mtbf().isPresent() && stated.mttr().isEmpty()) {
      return stated.withMttr(stated.mtbf().getAsDouble() * (1 - up) / up);
    }
    double mttr = stated.mttr().orElse(AvailabilityOptions.defaults().repairHours());
    // An element that is never down has no finite mtbf, so it is repaired at once instead.
    Reliability implied =
        up == 1 || mttr == 0
            ? Reliability.of(8760, 8760 * (1 - up) / up)
            : Reliability.of(mttr * up / (1 - up), mttr);
    if (stated.mtbf().isEmpty()) {
      return implied;
    }
    boolean isWorse = 1 - up > 1.01 * mttr / (stated.mtbf().getAsDouble() + mttr);
    if (isWorse) {
      entry.warn(
          "An availability is lower than its row's mtbf and mttr give, so the mtbf is shortened to"
              + " match. Make them agree, or give only two of the three.");
    }
    return isWorse ? implied : stated;
  }

  private static Equipment equipment(Entry entry) {
    Equipment equipment =
        entry.number(Field.INSTALLED).map(Equipment.none()::withInstalled).orElse(Equipment.none());
    equipment = entry.number(Field.CEILING).map(equipment::withCeiling).orElse(equipment);
    equipment =
        entry.number(Field.MAX_UTILISATION).map(equipment::withMaxUtilisation).orElse(equipment);
    equipment = entry.number(Field.FIXED_COST).map(equipment::withFixedCost).orElse(equipment);
    equipment =
        entry
            .number(Field.INSTALLED_CHANNELS)
            .map(count -> channels(count, entry))
            .map(equipment::withInstalledChannels)
            .orElse(equipment);
    for (Entry.Cell cell : entry.cells(Field.MODULES)) {
      for (String module : MODULES.split(cell.text())) {
        List<String> parts = Splitter.on(':').splitToList(module);
        if (parts.size() == 2 || parts.size() == 3) {
          equipment =
              equipment.withModule(
                  CapacityModule.of(
                          entry.measure(cell, parts.get(0), Unit.Dimension.RATE, "module size"),
                          entry.measure(
                              new Entry.Cell(cell.header().unscaled(), parts.get(1), cell.parser()),
                              parts.get(1),
                              Unit.Dimension.MONEY,
                              "module price"))
                      .withChannels(
                          parts.size() == 2
                              ? 1
                              : channels(
                                  cell.parser().parse(parts.get(2), "module channels"), entry)));
        } else {
          entry.error(
              "The module "
                  + Text.quote(module)
                  + " is not SIZE:PRICE. Write modules as in 10:3 100:20, or with their channels as"
                  + " in 400:40:2.");
        }
      }
    }
    return equipment;
  }

  private static int channels(double count, Entry entry) {
    if (count != (int) count) {
      entry.error("The number of channels is " + Text.number(count) + ". Give a whole number.");
    }
    return (int) count;
  }

  /** Returns whether a link's capacities are given in a unit of traffic, such as Gb/s. */
  public static boolean hasTrafficUnit(Entry entry) {
    return Stream.of(Field.INSTALLED, Field.CEILING, Field.MODULES)
        .flatMap(field -> entry.cells(field).stream())
        .anyMatch(
            cell ->
                cell.header().unit(Unit.Dimension.RATE).filter(unit -> !unit.isOpaque()).isPresent()
                    || MODULES
                        .splitToStream(cell.text())
                        .anyMatch(
                            item ->
                                Quantity.hasUnit(item.replaceFirst(":.*", ""), Unit.Dimension.RATE))
                    || Quantity.hasUnit(cell.text(), Unit.Dimension.RATE));
  }

  public static Demand demand(Demand bare, Entry entry) {
    Demand demand =
        bare.withLimits(limits(entry, Field.MAX_HOPS, Field.MAX_LENGTH, Field.MAX_STRETCH))
            .withWorkingLimits(
                limits(
                    entry,
                    Field.MAX_WORKING_HOPS,
                    Field.MAX_WORKING_LENGTH,
                    Field.MAX_WORKING_STRETCH));
    List<String> route = entry.texts(Field.ROUTE);
    demand = route.isEmpty() ? demand : demand.withRoute(route);
    demand = entry.text(Field.CLASS).map(demand::withServiceClass).orElse(demand);
    demand =
        entry
            .text(Field.DIVERSE_GROUP)
            .filter(name -> !Entry.isNothing(name))
            .map(demand::withDiverseGroup)
            .orElse(demand);
    try {
      return entry
          .text(Field.POLICY)
          .flatMap(ElementFields::policy)
          .map(demand::withPolicy)
          .orElse(demand);
    } catch (InvalidInputException e) {
      e.problems().forEach(entry::error);
      return demand;
    }
  }

  /** Returns a policy by its own name or the trade's. A bare "yes" leaves it to the plan. */
  private static Optional<RestorationPolicy> policy(String text) {
    String name = text.toLowerCase(Locale.ROOT);
    if (name.matches("yes|true|y|protected|default")) {
      return Optional.empty();
    }
    return Optional.of(
        RestorationPolicy.named(
            name.replaceFirst(
                    "^(1 ?[+:] ?1|sncp)( (aps|sncp|msp|protected|protection))?$", "dedicated")
                .replaceFirst("^(1 ?\\+ ?0|none|no|n|false|best[ -]effort)$", "unprotected")
                .replaceFirst("^(1:n|m:n|shared([ -]mesh)?)$", "independent")));
  }

  /** Returns whether a text names a policy. */
  public static boolean isPolicy(String text) {
    try {
      policy(text);
      return true;
    } catch (InvalidInputException e) {
      return false;
    }
  }

  private static BackupLimits limits(
      Entry entry, Field maxHops, Field maxLength, Field maxStretch) {
    Optional<Double> hops = entry.number(maxHops);
    if (hops.filter(most -> most != most.intValue()).isPresent()) {
      entry.error("The hop limit is " + Text.number(hops.get()) + ". Give a whole number.");
    }
    BackupLimits limits =
        hops.map(most -> BackupLimits.none().withMaxHops(most.intValue()))
            .orElse(BackupLimits.none());
    limits = entry.number(maxLength).map(limits::withMaxLength).orElse(limits);
    return entry.number(maxStretch).map(limits::withMaxStretch).orElse(limits);
  }

  /** Returns a demand under another name. */
  public static Demand renamed(Demand demand, String id) {
    Demand copy =
        Demand.of(id, demand.from(), demand.to(), demand.volume())
            .withVolumes(demand.volumes())
            .withLimits(demand.limits())
            .withWorkingLimits(demand.workingLimits());
    copy = demand.route().map(copy::withRoute).orElse(copy);
    copy = demand.serviceClass().map(copy::withServiceClass).orElse(copy);
    copy = demand.diverseGroup().map(copy::withDiverseGroup).orElse(copy);
    return demand.policy().map(copy::withPolicy).orElse(copy);
  }
}
