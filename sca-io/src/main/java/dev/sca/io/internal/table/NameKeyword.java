package dev.sca.io.internal.table;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/** The subjects that the name of a file, a sheet or a column can mention, each with its words. */
enum NameKeyword {
  DEMANDS("demand|traffic"),
  RISK_GROUPS("risk|srlg|srg|group|duct|conduit|trench"),
  LINKS("link|toplink|iplink|fib|edge|span|lightpath|topolog|adjacen"),
  NODES("node|topnode|site|router|pops?\\b|location|cit(y|ies)"),
  TOP("top\\b|toplink|topnode|ip\\b|iplink|lightpath|logical|router|mpls|packet"),
  BOTTOM("bottom|fib|span|physical|cable"),
  DISTANCES("dist(ance|s?\\b)|length|km\\b|kilomet|mile"),
  COSTS("cost|price"),
  CAPACITIES("capacit|installed"),
  OTHER_FIGURES("laten|delay|rtt|metric|weight|hops|availab|utili|loss|osnr"),
  CARDS("(line)?card(s|id|name)?\\b"),
  SERVICES(
      "service|lsps?\\b|tunnel|customer|order|request|flow|vpn|pseudowire|waves?\\b|wavelength|lambda|och\\b|odu"),
  CIRCUITS("lease|dark|cable|circuit|trunk|own|line|segment|backbone"),
  ROUTES("path|route(?!r)|routing|hop"),
  NONE("(?!)");

  private static final Pattern BREAK =
      Pattern.compile("(?<=[a-z])(?=[A-Z])|(?<=IP)(?=[A-Z])|[^A-Za-z]+");

  private final Pattern starts;

  NameKeyword(String starts) {
    this.starts = Pattern.compile("\\b(" + starts + ")");
  }

  boolean isIn(String name) {
    return starts.matcher(BREAK.matcher(name).replaceAll(" ").toLowerCase(Locale.ROOT)).find();
  }

  /** Returns the first subject that a name mentions, of those that tell a table's kind alone. */
  static NameKeyword of(String name) {
    return Arrays.stream(values())
        .filter(keyword -> keyword.compareTo(SERVICES) < 0 && keyword.isIn(name))
        .findFirst()
        .orElse(NONE);
  }
}
