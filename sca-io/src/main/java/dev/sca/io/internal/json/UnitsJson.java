package dev.sca.io.internal.json;

import dev.sca.core.Units;
import dev.sca.io.internal.parse.Tree;
import java.util.Optional;

/** Reads and writes the "units" object of network files and plan files. */
public final class UnitsJson {
  private UnitsJson() {}

  static Units read(Tree owner) {
    Optional<Tree> found = owner.find("units");
    if (found.isEmpty()) {
      return Units.unknown();
    }
    Tree tree = found.get().warnOfKeysOtherThan("traffic", "length", "currency");
    Units units =
        Units.unknown()
            .withTraffic(tree.find("traffic").map(Tree::string).orElse(""))
            .withCurrency(tree.find("currency").map(Tree::string).orElse(""));
    return tree.find("length").flatMap(unit -> unit.parsed(units::withLength)).orElse(units);
  }

  /** Writes the units that are known, or nothing if none is. */
  public static void write(JsonWriter out, Units units) {
    if (!units.equals(Units.unknown())) {
      out.key("units")
          .object(
              false,
              () -> {
                units.traffic().ifPresent(unit -> out.put("traffic", unit));
                units.length().ifPresent(unit -> out.put("length", unit));
                units.currency().ifPresent(unit -> out.put("currency", unit));
              });
    }
  }
}
