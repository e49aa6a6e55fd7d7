package dev.sca.io;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.sca.core.FibreCapacity;
import dev.sca.core.Network;
import dev.sca.core.Units;
import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How the input was understood: what each file was taken as, by which columns, in which units. Get
 * one from {@link LoadedNetwork#reading}, and pass it to {@link PlanReport} to show it. Immutable.
 *
 * @since 1.1.0
 */
public final class Reading {
  /**
   * One file, or one sheet of a workbook.
   *
   * @since 1.1.0
   */
  public static final class Input {
    private final String name;
    private final String kind;
    private final Map<String, String> columns;

    Input(String name, String kind, Map<String, String> columns) {
      this.name = name;
      this.kind = kind;
      this.columns = ImmutableMap.copyOf(columns);
    }

    /** Returns the file's name without its folder, and a sheet's in brackets after it. */
    public String name() {
      return name;
    }

    /**
     * Returns a table's {@link TableKind} as flags spell it, or another file's format; and its
     * period, if it is one.
     */
    public String kind() {
      return kind;
    }

    /**
     * Returns the header or attribute that each field was read from, as in "from" to "Side A".
     * Several headers of one field are joined by " | ". It is empty for formats with fixed keys.
     */
    public Map<String, String> columns() {
      return columns;
    }

    @Override
    public String toString() {
      String fields =
          columns.entrySet().stream()
              .map(
                  c ->
                      c.getKey().equalsIgnoreCase(c.getValue())
                          ? c.getKey()
                          : c.getKey() + " = " + Text.quote(c.getValue()))
              .collect(joining(", "));
      return Text.printable(name) + " as " + kind + (fields.isEmpty() ? "" : ": " + fields);
    }
  }

  private final List<Input> inputs;
  private final Network network;
  private final String sourceName;

  private final List<String> warnings;

  Reading(String sourceName, List<Input> inputs, Network network, List<String> warnings) {
    this.sourceName = sourceName;

    this.inputs = ImmutableList.copyOf(inputs);
    this.network = network;

    this.warnings = ImmutableList.copyOf(warnings);
  }

  /** Returns the files and sheets, in the order in which they were read. */
  public List<Input> inputs() {
    return inputs;
  }

  /**
   * Returns the units that the input names.
   *
   * @since 1.2.0
   */
  public Units units() {
    return network.units();
  }

  /**
   * Returns the name of the first file or folder that was given, without its path.
   *
   * @since 1.2.0
   */
  public String sourceName() {
    return sourceName;
  }

  /** Returns the unit of all volumes and capacities, such as "Gb/s", if the input names one. */
  public Optional<String> trafficUnit() {
    return network.units().traffic();
  }

  /** Returns the unit of all lengths, such as "km", if the input names one. */
  public Optional<String> lengthUnit() {
    return network.units().length();
  }

  /** Returns the same as {@link LoadedNetwork#warnings}. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns a line for each input, and one with the counts. The wording may change. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    inputs.forEach(input -> lines.add("Read " + input));
    lines.add(
        "Network: "
            + Text.printable(network.toString())
            + (network.riskGroups().isEmpty()
                ? ""
                : "; " + Text.count(network.riskGroups().size(), "risk group"))
            + (network.isDirected()
                ? "; directed"
                : network.isDuplex() ? "; duplex" : "; undirected")
            + (network.fibreCapacity() == FibreCapacity.CHANNELS ? "; fibres in channels" : "")
            + (network.periods().isEmpty()
                ? ""
                : "; "
                    + Text.count(network.periods().size(), "period")
                    + ": "
                    + Text.some(network.periods()))
            + (network.units().equals(Units.unknown())
                ? ""
                : "; " + Text.printable(network.units().toString())));
    return List.copyOf(lines);
  }

  @Override
  public String toString() {
    return String.join("\n", lines());
  }
}
