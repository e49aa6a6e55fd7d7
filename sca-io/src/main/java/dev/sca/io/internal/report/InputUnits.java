package dev.sca.io.internal.report;

import dev.sca.io.Reading;

/** The units that the input names for traffic and for length, each empty if it names none. */
public record InputUnits(String traffic, String length) {
  public static InputUnits none() {
    return new InputUnits("", "");
  }

  public static InputUnits of(Reading reading) {
    return new InputUnits(reading.trafficUnit().orElse(""), reading.lengthUnit().orElse(""));
  }

  /** Returns a volume or a capacity with its unit. */
  public String capacity(double amount) {
    return (NumberFormats.amount(amount) + " " + traffic).strip();
  }
}
