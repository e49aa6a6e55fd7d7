package dev.sca.io.internal.draft;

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

/**
 * Brings the figures of one read to one unit of each dimension: the first that it meets. Input in a
 * single unit is so left as it is.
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

  public Optional<Unit> chosen(Dimension dimension) {
    return Optional.ofNullable(chosen.get(dimension));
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
    if (unit.equals(target) || !Double.isFinite(value)) {
      return value;
    }
    if (unit.isCount() || target.isCount()) {
      // The words leave out the row, so that a whole column gives one error.
      diagnostics.errorOnce(
          place,
          Text.quote(name)
              + " is in "
              + unit.symbol()
              + " and other figures are in "
              + target.symbol()
              + ", which cannot be compared. Give all in one unit, or state a column's with"
              + " --column, as in \"NAME=installed (Gbps)\".");
      return value;
    }
    mixed.add(dimension);
    diagnostics.warn(
        place,
        Text.quote(name) + " is converted from " + unit.symbol() + " to " + target.symbol() + ".");
    return BigDecimal.valueOf(value)
        .multiply(unit.size())
        .divide(target.size(), MathContext.DECIMAL128)
        .doubleValue();
  }

  /** Warns of the figures that have no unit, where it is not plain which they are in. */
  void warnOfBareFigures() {
    withoutUnit.forEach(
        (figure, place) -> {
          if (mixed.contains(figure.dimension) || withUnit.contains(figure)) {
            diagnostics.warn(
                place,
                Text.quote(figure.name)
                    + " has no unit here, and is taken to be in "
                    + chosen(figure.dimension).orElseThrow().symbol()
                    + ". If it is not, put its unit in the header.");
          }
        });
  }
}
