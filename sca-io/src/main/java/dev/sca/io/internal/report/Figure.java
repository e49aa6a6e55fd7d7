package dev.sca.io.internal.report;

/**
 * One headline figure.
 *
 * @param detail what it means, to follow the value after a space; it may have several lines
 * @param isAlarm whether a planner must act on it
 */
public record Figure(String label, String value, String detail, boolean isAlarm) {
  static Figure of(String label, String value, String detail) {
    return new Figure(label, value, detail, false);
  }
}
