package dev.sca.io.internal.report;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Direction;
import dev.sca.multilayer.IgpLink;
import dev.sca.multilayer.IgpSimulation;
import dev.sca.multilayer.LinkLoad;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words and the rounded figures in which a simulation is told. */
public record IgpWording(IgpSimulation simulation) {
  private static final int DIGITS = 4;

  private Network network() {
    return simulation.network();
  }

  public String title() {
    return Text.printable(
        (network().name().isBlank() ? "The network" : network().name())
            + " as an IGP routes it, on "
            + metrics()
            + (simulation.changes().isNone() ? "" : ", with " + simulation.changes()));
  }

  /** Returns the metrics that were used, to follow "on". */
  public String metrics() {
    return switch (simulation.metrics()) {
      case GIVEN -> "the given metrics";
      case LENGTH -> "metrics taken from lengths";
      case HOPS -> "a metric of 1 for every hop";
    };
  }

  /** Returns what a planner calls a link of a layer. */
  public String noun(Level level) {
    return network().top().isEmpty() ? "link" : level == Level.TOP ? "IP link" : "fibre";
  }

  String links(long count) {
    return NumberFormats.count(count, noun(simulation.level()));
  }

  InputUnits units() {
    return new InputUnits(
        network().units().traffic().orElse(""), network().units().length().orElse(""));
  }

  /** Returns a load with its unit, rounded up so that an overload never reads as a fit. */
  public String load(double amount) {
    return (NumberFormats.amount(amount, DIGITS, RoundingMode.CEILING) + " " + units().traffic())
        .strip();
  }

  /** Returns a capacity as it was given, with its unit. */
  public String capacity(double amount) {
    return units().capacity(amount);
  }

  /** Returns the modules or the capacity that are bought on a link. */
  public String bought(LinkSummary link) {
    double amount = requireNonNull(link.purchase()).bought();
    if (link.modules().isEmpty()) {
      return link.inChannels() ? link.capacity(amount, units()) : load(amount);
    }
    boolean singleChannels =
        link.inChannels()
            && requireNonNull(link.purchase()).modules().keySet().stream()
                .allMatch(m -> m.size() == 1);
    return singleChannels
        ? link.capacity(amount, units())
        : (String.join(" + ", link.modules()) + " " + link.unit(units())).strip();
  }

  /** Returns a price in the input's currency. */
  public String price(double amount) {
    return (NumberFormats.amount(amount, DIGITS, RoundingMode.HALF_EVEN)
            + " "
            + Text.printable(network().units().currency().orElse("")))
        .strip();
  }

  /** Returns a share in whole percent, rounded up so that an overload never reads as 100%. */
  public static String percent(double share) {
    return NumberFormats.amount(100 * share, 0, RoundingMode.CEILING) + "%";
  }

  /** Returns the failure, direction and period of a link's worst load. */
  public String whenWorst(IgpLink link) {
    String cell = busiest(link);
    return link.worstFailure().map(id -> "in failure " + Text.quote(id)).orElse("with nothing down")
        + (cell.isEmpty() ? "" : " (" + Text.printable(cell) + ")");
  }

  /** Returns the direction and period of a link's worst load, or nothing if it has only one. */
  static String busiest(IgpLink link) {
    LinkLoad load = link.busiest();
    String from = link.link().from();
    String to = link.link().to();
    return Stream.of(
            load.direction()
                .map(way -> way == Direction.FORWARD ? from + " to " + to : to + " to " + from),
            load.period().map(name -> "period " + name))
        .flatMap(Optional::stream)
        .collect(Collectors.joining(", "));
  }
}
