package dev.sca.cli;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import dev.sca.core.CapacityModule;
import dev.sca.core.Failures;
import dev.sca.core.InvalidInputException;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.Effort;
import dev.sca.io.OptionalData;
import dev.sca.multilayer.IgpMetrics;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.Scope;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Picocli converters from command-line arguments to the library's types. */
final class Converters {
  private static final Pattern DURATION = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?)(ms|s|m|min|h)?");

  private Converters() {}

  static void registerWith(CommandLine command) {
    byKey(command, Scheme.class);
    byKey(command, Effort.class);
    byKey(command, Scope.class);
    byKey(command, IgpMetrics.class);
    byKey(command, Objective.class);
    byKey(command, OptionalData.class);
    byKey(command, SearchOptions.SolverName.class);
    byKey(command, InputOptions.DecimalMark.class);
    byKey(command, InputOptions.Twins.class);
    register(command, RestorationPolicy.class, RestorationPolicy::named);
    register(command, Failures.class, Converters::failures);
    register(command, Duration.class, Converters::duration);
    register(command, CapacityModule.class, Converters::module);
  }

  private static <T> void register(CommandLine command, Class<T> type, Function<String, T> parser) {
    command.registerConverter(
        type,
        text -> {
          try {
            return parser.apply(text);
          } catch (InvalidInputException e) {
            throw new TypeConversionException(e.getMessage());
          }
        });
  }

  private static <E extends Enum<E>> void byKey(CommandLine command, Class<E> type) {
    register(
        command,
        type,
        text ->
            Text.constant(type, text)
                .orElseThrow(
                    () ->
                        new InvalidInputException(
                            Text.quote(text)
                                + " is unknown. Choose from "
                                + Text.keys(type)
                                + ".")));
  }

  private static Failures failures(String kinds) {
    return Splitter.on(',')
        .trimResults()
        .splitToStream(kinds)
        .map(Failures::named)
        .reduce(Failures.of(), Failures::and);
  }

  /** Returns all the failures of a repeated flag, or nothing if it was not given. */
  static Optional<Failures> union(List<Failures> given) {
    return given.stream().reduce(Failures::and);
  }

  private static Duration duration(String text) {
    Matcher matcher = DURATION.matcher(text);
    if (!matcher.matches()) {
      throw new InvalidInputException(
          Text.quote(text) + " is not a time. Write it as 500ms, 30s, 5m or 1h.");
    }
    double millis =
        switch (String.valueOf(matcher.group(2))) {
          case "ms" -> 1;
          case "m", "min" -> 60_000;
          case "h" -> 3_600_000;
          default -> 1000;
        };
    return Duration.ofMillis(Math.round(millis * Double.parseDouble(matcher.group(1))));
  }

  private static CapacityModule module(String text) {
    double[] parts =
        Splitter.on(':')
            .splitToStream(text)
            .map(Doubles::tryParse)
            .mapToDouble(part -> part == null ? Double.NaN : part)
            .toArray();
    if (parts.length != 2 || !(parts[0] > 0 && parts[1] >= 0)) {
      throw new InvalidInputException(
          Text.quote(text)
              + " is not a module. Write SIZE:PRICE with a size above 0, as in 100:20.");
    }
    return CapacityModule.of(parts[0], parts[1]);
  }

  /** Reads "1%" or "0.01". */
  static final class Fraction implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      Double value = Doubles.tryParse(CharMatcher.is('%').trimTrailingFrom(text));
      if (value == null) {
        throw new TypeConversionException(
            Text.quote(text) + " is not a share. Write it as 1% or 0.01.");
      }
      return text.endsWith("%") ? value / 100 : value;
    }
  }
}
