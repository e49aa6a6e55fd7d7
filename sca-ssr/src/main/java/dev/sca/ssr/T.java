package dev.sca.ssr;

final class T {
  private T() {}

  static double d(String n, double v) {
    String s = System.getProperty(n);
    return s == null ? v : Double.parseDouble(s);
  }
}
