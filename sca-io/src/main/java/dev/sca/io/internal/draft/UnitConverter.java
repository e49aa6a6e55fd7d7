package dev.sca.io.internal.draft;

import dev.sca.core.Units;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.Unit.Dimension;
import dev.sca.io.internal.parse.Diagnostics;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Converts the figures of one read to one unit each of traffic, length and money. The first unit
 * that it meets is the one that it keeps, so input in a single unit is unchanged.
 */
public final class UnitConverter {
  private record Figure(Dimension dimension, String name) {}

  private final Diagnostics diagnostics;
  private final Map<Dimension, Unit> chosen = new EnumMap<>(Dimension.class);
  private final Set<Dimension> mixed = EnumSet.noneOf(Dimension.class);
  private final Set<Figure> withUnit = new HashSet<>();
  private final Map<Figure, String> withoutUnit = new LinkedHashMap<>();

  UnitConverter(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** Returns the units that the figures have been brought to. */
  Units chosen() {
    return Units.unknown()
        .withTraffic(symbol(Dimension.RATE))
        .withLength(
            Unit.of(symbol(Dimension.LENGTH), Dimension.LENGTH).map(Unit::symbol).orElse(""))
        .withCurrency(symbol(Dimension.MONEY));
  }

  private String symbol(Dimension dimension) {
    return Optional.ofNullable(chosen.get(dimension)).map(Unit::symbol).orElse("");
  }

  /** Takes the units of a file whose figures are read as they stand, and refuses any that clash. */
  public void require(Units units, String place) {
    units.traffic().ifPresent(symbol -> require(symbol, Dimension.RATE, place));
    units.length().ifPresent(symbol -> require(symbol, Dimension.LENGTH, place));
    units.currency().ifPresent(symbol -> require(symbol, Dimension.MONEY, place));
  }

  private void require(String symbol, Dimension dimension, String place) {
    Unit unit = Unit.of(symbol, dimension).orElse(Unit.opaque(dimension, symbol));
    Unit earlier = chosen.putIfAbsent(dimension, new Unit(dimension, symbol, unit.size()));
    if (earlier != null && !isSame(unit, earlier)) {
      diagnostics.error(
          place,
          "The file's figures are in "
              + Text.quote(symbol)
              + ", and earlier ones in "
              + Text.quote(earlier.symbol())
              + ". Give both in one unit, or give this file as tables, which are converted.");
    }
  }

  private static boolean isSame(Unit a, Unit b) {
    return a.symbol().equals(b.symbol()) || (a.convertsTo(b) && a.size().compareTo(b.size()) == 0);
  }

  /** Returns a figure in the chosen unit. Its name and place are for messages. */
  public double convert(
      double value, Dimension dimension, Optional<Unit> given, String name, String place) {
    if (given.isEmpty()) {
      withoutUnit.putIfAbsent(new Figure(dimension, name), place);
      return value;
    }
    withUnit.add(new Figure(dimension, name));
    Unit unit = given.get();
    Unit target = chosen.computeIfAbsent(dimension, first -> unit);
    if (dimension == Dimension.LENGTH && unit.isOpaque()) {
      diagnostics.warn(
          place,
          Text.quote(name)
              + " is in "
              + Text.quote(unit.symbol())
              + ", which is no known unit of length. Its figures are read as they stand, and"
              + " availability takes them for km.");
    }
    if (isSame(unit, target) || !Double.isFinite(value)) {
      return value;
    }
    if (!unit.convertsTo(target)) {
      // The words leave out the row, so that a whole column gives one error.
      diagnostics.errorOnce(
          place,
          Text.quote(name)
              + " is in "
              + unit.symbol()
              + " and other figures are in "
              + target.symbol()
              + ", which cannot be compared. Give all in one unit, or state a column's with"
              + " --column, as in "
              + switch (dimension) {
                case RATE -> "\"NAME=installed (Gbps)\".";
                case MONEY -> "\"NAME=cost (EUR)\".";
                default -> "\"NAME=length (km)\".";
              });
      return value;
    }
    mixed.add(dimension);
    diagnostics.warn(
        place,
        Text.quote(name)
            + " is converted from "
            + unit.symbol()
            + " to "
            + target.symbol()
            + "."
            + (dimension == Dimension.RATE && !unit.symbol().endsWith("/s")
                ? " That is a mean rate, and the busy hour needs more."
                : ""));
    return BigDecimal.valueOf(value)
        .multiply(unit.size())
        .divide(target.size(), MathContext.DECIMAL128)
        .doubleValue();
  }

  /** A column of modules holds sizes and prices, and its header may give the prices' unit alone. */
  private boolean namesOnlyTheCurrency(Figure figure) {
    return figure.dimension != Dimension.MONEY
        && figure.name.matches(
            "(?i)[^(\\[]*[(\\[]" + Pattern.quote(symbol(Dimension.MONEY)) + "[)\\]]");
  }

  /** Warns of the figures that have no unit, where it is not plain which they are in. */
  void warnOfBareFigures() {
    withoutUnit.forEach(
        (figure, place) -> {
          // Words in brackets may be a unit that is not known.
          boolean remarked =
              chosen.containsKey(figure.dimension)
                  && figure.name.matches(".*[(\\[]\\p{L}.*")
                  && !namesOnlyTheCurrency(figure);
          if (mixed.contains(figure.dimension) || withUnit.contains(figure) || remarked) {
            diagnostics.warn(
                place,
                Text.quote(figure.name)
                    + " has no unit here, and is taken to be in "
                    + symbol(figure.dimension)
                    + ". If it is not, put its unit in the header.");
          }
        });
  }
}
