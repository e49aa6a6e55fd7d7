package dev.sca.cli;

import com.google.common.base.Splitter;
import com.google.common.collect.Multimaps;
import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Warns of repeated flags whose earlier value is dropped. A flag's type decides: a list adds up, a
 * map keeps the last value of each key, and anything else keeps its last value.
 */
final class RepeatedFlags {
  private RepeatedFlags() {}

  static List<String> warnings(ParseResult parsed) {
    List<String> warnings = new ArrayList<>();
    for (OptionSpec flag : new LinkedHashSet<>(parsed.matchedOptions())) {
      List<String> values = flag.stringValues();
      if (flag.typeInfo().isMap()) {
        Multimaps.index(values, value -> Splitter.on('=').splitToList(value).get(0))
            .asMap()
            .forEach(
                (key, entries) -> {
                  if (entries.size() > 1) {
                    warnings.add(warning(flag, " for " + Text.quote(key), List.copyOf(entries)));
                  }
                });
      } else if (!flag.isMultiValue()
          && (flag.typeInfo().isBoolean()
                  ? flag.typedValues().stream().distinct().count()
                  : values.size())
              > 1) {
        warnings.add(warning(flag, "", values));
      }
    }
    if (parsed.hasSubcommand()) {
      warnings.addAll(warnings(parsed.subcommand()));
    }
    return warnings;
  }

  private static String warning(OptionSpec flag, String scope, List<String> values) {
    return flag.longestName()
        + " is given more than once"
        + scope
        + ". Only the last value, "
        + Text.quote(values.get(values.size() - 1))
        + ", is used, and not "
        + Text.some(values.subList(0, values.size() - 1))
        + ".";
  }
}
